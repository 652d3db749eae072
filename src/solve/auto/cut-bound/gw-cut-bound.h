/* A bound for blocks that are too large to search. One thread at a time may use it. */
#pragma once

#include "solve/auto/core/gw-block.h"
#include "solve/auto/core/gw-context.h"

typedef struct GwCutBound GwCutBound;

gboolean gw_cut_bound_suits(const GwContext *context, const GwProblem *problem);

/* NULL while other blocks hold too much of the run's memory. */
GwCutBound *gw_cut_bound_new(GwContext *context, const GwProblem *problem);
void gw_cut_bound_free(GwCutBound *cuts);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwCutBound, gw_cut_bound_free)

/* Works for about `effort`, and returns how much it used: 0 once it has done all that it can. */
GwEffort gw_cut_bound_advance(GwCutBound *cuts, GwEffort effort);

/* No order costs less. */
gint64 gw_cut_bound_value(const GwCutBound *cuts);
