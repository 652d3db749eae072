/* Depth-first search (Chao and Lin, algorithm 3), with children in the listed order. The current
 * node is the whole stack: after leaving a child, its test says where to go on. */
#include "solve/branch-and-bound/gw-tree-search.h"

/* Every open node lies under the current first test or a later one. So `floors[test]`, the least
 * bound of the first tests from `test` on, is a bound for the rest of the search. */
static gboolean
find_floors(GwTreeSearch *search, gint64 *floors)
{
  floors[search->problem->n_tests] = GW_NO_COST;
  for (guint test = search->problem->n_tests; test-- > 0;) {
    if (!gw_tree_search_step(search))
      return FALSE;
    gw_prefix_push(search->node, test);
    gint64 bound = gw_relaxation_bound(search->relaxation, search->node);
    floors[test] = MIN(bound, floors[test + 1]);
    gw_prefix_pop(search->node);
  }
  return TRUE;
}

gboolean
gw_traverse_depth_first(GwTreeSearch *search)
{
  GwPrefix *node = search->node;
  guint n_tests = search->problem->n_tests;
  g_autofree gint64 *floors = g_new(gint64, n_tests + 1);
  guint test = 0;

  if (!find_floors(search, floors))
    return FALSE;

  while (test < n_tests || node->length > 0) {
    if (node->length == 0)
      search->bound = floors[test];

    while (test < n_tests && node->placed[test])
      test++;
    if (test == n_tests) {
      test = node->order[node->length - 1] + 1;
      gw_prefix_pop(node);
    } else if (!gw_tree_search_step(search)) {
      return FALSE;
    } else if (gw_tree_search_descend(search, test)) {
      gw_tree_search_visit(search);
      test = 0;
    } else {
      test++;
    }
  }
  return TRUE;
}
