#include "solve/lesson/gw-narration.h"

#include "solve/branch-and-bound/gw-tree.h"

#include <glib/gi18n-lib.h>

#define COST(cost) (gw_lesson_cost_text(lesson, (cost)).text)
#define COUNT(count) (gw_number_text((double)(count), 0).text)
#define LABEL(test) (lesson->labels[test].text)
#define TESTS(order, start, end) (list_tests(lesson, (order), (start), (end)).text)

static GwText
list_tests(const GwLesson *lesson, const GwLessonOrder *order, guint start, guint end)
{
  GwText out = {""};

  for (guint i = start; i < end; i++) {
    /* Translators: it stands between the items of a list, as in "A, C, B". */
    g_strlcat(out.text, i > start ? C_("list", ", ") : "", sizeof out.text);
    g_strlcat(out.text, LABEL(order->tests[i]), sizeof out.text);
  }
  return out;
}

/* Both methods say the same of a complete order. */
static char *
judge_order(const GwLesson *lesson, const GwLessonOrder *order, gint64 best_before)
{
  GwText tests = list_tests(lesson, order, 0, order->length);

  if (best_before == GW_NO_COST)
    return g_strdup_printf(_("%s is the first complete order: its total of %s is the one to beat."),
                           tests.text, COST(order->cost));
  return g_strdup_printf(order->cost < best_before
                             ? _("%s is complete, and its total of %s beats %s: a new best order.")
                             : _("%s is complete, but its total of %s does not beat %s."),
                         tests.text, COST(order->cost), COST(best_before));
}

static char *
narrate_choice(const GwLesson *lesson, const GwColonyStep *now, gint64 best_before)
{
  guint pick = now->order.tests[now->order.length - 1];
  guint favourite = pick;

  if (now->order.length == lesson->problem->n_tests)
    return judge_order(lesson, &now->order, best_before);
  for (guint test = 0; test < lesson->problem->n_tests; test++)
    if (now->chance[test] > now->chance[favourite])
      favourite = test;

  GwText chance = gw_percent_text(now->chance[pick]);
  if (g_str_equal(chance.text, gw_percent_text(now->chance[favourite]).text))
    return g_strdup_printf(
        _("Ant %u picks at random by these chances and gets %s, the likeliest at %s."), now->ant,
        LABEL(pick), chance.text);
  return g_strdup_printf(
      _("Ant %u picks at random by these chances and gets %s at %s, though %s was likelier at %s."),
      now->ant, LABEL(pick), chance.text, LABEL(favourite),
      gw_percent_text(now->chance[favourite]).text);
}

static char *
narrate_reversal(const GwLesson *lesson, const GwColonyStep *now)
{
  if (now->end == now->start)
    return g_strdup_printf(_("2-opt reverses each stretch of the best ant’s order that starts at "
                             "%s, but none gets below %s."),
                           LABEL(now->order.tests[now->start]), COST(now->order.cost));
  return g_strdup_printf(_("2-opt reverses the stretch %s of the best ant’s order, and the total "
                           "falls from %s to %s."),
                         TESTS(&now->before, now->start, now->end + 1), COST(now->before.cost),
                         COST(now->order.cost));
}

char *
gw_narrate_colony(const GwLesson *lesson, guint step)
{
  const GwColonyStep *now = gw_colony_log_at(&lesson->colony, step);

  switch (now->phase) {
  case GW_COLONY_START:
    return g_strdup(_("The ants start at the nest, and every trail has a pheromone level of 1."));
  case GW_COLONY_CHOICE:
    return narrate_choice(lesson, now, now[-1].best.cost);
  case GW_COLONY_REVERSAL:
    return narrate_reversal(lesson, now);
  case GW_COLONY_EVAPORATION:
    return g_strdup_printf(_("Every trail loses %s of its pheromone, so those that no ant renews "
                             "are slowly forgotten."),
                           gw_percent_text(gw_settings_get(&lesson->settings.colony, "rho")).text);
  case GW_COLONY_DEPOSIT:
    return g_strdup_printf(_("An ant with a total of %s adds %s to each trail of its order: the "
                             "lower the total, the more it adds."),
                           COST(now->order.cost), gw_number_text(now->amount, 2).text);
  default:
    return g_strdup_printf(_("The colony has ended with a total of %s, and cannot tell whether a "
                             "better order exists."),
                           COST(now->best.cost));
  }
}

