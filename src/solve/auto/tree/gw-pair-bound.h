#pragma once

#include "solve/auto/core/gw-block.h"

typedef struct GwPairBound GwPairBound;

/* Whether a problem is small enough for this bound. */
gboolean gw_pair_bound_fits(const GwProblem *problem);

GwPairBound *gw_pair_bound_new(const GwContext *context);
void gw_pair_bound_free(GwPairBound *pairs);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwPairBound, gw_pair_bound_free)

/* No order of `problem` costs less. */
gint64 gw_pair_bound(GwPairBound *pairs, const GwProblem *problem, GwEffort *effort);

/* The same for what is left of the last problem after test `first`, as if that started at time 0.
 */
gint64 gw_pair_bound_after(GwPairBound *pairs, guint first, GwEffort *effort);
