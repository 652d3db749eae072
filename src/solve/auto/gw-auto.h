#pragma once

#include "solve/auto/core/gw-context.h"
#include "solve/gw-settings.h"

extern const GwMethod gw_method_auto;

/* The method itself, for tests that choose its rules. */
void gw_auto_solve(GwContext *context, const GwProblem *problem);
