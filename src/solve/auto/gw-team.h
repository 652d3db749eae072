#pragma once

#include "solve/auto/core/gw-context.h"

/* `auto` for the paper's model: splits the problem into blocks, and works on them until all are
 * proved or the run is stopped. */
void gw_auto_solve(GwContext *context, const GwProblem *problem);

/* Calls `work` in as many threads as the run allows, this one among them, and waits for all. */
void gw_team_run(const GwContext *context, GThreadFunc work, gpointer data);
