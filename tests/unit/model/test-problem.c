/* The compiled problem and the checker share no code, so each is judged by the other. */
#include "model/compiled/gw-problem.h"
#include "model/gw-limits.h"
#include "support/gw-test-support.h"

enum {
  MOST_TESTS = 9
};

static void
shuffle(guint64 seed, guint *order, guint count)
{
  GwRandom random = {seed};

  for (guint i = 0; i < count; i++) {
    guint other = gw_random_below(&random, i + 1);

    order[i] = order[other];
    order[other] = i;
  }
}

static GwSchedule *
schedule_of(GwCampaign *campaign, const GwProblem *problem, const guint *order)
{
  GwId ids[MOST_TESTS];

  for (guint i = 0; i < problem->n_tests; i++)
    ids[i] = problem->test_id[order[i]];
  return gw_schedule_new(campaign, ids, problem->n_tests, NULL);
}

static void
assert_feasible(const GwSchedule *schedule)
{
  GwAmount now = 0;
  GwTotal total = 0;

  for (guint i = 0; i < schedule->n_slots; i++) {
    const GwItem *item = schedule->slots[i].item;

    g_assert_cmpuint(gw_schedule_find(schedule, item->id), ==, i);
    g_assert_cmpint(schedule->slots[i].start, ==, now);
    now += item->duration;
    g_assert_cmpint(schedule->slots[i].end, ==, now);
    total += (GwTotal)now * item->weight;
    for (guint k = 0; k < item->n_required; k++)
      g_assert_cmpuint(gw_schedule_find(schedule, item->required[k]), <, i);
  }
  gw_assert_total(schedule->total, ==, total);
}

static void
test_costs_agree_with_the_checker(void)
{
  for (guint seed = 0; seed < 4000; seed++) {
    g_autoptr(GwCampaign) campaign = gw_test_random_campaign(seed, MOST_TESTS, 8);
    g_autoptr(GwProblem) problem = gw_problem_new(campaign, NULL);
    guint order[MOST_TESTS] = {0};

    shuffle(seed, order, problem->n_tests);
    g_autoptr(GwSchedule) schedule = schedule_of(campaign, problem, order);
    assert_feasible(schedule);
    g_assert_cmpuint(schedule->n_tests, ==, problem->n_tests);
    g_assert_cmpint(schedule->length, ==, problem->total_time * problem->time_step);
    /* The checker counts a test as done once another has pulled it in, which can only help. */
    gw_assert_total(schedule->total, <=,
                    gw_problem_total(problem, gw_problem_cost(problem, order)));

    g_autofree GwId *as_run = gw_schedule_order(schedule);
    for (guint i = 0; i < problem->n_tests; i++)
      for (guint test = 0; test < problem->n_tests; test++)
        order[i] = problem->test_id[test] == as_run[i] ? test : order[i];
    g_autoptr(GwSchedule) again = schedule_of(campaign, problem, order);
    gw_assert_total(again->total, ==, gw_problem_total(problem, gw_problem_cost(problem, order)));
    gw_assert_total(again->total, <=, schedule->total);
  }
}

static void
test_closure(void)
{
  g_autoptr(GwCampaign) campaign = gw_campaign_new();
  GwId unused = gw_test_add(campaign, GW_KIND_SETUP, "unused", 1, NULL);

  gw_test_add(campaign, GW_KIND_SETUP, "jdk", 6, NULL);
  gw_test_add(campaign, GW_KIND_SETUP, "sdk", 12, "jdk");
  gw_test_add(campaign, GW_KIND_TEST, "smoke", 3, "sdk");
  gw_test_add(campaign, GW_KIND_TEST, "login", 9, "smoke");

  g_autoptr(GwProblem) problem = gw_problem_new(campaign, NULL);
  const gint64 setup_time[] = {2, 4, 1};
  const gint64 test_time[] = {0, 3};
  const guint all[] = {0, 1, 2};
  g_assert_cmpint(problem->time_step, ==, 3000);
  g_assert_cmpmem(problem->setup_time, problem->n_setups * sizeof(gint64), setup_time,
                  sizeof setup_time);
  g_assert_cmpmem(problem->test_time, problem->n_tests * sizeof(gint64), test_time,
                  sizeof test_time);
  for (guint test = 0; test < 2; test++)
    g_assert_cmpmem(gw_links_row(&problem->needs, test),
                    gw_links_count(&problem->needs, test) * sizeof(guint), all, sizeof all);

  g_autoptr(GwSchedule) schedule = gw_schedule_new_listed(campaign, NULL);
  g_autofree char *note = gw_schedule_describe_unused(schedule);
  g_assert_cmpuint(gw_schedule_find(schedule, unused), ==, GW_NO_SLOT);
  g_assert_cmpstr(note, ==, "1 setup is left out because no test needs it: “unused”");
  g_assert_cmpfloat(gw_schedule_mean(schedule), ==, (21 + 30) / 2.0);
}

