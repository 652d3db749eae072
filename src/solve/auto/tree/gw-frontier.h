/* The nodes of one best-first search. Every function is safe from any thread. */
#pragma once

#include "solve/auto/core/gw-context.h"

typedef struct GwFrontier GwFrontier;
typedef struct GwNode GwNode;

/* What is left to order, and what the rest has cost. Only the frontier writes to a node. */
struct GwNode {
  GwNode *parent;
  gint64 paid;  /* an order through this node costs this, plus the cost of what is left */
  gint64 bound; /* on that sum */
  guint number;
  guint16 from_split; /* it is a piece of its parent, and does not split further */
  guint16 outdone;
  guint holds;
  guint64 key[];
};

/* A node to be. */
typedef struct {
  const guint64 *key;
  guint hash;
  gboolean from_split;
  gint64 paid;
  gint64 bound;
} GwChild;

GwFrontier *gw_frontier_new(GwContext *context, guint key_words);
void gw_frontier_free(GwFrontier *frontier);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwFrontier, gw_frontier_free)

/* Sets each child's bound from a known node with its key: GW_NO_COST if that has paid no more, and
 * GW_NO_BOUND if there is none. */
void gw_frontier_recall(GwFrontier *frontier, GwChild *children, guint n_children);

/* `parent` is a node in hand, or NULL. The children may be reordered. */
void gw_frontier_add(GwFrontier *frontier, GwNode *parent, GwChild *children, guint n_children);

/* Hands out the next node with a bound below `ceiling`, which must never rise. NULL if there is
 * none just now. The node and its ancestors last until it is finished. */
GwNode *gw_frontier_take(GwFrontier *frontier, gint64 ceiling);

/* These three are for a node in hand. */
void gw_frontier_raise(GwFrontier *frontier, GwNode *node, gint64 bound);
void gw_frontier_put_back(GwFrontier *frontier, GwNode *node);
void gw_frontier_finish(GwFrontier *frontier, GwNode *node);

/* The least bound of the nodes that wait or are in hand, or GW_NO_COST. */
gint64 gw_frontier_bound(GwFrontier *frontier);
