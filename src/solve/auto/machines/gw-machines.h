#pragma once

#include "solve/auto/core/gw-context.h"

/* `auto` for a wider problem. */
void gw_machines_solve(GwContext *context, const GwProblem *problem);
