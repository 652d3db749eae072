#include "support/gw-test-support.h"

enum {
  MOST_TESTS = 30,
  MOST_SETUPS = 12
};

static void
test_listed_keeps_the_order(void)
{
  GwSettings settings = gw_test_settings("listed", NULL);

  for (guint seed = 0; seed < 300; seed++) {
    g_autoptr(GwCampaign) campaign = gw_test_random_campaign(seed, MOST_TESTS, MOST_SETUPS);
    g_autoptr(GwResult) result = gw_test_solve(campaign, &settings);
    g_autoptr(GwSchedule) listed = gw_schedule_new_listed(campaign, NULL);

    g_assert_cmpuint(result->schedule->n_slots, ==, listed->n_slots);
    for (guint i = 0; i < listed->n_slots; i++)
      g_assert_true(result->schedule->slots[i].item == listed->slots[i].item);
    g_assert_cmpint(result->status, !=, GW_STATUS_FALLBACK);
  }
}

/* The rule as it is stated, with no heap. */
static guint
best_next(const GwProblem *problem, const guint8 *taken, const guint8 *set_up)
{
  guint best = G_MAXUINT;
  gint64 best_time = 0;

  for (guint test = 0; test < problem->n_tests; test++) {
    gint64 weight = problem->test_weight[test];
    gint64 time = problem->test_time[test];

    if (taken[test])
      continue;
    for (guint i = problem->needs.first[test]; i < problem->needs.first[test + 1]; i++)
      time += set_up[problem->needs.to[i]] ? 0 : problem->setup_time[problem->needs.to[i]];
    if (best == G_MAXUINT || (weight > 0 && problem->test_weight[best] == 0) ||
        time * problem->test_weight[best] < best_time * weight) {
      best = test;
      best_time = time;
    }
  }
  return best;
}

static void
test_greedy_follows_its_rule(void)
{
  GwSettings settings = gw_test_settings("greedy", NULL);

  for (guint seed = 0; seed < 1000; seed++) {
    g_autoptr(GwCampaign) campaign = gw_test_random_campaign(seed, MOST_TESTS, MOST_SETUPS);
    g_autoptr(GwProblem) problem = gw_problem_new(campaign, NULL);
    g_autoptr(GwResult) result = gw_test_solve(campaign, &settings);
    guint8 taken[MOST_TESTS] = {0};
    guint8 set_up[MOST_TESTS + MOST_SETUPS] = {0};
    GwId order[MOST_TESTS];

    for (guint position = 0; position < problem->n_tests; position++) {
      guint test = best_next(problem, taken, set_up);

      order[position] = problem->test_id[test];
      taken[test] = TRUE;
      for (guint i = problem->needs.first[test]; i < problem->needs.first[test + 1]; i++)
        set_up[problem->needs.to[i]] = TRUE;
    }
    g_autoptr(GwSchedule) expected = gw_schedule_new(campaign, order, problem->n_tests, NULL);
    gw_assert_total(result->schedule->total, ==, expected->total);
  }
}

/* With no setups the rule is Smith's, which is optimal. */
static void
test_greedy_is_optimal_without_requirements(void)
{
  GwSettings settings = gw_test_settings("greedy", NULL);

  for (guint seed = 0; seed < 300; seed++) {
    g_autoptr(GwCampaign) campaign = gw_test_random_campaign(seed, 8, 0);

    for (GwId id = 0; id < gw_campaign_id_limit(campaign); id++)
      gw_campaign_set_required(campaign, id, NULL, 0);
    g_autoptr(GwResult) result = gw_test_solve(campaign, &settings);
    gw_assert_total(result->schedule->total, ==, gw_test_optimum(campaign));
  }
}

static void
test_a_cancelled_run_still_has_a_schedule(void)
{
  g_autoptr(GwCampaign) campaign = gw_campaign_new();
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  GwSettings settings = gw_test_settings("greedy", NULL);

  gw_test_add(campaign, GW_KIND_TEST, "slow", 9, NULL);
  gw_test_add(campaign, GW_KIND_TEST, "quick", 1, NULL);
  g_cancellable_cancel(cancellable);
  g_autoptr(GwResult) result = gw_solve(campaign, &settings, cancellable, NULL);
  g_assert_cmpint(result->stopped_by, ==, GW_STOP_USER);
  g_assert_cmpuint(result->schedule->n_tests, ==, 2);
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/baselines/listed-keeps-the-order", test_listed_keeps_the_order);
  g_test_add_func("/baselines/greedy-follows-its-rule", test_greedy_follows_its_rule);
  g_test_add_func("/baselines/greedy-is-optimal-without-requirements",
                  test_greedy_is_optimal_without_requirements);
  g_test_add_func("/baselines/a-cancelled-run-still-has-a-schedule",
                  test_a_cancelled_run_still_has_a_schedule);
  return g_test_run();
}
