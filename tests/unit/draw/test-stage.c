/* The lesson's painters: where nodes stand, what a step looks like, and which steps get a slide. */
#include "draw/stage/gw-slides.h"
#include "draw/stage/gw-stage.h"
#include "draw/stage/gw-tree-layout.h"
#include "gw-sketch.h"
#include "model/gw-generator.h"
#include "support/gw-test-support.h"

static const char *const searches[] = {"bb-dfs", "bb-bfs", "bb-best"};
static const GwTreeRoom room = {530, {11, 24, 36, 84}};

static GwLesson *
record(GwCampaign *campaign, const char *search, const char *options)
{
  GwLessonSettings settings = gw_lesson_settings_default();

  settings.tree = gw_test_settings(search, options);
  return gw_lesson_new(campaign, &settings, NULL, NULL);
}

static GwLesson *
record_generated(guint n_tests, const char *search)
{
  GwRecipe recipe = gw_recipe_paper(n_tests, 6);
  g_autoptr(GwCampaign) campaign = gw_generate(&recipe, NULL);

  return record(campaign, search, "start=none");
}

static void
assert_layout(const GwTreeLog *log, guint step)
{
  g_autoptr(GArray) places = gw_tree_layout(log, step, room);
  const GwSearchStep *now = gw_tree_log_at(log, step);
  guint n_waiting = 0;
  guint n_shown = 0;
  guint n_in_focus = 0;

  for (guint i = 1; i < places->len; i++) {
    const GwPlacedNode *place = &g_array_index(places, GwPlacedNode, i);
    const GwTreeNode *node = gw_tree_log_node(log, place->node);
    gboolean is_in_fold = g_array_index(places, GwPlacedNode, place->parent).is_folded;

    g_assert_cmpuint(g_array_index(places, GwPlacedNode, place->parent).node, ==, node->parent);
    g_assert_cmpfloat(place->x - place->width / 2, >, -1e-6);
    g_assert_cmpfloat(place->x + place->width / 2, <, room.width + 1e-6);
    if (gw_tree_log_node(log, place[-1].node)->depth == node->depth)
      g_assert_cmpfloat(place->x - place[-1].x + 1e-6, >, (place->width + place[-1].width) / 2);
    if (node->born <= step && !is_in_fold)
      n_shown += 1 + (place->is_folded ? node->n_below : 0);
    n_waiting += node->born <= step && gw_tree_node_state(node, step) == GW_NODE_WAITING;
    if (place->detail == GW_DETAIL_NUMBERS)
      n_in_focus += (place->node == now->node) + (place->node == now->best_node);
  }

  /* Every node so far is either on show or counted in a fold, and no waiting one is hidden. */
  g_assert_cmpuint(n_shown, ==,
                   now->counts[GW_NODE_VISITED] + now->counts[GW_NODE_CUT_BY_BOUND] +
                       now->counts[GW_NODE_CUT_BY_DOMINANCE] + now->counts[GW_NODE_WAITING]);
  g_assert_cmpuint(n_waiting, ==, now->counts[GW_NODE_WAITING]);
  g_assert_cmpuint(n_in_focus, ==, (now->node != GW_ROOT_NODE) + (now->best_node != GW_NO_NODE));
}

static void
test_layout(void)
{
  for (guint i = 0; i < 2 * G_N_ELEMENTS(searches); i++) {
    g_autoptr(GwLesson) lesson =
        record_generated(i % 2 == 0 ? 5 : GW_LESSON_MOST_TESTS, searches[i / 2]);
    guint end = lesson->tree.steps->len - 1;

    for (guint step = 0; step < end; step += 1 + step * (end > 1000) / 8)
      assert_layout(&lesson->tree, step);
    assert_layout(&lesson->tree, end);
  }
}

/* How many pixels have that colour on the side of the tree, under its key. */
static guint
count_in_tree(const GwLesson *lesson, guint step, GwColor color)
{
  g_auto(GwSketch) sketch = gw_sketch_new(GW_STAGE_WIDTH, GW_STAGE_HEIGHT);

  gw_stage_paint(&sketch, lesson, step);
  return gw_count_pixels(cairo_get_target(sketch.cr), (GwRect){470, 155, 540, 270}, color);
}

static void
test_cuts_and_best_order_appear_at_their_step(void)
{
  g_autoptr(GwLesson) lesson = record_generated(6, "bb-dfs");
  GwPalette palette = gw_palette(FALSE, FALSE);
  guint first_order = 0;
  guint first_cut = 0;

  while (!gw_lesson_tree_improves(lesson, first_order))
    first_order++;
  while (gw_tree_log_at(&lesson->tree, first_cut)->move != GW_SEARCH_CUT_BY_BOUND)
    first_cut++;
  g_assert_cmpuint(count_in_tree(lesson, first_order - 1, palette.series[2]), ==, 0);
  g_assert_cmpuint(count_in_tree(lesson, first_order, palette.series[2]), >, 1000);
  g_assert_cmpuint(count_in_tree(lesson, first_cut - 1, palette.danger), ==, 0);
  g_assert_cmpuint(count_in_tree(lesson, first_cut, palette.danger), >, 20);
}

/* Zero times and weights must not put Cairo into its error state, in which it draws no more. */
static void
test_odd_campaigns(void)
{
  for (guint seed = 0; seed < 30; seed++) {
    g_autoptr(GwCampaign) campaign = gw_test_random_campaign(seed, 7, 5);

    if (!gw_lesson_fits(campaign))
      continue;

    g_autoptr(GwLesson) lesson =
        record(campaign, searches[seed % 3], seed % 4 == 0 ? "bound=off" : "start=none");
    g_auto(GwSketch) sketch = gw_sketch_new(seed % 2 == 0 ? 900 : 60, 500);
    for (guint step = 0; step < lesson->last_step; step += 1 + step + seed % 3)
      gw_stage_paint(&sketch, lesson, step);
    gw_stage_paint(&sketch, lesson, lesson->last_step);
    g_assert_cmpint(cairo_status(sketch.cr), ==, CAIRO_STATUS_SUCCESS);
  }
}

static void
test_slides(void)
{
  g_autoptr(GwLesson) small = record_generated(4, "bb-dfs");
  g_autoptr(GwLesson) large = record_generated(GW_LESSON_MOST_TESTS, "bb-dfs");
  g_autoptr(GArray) all = gw_slides_choose_steps(small);
  g_autoptr(GArray) some = gw_slides_choose_steps(large);
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  g_autoptr(GError) error = NULL;
  guint next = 0;

  g_assert_cmpuint(all->len, ==, small->last_step + 1);
  g_assert_cmpuint(large->last_step, >, GW_MOST_SLIDES);
  g_assert_cmpuint(some->len, <=, GW_MOST_SLIDES);
  for (guint i = 0; i < some->len; i++)
    if (g_array_index(some, guint, i) == next && next < large->last_step)
      next = gw_lesson_next_improvement(large, next);
  g_assert_cmpuint(next, ==, large->last_step);
  g_assert_cmpuint(g_array_index(some, guint, some->len - 1), ==, large->last_step);

  g_cancellable_cancel(cancellable);
  g_assert_null(gw_slides_render(small, "", 1, cancellable, &error));
  g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/stage/layout", test_layout);
  g_test_add_func("/stage/appearance", test_cuts_and_best_order_appear_at_their_step);
  g_test_add_func("/stage/odd-campaigns", test_odd_campaigns);
  g_test_add_func("/stage/slides", test_slides);
  return g_test_run();
}
