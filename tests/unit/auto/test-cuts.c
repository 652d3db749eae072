/* The cut bound, and each link in its chain of inequalities, against exhaustive search. */
#include "solve/auto/core/gw-bits.h"
#include "solve/auto/cut-bound/gw-cut-bound.h"
#include "solve/auto/cut-bound/gw-expansion.h"
#include "solve/auto/divide/gw-shrink.h"
#include "solve/auto/divide/gw-split.h"
#include "solve/auto/gw-job.h"
#include "unit/auto/gw-auto-support.h"

#include <math.h>

#define TOLERANCE 1e-12

/* The largest piece that does not split, and its line bound. */
static GwBlock *
largest_block(const GwProblem *problem, gint64 *line)
{
  GwContext context = gw_test_context(GW_ALL_RULES);
  g_autoptr(GwProgress) progress = context.progress = gw_test_progress(problem);
  g_autoptr(GwShrinker) shrinker = gw_shrinker_new(&context, problem);
  g_autoptr(GwSplitter) splitter = gw_splitter_new(&context, problem);
  g_autofree guint *tests = g_new(guint, problem->n_tests);
  g_autofree guint64 *open = (guint64 *)gw_new_nones(problem->n_setups + 2);
  guint n_pieces = 0;

  for (guint test = 0; test < problem->n_tests; test++)
    tests[test] = test;
  const GwPiece *pieces = gw_split(splitter, gw_shrink(shrinker, tests, problem->n_tests, open),
                                   &n_pieces, &(GwEffort){0});
  const GwPiece *largest = pieces;

  for (const GwPiece *piece = pieces; piece < pieces + n_pieces; piece++)
    largest = piece->n_tests > largest->n_tests ? piece : largest;
  for (const GwPiece *piece = pieces; piece < largest; piece++)
    for (guint i = 0; i < piece->n_tests; i++)
      GW_EACH_LINK (setup, problem->needs, piece->tests[i])
        gw_bits_remove(open, setup);
  *line = largest->bound;
  return gw_block_copy(gw_shrink(shrinker, largest->tests, largest->n_tests, open));
}

static GwCholeskyState
verdict_of(GwCholesky *cholesky)
{
  GwCholeskyState state = GW_CHOLESKY_UNFINISHED;

  while (state == GW_CHOLESKY_UNFINISHED)
    state = gw_cholesky_step(cholesky, &(GwEffort){0});
  return state;
}

/* I - vv', which is definite exactly if v is shorter than 1. */
static void
fill_reflection(guint row, double *entries, gpointer data)
{
  const double *v = data;

  for (guint column = 0; column <= row; column++)
    entries[column] = (column == row) - v[row] * v[column];
}

static void
test_cholesky(void)
{
  for (guint size = 1; size <= 100; size++) {
    GwContext context = gw_test_context(size % 2 == 0 ? GW_ALL_RULES : 0);
    GwRandom random = {size};
    double v[100];
    double squares = 0;

    for (guint i = 0; i < size; i++) {
      v[i] = gw_random_fraction(&random) - 0.5;
      squares += v[i] * v[i];
    }
    for (guint i = 0; i < size; i++)
      v[i] *= (1 - 1e-10) / sqrt(squares);
    g_autoptr(GwCholesky) shorter = gw_cholesky_new(&context, size, fill_reflection, v);
    g_assert_cmpint(verdict_of(shorter), ==, GW_CHOLESKY_DEFINITE);
    g_assert_cmpfloat(gw_cholesky_error(shorter), <, 1e-9);

    for (guint i = 0; i < size; i++)
      v[i] *= 1 + 2e-10;
    g_autoptr(GwCholesky) longer = gw_cholesky_new(&context, size, fill_reflection, v);
    g_assert_cmpint(verdict_of(longer), ==, GW_CHOLESKY_FAILED);

    v[size - 1] = NAN;
    g_autoptr(GwCholesky) broken = gw_cholesky_new(&context, size, fill_reflection, v);
    g_assert_cmpint(verdict_of(broken), ==, GW_CHOLESKY_FAILED);
  }
}

