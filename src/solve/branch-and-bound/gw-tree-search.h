/* What the three traversals share: the current node, the two cuts, and the counts. */
#pragma once

#include "solve/branch-and-bound/gw-relaxation.h"
#include "solve/branch-and-bound/gw-tree-events.h"
#include "solve/gw-settings.h"

typedef struct {
  const GwProblem *problem;
  GwProgress *progress;
  const GwTreeListener *listener; /* or NULL */
  gboolean cuts_by_bound;
  gboolean cuts_by_dominance;
  gboolean needs_bounds; /* for the cut, or for a queue */

  GwPrefix *node;
  gint64 node_bound; /* of the node last descended to, if bounds are needed */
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
                                 GwProgress *progress, const GwTreeListener *listener);

/* Makes the last report, and frees the search. `exhausted` says that no open node is left. */
void gw_tree_search_finish(GwTreeSearch *search, gboolean exhausted);

gboolean gw_tree_search_poll(GwTreeSearch *search);

/* Call it before each step. It reports now and then, and returns FALSE when the search must end. */
static inline gboolean
gw_tree_search_step(GwTreeSearch *search)
{
  return ++search->n_steps < search->next_poll || gw_tree_search_poll(search);
}

/* Tells the listener of the current node. It is a macro, so that no event is made while nobody
 * listens. The arguments are fields of the event. */
#define gw_tree_search_tell(search, ...)                                                           \
  G_STMT_START                                                                                     \
  {                                                                                                \
    if (G_UNLIKELY((search)->listener != NULL))                                                    \
      (search)->listener->hear(                                                                    \
          &(GwTreeEvent){__VA_ARGS__, .node = (search)->node, .best = (search)->best},             \
          (search)->listener->data);                                                               \
  }                                                                                                \
  G_STMT_END

/* The children of the root have depth 1. */
void gw_tree_search_count(GwTreeSearch *search, guint depth, GwNodeFate fate, guint64 n_nodes);

/* Moves to the child that runs `test` next, unless it is cut. */
gboolean gw_tree_search_descend(GwTreeSearch *search, guint test);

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