static char *
narrate_visit(const GwLesson *lesson, const GwSearchStep *now, const GwLessonOrder *path)
{
  const GwTreeNode *node = gw_tree_log_node(&lesson->tree, now->node);
  GwText tests = list_tests(lesson, path, 0, path->length);

  if (path->length == lesson->problem->n_tests)
    return judge_order(lesson, path, now[-1].best);
  if (lesson->settings.tree.method == &gw_method_bb_best)
    return g_strdup_printf(
        _("The node %s has the lowest bound of all that wait (%s), so it branches next."),
        tests.text, COST(node->bound));
  if (lesson->settings.tree.method == &gw_method_bb_bfs)
    return g_strdup_printf(
        _("The node %s has waited longest, so it branches next, whatever its bound (%s)."),
        tests.text, COST(node->bound));
  if (node->bound == GW_NO_BOUND)
    return g_strdup_printf(
        _("Starting with %s costs %s so far, and no bound says where it will end: go deeper."),
        tests.text, COST(node->cost));
  if (now->best == GW_NO_COST)
    return g_strdup_printf(_("Starting with %s costs %s so far and cannot end below %s, and there "
                             "is no order to beat yet: go deeper."),
                           tests.text, COST(node->cost), COST(node->bound));
  return g_strdup_printf(
      _("Starting with %s may still end as low as %s, which would beat %s: go deeper."), tests.text,
      COST(node->bound), COST(now->best));
}

static char *
narrate_dominance(const GwLesson *lesson, const GwTreeNode *node, const GwLessonOrder *path)
{
  const gint64 *time = lesson->problem->test_time;
  const gint64 *weight = lesson->problem->test_weight;
  g_autofree char *reason =
      g_strdup_printf(weight[node->rival] > weight[node->test]
                          /* Translators: this and the next are the reason in "Cut A after C: …" */
                          ? _("%s needs no more setup, weighs more and takes no longer (%s against "
                              "%s), so it may as well go first.")
                          : _("%s needs no more setup and takes no longer (%s against %s), so it "
                              "may as well go first."),
                      LABEL(node->rival), gw_lesson_time_text(lesson, time[node->rival]).text,
                      gw_lesson_time_text(lesson, time[node->test]).text);

  if (path->length == 1)
    return g_strdup_printf(_("Cut %s at the start: %s"), LABEL(node->test), reason);
  return g_strdup_printf(_("Cut %s after %s: %s"), LABEL(node->test),
                         TESTS(path, 0, path->length - 1), reason);
}

static char *
narrate_drop(const GwLesson *lesson, const GwSearchStep *now)
{
  guint count = now[-1].counts[GW_NODE_WAITING] - now->counts[GW_NODE_WAITING];

  return g_strdup_printf(
      ngettext("%s waiting node cannot end below %s, and by now we have %s: cut.",
               "%s waiting nodes cannot end below %s, and by now we have %s: cut them all.", count),
      COUNT(count), COST(gw_tree_log_node(&lesson->tree, now->node)->bound), COST(now->best));
}

char *
gw_narrate_tree(const GwLesson *lesson, guint step)
{
  const GwSearchStep *now = gw_tree_log_at(&lesson->tree, step);
  const GwTreeNode *node = gw_tree_log_node(&lesson->tree, now->node);
  GwLessonOrder path = gw_tree_log_path(&lesson->tree, now->node);

  switch (now->move) {
  case GW_SEARCH_START:
    if (now->best != GW_NO_COST)
      return g_strdup_printf(
          _("No order can end below %s, and a full colony has handed over one of %s to beat."),
          COST(node->bound), COST(now->best));
    return g_strdup_printf(
        _("Nothing is placed yet, and the bound says that no order can end below %s."),
        COST(node->bound));
  case GW_SEARCH_VISIT:
    return narrate_visit(lesson, now, &path);
  case GW_SEARCH_QUEUE:
    return g_strdup_printf(
        _("Starting with %s costs %s so far and cannot end below %s: it waits for its turn."),
        TESTS(&path, 0, path.length), COST(node->cost), COST(node->bound));
  case GW_SEARCH_CUT_BY_BOUND:
    return g_strdup_printf(_("Starting with %s cannot end below %s, and we already have %s: cut."),
                           TESTS(&path, 0, path.length), COST(node->bound), COST(now->best));
  case GW_SEARCH_CUT_BY_DOMINANCE:
    return narrate_dominance(lesson, node, &path);
  case GW_SEARCH_DROP:
    return narrate_drop(lesson, now);
  default:
    if (lesson->tree.is_complete)
      return g_strdup_printf(
          _("Every branch is finished or cut, which proves that no order beats %s."),
          COST(now->best));
    return g_strdup_printf(
        _("The lesson stops following the search after %s steps, with branches still open."),
        COUNT(GW_TREE_LOG_MOST_STEPS));
  }
}

char *
gw_narrate_task(const GwLesson *lesson)
{
  const GwProblem *problem = lesson->problem;
  gboolean is_weighted = FALSE;
  guint64 n_orders = 1;

  for (guint test = 0; test < problem->n_tests; test++) {
    is_weighted |= problem->test_weight[test] * problem->weight_step != GW_AMOUNT_ONE;
    n_orders *= test + 1;
  }
  return g_strdup_printf(
      is_weighted
          ? _("Which of the %s orders has the least total? The total adds up each test’s weight × "
              "the time at which it ends. A setup runs once, before the first test that needs it.")
          : _("Which of the %s orders has the least total? The total adds up the times at which "
              "the tests end. A setup runs once, before the first test that needs it."),
      COUNT(n_orders));
}