static void
assert_set_obeys(const GwBonds *bonds, guint64 set, const GwParabola *parabola)
{
  const GwProblem *problem = bonds->problem;
  double size = 0;
  double cut = 0;
  double gain = 0;

  for (guint setup = 0; setup < problem->n_setups; setup++)
    size += gw_bits_has(&set, setup) * bonds->size[setup];
  for (const GwBond *bond = bonds->bonds; bond < bonds->bonds + bonds->n_bonds; bond++)
    if (gw_bits_has(&set, bond->ends[0]) != gw_bits_has(&set, bond->ends[1]))
      cut += bond->strength / 2;
  for (guint test = 0; test < problem->n_tests; test++) {
    gboolean ready = TRUE;

    GW_EACH_LINK (setup, problem->needs, test)
      ready &= gw_bits_has(&set, setup);
    gain += ready * bonds->gain[test];
  }

  g_assert_cmpfloat(gain, <=, size + gw_bonds_overload(bonds) - cut + TOLERANCE);
  if (parabola != NULL)
    g_assert_cmpfloat(cut + TOLERANCE, >=,
                      parabola->height - parabola->curvature * (size - 0.5) * (size - 0.5));
}

/* Searches that are cut short make false claims, which the proof must refuse. */
static void
test_every_set(void)
{
  GwContext context = gw_test_context(GW_ALL_RULES);
  guint n_verdicts[GW_CHOLESKY_FAILED + 1] = {0};

  for (guint seed = 0; seed < 900; seed++) {
    g_autoptr(GwProblem) problem = gw_test_problem(3 * seed + 1 + seed % 2, 24, 9);
    g_autoptr(GwBlock) block = largest_block(problem, &(gint64){0});
    GwRandom random = {seed};
    GwParabola claim = {.curvature = gw_random_fraction(&random)};

    if (!gw_bonds_suit(&block->problem))
      continue;
    g_autoptr(GwBonds) bonds = gw_bonds_new(&block->problem, &random);
    g_autoptr(GwExpansion) expansion = gw_expansion_new(bonds, &random);
    gw_expansion_reinforce(expansion);
    for (guint step = 0; step <= seed % 7 * 10; step++)
      gw_bonds_balance(bonds);
    for (guint step = 0; step <= seed % 5 * 8; step++)
      gw_expansion_relax(expansion, claim.curvature);

    g_autoptr(GwCholesky) proof = gw_expansion_claim(expansion, &context, 1e-4, &claim);
    GwCholeskyState verdict = verdict_of(proof);
    n_verdicts[verdict]++;
    g_assert_cmpfloat_with_epsilon(claim.height, gw_expansion_guess(expansion) - 1e-4, 1e-9);
    for (guint64 set = 0; set < 1U << block->problem.n_setups; set++)
      assert_set_obeys(bonds, set, verdict == GW_CHOLESKY_DEFINITE ? &claim : NULL);
  }
  g_assert_cmpuint(n_verdicts[GW_CHOLESKY_DEFINITE], >, 200);
  g_assert_cmpuint(n_verdicts[GW_CHOLESKY_FAILED], >, 100);
}

static gint64
cut_bound_of(const GwProblem *problem)
{
  GwContext context = gw_test_context(GW_ALL_RULES);
  GwCutBound *cuts = gw_cut_bound_new(&context, problem);

  gw_cut_bound_advance(cuts, G_MAXINT64);
  gint64 bound = gw_cut_bound_value(cuts);
  g_assert_cmpint(gw_cut_bound_advance(cuts, 1), ==, 0);
  gw_cut_bound_free(cuts);
  g_assert_cmpint(context.memory_used, ==, 0);
  return bound;
}

