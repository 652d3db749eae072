/* A small picture of what a method is doing, for the race to draw. Immutable once reported. */
#pragma once

#include <glib.h>

typedef enum {
  GW_INSIGHT_PHEROMONE, /* from test (row) to test (column), 0 to 1; `step` is the generation */
  GW_INSIGHT_TREE,      /* a row per depth, with the columns of GwNodeFate */
} GwInsightKind;

typedef enum {
  GW_NODE_VISITED,
  GW_NODE_CUT_BY_BOUND,
  GW_NODE_CUT_BY_DOMINANCE,
  GW_N_NODE_FATES,
} GwNodeFate;

/* Larger problems share rows and columns, so that a long run's history stays small. */
#define GW_INSIGHT_MAX_SIDE 64

typedef struct {
  GwInsightKind kind;
  guint64 step;
  guint n_tests; /* how many tests, or depths, the rows stand for */
  guint n_rows;
  guint n_columns;
  double cells[]; /* row by row */
} GwInsight;

/* The row (or pheromone column) that holds a test, or a depth counted from 0. */
static inline guint
gw_insight_row_of(guint n_tests, guint index)
{
  return n_tests <= GW_INSIGHT_MAX_SIDE ? index : index * GW_INSIGHT_MAX_SIDE / n_tests;
}

/* The cells start at 0. */
GwInsight *gw_insight_new(GwInsightKind kind, guint n_tests);
GwInsight *gw_insight_ref(GwInsight *insight);
void gw_insight_unref(GwInsight *insight);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwInsight, gw_insight_unref)

/* The nodes of a tree that met one fate, at all depths. */
guint64 gw_insight_count_nodes(const GwInsight *insight, GwNodeFate fate);
