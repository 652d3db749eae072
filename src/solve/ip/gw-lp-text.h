#pragma once

#include "solve/ip/gw-formulation.h"

/* A program in CPLEX LP format. `problem` is `campaign` compiled. Fails only if cancelled. */
GBytes *gw_lp_text(const GwProgram *program, const char *legend, const GwProblem *problem,
                   const GwCampaign *campaign, GCancellable *cancellable, GError **error);
