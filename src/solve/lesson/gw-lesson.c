#include "solve/lesson/gw-lesson.h"

#include "solve/ant/gw-ant.h"
#include "solve/branch-and-bound/gw-tree.h"
#include "solve/simple/gw-simple.h"

enum {
  LONGEST_LABEL = 3,
  MOST_COUNTED_NODES = 100000,
};

GwLessonSettings
gw_lesson_settings_default(void)
{
  static const char *const small_colony[] = {"generations=4", "ants=3",  "alpha=1",
                                             "beta=1",        "rho=0.4", "q=0.5"};
  GwLessonSettings settings = {gw_settings_default(&gw_method_aco),
                               gw_settings_default(&gw_method_bb_dfs)};

  for (guint i = 0; i < G_N_ELEMENTS(small_colony); i++)
    gw_settings_assign(&settings.colony, small_colony[i], NULL);
  gw_settings_assign(&settings.tree, "start=none", NULL);
  return settings;
}

gboolean
gw_lesson_fits(const GwCampaign *campaign)
{
  guint n_tests = gw_campaign_count(campaign, GW_KIND_TEST);

  return n_tests >= GW_LESSON_LEAST_TESTS && n_tests <= GW_LESSON_MOST_TESTS;
}

static gboolean
is_label(const char *name)
{
  return strlen(name) <= LONGEST_LABEL && g_str_is_ascii(name);
}

static void
label_tests(GwLesson *lesson)
{
  const GwProblem *problem = lesson->problem;
  gboolean all_short = TRUE;

  for (guint test = 0; test < problem->n_tests; test++) {
    const char *name = gw_campaign_item(lesson->campaign, problem->test_id[test])->name;

    all_short &= is_label(name);
    g_strlcpy(lesson->labels[test].text, name, LONGEST_LABEL + 1);
  }
  for (guint test = 0; !all_short && test < problem->n_tests; test++)
    lesson->labels[test] = (GwText){{(char)('A' + test)}};
}

static GwLessonOrder
price(const GwProblem *problem, const guint *tests)
{
  GwLessonOrder order = {.length = problem->n_tests, .cost = gw_problem_cost(problem, tests)};

  for (guint i = 0; i < order.length; i++)
    order.tests[i] = tests[i];
  return order;
}

static GwProgress *
new_progress(const GwLesson *lesson, GCancellable *cancellable)
{
  return gw_progress_new(lesson->problem, g_get_monotonic_time(), GW_MAX_TIME_LIMIT, cancellable);
}

static void
find_baselines(GwLesson *lesson)
{
  g_autoptr(GwProgress) progress = new_progress(lesson, NULL);
  guint tests[GW_LESSON_MOST_TESTS];

  for (guint test = 0; test < G_N_ELEMENTS(tests); test++)
    tests[test] = test;
  lesson->listed = price(lesson->problem, tests);
  gw_greedy_order(lesson->problem, progress, tests);
  lesson->greedy = price(lesson->problem, tests);
}

typedef struct {
  GwProgress *progress;
  GwEffort effort;
} Counter;

static void
count_visit(const GwTreeEvent *event, gpointer data)
{
  Counter *counter = data;

  if (event->kind != GW_TREE_VISITED)
    return;
  if (counter->effort.nodes < MOST_COUNTED_NODES) {
    counter->effort.nodes++;
  } else {
    counter->effort.is_exact = FALSE;
    gw_progress_stop(counter->progress, GW_STOP_MEMORY);
  }
}

static gboolean
count_effort(GwLesson *lesson, GwCuts cuts, GCancellable *cancellable, GError **error)
{
  g_autoptr(GwProgress) progress = new_progress(lesson, cancellable);
  GwSettings settings = lesson->settings.tree;
  Counter counter = {progress, {.is_exact = TRUE}};

  gw_settings_assign(&settings, cuts & GW_CUTS_BOUND ? "bound=on" : "bound=off", NULL);
  gw_settings_assign(&settings, cuts & GW_CUTS_DOMINANCE ? "dominance=on" : "dominance=off", NULL);
  if (!gw_tree_solve(lesson->problem, &settings, progress, &(GwTreeListener){count_visit, &counter},
                     error))
    return FALSE;
  lesson->efforts[cuts] = counter.effort;
  return !g_cancellable_set_error_if_cancelled(cancellable, error);
}

