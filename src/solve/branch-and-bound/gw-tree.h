/* Branch and bound over the orders of the tests, in the paper's three traversals. */
#pragma once

#include "solve/branch-and-bound/gw-tree-events.h"
#include "solve/gw-settings.h"

extern const GwMethod gw_method_bb_dfs;
extern const GwMethod gw_method_bb_bfs;
extern const GwMethod gw_method_bb_best;

/* Any of the three, with a listener or NULL. */
gboolean gw_tree_solve(const GwProblem *problem, const GwSettings *settings, GwProgress *progress,
                       const GwTreeListener *listener, GError **error);
