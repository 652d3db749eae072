/* What the three traversals share: the current node, the two cuts, and the counts. */
#pragma once

#include "solve/branch-and-bound/gw-relaxation.h"
#include "solve/gw-settings.h"

typedef struct {
  const GwProblem *problem;
  GwProgress *progress;
  gboolean cuts_by_bound;
  gboolean cuts_by_dominance;

  GwPrefix *node;
  GwRelaxation *relaxation;
  gint64 best;
  gint64 bound; /* of all open nodes; a traversal raises it, and it goes out with the next report */

  guint64 counts[GW_INSIGHT_MAX_SIDE][GW_N_NODE_FATES];
  guint64 n_visited;
  guint64 n_reported;
  guint64 n_steps;
  guint64 next_poll;
} GwTreeSearch;

GwTreeSearch *gw_tree_search_new(const GwProblem *problem, const GwSettings *settings,
                                 GwProgress *progress);

/* Makes the last report, and frees the search. `exhausted` says that no open node is left. */
void gw_tree_search_finish(GwTreeSearch *search, gboolean exhausted);

/* Call it before each step. It reports now and then, and returns FALSE when the search must end. */
gboolean gw_tree_search_step(GwTreeSearch *search);

/* The children of the root have depth 1. */
void gw_tree_search_count(GwTreeSearch *search, guint depth, GwNodeFate fate, guint64 n_nodes);

/* Moves to the child that runs `test` next, unless it is cut. Its bound is computed if the cut
 * needs it or `bound` is not NULL. */
gboolean gw_tree_search_descend(GwTreeSearch *search, guint test, gint64 *bound);

/* Counts the current node as visited, and offers it if it is a complete order. */
void gw_tree_search_visit(GwTreeSearch *search);

static inline gboolean
gw_tree_search_is_hopeless(const GwTreeSearch *search, gint64 bound)
{
  return search->cuts_by_bound && bound >= search->best;
}

/* The traversals. Each returns whether it exhausted the tree. */
gboolean gw_traverse_depth_first(GwTreeSearch *search);
gboolean gw_traverse_breadth_first(GwTreeSearch *search, const GwSettings *settings);
gboolean gw_traverse_best_first(GwTreeSearch *search, const GwSettings *settings);
