#include "gw-paper-support.h"
#include "model/compiled/gw-rig.h"
#include "solve/ip/gw-ip.h"

/* Setups that tests and cleanups need, tests that are tied, and more machines than tests. */
static GwCampaign *
random_campaign(guint seed)
{
  GwCampaign *campaign = gw_test_campaign_with_cleanups(seed, 7, 5);

  gw_campaign_set_machines(campaign, 1 + seed % 4);
  gw_campaign_set_goal(campaign, GW_GOAL_FINISH);
  return campaign;
}

static void
test_agrees_with_exhaustive_search(void)
{
  guint n_tied = 0;
  guint n_cleaned = 0;

  for (guint seed = 0; seed < (g_test_thorough() ? 20000 : 600); seed++) {
    g_autoptr(GwCampaign) campaign = random_campaign(seed);
    g_autoptr(GwProblem) problem = gw_problem_new(campaign, NULL);
    g_autoptr(GwResult) result = gw_test_run(campaign, "ip-assign", NULL);

    g_assert_cmpint(result->schedule->length, ==, gw_test_earliest_end(campaign));
    g_assert_cmpint(result->status, ==, GW_STATUS_OPTIMAL);
    n_tied += problem->wider->n_ties < problem->n_tests && problem->wider->n_ties > 1;
    n_cleaned += problem->wider->n_cleanups > 0;
  }
  g_assert_cmpuint(MIN(n_tied, n_cleaned), >, 30);
}

static void
test_extreme_numbers_prove_nothing_false(void)
{
  for (guint seed = 0; seed < (g_test_thorough() ? 20000 : 400); seed++) {
    g_autoptr(GwCampaign) campaign = random_campaign(seed);
    GwSettings settings = gw_test_settings("ip-assign", NULL);
    g_autoptr(GError) error = NULL;

    settings.time_limit = 0.2;
    gw_test_scatter_durations(campaign, seed);

    g_autoptr(GwResult) result = gw_solve(campaign, &settings, NULL, &error);
    if (result != NULL)
      gw_assert_total(result->bound, <=, (GwTotal)gw_test_earliest_end(campaign) * GW_AMOUNT_ONE);
    else
      g_assert_error(error, GW_ERROR, GW_ERROR_TOO_LARGE);
  }
}

/* GLPK takes the plans that we offer on trust. */
static void
test_plans_are_solutions(void)
{
  for (guint seed = 0; seed < 2000; seed++) {
    g_autoptr(GwCampaign) campaign = random_campaign(seed);
    g_autoptr(GwProblem) problem = gw_problem_new(campaign, NULL);
    g_autoptr(GwProgram) program = gw_program_new();
    guint plan[14] = {0};
    guint *machine_of = plan + problem->n_tests;

    for (guint test = 0; test < problem->n_tests; test++) {
      GwRandom random = {seed * 8 + problem->wider->tie_of[test]};

      plan[test] = test;
      machine_of[test] = gw_random_below(&random, problem->wider->n_machines);
    }
    gw_problem_settle_order(problem, plan, problem->n_tests);
    gw_formulation_assignment.build(program, problem, TRUE);
    g_assert_cmpfloat(gw_test_price_solution(&gw_formulation_assignment, program, problem, plan),
                      ==, (double)gw_plan_price(problem, plan, machine_of).cost);
  }
}

/* The first cleanup has had its turn when the second runs the setup that it undoes. */
static void
test_a_cleanup_is_not_called_back(void)
{
  g_autoptr(GwCampaign) campaign = gw_campaign_new();
  GwId a = gw_test_add(campaign, GW_KIND_SETUP, "a", 1, NULL);
  GwId b = gw_test_add(campaign, GW_KIND_SETUP, "b", 2, NULL);
  GwId c = gw_test_add(campaign, GW_KIND_SETUP, "c", 4, NULL);

  gw_test_add(campaign, GW_KIND_TEST, "uses a", 100, "a");
  gw_test_add(campaign, GW_KIND_TEST, "uses c", 8, "c");
  gw_campaign_set_undone(campaign, gw_test_add(campaign, GW_KIND_TEST, "first", 16, NULL),
                         (GwId[]){b, c}, 2);
  gw_campaign_set_undone(campaign, gw_test_add(campaign, GW_KIND_TEST, "second", 32, "b"),
                         (GwId[]){a, b}, 2);
  gw_campaign_set_machines(campaign, 2);

  g_autoptr(GwResult) result = gw_test_run(campaign, "ip-assign", NULL);
  g_assert_cmpint(result->schedule->length, ==, (GwAmount)(1 + 100 + 2 + 32) * GW_AMOUNT_ONE);
  g_assert_cmpint(result->status, ==, GW_STATUS_OPTIMAL);
}

static void
test_text_reads_back(void)
{
  for (guint seed = 0; seed < 150; seed++) {
    g_autoptr(GwCampaign) campaign = random_campaign(seed);
    g_autoptr(GBytes) text = gw_method_write_program(&gw_method_ip_assign, campaign, NULL, NULL);
    double end = gw_amount_to_double(gw_test_earliest_end(campaign));

    g_assert_cmpfloat_with_epsilon(gw_test_solve_text(text), end, 1e-6 * (1 + end));
  }
}

static void
test_branches_to_a_proof(void)
{
  g_autoptr(GwCampaign) campaign = gw_test_paper_campaign(12, 10);

  gw_campaign_set_machines(campaign, 2);
  g_autoptr(GwResult) result = gw_test_run(campaign, "ip-assign", NULL);
  g_assert_cmpint(result->status, ==, GW_STATUS_OPTIMAL);
  g_assert_cmpint(result->nodes, >, 0);
  g_assert_cmpint(result->schedule->length, ==, gw_test_earliest_end(campaign));
}

static void
test_refusals(void)
{
  g_autoptr(GwCampaign) campaign = gw_test_paper_campaign(2000, 100);
  GwSettings settings = gw_test_settings("ip-assign", NULL);
  g_autoptr(GError) error = NULL;

  g_assert_null(gw_solve(campaign, &settings, NULL, &error));
  gw_test_expect_error(&error, GW_ERROR_USAGE, "*cannot plan the goal “results”*auto*");
  gw_campaign_set_machines(campaign, 8);
  gw_test_refusal(campaign, "ip-assign", "*about * coefficients*auto");
  gw_campaign_set_transient(campaign, 0, TRUE);
  g_assert_null(gw_method_write_program(settings.method, campaign, NULL, &error));
  gw_test_expect_error(&error, GW_ERROR_USAGE, "*cannot plan transient setups*auto*");
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/assignment/exact", test_agrees_with_exhaustive_search);
  g_test_add_func("/assignment/extreme", test_extreme_numbers_prove_nothing_false);
  g_test_add_func("/assignment/plans", test_plans_are_solutions);
  g_test_add_func("/assignment/cleanup-turns", test_a_cleanup_is_not_called_back);
  g_test_add_func("/assignment/text", test_text_reads_back);
  g_test_add_func("/assignment/branching", test_branches_to_a_proof);
  g_test_add_func("/assignment/refusals", test_refusals);
  return g_test_run();
}
