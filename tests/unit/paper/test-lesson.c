/* A lesson's steps against plain runs of the same methods. */
#include "gw-paper-support.h"
#include "solve/lesson/gw-narration.h"

#include <math.h>

static const char *const searches[] = {"bb-dfs", "bb-bfs", "bb-best"};

static GwLesson *
record(GwCampaign *campaign, const GwLessonSettings *settings)
{
  g_autoptr(GError) error = NULL;
  GwLesson *lesson = gw_lesson_new(campaign, settings, NULL, &error);

  g_assert_no_error(error);
  return lesson;
}

static GwCampaign *
random_campaign(guint seed)
{
  for (;; seed += 1000) {
    g_autoptr(GwCampaign) campaign = seed % 5 == 0 ? gw_test_campaign_with_cleanups(seed, 5, 4)
                                                   : gw_test_random_campaign(seed, 6, 5);

    if (gw_lesson_fits(campaign))
      return g_steal_pointer(&campaign);
  }
}

static void
assert_same_plan(const GwLesson *lesson, const GwLessonOrder *order, const GwResult *plain)
{
  GwId ids[GW_LESSON_MOST_TESTS];

  g_assert_cmpuint(order->length, ==, lesson->problem->n_tests);
  for (guint i = 0; i < order->length; i++)
    ids[i] = lesson->problem->test_id[order->tests[i]];

  g_autoptr(GwSchedule) schedule = gw_schedule_new(lesson->campaign, ids, order->length, NULL);
  g_assert_cmpuint(schedule->n_slots, ==, plain->schedule->n_slots);
  for (guint slot = 0; slot < schedule->n_slots; slot++)
    g_assert_cmpuint(schedule->slots[slot].item->id, ==, plain->schedule->slots[slot].item->id);
  gw_assert_total(gw_problem_total(lesson->problem, order->cost), >=, plain->schedule->total);
}

/* Every cut must follow from the numbers that the lesson shows for it. */
static void
assert_nodes_add_up(const GwLesson *lesson, const GwInsight *plain)
{
  const GwTreeLog *log = &lesson->tree;
  guint counts[GW_LESSON_MOST_TESTS][GW_N_NODE_STATES] = {0};

  for (guint index = 1; index < log->nodes->len; index++) {
    const GwTreeNode *node = gw_tree_log_node(log, index);

    counts[node->depth - 1][node->fate]++;
    g_assert_cmpuint(node->born, <=, node->settled);
    g_assert_cmpuint(gw_tree_log_node(log, node->parent)->settled, <, node->born);
    if (node->fate == GW_NODE_CUT_BY_BOUND)
      g_assert_cmpint(node->bound, >=, gw_tree_log_at(log, node->settled)->best);
    if (node->fate == GW_NODE_CUT_BY_DOMINANCE) {
      g_assert_cmpuint(node->rival, !=, node->test);
      g_assert_cmpint(lesson->problem->test_time[node->rival], <=,
                      lesson->problem->test_time[node->test]);
    }
  }
  for (guint fate = 0; fate < GW_N_NODE_FATES; fate++) {
    for (guint depth = 0; depth < lesson->problem->n_tests; depth++)
      g_assert_cmpfloat(counts[depth][fate], ==, plain->cells[depth * GW_N_NODE_FATES + fate]);
    g_assert_cmpuint(gw_tree_log_at(log, lesson->last_step)->counts[fate], ==,
                     gw_insight_count_nodes(plain, fate));
  }
  g_assert_cmpuint(gw_tree_log_at(log, lesson->last_step)->counts[GW_NODE_WAITING], ==, 0);
}

static void
test_tree_adds_up(void)
{
  for (guint seed = 0; seed < 240; seed++) {
    g_autoptr(GwCampaign) campaign = random_campaign(seed);
    g_autofree char *options = g_strdup_printf("bound=%u dominance=%u start=%s", seed % 2,
                                               seed / 2 % 2, seed % 7 == 0 ? "aco" : "none");
    GwLessonSettings settings = gw_lesson_settings_default();

    settings.tree = gw_test_settings(searches[seed % 3], options);
    settings.tree.seed = seed;

    g_autoptr(GwLesson) lesson = record(campaign, &settings);
    g_autoptr(GwResult) plain = gw_test_solve(campaign, &settings.tree);
    GwLessonOrder best = gw_tree_log_best(&lesson->tree, lesson->last_step);
    g_assert_true(lesson->tree.is_complete);
    assert_nodes_add_up(lesson, plain->insight);
    assert_same_plan(lesson, &best, plain);
    gw_assert_total(gw_problem_total(lesson->problem, best.cost), ==, plain->bound);
    g_assert_cmpint(lesson->efforts[gw_lesson_cuts(lesson)].nodes, ==, plain->nodes);
  }
}

/* What the lesson's table claims: chances in proportion to pheromone x weight / time. */
static void
assert_chances(const GwLesson *lesson, const GwColonyStep *step, const GwTrails *trails)
{
  guint n_tests = lesson->problem->n_tests;
  guint from = step->order.length > 1 ? step->order.tests[step->order.length - 2] : n_tests;
  double products[GW_LESSON_MOST_TESTS] = {0};
  double sum = 0;

  for (guint test = 0; test < n_tests; test++)
    if (step->chance[test] >= 0)
      sum += products[test] = trails->level[from][test] *
                              (double)lesson->problem->test_weight[test] /
                              fmax((double)step->time[test], 0.5);
  for (guint test = 0; test < n_tests && sum > 0; test++)
    g_assert_cmpfloat_with_epsilon(fmax(step->chance[test], 0), products[test] / sum, 1e-9);
  g_assert_cmpfloat(step->chance[step->order.tests[step->order.length - 1]], >, 0);
}

