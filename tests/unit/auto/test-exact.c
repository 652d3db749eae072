/* What `auto` calls optimal, against exhaustive search and against other exact methods. */
#include "unit/auto/gw-auto-support.h"

#define TREE_RULES (GW_EXACT_RULES & ~GW_RULE_SIEVE)
#define SIEVE_RULES (GW_EXACT_RULES & ~GW_RULE_TREE)

static void
assert_proves(const GwProblem *problem, GwRules rules, guint n_threads, gint64 optimum)
{
  GwContext context = gw_test_context(rules);

  context.n_threads = n_threads;
  g_assert_cmpint(gw_test_prove(problem, &context), ==, optimum);
}

static void
test_default(void)
{
  GwSettings settings = gw_test_settings("auto", NULL);

  for (guint seed = 0; seed < 5000; seed++) {
    g_autoptr(GwCampaign) campaign = gw_test_random_campaign(seed, 11, 11);
    g_autoptr(GwResult) result = gw_test_solve(campaign, &settings);

    g_assert_cmpint(result->status, ==, GW_STATUS_OPTIMAL);
    gw_assert_total(result->schedule->total, ==, gw_test_optimum(campaign));
  }
}

static void
test_each_rule_off(gconstpointer n_threads)
{
  for (guint seed = 0; seed < (GPOINTER_TO_UINT(n_threads) > 1 ? 60 : 1200); seed++) {
    g_autoptr(GwProblem) problem = gw_test_problem(seed, 10, 10);
    gint64 optimum = gw_test_least_cost(problem);

    for (guint rule = 1; rule < GW_ALL_RULES; rule *= 2) {
      assert_proves(problem, TREE_RULES & ~rule, GPOINTER_TO_UINT(n_threads), optimum);
      assert_proves(problem, SIEVE_RULES & ~rule, GPOINTER_TO_UINT(n_threads), optimum);
    }
  }
}

static void
test_each_rule_alone(void)
{
  for (guint seed = 0; seed < 300; seed++) {
    g_autoptr(GwProblem) problem = gw_test_problem(seed, 6, 7);
    gint64 optimum = gw_test_least_cost(problem);

    for (guint rule = 0; rule < GW_ALL_RULES; rule = MAX(2 * rule, 1))
      assert_proves(problem, rule, 1, optimum);
  }
}

static void
test_mixed_rules(void)
{
  GwRandom random = {1};

  for (guint seed = 0; seed < 3000; seed++) {
    g_autoptr(GwProblem) problem = gw_test_problem(seed, 7, 8);

    assert_proves(problem, gw_random_below(&random, GW_ALL_RULES + 1), seed % 10 == 0 ? 3 : 1,
                  gw_test_least_cost(problem));
  }
}

static void
test_larger(void)
{
  for (guint seed = 0; seed < 300; seed++) {
    g_autoptr(GwProblem) problem = gw_test_problem(seed, 16, 16);
    gint64 optimum = gw_test_least_cost(problem);

    assert_proves(problem, TREE_RULES, 1 + seed % 4, optimum);
    assert_proves(problem, SIEVE_RULES, 1 + seed % 4, optimum);
  }
}

static void
test_more_setups_than_a_word(void)
{
  for (guint seed = 0; seed < 60; seed++) {
    GwRecipe recipe = {13, 60 + 3 * seed, 0.3, {1, 10}, {1, 9}, {1, 1 + seed % 3}, seed};
    g_autoptr(GwProblem) problem = gw_test_generated_problem(recipe);

    assert_proves(problem, TREE_RULES, 1 + seed % 2, gw_test_least_cost(problem));
  }
}

/* Beyond exhaustive search, the two engines check each other. They share only the split. */
static void
test_tree_against_sieve(void)
{
  for (guint seed = 0; seed < 150; seed++) {
    g_autoptr(GwProblem) problem =
        seed % 3 == 0 ? gw_test_problem(3 * seed + 1, 150, 9) : gw_test_problem(seed, 40, 16);
    GwContext sieve = gw_test_context(SIEVE_RULES);

    sieve.n_threads = 1 + seed % 2;
    assert_proves(problem, TREE_RULES, 1 + seed / 2 % 2, gw_test_prove(problem, &sieve));
  }
}

/* So little that the tree goes depth first and forgets, and that the sieve has to give up. */
static void
test_little_memory(void)
{
  for (guint seed = 0; seed < 200; seed++) {
    g_autoptr(GwProblem) problem = gw_test_problem(seed, 24, 20);
    GwContext roomy = gw_test_context(GW_ALL_RULES);
    GwContext cramped = gw_test_context(GW_EXACT_RULES);

    cramped.memory_cap = (gint64)(seed % 5) * 6000;
    cramped.n_threads = 1 + seed % 2;
    g_assert_cmpint(gw_test_prove(problem, &cramped), ==, gw_test_prove(problem, &roomy));
  }
}

static void
test_against_integer_program(void)
{
  GwSettings automatic = gw_test_settings("auto", NULL);
  GwSettings program = gw_test_settings("ip-ordering", NULL);

  for (guint tests = 20; tests <= 30; tests += 2) {
    GwRecipe recipe = {tests, 12, 0.25, {1, 10}, {1, 20}, {1, 1 + tests % 4}, tests};
    g_autoptr(GwCampaign) campaign = gw_generate(&recipe, NULL);
    g_autoptr(GwResult) ours = gw_test_solve(campaign, &automatic);
    g_autoptr(GwResult) theirs = gw_test_solve(campaign, &program);

    g_assert_cmpint(ours->status, ==, GW_STATUS_OPTIMAL);
    g_assert_cmpint(theirs->status, ==, GW_STATUS_OPTIMAL);
    gw_assert_total(ours->schedule->total, ==, theirs->schedule->total);
  }
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/auto/exact/default", test_default);
  g_test_add_data_func("/auto/exact/each-rule-off", GUINT_TO_POINTER(1), test_each_rule_off);
  g_test_add_data_func("/auto/exact/each-rule-off-in-threads", GUINT_TO_POINTER(3),
                       test_each_rule_off);
  g_test_add_func("/auto/exact/each-rule-alone", test_each_rule_alone);
  g_test_add_func("/auto/exact/mixed-rules", test_mixed_rules);
  g_test_add_func("/auto/exact/larger", test_larger);
  g_test_add_func("/auto/exact/more-setups-than-a-word", test_more_setups_than_a_word);
  g_test_add_func("/auto/exact/tree-against-sieve", test_tree_against_sieve);
  g_test_add_func("/auto/exact/little-memory", test_little_memory);
  g_test_add_func("/auto/exact/against-integer-program", test_against_integer_program);
  return g_test_run();
}
