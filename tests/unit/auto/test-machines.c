/* `auto` on the wider model, whole and part by part, against exhaustive search. */
#include "solve/auto/machines/bounds/gw-floor.h"
#include "solve/auto/machines/bounds/gw-prices.h"
#include "solve/auto/machines/gw-condensed.h"
#include "solve/auto/machines/plans/gw-lineup.h"
#include "solve/auto/machines/plans/gw-rounds.h"
#include "solve/auto/machines/proofs/gw-assign-tree.h"
#include "solve/auto/machines/proofs/gw-partition.h"
#include "solve/simple/gw-simple.h"
#include "support/gw-test-wider.h"

#define N_SEEDS (g_test_thorough() ? 20000 : 500)

static void
test_auto_proves_the_optimum(void)
{
  for (guint seed = 0; seed < N_SEEDS; seed++) {
    g_autoptr(GwCampaign) campaign = gw_test_wider_campaign(seed, 8, 7);
    GwSettings settings = gw_test_settings("auto", NULL);

    settings.threads = 1 + seed % 3;
    g_autoptr(GwResult) result = gw_test_solve(campaign, &settings);
    gw_test_check_schedule(result->schedule);
    gw_test_check_schedule(result->usual);
    gw_assert_total(result->schedule->objective, ==, gw_test_wider_optimum(campaign));
    g_assert_cmpint(result->status, ==, GW_STATUS_OPTIMAL);
  }
}

/* A fleet that has only the listed plan, for one part to work on. */
typedef struct {
  GwCampaign *campaign;
  GwProblem *problem;
  GwContext context;
  GwFleet fleet;
  GwCondensed *lasting;
} Bench;

static gboolean
set_up(Bench *bench, GwCampaign *campaign)
{
  GwProblem *problem = bench->problem = gw_problem_new(bench->campaign = campaign, NULL);

  if (problem->wider == NULL || problem->n_tests == 0)
    return FALSE;

  g_auto(GwPlan) plan = gw_plan_new(problem);
  gboolean aims_to_finish = problem->wider->goal == GW_GOAL_FINISH;
  bench->context =
      (GwContext){gw_progress_new(problem, g_get_monotonic_time(), GW_MAX_TIME_LIMIT, NULL),
                  GW_ALL_RULES,
                  1,
                  .patience = 50000000,
                  .seed = 1,
                  .memory_cap = 1 << 28};
  bench->fleet = (GwFleet){
      &bench->context, problem,           MIN(problem->wider->n_machines, problem->wider->n_ties),
      aims_to_finish,  GW_MAX_TIME_LIMIT, .cost = GW_NO_COST};
  gw_usual_split(problem, &gw_method_listed, plan.order, plan.machine_of);
  gw_fleet_offer(&bench->fleet, &plan);
  bench->fleet.order = g_steal_pointer(&plan.order);
  bench->lasting =
      gw_condense(problem, GW_CONDENSE_LASTING |
                               (aims_to_finish ? GW_CONDENSE_TIES | GW_CONDENSE_CLEANUPS : 0));
  return TRUE;
}

static void
tear_down(Bench *bench)
{
  g_clear_pointer(&bench->lasting, gw_condensed_free);
  g_clear_pointer(&bench->context.progress, gw_progress_free);
  g_free(bench->fleet.order);
  gw_problem_free(bench->problem);
  gw_campaign_unref(bench->campaign);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Bench, tear_down)

#define assert_against_optimum(bench, value, relation)                                             \
  gw_assert_total(gw_problem_total((bench).problem, value), relation,                              \
                  gw_test_wider_optimum((bench).campaign))

static void
test_the_partition_alone_finds_and_proves_it(void)
{
  for (guint seed = 0; seed < N_SEEDS; seed++) {
    g_auto(Bench) bench = {NULL};

    if (!set_up(&bench, gw_test_wider_campaign(seed, 8, 7)))
      continue;

    GwPartition *partition = gw_partition_new(&bench.fleet);
    while (!gw_fleet_is_done(&bench.fleet))
      g_assert_cmpint(gw_partition_advance(partition), >, 0);
    gw_partition_free(partition);
    assert_against_optimum(bench, bench.fleet.cost, ==);
    g_assert_cmpint(bench.fleet.bound, ==, bench.fleet.cost);
  }
}

static void
test_the_tree_alone_proves_it_where_setups_last(void)
{
  for (guint seed = 0; seed < 3 * N_SEEDS; seed++) {
    g_auto(Bench) bench = {NULL};

    if (!set_up(&bench, gw_test_wider_campaign(seed, 8, 7)) || !bench.fleet.aims_to_finish ||
        bench.fleet.n_machines == 1)
      continue;

    GwAssignTree *tree = gw_assign_tree_new(&bench.fleet, bench.lasting);
    while (gw_assign_tree_advance(tree) > 0)
      continue;
    gw_assign_tree_free(tree);
    assert_against_optimum(bench, bench.fleet.bound, <=);
    if (!bench.problem->wider->has_transient)
      g_assert_cmpint(bench.fleet.bound, ==, bench.fleet.cost);
  }
}

