/* How `auto` behaves on the way: its bound, its memory, stopping, and repeating itself. */
#include "solve/auto/local-search/gw-improve.h"
#include "solve/auto/local-search/gw-splice.h"
#include "solve/auto/sieve/gw-sieve.h"
#include "solve/auto/tree/gw-pair-bound.h"
#include "solve/auto/tree/gw-proof.h"
#include "unit/auto/gw-auto-support.h"

#define TURN 200000

static const GwRecipe dense = {50, 45, 0.5, {1, 10}, {1, 20}, {1, 1}, 1};
static const GwRecipe few_setups = {150, 18, 0.15, {1, 10}, {20, 300}, {1, 5}, 1};
static const GwRecipe sparse = {60, 50, 0.06, {1, 10}, {1, 50}, {1, 3}, 1};

typedef struct {
  GwProblem *problem;
  GwContext context;
  gint64 optimum;
  GwBest best;
} Rig;

/* Gives every test a setup, as in a real block. */
static void
set_up(Rig *rig, gconstpointer recipe)
{
  g_autoptr(GwCampaign) campaign = gw_generate(recipe, NULL);
  const GwId first_setup = gw_campaign_listed(campaign, GW_KIND_SETUP)[0];

  for (guint i = 0; i < gw_campaign_count(campaign, GW_KIND_TEST); i++) {
    const GwItem *test = gw_campaign_nth(campaign, GW_KIND_TEST, i);

    if (test->n_required == 0)
      gw_campaign_set_required(campaign, test->id, &first_setup, 1);
  }
  rig->problem = gw_problem_new(campaign, NULL);
  rig->context = gw_test_context(GW_ALL_RULES);
  rig->optimum = gw_test_prove(rig->problem, &rig->context);
  rig->context.progress = gw_test_progress(rig->problem);

  g_autofree guint *order = g_new(guint, rig->problem->n_tests);
  for (guint test = 0; test < rig->problem->n_tests; test++)
    order[test] = test;
  gw_best_init(&rig->best, rig->problem->n_tests, GW_NO_COST);
  gw_best_offer(&rig->best, order, gw_problem_cost(rig->problem, order));
}

static void
tear_down(Rig *rig, gconstpointer recipe)
{
  gw_best_clear(&rig->best);
  gw_progress_free(rig->context.progress);
  gw_problem_free(rig->problem);
}

static void
test_improver(Rig *rig, gconstpointer recipe)
{
  GwImprover *improver = gw_improver_new(&rig->context, rig->problem, &rig->best);

  gw_improver_advance(improver, (GwEffort)100 * TURN);
  g_assert_cmpint(rig->best.cost, >=, rig->optimum);
  g_assert_cmpint(rig->best.cost, <=, rig->optimum + rig->optimum / 200);
  gw_improver_free(improver);
}

/* Orders that have run the same tests after every tenth. */
static guint *
shuffle_in_tens(guint n_tests, GwRandom *random)
{
  guint *order = g_new0(guint, n_tests);

  for (guint i = 0; i < n_tests; i++) {
    guint other = i - gw_random_below(random, i % 10 + 1);

    order[i] = order[other];
    order[other] = i;
  }
  return order;
}

static void
test_splice_takes_the_better_stretches(void)
{
  g_autoptr(GwProblem) problem = gw_test_generated_problem(sparse);
  guint n_gains = 0;

  for (guint seed = 0; seed < 100; seed++) {
    GwRandom random = {seed};
    g_autofree guint *order = shuffle_in_tens(problem->n_tests, &random);
    g_autofree guint *other = shuffle_in_tens(problem->n_tests, &random);
    g_autofree guint8 *has_run = g_new0(guint8, problem->n_tests);
    gint64 better = MIN(gw_problem_cost(problem, order), gw_problem_cost(problem, other));
    gint64 cost = gw_splice(problem, order, other);

    for (guint i = 0; i < problem->n_tests; i++)
      g_assert_cmpuint(has_run[order[i]]++, ==, 0);
    g_assert_cmpint(cost, ==, gw_problem_cost(problem, order));
    g_assert_cmpint(cost, <=, better);
    n_gains += cost < better;
  }
  g_assert_cmpuint(n_gains, >, 80);
}

/* Sliding alone settles in another valley of this campaign. The value is the best of long runs. */
static void
test_improver_leaves_a_valley(void)
{
  const gint64 deepest = 43007;
  g_autoptr(GwProblem) problem =
      gw_test_generated_problem((GwRecipe){101, 90, 0.15, {1, 10}, {1, 5}, {1, 1}, 1});
  GwContext context = gw_test_context(GW_ALL_RULES);
  g_autofree guint *order = shuffle_in_tens(problem->n_tests, &(GwRandom){1});
  g_auto(GwBest) best;

  gw_best_init(&best, problem->n_tests, GW_NO_COST);
  gw_best_offer(&best, order, gw_problem_cost(problem, order));
  GwImprover *improver = gw_improver_new(&context, problem, &best);
  for (guint turn = 0; turn < 20000 && best.cost > deepest; turn++)
    gw_improver_advance(improver, TURN);
  gw_improver_free(improver);
  g_assert_cmpint(best.cost, ==, deepest);
}

