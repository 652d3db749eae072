#include "gw-paper-support.h"
#include "solve/ant/gw-two-opt.h"

static gint64
cost_reversed(const GwProblem *problem, const guint *order, guint start, guint end)
{
  g_autofree guint *other = g_memdup2(order, problem->n_tests * sizeof *order);

  for (guint i = start; i <= end; i++)
    other[i] = order[start + end - i];
  return gw_problem_cost(problem, other);
}

static void
test_two_opt_reaches_local_optimum(void)
{
  for (guint seed = 0; seed < 500; seed++) {
    g_autoptr(GwCampaign) campaign = gw_test_random_campaign(seed, 12, 10);
    g_autoptr(GwProblem) problem = gw_problem_new(campaign, NULL);
    g_autoptr(GwProgress) progress =
        gw_progress_new(problem, g_get_monotonic_time(), GW_MAX_TIME_LIMIT, NULL);
    g_autoptr(GwPrefix) scratch = gw_prefix_new(problem);
    guint order[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11};
    gint64 cost = gw_problem_cost(problem, order);

    while (gw_two_opt_sweep(scratch, order, progress, NULL)) {
      g_assert_cmpint(gw_problem_cost(problem, order), <, cost);
      cost = gw_problem_cost(problem, order);
    }
    for (guint start = 0; start < problem->n_tests; start++)
      for (guint end = start; end < problem->n_tests; end++)
        g_assert_cmpint(cost_reversed(problem, order, start, end), >=, cost);
  }
}

static void
test_finds_small_optima(void)
{
  for (guint seed = 0; seed < 200; seed++) {
    g_autoptr(GwCampaign) campaign = gw_test_random_campaign(seed, 5, 5);
    g_autoptr(GwResult) result = gw_test_run(campaign, "aco", "generations=30");

    g_assert_cmpint(result->status, ==, GW_STATUS_FEASIBLE);
    gw_assert_total(result->schedule->total, ==, gw_test_optimum(campaign));
  }
}

static void
test_extreme_options(void)
{
  static const char *const extremes[] = {
      "alpha=10 beta=10 rho=1 q=1000 ants=1 two-opt=false",
      "alpha=10 beta=10 rho=0.99 q=0 ants=2",
      "alpha=0 beta=0 rho=0 ants=2",
  };

  for (guint seed = 0; seed < 90; seed++) {
    g_autoptr(GwCampaign) campaign = gw_test_random_campaign(seed, 8, 6);
    g_autoptr(GwResult) result = gw_test_run(campaign, "aco", extremes[seed % 3]);
    const GwInsight *insight = result->insight;

    g_assert_cmpint(result->status, ==, GW_STATUS_FEASIBLE);
    for (guint i = 0; i < insight->n_rows * insight->n_columns; i++)
      g_assert_true(insight->cells[i] >= 0 && insight->cells[i] <= 1);
  }
}

static void
test_seed_repeats(void)
{
  g_autoptr(GwCampaign) campaign = gw_test_paper_campaign(30, 25);
  GwSettings settings = gw_test_settings("aco", "generations=5 two-opt=false");
  g_autoptr(GwResult) first = gw_test_solve(campaign, &settings);
  g_autoptr(GwResult) again = gw_test_solve(campaign, &settings);

  settings.seed++;
  g_autoptr(GwResult) other = gw_test_solve(campaign, &settings);
  for (guint i = 0; i < first->schedule->n_slots; i++)
    g_assert_true(first->schedule->slots[i].item == again->schedule->slots[i].item);
  gw_assert_total(first->schedule->total, !=, other->schedule->total);
}

static void
test_trails_help(void)
{
  g_autoptr(GwCampaign) campaign = gw_test_paper_campaign(30, 25);
  g_autoptr(GwResult) guided = gw_test_run(campaign, "aco", "two-opt=false");
  g_autoptr(GwResult) blind = gw_test_run(campaign, "aco", "two-opt=false alpha=0");

  gw_assert_total(guided->schedule->total, <, blind->schedule->total);
}

static void
test_picture_shows_the_only_trail(void)
{
  g_autoptr(GwCampaign) campaign = gw_test_paper_campaign(10, 8);
  g_autoptr(GwResult) result = gw_test_run(campaign, "aco", "generations=1 ants=1 rho=1");
  g_autofree GwId *order = gw_schedule_order(result->schedule);
  GwId first_test = gw_campaign_nth(campaign, GW_KIND_TEST, 0)->id;
  const double *cells = result->insight->cells;
  double sum = 0;

  g_assert_cmpint(result->insight->kind, ==, GW_INSIGHT_PHEROMONE);
  g_assert_cmpuint(result->insight->step, ==, 1);
  for (guint i = 0; i < 9; i++)
    g_assert_cmpfloat(cells[(order[i] - first_test) * 10 + order[i + 1] - first_test], ==, 1);
  for (guint i = 0; i < 100; i++)
    sum += cells[i];
  g_assert_cmpfloat_with_epsilon(sum, 9, 1e-9);
}

static void
test_refuses_huge_matrix(void)
{
  g_autoptr(GwCampaign) campaign = gw_test_paper_campaign(4001, 1);

  gw_test_refusal(campaign, "aco", "*4001 tests*MiB*auto");
  gw_test_refusal(campaign, "bb-dfs", "*4001 tests*start=none*");
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/ant/two-opt", test_two_opt_reaches_local_optimum);
  g_test_add_func("/ant/small-optima", test_finds_small_optima);
  g_test_add_func("/ant/extreme-options", test_extreme_options);
  g_test_add_func("/ant/seed", test_seed_repeats);
  g_test_add_func("/ant/trails-help", test_trails_help);
  g_test_add_func("/ant/picture", test_picture_shows_the_only_trail);
  g_test_add_func("/ant/huge", test_refuses_huge_matrix);
  return g_test_run();
}