static void
test_no_bound_passes_the_optimum(void)
{
  guint n_raised = 0;

  for (guint seed = 0; seed < N_SEEDS; seed++) {
    g_auto(Bench) bench = {NULL};

    if (!set_up(&bench, gw_test_wider_campaign(seed, 8, 7)))
      continue;

    gint64 floor = bench.fleet.aims_to_finish
                       ? gw_floor_of_finish(&bench.fleet, &bench.lasting->units)
                       : gw_floor_of_results(&bench.fleet);
    GwPrices *prices = gw_prices_new(&bench.fleet, &bench.lasting->units);
    for (guint step = 0; prices != NULL && step < 400; step++)
      gw_prices_advance(prices);
    g_clear_pointer(&prices, gw_prices_free);
    assert_against_optimum(bench, MAX(floor, bench.fleet.bound), <=);
    n_raised += bench.fleet.bound > floor;
  }
  g_assert_cmpuint(n_raised, >, N_SEEDS / 50);
}

static void
test_annealing_alone_reaches_it(void)
{
  for (guint seed = 0; seed < N_SEEDS; seed++) {
    g_auto(Bench) bench = {NULL};

    if (!set_up(&bench, gw_test_wider_campaign(seed, 7, 7)))
      continue;

    GwTotal optimum = gw_test_wider_optimum(bench.campaign);
    GwRounds *rounds = gw_rounds_new(&bench.fleet, bench.lasting);
    for (guint round = 0; round < 60 && gw_problem_total(bench.problem, bench.fleet.cost) > optimum;
         round++)
      gw_rounds_advance(rounds);
    gw_rounds_free(rounds);
    gw_assert_total(gw_problem_total(bench.problem, bench.fleet.cost), ==, optimum);
  }
}

static GwSpan
draw_span(GwRandom *random, const GwLineup *lineup, guint line)
{
  guint start = gw_random_below(random, lineup->lines[line].length + 1);

  return (GwSpan){line, start,
                  start + gw_random_below(random, MIN(4, lineup->lines[line].length - start) + 1)};
}

static void
assert_change(GwLineup *lineup, guint line, GwTally before, GwTally change)
{
  GwTally measured =
      gw_lineup_measure(lineup, lineup->lines[line].units, lineup->lines[line].length);

  g_assert_cmpint(before.time + change.time, ==, measured.time);
  g_assert_cmpint(before.total + change.total, ==, measured.total);
  g_assert_cmpint(gw_lineup_tally(lineup, line).total, ==, measured.total);
}

static void
move_and_check(GwLineup *lineup, GwRandom *random)
{
  guint line = gw_random_below(random, 2);
  GwSpan own = draw_span(random, lineup, line);
  GwSpan other = draw_span(random, lineup, gw_random_below(random, 2));
  GwTally before[2] = {gw_lineup_tally(lineup, line), gw_lineup_tally(lineup, other.line)};
  guint n_own = own.end - own.start;
  guint n_other = other.end - other.start;
  g_autofree guint *leaving =
      g_memdup2(lineup->lines[line].units + own.start, n_own * sizeof(guint));
  g_autofree guint *coming =
      g_memdup2(lineup->lines[other.line].units + other.start, n_other * sizeof(guint));

  if (other.line != line) {
    GwTally changes[2] = {gw_lineup_price_replacing(lineup, own, coming, n_other),
                          gw_lineup_price_replacing(lineup, other, leaving, n_own)};

    gw_lineup_replace(lineup, own, NULL, 0);
    gw_lineup_replace(lineup, other, leaving, n_own);
    gw_lineup_replace(lineup, (GwSpan){line, own.start, own.start}, coming, n_other);
    assert_change(lineup, line, before[0], changes[0]);
    assert_change(lineup, other.line, before[1], changes[1]);
  } else if (n_own > 0 && (other.start < own.start || other.start > own.end)) {
    GwTally change = gw_lineup_price_shifting(lineup, own, other.start);
    guint place = other.start - (other.start > own.end ? n_own : 0);

    gw_lineup_replace(lineup, own, NULL, 0);
    gw_lineup_replace(lineup, (GwSpan){line, place, place}, leaving, n_own);
    assert_change(lineup, line, before[0], change);
  }
}

