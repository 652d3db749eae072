#include "solve/branch-and-bound/gw-tree.h"

#include "solve/ant/gw-ant.h"
#include "solve/branch-and-bound/gw-tree-search.h"

#include <glib/gi18n-lib.h>

gboolean
gw_tree_solve(const GwProblem *problem, const GwSettings *settings, GwProgress *progress,
              const GwTreeListener *listener, GError **error)
{
  if (!gw_ant_start(problem, settings, progress, error))
    return FALSE;

  GwTreeSearch *search = gw_tree_search_new(problem, settings, progress, listener);
  gboolean exhausted = settings->method == &gw_method_bb_dfs ? gw_traverse_depth_first(search)
                       : settings->method == &gw_method_bb_bfs
                           ? gw_traverse_breadth_first(search, settings)
                           : gw_traverse_best_first(search, settings);
  gw_tree_search_finish(search, exhausted);
  return TRUE;
}

static gboolean
solve(const GwProblem *problem, const GwSettings *settings, GwProgress *progress, GError **error)
{
  return gw_tree_solve(problem, settings, progress, NULL, error);
}

/* The most memory is what 32-bit node numbers can use. */
static const GwOption options[] = {
    {"bound", GW_OPTION_SWITCH, N_("Cut by Bound"),
     N_("Skip a node whose lower bound is no better than the best order so far."), TRUE, 0, 1},
    {"dominance", GW_OPTION_SWITCH, N_("Cut by Dominance"),
     N_("Skip a test while another is ready that is no longer and weighs no less."), TRUE, 0, 1},
    GW_START_OPTION(GW_START_ACO),
    {"memory", GW_OPTION_INTEGER, N_("Memory (MiB)"),
     N_("The search ends when its queue fills this much. Depth-first search has no queue."), 1024,
     1, 32768},
};

const GwMethod gw_method_bb_dfs = {
    .id = "bb-dfs",
    .title = N_("Depth-First Branch and Bound"),
    .summary = N_("Dives to complete orders and backtracks: proves about 20 tests, in hardly any "
                  "memory."),
    .plans = GW_MODEL_RESULTS,
    .solve = solve,
    .options = options,
    .n_options = G_N_ELEMENTS(options),
};

const GwMethod gw_method_bb_bfs = {
    .id = "bb-bfs",
    .title = N_("Breadth-First Branch and Bound"),
    .summary = N_("Searches level by level: it meets a complete order only at the end, so it "
                  "needs a good start and much memory."),
    .plans = GW_MODEL_RESULTS,
    .solve = solve,
    .options = options,
    .n_options = G_N_ELEMENTS(options),
};

const GwMethod gw_method_bb_best = {
    .id = "bb-best",
    .title = N_("Best-First Branch and Bound"),
    .summary = N_("Always continues from the lowest bound: the fewest nodes and a steadily rising "
                  "bound, paid for in memory."),
    .plans = GW_MODEL_RESULTS,
    .solve = solve,
    .options = options,
    .n_options = G_N_ELEMENTS(options),
};
