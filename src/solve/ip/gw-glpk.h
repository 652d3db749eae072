#pragma once

#include "solve/ip/gw-formulation.h"

/* Solves `program`, which `formulation` built and may extend, starting from the best order that
 * `progress` has. Fails only if GLPK gives up before there is any order. */
gboolean gw_glpk_solve(const GwFormulation *formulation, GwProgram *program,
                       const GwProblem *problem, GwProgress *progress, GError **error);
