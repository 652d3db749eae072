/* A bound from pairs of tests.
 *
 * Share each setup's time among its users in any way. Test j waits for itself, for its own setups,
 * and for every earlier test k with k's shares of the setups that j does not need; shares add up to
 * at most the setup, so nothing counts twice. Each pair pays at least the cheaper of its orders.
 *
 * Here a share is (the setup's rate) x (the test's pull). Then the shares that j is spared come
 * from one symmetric sum, over the rates of the setups common to j and k: half a matrix product.
 *
 * The bound is best when both orders of each pair cost alike. So pulls are rescaled toward equal
 * time / weight, counting only the part of a share that others feel: those who do not need it.
 *
 * The pairs are summed in single precision. Every value is at most T x W in all, and goes through a
 * known number of roundings, so their worst case is taken off the result. */
#include "solve/auto/tree/gw-pair-bound.h"

#include "solve/auto/core/gw-bits.h"

#include <float.h>
#include <math.h>

/* Beyond these a bound takes too much time or memory to be of use. */
#define MAX_TESTS 6000
#define MAX_CELLS 3000000
#define STOPPABLE_TESTS 256 /* fewer are done in microseconds */

/* Tests handled at once; rows are padded to a multiple, with tests of no time and no weight. */
#define STRIDE 32
#define BAND 4 /* tests that are paired with the others at once */

/* With times and weights up to 2^60 and T x W too, these keep every float finite and normal. */
#define LEAST_PULL 1e-6F
#define MOST_PULL 1e6F

/* These only steer the pulls: any values give a true bound. */
#define FELT_DISCOUNT 0.9F
#define UNDAMPED 0.95F
#define LEVEL_ROUNDS 2
#define DENSE_ROUNDS 1
#define SPARSE_ROUNDS 3 /* as pulls spread slowly through a sparse block */
#define COLD_START 5    /* times as many rounds, with no pulls to start from */

struct GwPairBound {
  double (*sum_pairs)(GwPairBound *pairs, guint n_rounds, float felt_time);
  GwProgress *progress;
  gboolean enabled;
  const GwProblem *problem; /* or NULL if there is no bound */
  gint64 own_cost;          /* of every test after only its own setups */
  guint n_rounds;           /* of rescaling the pulls */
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
  float *felt_time; /* the part of it that falls on tests that do not need it anyway */
  float *rate;
  guint *open;
  guint n_open;

  /* Bit sets of setups. */
  guint n_words;
  guint64 *is_open;
  guint64 *needs; /* one for each band */
};

typedef float Quad __attribute__((vector_size(16)));

#define EIGHT_ONES 1, 1, 1, 1, 1, 1, 1, 1
/* A mask for "before test j" is a window on this. */
static const float ones_then_zeros[2 * STRIDE + BAND] = {
    1, 1, 1, 1, EIGHT_ONES, EIGHT_ONES, EIGHT_ONES, EIGHT_ONES};

#define LANES 4
#define TARGET GW_TARGET_PLAIN
#define NAMED(name) name##_plain
#include "solve/auto/tree/gw-pair-kernel.h"

#ifdef __x86_64__
#define LANES 8
#define TARGET GW_TARGET_AVX2
#define NAMED(name) name##_avx2
#include "solve/auto/tree/gw-pair-kernel.h"

#define LANES 16
#define TARGET GW_TARGET_AVX512
#define NAMED(name) name##_avx512
#include "solve/auto/tree/gw-pair-kernel.h"
#endif

gboolean
gw_pair_bound_fits(const GwProblem *problem)
{
  guint64 n_tests = problem->n_tests;

  return n_tests <= MAX_TESTS && n_tests * problem->n_setups <= MAX_CELLS;
}

