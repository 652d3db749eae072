/* What a tree search tells a listener about each node, as it happens. */
#pragma once

#include "solve/gw-prefix.h"
#include "solve/gw-progress.h"

typedef enum {
  GW_TREE_BEGAN,     /* at the root */
  GW_TREE_DOMINATED, /* cut, since `rival` should run in its place */
  GW_TREE_HOPELESS,  /* cut by its bound */
  GW_TREE_QUEUED,
  GW_TREE_VISITED,
  GW_TREE_OVERTAKEN, /* cut in the queue, by an order that was found while it waited */
} GwTreeEventKind;

typedef struct {
  GwTreeEventKind kind;
  const GwPrefix *node; /* a dominated node is never made, so this is its parent */
  guint test;           /* of a dominated node */
  guint rival;
  gint64 bound; /* GW_NO_BOUND if it was not computed for this event */
  gint64 best;  /* the best cost after the event, or GW_NO_COST */
} GwTreeEvent;

typedef struct {
  void (*hear)(const GwTreeEvent *event, gpointer data);
  gpointer data;
} GwTreeListener;
