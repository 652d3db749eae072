/* Where a painter says that an item is, the item is drawn, and a click finds it. */
#include "draw/graph/gw-graph.h"
#include "draw/graph/gw-matrix.h"
#include "draw/graph/gw-tidy.h"
#include "draw/schedule/gw-gantt.h"
#include "gw-sketch.h"
#include "support/gw-test-support.h"

enum {
  SEEDS = 40,
  WIDTH = 800,
  HEIGHT = 420
};

#define CENTRE(rect) (rect).x + (rect).width / 2, (rect).y + (rect).height / 2

static gboolean
is_within(GwRect inner, GwRect outer)
{
  return inner.x >= outer.x && inner.x + inner.width <= outer.x + outer.width &&
         inner.y >= outer.y && inner.y + inner.height <= outer.y + outer.height;
}

static void
assert_drawn(const GwSketch *sketch, GwRect box, GwKind kind)
{
  guint filled = gw_count_pixels(cairo_get_target(sketch->cr), box, sketch->palette.fill[kind]);

  g_assert_cmpfloat(filled, >, 0.3 * box.width * box.height);
}

/* Somewhere in the range that the scroll bars allow. */
static void
scroll(GwViewport *view, GwExtent extent, guint seed)
{
  GwRandom random = {seed};

  view->x = gw_random_below(&random, (guint)MAX(0, extent.width - WIDTH));
  view->y = gw_random_below(&random, (guint)MAX(0, extent.height - HEIGHT));
}

static void
check_gantt(GwGanttLayout layout)
{
  guint checked = 0;

  for (guint seed = 0; seed < SEEDS; seed++) {
    g_auto(GwSketch) sketch = gw_sketch_new(WIDTH, HEIGHT);
    g_autoptr(GwCampaign) campaign = gw_test_random_campaign(seed, 20, 15);
    g_autoptr(GwSchedule) schedule = gw_schedule_new_listed(campaign, NULL);
    GwGantt gantt = gw_gantt_make(&sketch, schedule, layout);

    gantt.view.zoom = 1 + seed % 3;
    GwExtent extent = gw_gantt_extent(&gantt, &sketch);
    GwRect plot = {extent.fixed_width, 0, WIDTH - extent.fixed_width,
                   HEIGHT - gw_axis_height(&sketch)};
    scroll(&gantt.view, extent, seed);
    gw_gantt_paint(&gantt, &sketch);

    for (guint i = 0; i < schedule->n_slots; i++) {
      GwRect bar = gw_gantt_bar(&gantt, &sketch, i);
      GwTimeAxis axis = gw_gantt_axis(&gantt, &sketch);

      if (bar.width < 12 || !is_within(bar, plot))
        continue;
      g_assert_cmpuint(gw_gantt_slot_at(&gantt, &sketch, CENTRE(bar)), ==, i);
      g_assert_cmpfloat(gw_axis_time(&axis, bar.x - 1), <, schedule->slots[i].start);
      g_assert_cmpfloat(gw_axis_time(&axis, bar.x + 1), >, schedule->slots[i].start);
      assert_drawn(&sketch, bar, schedule->slots[i].item->kind);
      checked++;
    }
    g_assert_cmpuint(gw_gantt_slot_at(&gantt, &sketch, WIDTH / 2.0, HEIGHT - 1), ==, GW_NO_SLOT);
  }
  g_assert_cmpuint(checked, >, 2 * SEEDS);
}

static void
test_gantt_machine(void)
{
  check_gantt(GW_GANTT_MACHINE);
}

static void
test_gantt_rows(void)
{
  check_gantt(GW_GANTT_ROWS);
}

static void
test_graph(void)
{
  guint checked = 0;

  for (guint seed = 0; seed < SEEDS; seed++) {
    g_auto(GwSketch) sketch = gw_sketch_new(WIDTH, HEIGHT);
    g_autoptr(GwCampaign) campaign = gw_test_random_campaign(seed, 25, 15);
    g_autoptr(GwArrangement) arrangement = gw_tidy(campaign, NULL);
    GwGraph graph = {campaign, arrangement, {.zoom = 0.75 + seed % 3 * 0.25}, .spread = seed % 2};

    graph.view.y = seed % 4 * MAX(0, gw_graph_extent(&graph, &sketch).height - HEIGHT) / 3;
    gw_graph_paint(&graph, &sketch);
    for (GwId id = 0; id < gw_campaign_id_limit(campaign); id++) {
      GwKind kind = gw_campaign_item(campaign, id)->kind;
      const GwRow *row = gw_arrangement_find(arrangement, gw_campaign_item(campaign, id));
      GwRect node = gw_graph_node(&graph, &sketch, row);
      GwGraph scrolled = graph;

      if (is_within(node, gw_graph_column(&graph, &sketch, kind))) {
        g_assert_true(gw_graph_node_at(&graph, &sketch, CENTRE(node)) == row);
        assert_drawn(&sketch, node, kind);
        checked++;
      }
      scrolled.view.y = gw_graph_scroll_to(&graph, &sketch, row);
      node = gw_graph_node(&scrolled, &sketch, row);
      g_assert_true(gw_rect_contains(gw_graph_column(&scrolled, &sketch, kind), CENTRE(node)));
    }
    g_assert_null(gw_graph_node_at(&graph, &sketch, WIDTH / 2.0, HEIGHT / 2.0));
  }
  g_assert_cmpuint(checked, >, 2 * SEEDS);
}

static void
test_matrix(void)
{
  guint checked = 0;

  for (guint seed = 0; seed < SEEDS; seed++) {
    g_auto(GwSketch) sketch = gw_sketch_new(WIDTH, HEIGHT);
    g_autoptr(GwCampaign) campaign = gw_test_random_campaign(seed, 25, 35);
    g_autoptr(GwArrangement) arrangement = gw_tidy(campaign, NULL);
    GwMatrix matrix = gw_matrix_make(&sketch, campaign, arrangement);
    GwExtent extent = gw_matrix_extent(&matrix, &sketch);
    GwRect grid = {extent.fixed_width, extent.fixed_height, WIDTH - extent.fixed_width,
                   HEIGHT - extent.fixed_height};

    scroll(&matrix.view, extent, seed);
    gw_matrix_paint(&matrix, &sketch);
    for (int row = 0; row < (int)arrangement->count[GW_KIND_TEST]; row++) {
      const GwItem *test = gw_campaign_item(campaign, arrangement->ids[GW_KIND_TEST][row]);

      for (int column = 0; column < (int)arrangement->count[GW_KIND_SETUP]; column++) {
        GwRect box = gw_matrix_cell(&matrix, &sketch, (GwCell){row, column});
        GwCell hit = gw_matrix_cell_at(&matrix, &sketch, CENTRE(box));

        if (!is_within(box, grid))
          continue;
        guint marked =
            gw_count_pixels(cairo_get_target(sketch.cr), box, sketch.palette.fill[GW_KIND_TEST]);
        g_assert_cmpint(hit.row, ==, row);
        g_assert_cmpint(hit.column, ==, column);
        g_assert_cmpint(marked > 0.2 * box.width * box.height, ==,
                        gw_item_requires(test, arrangement->ids[GW_KIND_SETUP][column]));
        checked++;
      }
    }
  }
  g_assert_cmpuint(checked, >, 20 * SEEDS);
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/hits/gantt-machine", test_gantt_machine);
  g_test_add_func("/hits/gantt-rows", test_gantt_rows);
  g_test_add_func("/hits/graph", test_graph);
  g_test_add_func("/hits/matrix", test_matrix);
  return g_test_run();
}
