/* A run of branch and bound, kept step by step. The tree is stored once, as it ends, and each node
 * knows the steps at which it changed, so any step can be shown without replaying the others. */
#pragma once

#include "solve/gw-settings.h"
#include "solve/lesson/gw-lesson-order.h"

/* Twelve tests without cuts have over a billion nodes, so a log ends here. */
#define GW_TREE_LOG_MOST_STEPS 200000

#define GW_ROOT_NODE 0
#define GW_NO_NODE G_MAXUINT
#define GW_NEVER G_MAXUINT

/* The state of a node in a queue, beside the GwNodeFates. */
#define GW_NODE_WAITING GW_N_NODE_FATES
#define GW_N_NODE_STATES (GW_N_NODE_FATES + 1)

typedef struct {
  guint parent, first_child, next_sibling; /* or GW_NO_NODE; siblings are in the listed order */
  guint8 test, depth;
  guint8 rival;  /* that dominates it */
  guint8 fate;   /* a GwNodeFate, or GW_NODE_WAITING if the log ended first */
  gint64 cost;   /* so far; not known for a dominated node */
  gint64 bound;  /* or GW_NO_BOUND */
  guint n_below; /* its descendants */

  /* The steps at which it appeared, was visited or cut, and the last of its subtree was. */
  guint born, settled, finished;
} GwTreeNode;

typedef enum {
  GW_SEARCH_START,
  GW_SEARCH_VISIT,
  GW_SEARCH_QUEUE,
  GW_SEARCH_CUT_BY_BOUND,
  GW_SEARCH_CUT_BY_DOMINANCE,
  GW_SEARCH_DROP, /* cuts waiting nodes, which takes next to no work: all in a row are one step */
  GW_SEARCH_END,
} GwSearchMove;

typedef struct {
  GwSearchMove move;
  guint node;      /* of those dropped, the one of least bound; at the end, the best order's */
  guint best_node; /* GW_NO_NODE until the search has found an order itself */
  gint64 best;     /* or GW_NO_COST */
  guint counts[GW_N_NODE_STATES]; /* without the root */
} GwSearchStep;

typedef struct {
  GArray *nodes;        /* GwTreeNode, parents first */
  GArray *steps;        /* GwSearchStep, from GW_SEARCH_START to GW_SEARCH_END */
  GwLessonOrder given;  /* the order that the search started with */
  gboolean is_complete; /* whether it holds the whole search, and so a proof */
} GwTreeLog;

gboolean gw_tree_log_record(GwTreeLog *log, const GwProblem *problem, const GwSettings *settings,
                            GCancellable *cancellable, GError **error);
void gw_tree_log_clear(GwTreeLog *log);

/* Past the end, it is the end. */
static inline const GwSearchStep *
gw_tree_log_at(const GwTreeLog *log, guint step)
{
  return &g_array_index(log->steps, GwSearchStep, MIN(step, log->steps->len - 1));
}

static inline const GwTreeNode *
gw_tree_log_node(const GwTreeLog *log, guint node)
{
  return &g_array_index(log->nodes, GwTreeNode, node);
}

/* A GwNodeFate, or GW_NODE_WAITING. */
static inline guint
gw_tree_node_state(const GwTreeNode *node, guint step)
{
  return step < node->settled ? GW_NODE_WAITING : node->fate;
}

/* The tests from the root down to a node. */
GwLessonOrder gw_tree_log_path(const GwTreeLog *log, guint node);

GwLessonOrder gw_tree_log_best(const GwTreeLog *log, guint step);
