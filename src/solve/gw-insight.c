#include "solve/gw-insight.h"

GwInsight *
gw_insight_new(GwInsightKind kind, guint n_tests)
{
  guint n_rows = MIN(n_tests, GW_INSIGHT_MAX_SIDE);
  guint n_columns = kind == GW_INSIGHT_TREE ? GW_N_NODE_FATES : n_rows;
  GwInsight *insight =
      g_atomic_rc_box_alloc0(sizeof(GwInsight) + sizeof(double) * n_rows * n_columns);

  insight->kind = kind;
  insight->n_tests = n_tests;
  insight->n_rows = n_rows;
  insight->n_columns = n_columns;
  return insight;
}

GwInsight *
gw_insight_ref(GwInsight *insight)
{
  return g_atomic_rc_box_acquire(insight);
}

void
gw_insight_unref(GwInsight *insight)
{
  g_atomic_rc_box_release(insight);
}

guint64
gw_insight_count_nodes(const GwInsight *insight, GwNodeFate fate)
{
  double count = 0;

  for (guint row = 0; row < insight->n_rows; row++)
    count += insight->cells[row * insight->n_columns + fate];
  return (guint64)count;
}