static void
test_tree_bound_rises(Rig *rig, gconstpointer recipe)
{
  GwProof *proof = gw_proof_new(&rig->context, rig->problem, &rig->best, 0);
  guint n_rises = 0;

  for (gint64 bound = 0; gw_proof_advance(proof, TURN) > 0; bound = gw_proof_bound(proof)) {
    g_assert_cmpint(gw_proof_bound(proof), >=, bound);
    g_assert_cmpint(gw_proof_bound(proof), <=, rig->optimum);
    n_rises += gw_proof_bound(proof) > bound;
  }
  g_assert_cmpuint(n_rises, >, 10);
  g_assert_cmpint(rig->best.cost, ==, rig->optimum);
  gw_proof_free(proof);
}

static void
test_tree_keeps_to_its_memory(Rig *rig, gconstpointer recipe)
{
  GwProof *proof = gw_proof_new(&rig->context, rig->problem, &rig->best, 0);
  gint64 peak = 0;

  rig->context.memory_cap = 200000;
  while (gw_proof_advance(proof, TURN) > 0) {
    peak = MAX(peak, rig->context.memory_used);
    g_assert_cmpint(gw_proof_bound(proof), <=, rig->optimum);
  }
  g_assert_cmpint(peak, >, rig->context.memory_cap / 4 * 3);
  g_assert_cmpint(peak, <, rig->context.memory_cap + rig->context.memory_cap / 10);
  g_assert_cmpint(gw_proof_bound(proof), ==, rig->optimum);
  gw_proof_free(proof);
}

/* Returns how often its bound rose. */
static guint
run_sieve(Rig *rig)
{
  GwSieve *sieve = gw_sieve_new(&rig->context, rig->problem, &rig->best);
  guint n_rises = 0;

  for (gint64 bound = 0; gw_sieve_advance(sieve, TURN / 10) > 0; bound = gw_sieve_bound(sieve)) {
    g_assert_cmpint(gw_sieve_bound(sieve), <=, rig->optimum);
    g_assert_cmpint(rig->context.memory_used, <=, rig->context.memory_cap);
    n_rises += gw_sieve_bound(sieve) > bound;
  }
  g_assert_cmpint(gw_sieve_bound(sieve) == rig->optimum, ==, rig->context.memory_cap > 1000000);
  gw_sieve_free(sieve);
  return n_rises;
}

static void
test_sieve_bound_rises(Rig *rig, gconstpointer recipe)
{
  g_assert_cmpuint(run_sieve(rig), >, 5);
  g_assert_cmpint(rig->best.cost, ==, rig->optimum);
}

static void
test_sieve_gives_up_in_little_memory(Rig *rig, gconstpointer recipe)
{
  rig->context.memory_cap = 100000;
  g_assert_cmpuint(run_sieve(rig), >, 0);
}

/* Time limits from none at all upward catch the run in each of its phases. */
static void
test_stopped_runs_stay_honest(Rig *rig, gconstpointer recipe)
{
  for (guint step = 0; step < 30; step++) {
    double limit = 2e-8 * step * step * step * step;
    g_autoptr(GwProgress) progress =
        gw_progress_new(rig->problem, g_get_monotonic_time(), limit, NULL);
    GwContext context = gw_test_context(step % 3 == 0 ? GW_EXACT_RULES : GW_ALL_RULES);

    context.progress = progress;
    context.n_threads = 1 + step % 2;
    gw_auto_solve(&context, rig->problem);

    g_auto(GwMoment) end = gw_progress_latest(progress);
    g_assert_nonnull(end.order);
    g_assert_cmpint(end.bound, >, 0);
    g_assert_cmpint(end.bound, <=, rig->optimum);
    g_assert_cmpint(context.memory_used, ==, 0);
  }
}

static void
test_one_thread_repeats(gconstpointer recipe)
{
  g_autoptr(GwCampaign) campaign = gw_generate(recipe, NULL);
  GwSettings settings = gw_test_settings("auto", NULL);
  g_autoptr(GwProblem) problem = gw_problem_new(campaign, NULL);
  GwMoment ends[2];

  settings.threads = 1;
  for (guint i = 0; i < G_N_ELEMENTS(ends); i++) {
    g_autoptr(GwProgress) progress = gw_test_progress(problem);

    g_assert_true(gw_method_auto.solve(problem, &settings, progress, NULL));
    ends[i] = gw_progress_latest(progress);
  }
  g_assert_cmpint(ends[0].nodes, >, 0);
  g_assert_cmpint(ends[0].nodes, ==, ends[1].nodes);
  g_assert_true(g_bytes_equal(ends[0].order, ends[1].order));
  gw_moment_clear(&ends[0]);
  gw_moment_clear(&ends[1]);
}

