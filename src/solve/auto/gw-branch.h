#pragma once

#include "solve/auto/gw-pair-bound.h"

typedef struct GwBrancher GwBrancher;

/* Serves any problem that is no larger than `largest`. */
GwBrancher *gw_brancher_new(const GwContext *context, const GwProblem *largest);
void gw_brancher_free(GwBrancher *brancher);

/* Moves of which at least one starts an optimal order. They last until the next call. */
const GwMove *gw_branch(GwBrancher *brancher, const GwProblem *problem, guint *n_moves,
                        GwEffort *effort);
