#include "solve/ant/gw-pheromone.h"

#include <math.h>

/* Unused steps fade exponentially. The floor keeps them, and their powers, from underflowing. */
#define FAINTEST 1e-100

struct GwPheromone {
  guint n_tests;
  double *level;
  double *appeal;
};

static gsize
count_steps(guint n_tests)
{
  return ((gsize)n_tests + 1) * n_tests;
}

gsize
gw_pheromone_bytes(guint n_tests)
{
  return 2 * sizeof(double) * count_steps(n_tests);
}

GwPheromone *
gw_pheromone_new(guint n_tests)
{
  GwPheromone *pheromone = g_new(GwPheromone, 1);
  gsize n_steps = count_steps(n_tests);

  *pheromone = (GwPheromone){n_tests, g_new(double, n_steps + 1), g_new(double, n_steps + 1)};
  for (gsize step = 0; step < n_steps; step++)
    pheromone->level[step] = pheromone->appeal[step] = 1;
  return pheromone;
}

void
gw_pheromone_free(GwPheromone *pheromone)
{
  g_free(pheromone->level);
  g_free(pheromone->appeal);
  g_free(pheromone);
}

void
gw_pheromone_deposit(GwPheromone *pheromone, const guint *order, double amount)
{
  gsize n_tests = pheromone->n_tests;

  for (gsize i = 0, from = n_tests; i < n_tests; from = order[i++])
    pheromone->level[from * n_tests + order[i]] += amount;
}

void
gw_pheromone_update(GwPheromone *pheromone, double alpha, double rho, GwProgress *progress)
{
  gsize n_tests = pheromone->n_tests;

  for (gsize from = 0; from <= n_tests && !gw_progress_should_stop(progress); from++) {
    double *level = pheromone->level + from * n_tests;
    double *appeal = pheromone->appeal + from * n_tests;
    double strongest = FAINTEST;

    for (gsize to = 0; to < n_tests; to++)
      strongest = MAX(strongest, level[to]);
    for (gsize to = 0; to < n_tests; to++) {
      appeal[to] = fmax(pow(level[to] / strongest, alpha), FAINTEST);
      level[to] = fmax(level[to] * (1 - rho), FAINTEST);
    }
  }
}

const double *
gw_pheromone_levels(const GwPheromone *pheromone, guint from)
{
  return pheromone->level + (gsize)from * pheromone->n_tests;
}

const double *
gw_pheromone_appeal(const GwPheromone *pheromone, guint from)
{
  return pheromone->appeal + (gsize)from * pheromone->n_tests;
}

/* A cell that stands for several steps shows the strongest, so that a thin trail stays visible. */
GwInsight *
gw_pheromone_picture(const GwPheromone *pheromone, guint64 generation)
{
  guint n_tests = pheromone->n_tests;
  GwInsight *insight = gw_insight_new(GW_INSIGHT_PHEROMONE, n_tests);
  double strongest = FAINTEST;

  insight->step = generation;
  for (guint from = 0; from < n_tests; from++) {
    double *row = insight->cells + gw_insight_row_of(n_tests, from) * insight->n_columns;

    for (guint to = 0; to < n_tests; to++) {
      double level = from != to ? pheromone->level[(gsize)from * n_tests + to] : 0;
      double *cell = row + gw_insight_row_of(n_tests, to);

      *cell = MAX(*cell, level);
      strongest = MAX(strongest, level);
    }
  }
  for (guint i = 0; i < insight->n_rows * insight->n_columns; i++)
    insight->cells[i] /= strongest;
  return insight;
}