/* Applies what the step says to `trails`. */
static void
follow_step(const GwLesson *lesson, const GwColonyStep *step, GwTrails *trails)
{
  guint n_tests = lesson->problem->n_tests;

  if (step->phase == GW_COLONY_CHOICE)
    assert_chances(lesson, step, trails);
  for (guint i = step->start; step->phase == GW_COLONY_REVERSAL && i <= step->end; i++)
    g_assert_cmpuint(step->order.tests[i], ==, step->before.tests[step->start + step->end - i]);
  if (step->phase == GW_COLONY_REVERSAL)
    g_assert_cmpint(step->order.cost<step->before.cost, ==, step->end> step->start);
  for (guint from = 0; step->phase == GW_COLONY_EVAPORATION && from <= n_tests; from++)
    for (guint to = 0; to < n_tests; to++)
      trails->level[from][to] *= 1 - gw_settings_get(&lesson->settings.colony, "rho");
  for (guint i = 0, from = n_tests; step->phase == GW_COLONY_DEPOSIT && i < n_tests;
       from = step->order.tests[i++])
    trails->level[from][step->order.tests[i]] += step->amount;
}

static void
assert_same_pheromone(const GwTrails *trails, const GwInsight *plain)
{
  double strongest = 0;

  for (guint from = 0; from < plain->n_tests; from++)
    for (guint to = 0; to < plain->n_tests; to++)
      strongest = fmax(strongest, from != to ? trails->level[from][to] : 0);
  for (guint from = 0; from < plain->n_tests; from++)
    for (guint to = 0; to < plain->n_tests; to++)
      if (from != to)
        g_assert_cmpfloat_with_epsilon(trails->level[from][to] / strongest,
                                       plain->cells[from * plain->n_tests + to], 1e-9);
}

static void
test_colony_adds_up(void)
{
  for (guint seed = 0; seed < 100; seed++) {
    g_autoptr(GwCampaign) campaign = random_campaign(seed);
    GwLessonSettings settings = gw_lesson_settings_default();

    settings.colony.seed = seed;
    gw_settings_assign(&settings.colony, seed % 3 == 0 ? "two-opt=off" : "two-opt=on", NULL);

    g_autoptr(GwLesson) lesson = record(campaign, &settings);
    g_autoptr(GwResult) plain = gw_test_solve(campaign, &settings.colony);
    const GwColonyLog *log = &lesson->colony;
    GwTrails trails = *gw_colony_log_trails(log, 0);
    guint n_steps[GW_COLONY_END + 1] = {0};
    guint n_walks = (guint)(gw_settings_get(&settings.colony, "ants") *
                            gw_settings_get(&settings.colony, "generations"));

    for (guint i = 1; i < log->steps->len; i++) {
      const GwColonyStep *step = gw_colony_log_at(log, i);

      n_steps[step->phase]++;
      g_assert_true(step->phase >= step[-1].phase || step->generation == step[-1].generation + 1);
      follow_step(lesson, step, &trails);
      for (guint from = 0; from <= lesson->problem->n_tests; from++)
        for (guint to = 0; to < lesson->problem->n_tests; to++)
          g_assert_cmpfloat_with_epsilon(gw_colony_log_trails(log, i)->level[from][to],
                                         trails.level[from][to], 1e-9);
    }
    g_assert_cmpuint(n_steps[GW_COLONY_CHOICE], ==, n_walks * lesson->problem->n_tests);
    g_assert_cmpuint(n_steps[GW_COLONY_DEPOSIT], ==, n_walks);
    g_assert_cmpuint(n_steps[GW_COLONY_EVAPORATION], ==, plain->insight->step);
    assert_same_pheromone(&trails, plain->insight);
    assert_same_plan(lesson, &gw_colony_log_at(log, lesson->last_step)->best, plain);
  }
}

static void
test_a_search_too_long_claims_no_proof(void)
{
  g_autoptr(GwCampaign) campaign = gw_test_paper_campaign(GW_LESSON_MOST_TESTS, 6);
  GwLessonSettings settings = gw_lesson_settings_default();

  settings.tree = gw_test_settings("bb-bfs", "bound=off dominance=off start=none");

  g_autoptr(GwLesson) lesson = record(campaign, &settings);
  g_auto(GwEnding) ending = gw_narrate_ending(lesson);
  g_assert_cmpuint(lesson->last_step, ==, GW_TREE_LOG_MOST_STEPS + 1);
  g_assert_cmpuint(lesson->efforts[GW_CUTS_NONE].nodes, ==, 1302061344);
  g_assert_true(g_str_has_suffix(ending.finding, "has not completed one order."));
  g_assert_true(g_str_has_prefix(ending.proof, "Nothing is proved"));
}

static void
test_refusals(void)
{
  g_autoptr(GwCampaign) campaign = gw_test_paper_campaign(5, 4);
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  g_autoptr(GError) error = NULL;
  GwLessonSettings settings = gw_lesson_settings_default();

  g_cancellable_cancel(cancellable);
  g_assert_null(gw_lesson_new(campaign, &settings, cancellable, &error));
  g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
  g_clear_error(&error);

  gw_campaign_set_machines(campaign, 2);
  g_assert_null(gw_lesson_new(campaign, &settings, NULL, &error));
  gw_test_expect_error(&error, GW_ERROR_USAGE, "*several machines*");
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/lesson/tree-adds-up", test_tree_adds_up);
  g_test_add_func("/lesson/colony-adds-up", test_colony_adds_up);
  g_test_add_func("/lesson/too-long", test_a_search_too_long_claims_no_proof);
  g_test_add_func("/lesson/refusals", test_refusals);
  return g_test_run();
}
