#pragma once

#include "solve/auto/core/gw-context.h"

/* Splits the problem into blocks and works on them until all are proved or the run is stopped.
 * `order` is a first order, and is overwritten. */
void gw_team_solve(GwContext *context, const GwProblem *problem, guint *order);