/* Every piece ties with every other, which only the strong components of the flow tell apart. */
static void
test_many_equal_suites(void)
{
  const guint n_suites = 3000;
  g_autoptr(GwCampaign) campaign = gw_campaign_new();
  GwSettings settings = gw_test_settings("auto", NULL);

  for (guint suite = 0; suite < n_suites; suite++) {
    g_autofree char *setup = g_strdup_printf("s%u", suite);

    gw_test_add(campaign, GW_KIND_SETUP, setup, 2, NULL);
    for (guint i = 0; i < 2; i++) {
      g_autofree char *test = g_strdup_printf("t%u-%u", suite, i);

      gw_test_add(campaign, GW_KIND_TEST, test, 1, setup);
    }
  }

  /* The tests of suite i end at 4i + 3 and 4i + 4. */
  g_autoptr(GwResult) result = gw_test_solve(campaign, &settings);
  GwTotal expected = (GwTotal)4 * n_suites * (n_suites - 1) + 7 * n_suites;
  g_assert_cmpint(result->status, ==, GW_STATUS_OPTIMAL);
  gw_assert_total(result->schedule->total, ==, expected * GW_AMOUNT_ONE * GW_AMOUNT_ONE);
}

/* One block far too large to search, which falls apart once its common setups have run. */
static void
test_nested_suites(void)
{
  g_autoptr(GwCampaign) campaign = gw_campaign_new();
  GwSettings settings = gw_test_settings("auto", NULL);
  GwRandom random = {1};

  gw_test_add(campaign, GW_KIND_SETUP, "base", 1000000, NULL);
  for (guint i = 0; i < 8000; i++) {
    g_autofree char *module = g_strdup_printf("m%u", i / 40);
    g_autofree char *test = g_strdup_printf("t%u", i);

    if (i % 40 == 0)
      gw_test_add(campaign, GW_KIND_SETUP, module, 1 + gw_random_below(&random, 500), "base");
    gw_test_add(campaign, GW_KIND_TEST, test, 1 + gw_random_below(&random, 20), module);
  }

  g_autoptr(GwResult) result = gw_test_solve(campaign, &settings);
  g_assert_cmpint(result->status, ==, GW_STATUS_OPTIMAL);
  g_assert_cmpint(result->nodes, ==, 0);
}

/* The pair bound of a wide block is slow enough to look for Stop on its way. */
static void
test_stop_in_a_wide_block(void)
{
  g_autoptr(GwProblem) problem = gw_test_generated_problem(gw_recipe_paper(600, 500));
  g_autoptr(GwProgress) progress = gw_test_progress(problem);
  GwContext context = gw_test_context(GW_ALL_RULES);

  context.progress = progress;
  g_autoptr(GwPairBound) pairs = gw_pair_bound_new(&context);
  gint64 whole = gw_pair_bound(pairs, problem, &(GwEffort){0});
  gw_progress_stop(progress, GW_STOP_USER);
  g_assert_cmpint(gw_pair_bound(pairs, problem, &(GwEffort){0}), <, whole);
}

static void
add_rigged(const char *path, const GwRecipe *recipe, void (*test)(Rig *, gconstpointer))
{
  g_test_add(path, Rig, recipe, set_up, test, tear_down);
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  add_rigged("/auto/runs/improver/dense", &dense, test_improver);
  add_rigged("/auto/runs/improver/sparse", &sparse, test_improver);
  g_test_add_func("/auto/runs/improver/splice", test_splice_takes_the_better_stretches);
  g_test_add_func("/auto/runs/improver/leaves-a-valley", test_improver_leaves_a_valley);
  add_rigged("/auto/runs/tree/bound-rises", &dense, test_tree_bound_rises);
  add_rigged("/auto/runs/tree/keeps-to-its-memory", &dense, test_tree_keeps_to_its_memory);
  add_rigged("/auto/runs/sieve/bound-rises", &few_setups, test_sieve_bound_rises);
  add_rigged("/auto/runs/sieve/gives-up", &few_setups, test_sieve_gives_up_in_little_memory);
  add_rigged("/auto/runs/stopped/dense", &dense, test_stopped_runs_stay_honest);
  add_rigged("/auto/runs/stopped/few-setups", &few_setups, test_stopped_runs_stay_honest);
  add_rigged("/auto/runs/stopped/sparse", &sparse, test_stopped_runs_stay_honest);
  g_test_add_data_func("/auto/runs/repeats/dense", &dense, test_one_thread_repeats);
  g_test_add_data_func("/auto/runs/repeats/few-setups", &few_setups, test_one_thread_repeats);
  g_test_add_data_func("/auto/runs/repeats/sparse", &sparse, test_one_thread_repeats);
  g_test_add_func("/auto/runs/many-equal-suites", test_many_equal_suites);
  g_test_add_func("/auto/runs/nested-suites", test_nested_suites);
  g_test_add_func("/auto/runs/stop-in-a-wide-block", test_stop_in_a_wide_block);
  return g_test_run();
}
