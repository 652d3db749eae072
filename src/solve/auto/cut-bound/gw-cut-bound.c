/* Raise the line bound by the time that setups must run ahead of need.
 *
 * The line bound lets every test pay only its share of its setups. But part-way through a block
 * whose setups are tangled, some have run for tests that are still to come. Each test ends later
 * than on the line by that lead: the time in setups so far, less the gains so far. gw-bonds.c shows
 * that the lead is at least a cut, and gw-expansion.c that every cut is above some parabolas. That
 * gives a least lead for every amount of gain. No order does better than to put the most weight for
 * its gain where that lead is least.
 *
 * The work is a fixed plan, of ever more rounds that shape the bonds, with proofs between them. */
#include "solve/auto/cut-bound/gw-cut-bound.h"

#include "solve/auto/core/gw-pace.h"
#include "solve/auto/cut-bound/gw-expansion.h"

#include <math.h>
#include <stdatomic.h>

/* Beyond these it takes too long to be of use. */
#define MAX_SETUPS 6000
#define MAX_LINKS 200000

#define BYTES_BY_LINK 160 /* of the bonds, at most */

/* All sums are of at most some millions of terms, whose sizes add up to a few. */
#define ROUNDING 1e-8

#define N_BINS 16384

/* These only steer. */
#define ROUND_BALANCINGS 60
#define ROUND_RELAXATIONS 30
#define LAST_BALANCINGS 300
#define CLAIM_RELAXATIONS 200
#define FIRST_CURVATURE 0.5
#define LEAST_CURVATURE 1e-4
#define CURVATURE_BY_HEIGHT 5.5
#define FIRST_SLACK 0.001 /* as a part of the curvature */
#define MOST_SLACK 0.1

static const struct {
  guint n_rounds;   /* in all, before this claim */
  double curvature; /* relative to the one that they settle on */
} plan[] = {{8, 1}, {48, 1}, {48, 1.6}, {48, 0.5}, {96, 0.75}, {96, 1.3}, {96, 0.3}};

typedef enum {
  BALANCING,
  RELAXING,
  PROVING,
  FINISHED,
} Stage;

struct GwCutBound {
  GwContext *context;
  GwBonds *bonds;
  GwExpansion *expansion;
  gint64 value;

  Stage stage;
  guint n_steps_left;
  guint n_rounds;
  guint n_claims;
  double curvature;
  double slack;
  GwParabola claim;
  GwCholesky *proof;
  double leads[N_BINS]; /* the least proved, for each bin of gain */
};

static gint64
bytes_for(const GwProblem *problem)
{
  return gw_cholesky_bytes(problem->n_setups) + (gint64)sizeof(GwCutBound) +
         (gint64)gw_count_links(problem) * BYTES_BY_LINK;
}

gboolean
gw_cut_bound_suits(const GwContext *context, const GwProblem *problem)
{
  return gw_context_uses(context, GW_RULE_CUT_BOUND) && problem->n_setups <= MAX_SETUPS &&
         gw_count_links(problem) <= MAX_LINKS && bytes_for(problem) <= context->memory_cap / 2 &&
         gw_bonds_suit(problem);
}

static void
start_stage(GwCutBound *cuts, Stage stage, guint n_steps)
{
  cuts->stage = stage;
  cuts->n_steps_left = n_steps;
}

GwCutBound *
gw_cut_bound_new(GwContext *context, const GwProblem *problem)
{
  gint64 n_bytes = bytes_for(problem);

  if (atomic_fetch_add(&context->memory_used, n_bytes) + n_bytes > context->memory_cap / 2) {
    context->memory_used -= n_bytes;
    return NULL;
  }

  GwCutBound *cuts = g_new0(GwCutBound, 1);
  GwRandom random = {context->seed};

  cuts->context = context;
  cuts->bonds = gw_bonds_new(problem, &random);
  cuts->expansion = gw_expansion_new(cuts->bonds, &random);
  cuts->curvature = FIRST_CURVATURE;
  cuts->slack = FIRST_SLACK;
  for (guint bin = 0; bin < N_BINS; bin++)
    cuts->leads[bin] = -1;
  start_stage(cuts, BALANCING, ROUND_BALANCINGS);
  return cuts;
}

void
gw_cut_bound_free(GwCutBound *cuts)
{
  cuts->context->memory_used -= bytes_for(cuts->bonds->problem);
  g_clear_pointer(&cuts->proof, gw_cholesky_free);
  gw_expansion_free(cuts->expansion);
  gw_bonds_free(cuts->bonds);
  g_free(cuts);
}

/* The least size y with y - parabola(y) >= gain. The left side rises with y. */
static double
least_size(GwParabola parabola, double gain)
{
  double spare = 0.5 - parabola.height - gain;

  if (parabola.curvature / 4 - parabola.height >= gain)
    return 0;
  return 0.5 - 2 * spare / (1 + sqrt(MAX(1 - 4 * parabola.curvature * spare, 0)));
}

/* Sizes rise with gain, so the start of a bin serves for all of it. No cut is negative. */
static void
raise_leads(GwCutBound *cuts, GwParabola parabola)
{
  double overload = gw_bonds_overload(cuts->bonds) + ROUNDING;

  for (guint bin = 0; bin < N_BINS; bin++) {
    double gain = (double)bin / N_BINS - overload;
    double lead = MAX(least_size(parabola, gain), gain) - (bin + 1.0) / N_BINS;

    cuts->leads[bin] = MAX(cuts->leads[bin], lead);
  }
}