/* The step at which that side reached its own best total. */
static guint
last_improvement(const GwLesson *lesson, gboolean (*improves)(const GwLesson *, guint))
{
  guint step = lesson->last_step;

  while (step > 0 && !improves(lesson, step))
    step--;
  return step;
}

static char *
narrate_finding(const GwLesson *lesson)
{
  gint64 colony = gw_colony_log_at(&lesson->colony, lesson->last_step)->best.cost;
  gint64 tree = gw_tree_log_at(&lesson->tree, lesson->last_step)->best;
  guint colony_step = last_improvement(lesson, gw_lesson_colony_improves);
  guint tree_step = last_improvement(lesson, gw_lesson_tree_improves);

  if (tree == GW_NO_COST)
    return g_strdup_printf(_("The colony found a total of %s at step %s; branch and bound has not "
                             "completed one order."),
                           COST(colony), COUNT(colony_step));
  if (colony < tree)
    return g_strdup_printf(
        _("The colony found a total of %s at step %s; branch and bound got no lower than %s."),
        COST(colony), COUNT(colony_step), COST(tree));
  if (tree_step == 0)
    return g_strdup_printf(_("Branch and bound was handed the best total, %s; the small colony "
                             "reached %s at step %s."),
                           COST(tree), COST(colony), COUNT(colony_step));
  if (tree < colony)
    return g_strdup_printf(_("Branch and bound found the best total, %s, at step %s; the colony "
                             "got no lower than %s."),
                           COST(tree), COUNT(tree_step), COST(colony));
  if (tree_step == colony_step)
    return g_strdup_printf(_("Both methods found the best total, %s, at step %s."), COST(tree),
                           COUNT(tree_step));
  return g_strdup_printf(colony_step < tree_step ? _("The colony found the best total, %s, at step "
                                                     "%s; branch and bound found it at step %s.")
                                                 : _("Branch and bound found the best total, %s, "
                                                     "at step %s; the colony found it at step %s."),
                         COST(tree), COUNT(MIN(colony_step, tree_step)),
                         COUNT(MAX(colony_step, tree_step)));
}

static char *
narrate_proof(const GwLesson *lesson)
{
  guint n_steps = lesson->tree.steps->len - 2;

  if (!lesson->tree.is_complete)
    return g_strdup_printf(
        _("Nothing is proved: %s steps were not enough for this search. The greedy order has %s."),
        COUNT(GW_TREE_LOG_MOST_STEPS), COST(lesson->greedy.cost));
  return g_strdup_printf(
      /* Translators: the first number is at least 2. */
      _("Only branch and bound knows that no order is better. Its proof took %s steps, %s of them "
        "after it had that order. The greedy order has %s."),
      COUNT(n_steps), COUNT(n_steps - last_improvement(lesson, gw_lesson_tree_improves)),
      COST(lesson->greedy.cost));
}

static GwText
effort_text(const GwLesson *lesson, GwCuts cuts)
{
  GwText count = gw_number_text((double)lesson->efforts[cuts].nodes, 0);
  GwText out;

  /* Translators: a count that is larger than the number. */
  g_snprintf(out.text, sizeof out.text, _("over %s"), count.text);
  return lesson->efforts[cuts].is_exact ? count : out;
}

GwEnding
gw_narrate_ending(const GwLesson *lesson)
{
  return (GwEnding){
      narrate_finding(lesson),
      narrate_proof(lesson),
      g_strdup_printf(
          _("Of the full tree’s %s nodes, this search visits %s with both cuts, %s with the bound "
            "alone and %s with dominance alone."),
          effort_text(lesson, GW_CUTS_NONE).text, effort_text(lesson, GW_CUTS_BOTH).text,
          effort_text(lesson, GW_CUTS_BOUND).text, effort_text(lesson, GW_CUTS_DOMINANCE).text),
  };
}

void
gw_ending_clear(GwEnding *ending)
{
  g_clear_pointer(&ending->finding, g_free);
  g_clear_pointer(&ending->proof, g_free);
  g_clear_pointer(&ending->savings, g_free);
}

GwText
gw_narrate_position(const GwLesson *lesson, guint step)
{
  GwText out;

  g_snprintf(out.text, sizeof out.text, _("Step %s of %s"), COUNT(step), COUNT(lesson->last_step));
  return out;
}

char *
gw_narrate_step(const GwLesson *lesson, guint step)
{
  if (step >= lesson->last_step) {
    g_auto(GwEnding) ending = gw_narrate_ending(lesson);

    return g_strjoin(" ", ending.finding, ending.proof, ending.savings, NULL);
  }

  g_autofree char *task = step == 0 ? gw_narrate_task(lesson) : NULL;
  g_autofree char *colony = gw_narrate_colony(lesson, step);
  g_autofree char *tree = gw_narrate_tree(lesson, step);
  g_autofree char *both = g_strdup_printf(_("Ant colony: %s Branch and bound: %s"), colony, tree);
  return task != NULL ? g_strjoin(" ", task, both, NULL) : g_steal_pointer(&both);
}
