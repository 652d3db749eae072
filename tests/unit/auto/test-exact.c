/* `auto` against exhaustive search, with each of its rules on and off. */
#include "model/gw-limits.h"
#include "solve/auto/gw-auto.h"
#include "support/gw-test-support.h"

#define PLENTY ((gint64)1 << 30)

/* Local search finds nearly every small optimum, which would hide a rule that cuts it off. */
#define EXACT_RULES (GW_ALL_RULES & ~GW_RULE_LOCAL_SEARCH)

static void
assert_proves(const GwProblem *problem, GwContext *context, GwTotal optimum)
{
  g_autoptr(GwProgress) progress =
      gw_progress_new(problem, g_get_monotonic_time(), GW_MAX_TIME_LIMIT, NULL);

  context->progress = progress;
  gw_auto_solve(context, problem);

  /* The bound never falls, so this also shows that no earlier one was too high. */
  g_auto(GwMoment) end = gw_progress_latest(progress);
  gw_assert_total(gw_problem_total(problem, end.cost), ==, optimum);
  gw_assert_total(gw_problem_total(problem, end.bound), ==, optimum);
  g_assert_cmpint(context->memory_used, ==, 0);
}

static void
test_default(void)
{
  GwSettings settings = gw_test_settings("auto", NULL);

  for (guint seed = 0; seed < 4000; seed++) {
    g_autoptr(GwCampaign) campaign = gw_test_random_campaign(seed, 10, 10);
    g_autoptr(GwResult) result = gw_test_solve(campaign, &settings);

    g_assert_cmpint(result->status, ==, GW_STATUS_OPTIMAL);
    gw_assert_total(result->schedule->total, ==, gw_test_optimum(campaign));
  }
}

static void
test_rules(void)
{
  for (guint seed = 0; seed < 1000; seed++) {
    g_autoptr(GwCampaign) campaign = gw_test_random_campaign(seed, 7, 7);
    g_autoptr(GwProblem) problem = gw_problem_new(campaign, NULL);
    GwTotal optimum = gw_test_optimum(campaign);

    for (guint rule = 1; rule < GW_ALL_RULES; rule *= 2)
      assert_proves(problem, &(GwContext){NULL, EXACT_RULES ^ rule, 1, seed, PLENTY}, optimum);
  }
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/auto/exact/default", test_default);
  g_test_add_func("/auto/exact/rules", test_rules);
  return g_test_run();
}