/* Half are near the overflow limit. It must hold for a problem that still splits, too. */
static void
test_small_optima(void)
{
  guint n_checked = 0;

  for (guint seed = 0; seed < 100; seed++) {
    g_autoptr(GwProblem) problem = gw_test_problem(3 * seed + 1 + seed % 2, 13, 6);
    g_autoptr(GwBlock) block = largest_block(problem, &(gint64){0});
    const GwProblem *tried = gw_bonds_suit(problem) ? problem : &block->problem;

    if (gw_bonds_suit(tried)) {
      g_assert_cmpint(cut_bound_of(tried), <=, gw_test_least_cost(tried));
      n_checked++;
    }
  }
  g_assert_cmpuint(n_checked, >, 50);
}

/* With many tests on few setups it comes close to the optimum, so a slip would show. */
static void
test_between_line_and_optimum(void)
{
  for (guint seed = 1; seed <= 6; seed++) {
    g_autoptr(GwProblem) problem = gw_test_generated_problem(
        (GwRecipe){300, 12, 0.2, {seed % 2, seed}, {500, 1000}, {1, 1 + seed % 3}, seed});
    GwContext exact = gw_test_context(GW_ALL_RULES & ~GW_RULE_CUT_BOUND);
    gint64 line = 0;
    g_autoptr(GwBlock) block = largest_block(problem, &line);
    gint64 optimum = gw_test_prove(&block->problem, &exact);
    gint64 bound = cut_bound_of(&block->problem);

    g_test_message("closes %.2f of the gap", (double)(bound - line) / (double)(optimum - line));
    g_assert_cmpint(bound, <=, optimum);
    g_assert_cmpint(bound, >, line + (optimum - line) / 2);
  }
}

static gint64
bound_after_turns(const GwBlock *block, gint64 line, GwRules rules)
{
  GwContext context = gw_test_context(rules);
  g_autoptr(GwProgress) progress = context.progress = gw_test_progress(&block->problem);
  GwJob *job = gw_job_new(&context, block, line);

  for (guint turn = 0; turn < 80; turn++)
    gw_job_advance(job);

  gint64 bound = gw_job_bound(job);
  g_assert_cmpint(bound, <, gw_job_cost(job));
  gw_job_free(job);
  g_assert_cmpint(context.memory_used, ==, 0);
  return bound;
}

static void
test_raises_a_job(void)
{
  g_autoptr(GwProblem) problem =
      gw_test_generated_problem((GwRecipe){600, 80, 0.04, {1, 10}, {1, 3000}, {1, 1}, 1});
  gint64 line = 0;
  g_autoptr(GwBlock) block = largest_block(problem, &line);

  g_assert_cmpint(bound_after_turns(block, line, GW_ALL_RULES), >,
                  bound_after_turns(block, line, GW_ALL_RULES & ~GW_RULE_CUT_BOUND));
}

static void
test_waits_for_memory(void)
{
  g_autoptr(GwProblem) problem = gw_test_generated_problem(gw_recipe_paper(30, 25));
  g_autoptr(GwBlock) block = largest_block(problem, &(gint64){0});
  GwContext context = gw_test_context(GW_ALL_RULES);
  GwCutBound *first = gw_cut_bound_new(&context, &block->problem);

  context.memory_cap = 3 * context.memory_used;
  g_assert_null(gw_cut_bound_new(&context, &block->problem));
  gw_cut_bound_free(first);
  g_assert_cmpint(context.memory_used, ==, 0);

  g_autoptr(GwCutBound) second = gw_cut_bound_new(&context, &block->problem);
  g_assert_nonnull(second);
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/auto/cuts/cholesky", test_cholesky);
  g_test_add_func("/auto/cuts/every-set", test_every_set);
  g_test_add_func("/auto/cuts/small-optima", test_small_optima);
  g_test_add_func("/auto/cuts/between-line-and-optimum", test_between_line_and_optimum);
  g_test_add_func("/auto/cuts/raises-a-job", test_raises_a_job);
  g_test_add_func("/auto/cuts/waits-for-memory", test_waits_for_memory);
  return g_test_run();
}