static int
compare_leads(const void *left, const void *right)
{
  double a = *(const double *)left;
  double b = *(const double *)right;

  return (a > b) - (a < b);
}

/* A test's lead is at least the mean over the gain that it adds, less half of that gain. The
 * slowest tests have the most weight for their gain, and each is given the least lead of its
 * stretch. */
static double
cost_of_leads(const GwCutBound *cuts)
{
  const GwProblem *problem = cuts->bonds->problem;
  g_autofree double *leads = g_memdup2(cuts->leads, sizeof cuts->leads);
  g_autofree GwRanked *ranked = g_new(GwRanked, 2 * (gsize)problem->n_tests);
  double gained = 0;
  double cost = 0;

  qsort(leads, N_BINS, sizeof *leads, compare_leads);
  gw_rank_by_pace(problem, ranked);
  for (guint rank = problem->n_tests; rank-- > 0;) {
    double gain = cuts->bonds->gain[ranked[rank].test];
    double lead = leads[(guint)CLAMP((gained - ROUNDING) * N_BINS, 0, N_BINS - 1)];

    cost += (double)ranked[rank].weight * (lead - gain / 2 - ROUNDING);
    gained += gain;
  }
  return cost * (double)cuts->bonds->setup_time;
}

static void
accept_claim(GwCutBound *cuts)
{
  const GwProblem *problem = cuts->bonds->problem;
  double weight = (double)problem->total_weight;
  double squares = weight * weight;

  cuts->claim.height -= gw_cholesky_error(cuts->proof) / 4 + ROUNDING;
  raise_leads(cuts, cuts->claim);
  for (guint test = 0; test < problem->n_tests; test++)
    squares += (double)problem->test_weight[test] * (double)problem->test_weight[test];

  double line = (double)problem->total_time * squares / (2 * weight);
  cuts->value = MAX(cuts->value, (gint64)(line * (1 - ROUNDING) + cost_of_leads(cuts)));
}

static gboolean
is_shaping(const GwCutBound *cuts)
{
  return cuts->n_rounds < plan[cuts->n_claims].n_rounds;
}

static double
curvature_in_use(const GwCutBound *cuts)
{
  return MIN(cuts->curvature * (is_shaping(cuts) ? 1 : plan[cuts->n_claims].curvature), 1);
}

static void
start_relaxing(GwCutBound *cuts)
{
  start_stage(cuts, RELAXING, is_shaping(cuts) ? ROUND_RELAXATIONS : CLAIM_RELAXATIONS);
}

static GwEffort
balance(GwCutBound *cuts)
{
  if (--cuts->n_steps_left == 0)
    start_relaxing(cuts);
  return gw_bonds_balance(cuts->bonds);
}

static void
end_round(GwCutBound *cuts)
{
  double curvature = CURVATURE_BY_HEIGHT * gw_expansion_guess(cuts->expansion);

  cuts->curvature = CLAMP(curvature, LEAST_CURVATURE, 1);
  gw_expansion_reinforce(cuts->expansion);
  cuts->n_rounds++;
  start_stage(cuts, BALANCING, is_shaping(cuts) ? ROUND_BALANCINGS : LAST_BALANCINGS);
}

static GwEffort
relax(GwCutBound *cuts)
{
  GwEffort used = gw_expansion_relax(cuts->expansion, curvature_in_use(cuts));

  if (--cuts->n_steps_left > 0)
    return used;
  if (is_shaping(cuts)) {
    end_round(cuts);
  } else {
    cuts->proof = gw_expansion_claim(cuts->expansion, cuts->context,
                                     cuts->slack * curvature_in_use(cuts), &cuts->claim);
    cuts->stage = PROVING;
  }
  return 2 * used;
}

/* A claim that fails is made again, lower and from a longer search. */
static GwEffort
prove(GwCutBound *cuts)
{
  GwEffort used = 0;
  GwCholeskyState state = gw_cholesky_step(cuts->proof, &used);

  if (state == GW_CHOLESKY_UNFINISHED)
    return used;
  if (state == GW_CHOLESKY_DEFINITE) {
    accept_claim(cuts);
    used += 100 * (GwEffort)(N_BINS + cuts->bonds->problem->n_tests);
    cuts->n_claims++;
  } else {
    cuts->slack *= 2;
  }
  g_clear_pointer(&cuts->proof, gw_cholesky_free);
  if (cuts->n_claims < G_N_ELEMENTS(plan) && cuts->slack <= MOST_SLACK)
    start_relaxing(cuts);
  else
    cuts->stage = FINISHED;
  return used;
}

GwEffort
gw_cut_bound_advance(GwCutBound *cuts, GwEffort effort)
{
  static GwEffort (*const step[])(GwCutBound *) = {balance, relax, prove};
  GwEffort used = 0;

  while (used < effort && cuts->stage != FINISHED)
    used += step[cuts->stage](cuts);
  return used;
}

gint64
gw_cut_bound_value(const GwCutBound *cuts)
{
  return cuts->value;
}
