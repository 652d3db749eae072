/* A bound on every order of setups that is a sum over its steps.
 *
 * Call duration / weight a test's pace r. An order costs what all tests cost by rising pace with no
 * setups, plus each setup's time for every test after it, plus the regret w(j) w(k) (r(j) - r(k))
 * whenever j runs before a quicker k. A step delays every test that is not ready. A test that is
 * ready in state S either runs, and regrets all quicker tests that are not, or waits for one more
 * step. So for each unit of weight it pays at least
 *
 *     D(S, r) = min(regret at r for the tests not ready in S, time of s + D(S + s, r) for any s),
 *
 * which is charged to the step that releases it.
 *
 * To make D one vector, each test's regret is replaced by a function below it that is straight
 * between N_PACES fixed paces. D is then concave between them, so dividing a weight between the two
 * nearest understates it. With few distinct paces nothing is lost. Rounding is bounded and taken
 * off, as in gw-pair-bound.c. */
#include "solve/auto/sieve/gw-estimate.h"

#include "solve/auto/core/gw-bits.h"

#include <float.h>
#include <math.h>

#define N_PACES 16

/* Sums are carried from one state to the next, and begin afresh this often to limit their error. */
#define RUN_LENGTH 64
#define STOP_CHECK_STATES 4096

/* The tests that need the same real setups, summed. */
typedef struct {
  double weight[N_PACES];
  double regret[N_PACES];
} Kind;

typedef struct {
  float weight[N_PACES]; /* of the tests that are not ready */
  float delay[N_PACES];  /* D */
} State;
G_STATIC_ASSERT(sizeof(State) == GW_ESTIMATE_STATE_BYTES);

typedef struct {
  GwEffort (*sum_states)(GwEstimate *estimate, guint first, guint end);
  void (*price_steps)(GwEstimate *estimate, guint first, guint end);
} Loops;

struct GwEstimate {
  GwContext *context;
  const GwShares *shares;
  const Loops *loops;
  GwLattice *lattice;
  guint *kind_of; /* by test */
  Kind *kinds;
  guint n_kinds;
  guint n_words;
  guint n_divided; /* the real setups that the kinds tell apart */
  guint64 *users;  /* a bit set of kinds for each of them */
  float times[GW_LATTICE_MAX_SETUPS];
  float all_weight[N_PACES];
  State *states;
  guint capacity;
};

#define INLINE static inline __attribute__((always_inline))

INLINE void
add_kinds(Kind *sum, const Kind *kinds, guint64 members, double sign)
{
  for (; members != 0; members &= members - 1) {
    const Kind *kind = &kinds[__builtin_ctzll(members)];

#pragma GCC unroll 8
    for (guint pace = 0; pace < N_PACES; pace++) {
      sum->weight[pace] += sign * kind->weight[pace];
      sum->regret[pace] += sign * kind->regret[pace];
    }
  }
}

INLINE GwEffort
sum_states(GwEstimate *estimate, guint first, guint end)
{
  const GwLattice *lattice = estimate->lattice;
  guint n_words = estimate->n_words;
  g_autofree guint64 *sets = g_new0(guint64, 2 * (gsize)n_words + 1);
  guint64 *restrict summed = sets;
  guint64 *restrict waiting = sets + n_words;
  Kind sum = {0};
  GwEffort n_changes = 0;

  for (guint state = first; state < end; state++) {
    guint64 open = lattice->states[lattice->n_states - 1] & ~lattice->states[state];

    for (; open != 0; open &= open - 1)
      for (guint i = 0; i < n_words; i++)
        waiting[i] |= estimate->users[(gsize)__builtin_ctzll(open) * n_words + i];
    for (guint i = 0; i < n_words; i++) {
      add_kinds(&sum, estimate->kinds + 64 * (gsize)i, waiting[i] & ~summed[i], 1);
      add_kinds(&sum, estimate->kinds + 64 * (gsize)i, summed[i] & ~waiting[i], -1);
      n_changes += 5 + __builtin_popcountll(waiting[i] ^ summed[i]);
      summed[i] = waiting[i];
      waiting[i] = 0;
    }
#pragma GCC unroll 8
    for (guint pace = 0; pace < N_PACES; pace++) {
      estimate->states[state].weight[pace] = (float)sum.weight[pace];
      estimate->states[state].delay[pace] = (float)sum.regret[pace];
    }
  }
  return 2 * n_changes;
}

