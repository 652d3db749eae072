#pragma once

#include "solve/auto/core/gw-block.h"

typedef struct GwBrancher GwBrancher;

/* Serves any problem that is no larger than `largest`. */
GwBrancher *gw_brancher_new(const GwContext *context, const GwProblem *largest);
void gw_brancher_free(GwBrancher *brancher);

/* Tests of which at least one starts an optimal order. They last until the next call. */
const guint *gw_branch(GwBrancher *brancher, const GwProblem *problem, guint *n_firsts,
                       GwEffort *effort);
