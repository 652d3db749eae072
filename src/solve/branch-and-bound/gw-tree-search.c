#include "solve/branch-and-bound/gw-tree-search.h"

/* A step costs about as much as there are tests. This much work takes under a millisecond. */
#define WORK_BETWEEN_POLLS 10000

/* Early polls are this fraction of all steps apart, for a replay on a log scale. */
#define EARLY_POLL_DIVISOR 16

static void
report(GwTreeSearch *search)
{
  GwInsight *insight = gw_insight_new(GW_INSIGHT_TREE, search->problem->n_tests);

  insight->step = search->n_visited;
  for (guint row = 0; row < insight->n_rows; row++)
    for (guint fate = 0; fate < GW_N_NODE_FATES; fate++)
      insight->cells[row * GW_N_NODE_FATES + fate] = (double)search->counts[row][fate];

  gw_progress_raise_bound(search->progress, MIN(search->bound, search->best));
  gw_progress_add_nodes(search->progress, search->n_visited - search->n_reported);
  gw_progress_take_insight(search->progress, insight);
  search->n_reported = search->n_visited;
}

GwTreeSearch *
gw_tree_search_new(const GwProblem *problem, const GwSettings *settings, GwProgress *progress,
                   const GwTreeListener *listener)
{
  GwTreeSearch *search = g_new0(GwTreeSearch, 1);

  search->problem = problem;
  search->progress = progress;
  search->listener = listener;
  search->cuts_by_bound = gw_settings_get(settings, "bound") != 0;
  search->cuts_by_dominance = gw_settings_get(settings, "dominance") != 0;
  search->needs_bounds = search->cuts_by_bound;
  search->node = gw_prefix_new(problem);
  search->node_bound = GW_NO_BOUND;
  search->relaxation = gw_relaxation_new(problem);
  search->bound = gw_relaxation_bound(search->relaxation, search->node);
  if (problem->n_tests == 0)
    gw_progress_offer(progress, search->node->order);
  search->best = gw_progress_best_cost(progress);
  report(search);
  gw_tree_search_tell(search, GW_TREE_BEGAN, .bound = search->bound);
  return search;
}

void
gw_tree_search_finish(GwTreeSearch *search, gboolean exhausted)
{
  if (exhausted)
    search->bound = search->best;
  report(search);
  gw_relaxation_free(search->relaxation);
  gw_prefix_free(search->node);
  g_free(search);
}

gboolean
gw_tree_search_poll(GwTreeSearch *search)
{
  search->next_poll = search->n_steps + MIN(search->n_steps / EARLY_POLL_DIVISOR,
                                            WORK_BETWEEN_POLLS / (search->problem->n_tests + 1));
  if (gw_progress_wants_insight(search->progress))
    report(search);
  return !gw_progress_should_stop(search->progress);
}

void
gw_tree_search_count(GwTreeSearch *search, guint depth, GwNodeFate fate, guint64 n_nodes)
{
  search->counts[gw_insight_row_of(search->problem->n_tests, depth - 1)][fate] += n_nodes;
}

/* Lemma 1: if a rival is ready, no longer and no lighter, swapping the two delays nothing else and
 * costs no more. Among equals the first listed wins, or they would all cut each other. */
static gboolean
is_dominated(const GwTreeSearch *search, guint test)
{
  const GwPrefix *node = search->node;
  const gint64 *time = node->problem->test_time;
  const gint64 *weight = node->problem->test_weight;

  for (guint rival = 0; rival < node->problem->n_tests; rival++) {
    if (node->placed[rival] || node->open_time[rival] > 0 || time[rival] > time[test] ||
        weight[rival] < weight[test])
      continue;
    if (rival < test || node->open_time[test] > 0 || time[rival] < time[test] ||
        weight[rival] > weight[test]) {
      gw_tree_search_tell(search, GW_TREE_DOMINATED, .test = test, .rival = rival,
                          .bound = GW_NO_BOUND);
      return TRUE;
    }
  }
  return FALSE;
}

gboolean
gw_tree_search_descend(GwTreeSearch *search, guint test)
{
  guint depth = search->node->length + 1;

  if (search->cuts_by_dominance && is_dominated(search, test)) {
    gw_tree_search_count(search, depth, GW_NODE_CUT_BY_DOMINANCE, 1);
    return FALSE;
  }

  gw_prefix_push(search->node, test);
  if (!search->needs_bounds)
    return TRUE;

  search->node_bound = gw_relaxation_bound(search->relaxation, search->node);
  if (gw_tree_search_is_hopeless(search, search->node_bound)) {
    gw_tree_search_tell(search, GW_TREE_HOPELESS, .bound = search->node_bound);
    gw_prefix_pop(search->node);
    gw_tree_search_count(search, depth, GW_NODE_CUT_BY_BOUND, 1);
    return FALSE;
  }
  return TRUE;
}

void
gw_tree_search_visit(GwTreeSearch *search)
{
  const GwPrefix *node = search->node;

  search->n_visited++;
  gw_tree_search_count(search, node->length, GW_NODE_VISITED, 1);
  if (node->length == search->problem->n_tests && node->cost < search->best)
    search->best = gw_progress_offer(search->progress, node->order);
  gw_tree_search_tell(search, GW_TREE_VISITED, .bound = search->node_bound);
}