/* Goes backward, so that D of a state is final when its turn comes. */
INLINE void
price_steps(GwEstimate *estimate, guint first, guint end)
{
  const GwLattice *lattice = estimate->lattice;

  for (guint state = end; state-- > first;) {
    State here = estimate->states[state];

    GW_EACH_LINK (from, lattice->steps, state) {
      State *earlier = &estimate->states[from];
      float time = estimate->times[gw_lattice_step_setup(lattice, from, state)];
      float prices[N_PACES];

#pragma GCC unroll 8
      for (guint pace = 0; pace < N_PACES; pace++) {
        float weight = earlier->weight[pace];

        prices[pace] = time * weight + (weight - here.weight[pace]) * here.delay[pace];
        earlier->delay[pace] = MIN(time + here.delay[pace], earlier->delay[pace]);
      }
#pragma GCC unroll 2
      for (guint i = 0; i < 4; i++)
        prices[i] = (prices[i] + prices[i + 4]) + (prices[i + 8] + prices[i + 12]);
      lattice->prices[from_link] = (gint64)((prices[0] + prices[2]) + (prices[1] + prices[3]));
    }
  }
}

#define DEFINE_LOOPS(name, vectors)                                                                \
  static GW_TARGET_##vectors GwEffort sum_states_##name(GwEstimate *estimate, guint first,         \
                                                        guint end)                                 \
  {                                                                                                \
    return sum_states(estimate, first, end);                                                       \
  }                                                                                                \
  static GW_TARGET_##vectors void price_steps_##name(GwEstimate *estimate, guint first, guint end) \
  {                                                                                                \
    price_steps(estimate, first, end);                                                             \
  }

DEFINE_LOOPS(plain, PLAIN)
DEFINE_LOOPS(avx2, AVX2)
DEFINE_LOOPS(avx512, AVX512)

static const Loops loops[] = {
    [GW_VECTORS_PLAIN] = {sum_states_plain, price_steps_plain},
    [GW_VECTORS_AVX2] = {sum_states_avx2, price_steps_avx2},
    [GW_VECTORS_AVX512] = {sum_states_avx512, price_steps_avx512},
};

GwEstimate *
gw_estimate_new(GwContext *context, const GwShares *shares)
{
  GwEstimate *estimate = g_new0(GwEstimate, 1);

  estimate->context = context;
  estimate->shares = shares;
  estimate->loops = &loops[gw_context_vectors(context)];
  estimate->kind_of = g_new0(guint, shares->problem->n_tests);
  estimate->kinds = g_aligned_alloc(shares->problem->n_tests, sizeof(Kind), 64);
  estimate->n_kinds = 1;
  return estimate;
}

static void
reserve(GwEstimate *estimate, guint capacity)
{
  g_aligned_free(estimate->states);
  estimate->states = g_aligned_alloc(capacity, sizeof(State), 64);
  estimate->context->memory_used += ((gint64)capacity - estimate->capacity) * (gint64)sizeof(State);
  estimate->capacity = capacity;
}

void
gw_estimate_free(GwEstimate *estimate)
{
  reserve(estimate, 0);
  g_free(estimate->kind_of);
  g_aligned_free(estimate->kinds);
  g_free(estimate->users);
  g_free(estimate);
}

static void
divide_kinds(GwEstimate *estimate, guint setup)
{
  const GwProblem *problem = estimate->shares->problem;
  g_autofree guint *numbers = g_new0(guint, 2 * (gsize)estimate->n_kinds);
  guint *kind_of = estimate->kind_of;
  guint n_kinds = 0;

  for (guint test = 0; test < problem->n_tests; test++)
    kind_of[test] *= 2;
  GW_EACH_LINK (test, problem->users, setup)
    kind_of[test]++;
  for (guint test = 0; test < problem->n_tests; test++)
    numbers[kind_of[test]] = TRUE;
  for (guint kind = 0; kind < 2 * estimate->n_kinds; kind++)
    numbers[kind] = numbers[kind] ? n_kinds++ : GW_NONE;
  for (guint test = 0; test < problem->n_tests; test++)
    kind_of[test] = numbers[kind_of[test]];
  estimate->n_kinds = n_kinds;
}

static void
list_users(GwEstimate *estimate)
{
  const GwShares *shares = estimate->shares;

  estimate->n_words = gw_bits_words(estimate->n_kinds);
  g_free(estimate->users);
  estimate->users = g_new0(guint64, (gsize)shares->n_real * estimate->n_words);
  for (gsize i = 0; i < shares->n_real; i++) {
    estimate->times[i] = (float)shares->scaled.setup_time[shares->setups[i]];
    GW_EACH_LINK (test, shares->problem->users, shares->setups[i])
      gw_bits_add(estimate->users + i * estimate->n_words, estimate->kind_of[test]);
  }
}

