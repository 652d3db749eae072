/* A bound from pairs of tests.
 *
 * Share each setup's time among its users in any way. Test j waits for itself, for its own setups,
 * and for every earlier test k with k's shares of the setups that j does not need; shares add up to
 * at most the setup, so nothing counts twice. Each pair pays at least the cheaper of its orders.
 *
 * Here a share is (the setup's rate) x (the test's pull), and pulls are rescaled toward equal
 * time / weight. Then the shares that j spares k come from one symmetric sum, over the rates of
 * their common setups, and all pairs cost about links x tests / 2 multiplications.
 *
 * The pairs are summed in single precision. Every value is at most T x W in all, and goes through a
 * known number of roundings, so their worst case is taken off the result. */
#include "solve/auto/gw-pair-bound.h"

#include <float.h>
#include <math.h>

/* Beyond these a bound takes too long to be stopped, or too much memory. */
#define MAX_PRODUCTS 2000000000
#define MAX_CELLS 4000000

/* Tests handled at once; rows are padded to a multiple, with tests of no time and no weight. */
#define STRIDE 32

/* With times and weights up to 2^60 and T x W too, these keep every float finite and normal. */
#define LEAST_PULL 1e-6F
#define MOST_PULL 1e6F

#define FIRST_ROUNDS 2
#define LATER_ROUNDS 1

struct GwPairBound {
  double (*sum_pairs)(GwPairBound *pairs, guint n_rounds, float pace);
  gboolean enabled;
  const GwProblem *problem; /* or NULL if it is too large */
  gint64 own_cost;          /* of every test after only its own setups */
  guint n_roundings;
  gsize width;
  gpointer memory;
  gsize memory_size;

  float *matrix; /* a row for each setup, with 1 for its users */

  /* By test. */
  float *time;
  float *weight;
  float *pull;
  float *first_pull;
  float *loaded; /* its time with its shares */

  /* By setup. */
  gint64 *users_weight;
  float *setup_time;
  float *rate;
  guint *is_open;
  guint *open;
  guint n_open;
  guint *needs;
};

typedef float Quad __attribute__((vector_size(16)));

#define EIGHT_ONES 1, 1, 1, 1, 1, 1, 1, 1
static const float ones_then_zeros[2 * STRIDE] = {EIGHT_ONES, EIGHT_ONES, EIGHT_ONES, EIGHT_ONES};

#define LANES 4
#define TARGET
#define NAMED(name) name##_plain
#include "solve/auto/gw-pair-kernel.h"

#ifdef __x86_64__
#define LANES 8
#define TARGET GW_TARGET_AVX2
#define NAMED(name) name##_avx2
#include "solve/auto/gw-pair-kernel.h"

#define LANES 16
#define TARGET GW_TARGET_AVX512
#define NAMED(name) name##_avx512
#include "solve/auto/gw-pair-kernel.h"
#endif

GwPairBound *
gw_pair_bound_new(const GwContext *context)
{
  GwPairBound *pairs = g_new0(GwPairBound, 1);

  pairs->enabled = gw_context_uses(context, GW_RULE_PAIR_BOUND);
  pairs->sum_pairs = sum_pairs_plain;
#ifdef __x86_64__
  if (gw_context_vectors(context) == GW_VECTORS_AVX512)
    pairs->sum_pairs = sum_pairs_avx512;
  else if (gw_context_vectors(context) == GW_VECTORS_AVX2)
    pairs->sum_pairs = sum_pairs_avx2;
#endif
  return pairs;
}

void
gw_pair_bound_free(GwPairBound *pairs)
{
  g_aligned_free(pairs->memory);
  g_free(pairs);
}

/* Lays all arrays out in one zeroed allocation, which only grows. */
static void
lay_out(GwPairBound *pairs, gsize n_setups)
{
  gsize width = pairs->width;
  gsize size = 4 * ((n_setups + 5) * width + 7 * n_setups + 1);

  if (size > pairs->memory_size) {
    g_aligned_free(pairs->memory);
    pairs->memory = g_aligned_alloc(size, 1, 64);
    pairs->memory_size = size;
  }
  pairs->matrix = memset(pairs->memory, 0, size);
  pairs->time = pairs->matrix + n_setups * width;
  pairs->weight = pairs->time + width;
  pairs->pull = pairs->weight + width;
  pairs->first_pull = pairs->pull + width;
  pairs->loaded = pairs->first_pull + width;
  pairs->users_weight = (gint64 *)(pairs->loaded + width);
  pairs->setup_time = (float *)(pairs->users_weight + n_setups);
  pairs->rate = pairs->setup_time + n_setups;
  pairs->is_open = (guint *)(pairs->rate + n_setups);
  pairs->open = pairs->is_open + n_setups;
  pairs->needs = pairs->open + n_setups;
}