static GwEffort
count_full_tree(guint n_tests)
{
  GwEffort effort = {.is_exact = TRUE};

  for (guint n_children = 1; n_children <= n_tests; n_children++)
    effort.nodes = n_children * (effort.nodes + 1);
  return effort;
}

GwLesson *
gw_lesson_new(GwCampaign *campaign, const GwLessonSettings *settings, GCancellable *cancellable,
              GError **error)
{
  g_return_val_if_fail(gw_lesson_fits(campaign), NULL);

  g_autoptr(GwLesson) lesson = g_atomic_rc_box_new0(GwLesson);
  lesson->campaign = gw_campaign_ref(campaign);
  lesson->settings = *settings;
  if (!gw_method_check_model(&gw_method_aco, gw_campaign_model(campaign), error))
    return NULL;
  lesson->problem = gw_problem_new(campaign, error);
  if (lesson->problem == NULL ||
      !gw_colony_log_record(&lesson->colony, lesson->problem, &settings->colony, cancellable,
                            error) ||
      !gw_tree_log_record(&lesson->tree, lesson->problem, &settings->tree, cancellable, error))
    return NULL;

  lesson->last_step = MAX(lesson->colony.steps->len, lesson->tree.steps->len) - 1;
  label_tests(lesson);
  find_baselines(lesson);
  lesson->efforts[GW_CUTS_NONE] = count_full_tree(lesson->problem->n_tests);
  for (GwCuts cuts = GW_CUTS_BOUND; cuts <= GW_CUTS_BOTH; cuts++)
    if (!count_effort(lesson, cuts, cancellable, error))
      return NULL;
  return g_steal_pointer(&lesson);
}

GwLesson *
gw_lesson_ref(GwLesson *lesson)
{
  return g_atomic_rc_box_acquire(lesson);
}

static void
clear_lesson(gpointer data)
{
  GwLesson *lesson = data;

  gw_colony_log_clear(&lesson->colony);
  gw_tree_log_clear(&lesson->tree);
  g_clear_pointer(&lesson->problem, gw_problem_free);
  gw_campaign_unref(lesson->campaign);
}

void
gw_lesson_unref(GwLesson *lesson)
{
  g_atomic_rc_box_release_full(lesson, clear_lesson);
}

GwCuts
gw_lesson_cuts(const GwLesson *lesson)
{
  return (gw_settings_get(&lesson->settings.tree, "bound") != 0 ? GW_CUTS_BOUND : 0) |
         (gw_settings_get(&lesson->settings.tree, "dominance") != 0 ? GW_CUTS_DOMINANCE : 0);
}

gboolean
gw_lesson_colony_improves(const GwLesson *lesson, guint step)
{
  return step > 0 && gw_colony_log_at(&lesson->colony, step)->best.cost <
                         gw_colony_log_at(&lesson->colony, step - 1)->best.cost;
}

gboolean
gw_lesson_tree_improves(const GwLesson *lesson, guint step)
{
  return step > 0 &&
         gw_tree_log_at(&lesson->tree, step)->best < gw_tree_log_at(&lesson->tree, step - 1)->best;
}

guint
gw_lesson_next_improvement(const GwLesson *lesson, guint step)
{
  while (++step < lesson->last_step)
    if (gw_lesson_colony_improves(lesson, step) || gw_lesson_tree_improves(lesson, step))
      return step;
  return lesson->last_step;
}

GwText
gw_lesson_cost_text(const GwLesson *lesson, gint64 cost)
{
  return gw_number_text(gw_total_to_double(gw_problem_total(lesson->problem, cost)), 6);
}

GwText
gw_lesson_time_text(const GwLesson *lesson, gint64 time)
{
  return gw_number_text(gw_amount_to_double(time * lesson->problem->time_step), 3);
}

GwText
gw_lesson_weight_text(const GwLesson *lesson, guint test)
{
  const GwProblem *problem = lesson->problem;

  return gw_number_text(gw_amount_to_double(problem->test_weight[test] * problem->weight_step), 3);
}