static double
pace_of(const GwShares *shares, guint rank)
{
  return (double)shares->ranked[rank].time / (double)shares->ranked[rank].weight;
}

/* From the quickest test's to the slowest's, spread over the tests. Only the last may repeat. */
static void
choose_paces(const GwShares *shares, double *paces)
{
  guint last = shares->problem->n_tests - 1;
  guint rank = 0;

  paces[0] = pace_of(shares, 0);
  for (guint i = 1; i < N_PACES; i++) {
    rank += (last - rank) / (N_PACES - i);
    while (rank < last && pace_of(shares, rank) <= paces[i - 1])
      rank++;
    paces[i] = MAX(pace_of(shares, rank), paces[i - 1]);
  }
}

static void
sum_kinds(GwEstimate *estimate)
{
  const GwShares *shares = estimate->shares;
  double paces[N_PACES];
  guint above = 0;

  choose_paces(shares, paces);
  memset(estimate->kinds, 0, estimate->n_kinds * sizeof(Kind));
  for (guint rank = 0; rank < shares->problem->n_tests; rank++) {
    guint test = shares->ranked[rank].test;
    Kind *kind = &estimate->kinds[estimate->kind_of[test]];
    double weight = (double)shares->problem->test_weight[test];
    double pace = pace_of(shares, rank);

    while (above < N_PACES - 1 && paces[above] < pace)
      above++;
    if (above > 0 && pace < paces[above]) {
      double upper = weight * (pace - paces[above - 1]) / (paces[above] - paces[above - 1]);

      kind->weight[above - 1] += weight - upper;
      kind->weight[above] += upper;
    } else {
      kind->weight[above] += weight;
    }
    for (guint i = above + 1; i < N_PACES; i++)
      kind->regret[i] += weight * (paces[i] - pace);
  }

  for (guint pace = 0; pace < N_PACES; pace++) {
    double weight = 0;

    for (guint kind = 0; kind < estimate->n_kinds; kind++)
      weight += estimate->kinds[kind].weight[pace];
    estimate->all_weight[pace] = (float)weight;
  }
}

void
gw_estimate_begin(GwEstimate *estimate, GwLattice *lattice, GwEffort *effort)
{
  const GwShares *shares = estimate->shares;

  estimate->lattice = lattice;
  if (lattice->n_states > estimate->capacity)
    reserve(estimate, lattice->n_states + lattice->n_states / 16);
  while (estimate->n_divided < shares->n_real)
    divide_kinds(estimate, shares->setups[estimate->n_divided++]);
  list_users(estimate);
  sum_kinds(estimate);
  *effort += 2000 + 150 * (GwEffort)shares->problem->n_tests +
             10 * (GwEffort)gw_count_links(shares->problem);
}

void
gw_estimate_states(GwEstimate *estimate, guint first, guint end, GwEffort *effort)
{
  *effort += 30 * (GwEffort)(end - first);
  for (; first < end; first += RUN_LENGTH)
    *effort += estimate->loops->sum_states(estimate, first, MIN(first + RUN_LENGTH, end));
}

gint64
gw_estimate_finish(GwEstimate *estimate, GwEffort *effort)
{
  const GwProblem *scaled = &estimate->shares->scaled;
  const GwLattice *lattice = estimate->lattice;
  const State *start = &estimate->states[0];
  double ready_cost = 0;
  gint64 cost = 0;
  gint64 now = 0;

  for (guint end = lattice->n_states; end > 0; end -= MIN(end, STOP_CHECK_STATES))
    if (!gw_progress_should_stop(estimate->context->progress))
      estimate->loops->price_steps(estimate, end - MIN(end, STOP_CHECK_STATES), end);
  *effort += 4 * (GwEffort)lattice->steps.first[lattice->n_states];

  for (guint pace = 0; pace < N_PACES; pace++)
    ready_cost += ((double)estimate->all_weight[pace] - start->weight[pace]) * start->delay[pace];
  for (guint rank = 0; rank < scaled->n_tests; rank++) {
    now += estimate->shares->ranked[rank].time;
    cost += now * estimate->shares->ranked[rank].weight;
  }

  /* Each step rounds two weights and one delay to single precision, and its own sum a few times.
   * The sums in double precision go through at most RUN_LENGTH roundings for each test. */
  double error =
      (lattice->n_setups + 4) * (2 * FLT_EPSILON + 2 * RUN_LENGTH * DBL_EPSILON * scaled->n_tests);
  return cost + (gint64)floor(ready_cost -
                              error * (double)scaled->total_time * (double)scaled->total_weight);
}
