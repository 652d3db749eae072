#include "unit/auto/gw-auto-support.h"

#include "model/gw-limits.h"
#include "solve/auto/core/gw-block.h"

static GwProblem *
compile(const GwCampaign *campaign)
{
  g_autoptr(GError) error = NULL;
  GwProblem *problem = gw_problem_new(campaign, &error);

  g_assert_no_error(error);
  return problem;
}

GwProblem *
gw_test_generated_problem(GwRecipe recipe)
{
  g_autoptr(GwCampaign) campaign = gw_generate(&recipe, NULL);

  return compile(campaign);
}

/* Multiplies the values, less a little, and returns their sum. */
static gint64
inflate(gint64 *values, guint n_values, gint64 factor, GwRandom *random)
{
  gint64 sum = 0;

  for (guint i = 0; i < n_values; i++) {
    if (values[i] > 0)
      values[i] = values[i] * factor - (factor > 2 ? gw_random_below(random, 3) : 0);
    sum += values[i];
  }
  return sum;
}

static void
approach_overflow(GwProblem *problem, GwRandom *random)
{
  gint64 room = GW_MAX_COST / MAX(problem->total_time, 1) / MAX(problem->total_weight, 1);
  gint64 shares[] = {1, MIN(room, 1 << 24), room};
  gint64 heavier = shares[gw_random_below(random, G_N_ELEMENTS(shares))];

  problem->total_weight = inflate(problem->test_weight, problem->n_tests, heavier, random);
  problem->total_time = inflate(problem->test_time, problem->n_tests, room / heavier, random) +
                        inflate(problem->setup_time, problem->n_setups, room / heavier, random);
}

GwProblem *
gw_test_problem(guint seed, guint most_tests, guint most_setups)
{
  static const guint longest[] = {1, 3, 20, 300};
  GwRandom random = {seed};

  if (seed % 3 == 0) {
    g_autoptr(GwCampaign) campaign = gw_test_random_campaign(seed, most_tests, most_setups);

    return compile(campaign);
  }

  GwRecipe recipe = {.seed = seed};
  recipe.tests = most_tests - gw_random_below(&random, most_tests / 2);
  recipe.setups = most_setups - gw_random_below(&random, most_setups * 3 / 4);
  recipe.density = 0.1 + 0.5 * gw_random_fraction(&random);
  recipe.test_duration = (GwRange){0, longest[gw_random_below(&random, 3)]};
  recipe.setup_duration = (GwRange){1, longest[gw_random_below(&random, 4)]};
  recipe.weight = (GwRange){1, longest[gw_random_below(&random, 3)]};

  GwProblem *problem = gw_test_generated_problem(recipe);
  if (seed % 3 == 2)
    approach_overflow(problem, &random);
  return problem;
}

gint64 *
gw_test_least_costs_by_first(const GwProblem *problem)
{
  guint all = (1U << problem->n_tests) - 1;
  g_autofree guint *users = g_new0(guint, problem->n_setups + 1);
  g_autofree gint64 *end = g_new0(gint64, all + 1);
  g_autofree gint64 *rest = g_new0(gint64, all + 1); /* the least cost of the tests not in a set */
  gint64 *costs = g_new0(gint64, problem->n_tests + 1);

  for (guint setup = 0; setup < problem->n_setups; setup++)
    GW_EACH_LINK (test, problem->users, setup)
      users[setup] |= 1U << test;
  for (guint set = 1; set <= all; set++) {
    guint test = (guint)__builtin_ctz(set);
    guint others = set & (set - 1);

    end[set] = end[others] + problem->test_time[test];
    GW_EACH_LINK (setup, problem->needs, test)
      end[set] += (users[setup] & others) == 0 ? problem->setup_time[setup] : 0;
  }
  for (guint set = all; set-- > 0;) {
    rest[set] = GW_NO_COST;
    for (guint left = all & ~set; left != 0; left &= left - 1) {
      guint test = (guint)__builtin_ctz(left);

      costs[test] = problem->test_weight[test] * end[set | 1U << test] + rest[set | 1U << test];
      rest[set] = MIN(rest[set], costs[test]);
    }
  }
  return costs;
}

gint64
gw_test_least_cost(const GwProblem *problem)
{
  g_autofree gint64 *costs = gw_test_least_costs_by_first(problem);
  gint64 least = costs[0];

  for (guint test = 1; test < problem->n_tests; test++)
    least = MIN(least, costs[test]);
  return least;
}

GwContext
gw_test_context(GwRules rules)
{
  return (GwContext){
      .rules = rules, .n_threads = 1, .patience = 5000, .seed = 1, .memory_cap = (gint64)1 << 30};
}

GwProgress *
gw_test_progress(const GwProblem *problem)
{
  return gw_progress_new(problem, g_get_monotonic_time(), GW_MAX_TIME_LIMIT, NULL);
}

gint64
gw_test_prove(const GwProblem *problem, GwContext *context)
{
  g_autoptr(GwProgress) progress = gw_test_progress(problem);

  context->progress = progress;
  gw_auto_solve(context, problem);
  context->progress = NULL;

  /* The bound never falls, so this also shows that no earlier one was too high. */
  g_auto(GwMoment) end = gw_progress_latest(progress);
  g_assert_cmpint(end.bound, ==, end.cost);
  g_assert_cmpint(context->memory_used, ==, 0);
  return end.cost;
}