GwPairBound *
gw_pair_bound_new(const GwContext *context)
{
  GwPairBound *pairs = g_new0(GwPairBound, 1);

  pairs->progress = context->progress;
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
  gsize n_words = pairs->n_words = gw_bits_words(n_setups);
  gsize size = 4 * ((n_setups + 5) * width + 6 * n_setups) + 8 * (width / BAND + 1) * n_words;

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
  pairs->is_open = (guint64 *)(pairs->loaded + width);
  pairs->needs = pairs->is_open + n_words;
  pairs->users_weight = (gint64 *)(pairs->needs + width / BAND * n_words);
  pairs->setup_time = (float *)(pairs->users_weight + n_setups);
  pairs->felt_time = pairs->setup_time + n_setups;
  pairs->rate = pairs->felt_time + n_setups;
  pairs->open = (guint *)(pairs->rate + n_setups);
}

static void
load(GwPairBound *pairs, const GwProblem *problem)
{
  guint most_needs = 0;

  pairs->problem = problem;
  pairs->n_rounds = gw_block_is_sparse(problem) ? SPARSE_ROUNDS : DENSE_ROUNDS;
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
      gw_bits_add(pairs->needs + (gsize)(test / BAND) * pairs->n_words, setup);
      weight += problem->test_weight[test];
    }
    pairs->users_weight[setup] = weight;
    pairs->own_cost += weight * problem->setup_time[setup];
    pairs->setup_time[setup] = (float)problem->setup_time[setup];
    pairs->felt_time[setup] = pairs->setup_time[setup] *
                              (1 - FELT_DISCOUNT * (float)weight / (float)problem->total_weight);
    gw_bits_add(pairs->is_open, setup);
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

  float felt_time = 0;
  pairs->n_open = gw_bits_list(pairs->is_open, pairs->n_words, pairs->open);
  for (guint i = 0; i < pairs->n_open; i++)
    felt_time += pairs->felt_time[pairs->open[i]];

  double sum = pairs->sum_pairs(pairs, n_rounds, felt_time);
  double error = pairs->n_roundings * (FLT_EPSILON / 2) * (double)time * (double)weight;
  GwEffort band_setups = MIN(pairs->n_open, BAND * gw_count_links(problem) / problem->n_tests);

  *effort += 200 + (GwEffort)(pairs->width / STRIDE) *
                       (problem->n_tests * (band_setups + 8) / 5 + 3 * n_rounds * pairs->n_open);
  return sum > error ? (gint64)ceil(sum - error) : 0;
}

gint64
gw_pair_bound(GwPairBound *pairs, const GwProblem *problem, GwEffort *effort)
{
  pairs->problem = NULL;
  if (!pairs->enabled || problem->total_weight == 0)
    return 0;

  load(pairs, problem);
  gint64 bound = pairs->own_cost + bound_pairs(pairs, COLD_START * pairs->n_rounds,
                                               problem->total_time, problem->total_weight, effort);
  memcpy(pairs->first_pull, pairs->pull, pairs->width * sizeof *pairs->pull);
  return bound;
}

gint64
gw_pair_bound_after(GwPairBound *pairs, guint first, GwEffort *effort)
{
  const GwProblem *problem = pairs->problem;

  if (problem == NULL)
    return 0;

  gint64 bound = pairs->own_cost - problem->test_weight[first] * problem->test_time[first];
  gint64 time = problem->total_time - problem->test_time[first];

  GW_EACH_LINK (setup, problem->needs, first) {
    gw_bits_remove(pairs->is_open, setup);
    bound -= pairs->users_weight[setup] * problem->setup_time[setup];
    time -= problem->setup_time[setup];
  }
  pairs->time[first] = pairs->weight[first] = 0;
  memcpy(pairs->pull, pairs->first_pull, pairs->width * sizeof *pairs->pull);
  bound += bound_pairs(pairs, pairs->n_rounds, time,
                       problem->total_weight - problem->test_weight[first], effort);

  GW_EACH_LINK (setup, problem->needs, first)
    gw_bits_add(pairs->is_open, setup);
  pairs->time[first] = (float)problem->test_time[first];
  pairs->weight[first] = (float)problem->test_weight[first];
  return bound;
}
