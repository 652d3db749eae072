/* Branch and bound over the orders of the tests, in the paper's three traversals. */
#pragma once

#include "solve/gw-settings.h"

extern const GwMethod gw_method_bb_dfs;
extern const GwMethod gw_method_bb_bfs;
extern const GwMethod gw_method_bb_best;