static void
test_checker_refuses_what_is_no_order(void)
{
  g_autoptr(GwCampaign) campaign = gw_campaign_new();
  g_autoptr(GError) error = NULL;
  GwId setup = gw_test_add(campaign, GW_KIND_SETUP, "s", 1, NULL);
  GwId a = gw_test_add(campaign, GW_KIND_TEST, "a", 1, "s");
  GwId b = gw_test_add(campaign, GW_KIND_TEST, "b", 1, NULL);
  const GwId orders[][2] = {{a, a}, {setup, b}, {a, b + 1}, {GW_NO_ID, a}};

  for (guint i = 0; i < G_N_ELEMENTS(orders); i++) {
    g_assert_null(gw_schedule_new(campaign, orders[i], 2, &error));
    gw_test_expect_error(&error, GW_ERROR_INTERNAL, "*each test exactly once");
  }
  g_assert_null(gw_schedule_new(campaign, &a, 1, NULL));
}

static void
test_overflow_is_refused_just_past_the_limit(void)
{
  const GwAmount root = 1 << 30;
  g_autoptr(GwCampaign) campaign = gw_campaign_new();
  g_autoptr(GError) error = NULL;
  GwId small = gw_campaign_add(campaign, GW_KIND_TEST, "small", 1);
  GwId large = gw_campaign_add(campaign, GW_KIND_TEST, "large", root - 1);

  gw_campaign_set_weight(campaign, small, 1);
  gw_campaign_set_weight(campaign, large, root - 1);
  g_autoptr(GwProblem) problem = gw_problem_new(campaign, NULL);
  g_assert_cmpint(problem->total_time * problem->total_weight, ==, GW_MAX_COST);

  gw_campaign_set_duration(campaign, large, root);
  g_assert_null(gw_problem_new(campaign, &error));
  gw_test_expect_error(&error, GW_ERROR_TOO_LARGE,
                       "total time × total weight (1073741.825 × 1073741.824) would overflow*");
}

static void
test_common_factors_keep_huge_numbers_exact(void)
{
  g_autoptr(GwCampaign) campaign = gw_campaign_new();
  GwId id = gw_campaign_add(campaign, GW_KIND_TEST, "huge", GW_MAX_AMOUNT);

  gw_campaign_set_weight(campaign, id, GW_MAX_AMOUNT);
  g_autoptr(GwProblem) problem = gw_problem_new(campaign, NULL);
  gw_assert_total(gw_problem_total(problem, gw_problem_cost(problem, (guint[]){0})), ==,
                  (GwTotal)GW_MAX_AMOUNT * GW_MAX_AMOUNT);
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/problem/costs-agree-with-the-checker", test_costs_agree_with_the_checker);
  g_test_add_func("/problem/closure", test_closure);
  g_test_add_func("/problem/checker-refuses-what-is-no-order",
                  test_checker_refuses_what_is_no_order);
  g_test_add_func("/problem/overflow-is-refused-just-past-the-limit",
                  test_overflow_is_refused_just_past_the_limit);
  g_test_add_func("/problem/common-factors-keep-huge-numbers-exact",
                  test_common_factors_keep_huge_numbers_exact);
  return g_test_run();
}
