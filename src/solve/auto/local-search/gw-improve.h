/* Local search on one block. Several threads may advance it at once. */
#pragma once

#include "solve/auto/core/gw-best.h"

typedef struct GwImprover GwImprover;

/* It starts from the order in `best`, and offers better ones there. */
GwImprover *gw_improver_new(const GwContext *context, const GwProblem *problem, GwBest *best);
void gw_improver_free(GwImprover *improver);

/* Works for about `effort`, and returns how much it used. */
GwEffort gw_improver_advance(GwImprover *improver, GwEffort effort);