static void
test_a_move_costs_what_it_was_priced_at(void)
{
  for (guint seed = 0; seed < 100; seed++) {
    g_auto(Bench) bench = {NULL};
    GwRandom random = {seed};

    if (!set_up(&bench, gw_test_wider_campaign(seed, seed % 2 ? 20 : 200, 12)))
      continue;

    g_autoptr(GwCondensed) condensed = gw_condense(bench.problem, 0);
    g_autoptr(GwLineup) lineup = gw_lineup_new(condensed, 2);
    gw_lineup_replace(lineup, (GwSpan){0}, bench.fleet.order, bench.problem->n_tests);
    for (guint move = 0; move < 500; move++)
      move_and_check(lineup, &random);
  }
}

static void
test_larger_campaigns_keep_the_rules_when_time_runs_out(void)
{
  for (guint seed = 0; seed < N_SEEDS / 5; seed++) {
    g_autoptr(GwCampaign) campaign = gw_test_wider_campaign(seed, 48, 16);
    GwSettings settings = gw_test_settings("auto", NULL);

    settings.time_limit = seed % 4 == 0 ? 1e-9 : 0.02;
    g_autoptr(GwResult) result = gw_test_solve(campaign, &settings);
    gw_test_check_schedule(result->schedule);
    gw_assert_total(result->bound, >=, 0);
    if (gw_campaign_model(campaign) != GW_MODEL_RESULTS)
      gw_assert_total(result->schedule->objective, <=, result->usual->objective);
    g_assert_true(result->status == GW_STATUS_OPTIMAL || result->stopped_by == GW_STOP_TIME);
  }
}

static void
test_finish_orders_each_machine_for_results(void)
{
  for (guint seed = 0; seed < N_SEEDS; seed++) {
    g_autoptr(GwCampaign) campaign = gw_test_random_campaign(seed, 10, 6);
    GwSettings settings = gw_test_settings("auto", NULL);

    gw_campaign_set_machines(campaign, 1 + seed % 3);
    gw_campaign_set_goal(campaign, GW_GOAL_FINISH);
    g_autoptr(GwResult) result = gw_test_solve(campaign, &settings);
    GwTotal least = 0;

    for (guint machine = 0; machine < result->schedule->n_machines; machine++) {
      g_autoptr(GwCampaign) part = gw_campaign_copy(campaign);

      for (guint i = 0; i < result->schedule->n_slots; i++)
        if (result->schedule->slots[i].machine != machine)
          gw_campaign_set_weight(part, result->schedule->slots[i].item->id, 0);
      least += gw_test_optimum(part);
    }
    gw_assert_total(result->schedule->total, ==, least);
  }
}

/* Two modules of 60 tests, too many for annealing to carry. The quick one is listed last. */
static void
test_finish_runs_the_quick_scope_first(void)
{
  g_autoptr(GwCampaign) campaign = gw_campaign_new();
  GwSettings settings = gw_test_settings("auto", NULL);

  for (guint i = 0; i < 2; i++) {
    GwId module =
        gw_campaign_add(campaign, GW_KIND_SETUP, i == 0 ? "slow" : "quick", 9000 - 1000 * i);

    gw_campaign_set_transient(campaign, module, TRUE);
    for (guint k = 0; k < 60; k++) {
      g_autofree char *name = g_strdup_printf("t%u.%u", i, k);

      gw_campaign_set_required(
          campaign, gw_campaign_add(campaign, GW_KIND_TEST, name, 2000 - 1000 * i), &module, 1);
    }
  }
  gw_campaign_set_goal(campaign, GW_GOAL_FINISH);

  g_autoptr(GwResult) result = gw_test_solve(campaign, &settings);
  g_assert_cmpint(result->schedule->length, ==, 197000);
  g_assert_cmpstr(result->schedule->slots[0].item->name, ==, "quick");
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/machines/auto-proves-the-optimum", test_auto_proves_the_optimum);
  g_test_add_func("/machines/the-partition-alone-finds-and-proves-it",
                  test_the_partition_alone_finds_and_proves_it);
  g_test_add_func("/machines/the-tree-alone-proves-it-where-setups-last",
                  test_the_tree_alone_proves_it_where_setups_last);
  g_test_add_func("/machines/no-bound-passes-the-optimum", test_no_bound_passes_the_optimum);
  g_test_add_func("/machines/a-move-costs-what-it-was-priced-at",
                  test_a_move_costs_what_it_was_priced_at);
  g_test_add_func("/machines/larger-campaigns-keep-the-rules-when-time-runs-out",
                  test_larger_campaigns_keep_the_rules_when_time_runs_out);
  g_test_add_func("/machines/finish-orders-each-machine-for-results",
                  test_finish_orders_each_machine_for_results);
  g_test_add_func("/machines/finish-runs-the-quick-scope-first",
                  test_finish_runs_the_quick_scope_first);
  g_test_add_func("/machines/annealing-alone-reaches-it", test_annealing_alone_reaches_it);
  return g_test_run();
}
