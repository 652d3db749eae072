/* Relax a block by sharing out its shorter setups, as extra duration of their users.
 *
 * A share is paid no earlier than its setup was, so no order gets dearer, whatever the shares are.
 * A share costs the weight from its test on, so shares move toward the tests that the relaxed
 * optimum runs early, where they cost nearly what the setup does: an exponentiated gradient step.
 */
#include "solve/auto/sieve/gw-shares.h"

#include "model/gw-limits.h"

#include <math.h>

#define MAX_SCALE 65536
#define LEAST_PULL 1e-30

static int
compare_longest_first(gconstpointer left, gconstpointer right, gpointer setup_time)
{
  gint64 a = ((const gint64 *)setup_time)[*(const guint *)left];
  gint64 b = ((const gint64 *)setup_time)[*(const guint *)right];

  return (a < b) - (a > b);
}

GwShares *
gw_shares_new(const GwProblem *problem)
{
  GwShares *shares = g_new0(GwShares, 1);
  gint64 most_cost = MAX(problem->total_time, 1) * problem->total_weight;

  shares->problem = problem;
  shares->scale = MIN(GW_MAX_COST / most_cost, MAX_SCALE);
  shares->scaled = *problem;
  shares->scaled.total_time *= shares->scale;
  shares->scaled.test_time = g_new(gint64, problem->n_tests);
  shares->scaled.setup_time = g_new(gint64, problem->n_setups);
  shares->ranked = g_new(GwRanked, 2 * (gsize)problem->n_tests);
  shares->setups = g_new(guint, problem->n_setups);
  shares->pull = g_new(double, problem->n_tests);

  for (guint setup = 0; setup < problem->n_setups; setup++) {
    shares->scaled.setup_time[setup] = problem->setup_time[setup] * shares->scale;
    shares->setups[setup] = setup;
  }
  g_qsort_with_data(shares->setups, (int)problem->n_setups, sizeof(guint), compare_longest_first,
                    problem->setup_time);
  for (guint test = 0; test < problem->n_tests; test++)
    shares->pull[test] = (double)problem->test_weight[test];
  return shares;
}

void
gw_shares_free(GwShares *shares)
{
  g_free(shares->scaled.test_time);
  g_free(shares->scaled.setup_time);
  g_free(shares->ranked);
  g_free(shares->setups);
  g_free(shares->pull);
  g_free(shares);
}

static void
share_out(GwShares *shares, guint setup)
{
  gint64 left = shares->scaled.setup_time[setup];
  double pull = 0;

  GW_EACH_LINK (test, shares->problem->users, setup)
    pull += shares->pull[test];

  double rate = (double)left / pull;
  GW_EACH_LINK (test, shares->problem->users, setup) {
    gint64 share = MIN((gint64)(rate * shares->pull[test]), left);

    shares->scaled.test_time[test] += share;
    left -= share;
  }
}

void
gw_shares_update(GwShares *shares)
{
  const GwProblem *problem = shares->problem;

  for (guint test = 0; test < problem->n_tests; test++)
    shares->scaled.test_time[test] = problem->test_time[test] * shares->scale;
  for (guint i = shares->n_real; i < problem->n_setups; i++)
    share_out(shares, shares->setups[i]);
  gw_rank_by_pace(&shares->scaled, shares->ranked);
}

void
gw_shares_learn(GwShares *shares, const guint *order, double rate)
{
  const GwProblem *problem = shares->problem;
  gint64 weight_before = 0;
  double most = 0;

  for (guint i = 0; i < problem->n_tests; i++) {
    shares->pull[order[i]] *= exp(-rate * (double)weight_before / (double)problem->total_weight);
    most = MAX(most, shares->pull[order[i]]);
    weight_before += problem->test_weight[order[i]];
  }
  for (guint test = 0; test < problem->n_tests; test++)
    shares->pull[test] = MAX(shares->pull[test] / most, LEAST_PULL);
}