static void
load(GwPairBound *pairs, const GwProblem *problem)
{
  guint most_needs = 0;

  pairs->problem = problem;
  pairs->width = ((gsize)problem->n_tests + STRIDE - 1) / STRIDE * STRIDE;
  lay_out(pairs, problem->n_setups);

  pairs->own_cost = 0;
  for (guint test = 0; test < problem->n_tests; test++) {
    pairs->time[test] = (float)problem->test_time[test];
    pairs->weight[test] = (float)problem->test_weight[test];
    pairs->pull[test] = pairs->weight[test] / (float)problem->total_weight + LEAST_PULL;
    pairs->own_cost += problem->test_weight[test] * problem->test_time[test];
    most_needs = MAX(most_needs, gw_links_count(&problem->needs, test));
  }
  for (guint setup = 0; setup < problem->n_setups; setup++) {
    gint64 weight = 0;

    GW_EACH_LINK (test, problem->users, setup) {
      pairs->matrix[setup * pairs->width + test] = 1;
      weight += problem->test_weight[test];
    }
    pairs->users_weight[setup] = weight;
    pairs->own_cost += weight * problem->setup_time[setup];
    pairs->setup_time[setup] = (float)problem->setup_time[setup];
    pairs->is_open[setup] = TRUE;
  }
  /* Two sums along a row, in at least four lanes; two over a test's setups; and some products. */
  pairs->n_roundings = 2 * (guint)(pairs->width / 4) + 2 * most_needs + 32;
}

static gint64
bound_pairs(GwPairBound *pairs, guint n_rounds, gint64 time, gint64 weight, GwEffort *effort)
{
  const GwProblem *problem = pairs->problem;

  if (weight == 0)
    return 0;

  pairs->n_open = 0;
  for (guint setup = 0; setup < problem->n_setups; setup++) {
    pairs->open[pairs->n_open] = setup;
    pairs->n_open += pairs->is_open[setup];
  }

  double sum = pairs->sum_pairs(pairs, n_rounds, (float)time / (float)weight);
  double error = pairs->n_roundings * (FLT_EPSILON / 2) * (double)time * (double)weight;
  GwEffort n_rows = gw_count_links(problem) + 4 * (problem->n_tests + n_rounds * pairs->n_open);

  *effort += 200 + n_rows * (GwEffort)(pairs->width + 64) / 128;
  return sum > error ? (gint64)ceil(sum - error) : 0;
}

gint64
gw_pair_bound(GwPairBound *pairs, const GwProblem *problem, GwEffort *effort)
{
  guint64 n_tests = problem->n_tests;

  pairs->problem = NULL;
  if (!pairs->enabled || problem->total_weight == 0 || n_tests * problem->n_setups > MAX_CELLS ||
      n_tests * (n_tests + gw_count_links(problem)) > MAX_PRODUCTS)
    return 0;

  load(pairs, problem);
  gint64 bound = pairs->own_cost + bound_pairs(pairs, FIRST_ROUNDS, problem->total_time,
                                               problem->total_weight, effort);
  memcpy(pairs->first_pull, pairs->pull, pairs->width * sizeof *pairs->pull);
  return bound;
}

gint64
gw_pair_bound_after(GwPairBound *pairs, GwMove move, GwEffort *effort)
{
  const GwProblem *problem = pairs->problem;

  if (problem == NULL)
    return 0;

  gboolean by_test = move.test != GW_NONE;
  const guint *closed = by_test ? gw_links_row(&problem->needs, move.test) : &move.setup;
  guint n_closed = by_test ? gw_links_count(&problem->needs, move.test) : 1;
  gint64 bound = pairs->own_cost;
  gint64 time = problem->total_time;
  gint64 weight = problem->total_weight;

  for (guint i = 0; i < n_closed; i++) {
    pairs->is_open[closed[i]] = FALSE;
    bound -= pairs->users_weight[closed[i]] * problem->setup_time[closed[i]];
    time -= problem->setup_time[closed[i]];
  }
  if (by_test) {
    pairs->time[move.test] = pairs->weight[move.test] = 0;
    bound -= problem->test_weight[move.test] * problem->test_time[move.test];
    time -= problem->test_time[move.test];
    weight -= problem->test_weight[move.test];
  }

  memcpy(pairs->pull, pairs->first_pull, pairs->width * sizeof *pairs->pull);
  bound += bound_pairs(pairs, LATER_ROUNDS, time, weight, effort);

  for (guint i = 0; i < n_closed; i++)
    pairs->is_open[closed[i]] = TRUE;
  if (by_test) {
    pairs->time[move.test] = (float)problem->test_time[move.test];
    pairs->weight[move.test] = (float)problem->test_weight[move.test];
  }
  return bound;
}
