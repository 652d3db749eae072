#include "draw/graph/gw-graph-picture.h"
#include "draw/graph/gw-outline.h"
#include "gw-rows.h"
#include "gw-sketch.h"

static GArray *
just(const GwCampaign *campaign, const char *name)
{
  return g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(GwId)),
                             &gw_campaign_find(campaign, name)->id, 1);
}

static void
assert_outline(const GwOutline *outline, const GwCampaign *campaign, const char *setups,
               const char *tests)
{
  g_autoptr(GwArrangement) arrangement = gw_outline_arrange(outline, campaign);

  gw_assert_sound(arrangement, campaign, outline->charted != NULL ? outline->charted->data : NULL);
  gw_assert_rows(arrangement, campaign, GW_KIND_SETUP, setups);
  gw_assert_rows(arrangement, campaign, GW_KIND_TEST, tests);
}

static GwCampaign *
new_shop(void)
{
  GwCampaign *campaign = gw_campaign_new();

  gw_test_add(campaign, GW_KIND_SETUP, "os", 1, NULL);
  GwId db = gw_test_add(campaign, GW_KIND_SETUP, "db", 1, "os");
  gw_test_add(campaign, GW_KIND_SETUP, "web", 1, "os");
  gw_test_add(campaign, GW_KIND_TEST, "import", 1, "db");
  gw_test_add(campaign, GW_KIND_TEST, "search", 1, "import web");
  gw_test_add(campaign, GW_KIND_TEST, "ping", 1, "web");
  gw_campaign_set_undone(campaign, gw_test_add(campaign, GW_KIND_TEST, "drop", 1, NULL), &db, 1);
  return campaign;
}

static void
test_focus_shows_what_is_needed_and_unlocked(void)
{
  const char *const cases[][3] = {
      {"import", "os; db", "import; search"},     {"search", "os; db; web", "import; search"},
      {"web", "os; web", "search; ping"},         {"db", "os; db", "import; search; drop"},
      {"drop", "os; db", "import; search; drop"},
  };
  g_autoptr(GwCampaign) campaign = new_shop();
  g_auto(GwOutline) outline = {NULL};

  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(GArray) ids = just(campaign, cases[i][0]);

    gw_outline_focus(&outline, campaign, ids);
    assert_outline(&outline, campaign, cases[i][1], cases[i][2]);
  }
  gw_outline_show_all(&outline);
  assert_outline(&outline, campaign, "os; db; web", "import; search; ping; drop");
}

static void
test_a_focus_grows_with_edits_and_survives_undo(void)
{
  g_autoptr(GwCampaign) campaign = new_shop();
  g_autoptr(GwCampaign) edited = gw_campaign_copy(campaign);
  g_autoptr(GArray) ping = just(campaign, "ping");
  g_auto(GwOutline) outline = {NULL};

  gw_outline_focus(&outline, campaign, ping);
  gw_campaign_set_required(edited, *(GwId *)ping->data, &gw_campaign_find(edited, "db")->id, 1);
  gw_test_add(edited, GW_KIND_TEST, "new", 1, NULL);
  gw_outline_follow(&outline, edited);
  assert_outline(&outline, edited, "os; db; web", "ping; new");

  gw_outline_focus(&outline, edited, ping);
  gw_outline_follow(&outline, campaign);
  gw_test_add(campaign, GW_KIND_TEST, "same id", 1, NULL);
  gw_outline_follow(&outline, campaign);
  assert_outline(&outline, campaign, "os; db; web", "ping; same id");
}

static void
test_a_filter_keeps_the_other_column_in_charts_alone(void)
{
  g_autoptr(GwCampaign) campaign = new_shop();
  g_autoptr(GArray) import = just(campaign, "import");
  g_auto(GwOutline) outline = {NULL};

  gw_outline_filter(&outline, campaign, import);
  assert_outline(&outline, campaign, "os; db", "import");
  g_assert_false(outline.listed->data[gw_campaign_find(campaign, "db")->id]);

  gw_outline_filter(&outline, campaign, g_array_set_size(import, 0));
  g_autoptr(GwArrangement) empty = gw_outline_arrange(&outline, campaign);
  g_assert_true(gw_arrangement_hides_all(empty, campaign));
}

static void
test_items_peek_out_until_their_group_is_closed(void)
{
  const char *setups = "+For a.py (11); +For b.py (11); +For c.py (11)";
  g_autoptr(GwCampaign) campaign = gw_suite_new();
  g_auto(GwOutline) outline = {.folds = gw_folds_new(campaign, GW_FOLDING_BY_NAME)};
  GwFold *file = outline.folds->roots[GW_KIND_TEST]->parts->pdata[1];

  gw_outline_peek(&outline, campaign, GW_KIND_TEST, gw_campaign_listed(campaign, GW_KIND_TEST) + 65,
                  1);
  assert_outline(&outline, campaign, setups, "+a.py (40); +b.py (40); .Y::t0[5/2]; +c.py (40)");
  gw_outline_toggle(&outline, file);
  assert_outline(&outline, campaign, setups,
                 "+a.py (40); [b.py] (40); .+X (20); .+Y (20); ..t0[5/2]; +c.py (40)");
  gw_outline_toggle(&outline, file);
  assert_outline(&outline, campaign, setups, "+a.py (40); +b.py (40); +c.py (40)");
}

static void
test_the_longest_fill_the_room_in_a_focus(void)
{
  g_autoptr(GwCampaign) campaign = gw_campaign_new();
  g_auto(GwOutline) outline = {NULL};

  gw_test_add(campaign, GW_KIND_SETUP, "other", 99, NULL);
  for (guint i = 1; i <= 20; i++) {
    g_autofree char *name = g_strdup_printf("s%u", i);
    g_autofree char *before = g_strdup_printf("s%u", i - 1);

    gw_test_add(campaign, GW_KIND_SETUP, name, i % 2 ? i : 1, i > 1 ? before : NULL);
  }
  gw_test_add(campaign, GW_KIND_TEST, "deep", 1, "s20");
  gw_test_add(campaign, GW_KIND_TEST, "shallow", 1, "other");

  g_autoptr(GArray) deep = just(campaign, "deep");
  outline.folds = gw_folds_new(campaign, GW_FOLDING_BY_NEEDS);
  gw_outline_focus(&outline, campaign, deep);
  assert_outline(&outline, campaign,
                 "+For deep (20); .s3; .s5; .s7; .s9; .s11; .s13; .s15; .s17; .s19", "deep");
}

static void
test_the_chosen_tests_setups_are_in_view(void)
{
  guint n_docked = 0;

  for (guint seed = 0; seed < 60; seed++) {
    g_auto(GwSketch) sketch = gw_sketch_new(700, 420);
    g_autoptr(GwCampaign) campaign = gw_test_random_campaign(seed, 40, 60);
    g_autoptr(GwArrangement) arrangement = gw_arrangement_new(campaign, NULL);

    if (gw_campaign_count(campaign, GW_KIND_TEST) == 0)
      continue;

    const GwItem *test =
        gw_campaign_nth(campaign, GW_KIND_TEST, seed % arrangement->count[GW_KIND_TEST]);
    gw_campaign_set_required(campaign, test->id, test->required, MIN(test->n_required, 8));
    GwGraph graph = {campaign, arrangement, {.zoom = 1}};
    graph.chosen = test =
        gw_campaign_nth(campaign, GW_KIND_TEST, seed % arrangement->count[GW_KIND_TEST]);
    graph.view.y = gw_graph_scroll_to(&graph, &sketch, gw_arrangement_find(arrangement, test));
    gw_graph_paint(&graph, &sketch);
    n_docked += gw_graph_frame(&graph, &sketch).n_docks;

    for (guint i = 0; i < test->n_required; i++) {
      const GwRow *row =
          gw_arrangement_find(arrangement, gw_campaign_item(campaign, test->required[i]));
      GwRect node = gw_graph_node(&graph, &sketch, row);

      if (row->kind == GW_KIND_TEST)
        continue;
      g_assert_true(gw_graph_node_at(&graph, &sketch, node.x + 20, node.y + node.height / 2) ==
                    row);
      g_assert_cmpfloat(
          gw_count_pixels(cairo_get_target(sketch.cr), node, sketch.palette.fill[GW_KIND_SETUP]), >,
          0.6 * node.width * node.height);
    }
  }
  g_assert_cmpuint(n_docked, >, 30);
}

static void
test_a_long_picture_is_folded(void)
{
  g_autoptr(GwCampaign) campaign = gw_suite_new();
  g_autoptr(GwArrangement) before = gw_arrangement_new(campaign, NULL);

  g_assert_null(gw_graph_picture_shorten(campaign, before, GW_FOLDING_NONE));
  for (guint i = 0; i < 200; i++) {
    g_autofree char *name = g_strdup_printf("tests/d.py::t%u", i);

    gw_test_add(campaign, GW_KIND_TEST, name, 1, NULL);
  }

  g_autoptr(GwArrangement) after = gw_arrangement_new(campaign, NULL);
  g_autoptr(GwArrangement) shorter = gw_graph_picture_shorten(campaign, after, GW_FOLDING_NONE);
  gw_assert_sound(shorter, campaign, NULL);
  g_assert_cmpuint(shorter->n_rows[GW_KIND_TEST], <=, GW_SCREENFUL);
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/outline/focus", test_focus_shows_what_is_needed_and_unlocked);
  g_test_add_func("/outline/focus-and-edits", test_a_focus_grows_with_edits_and_survives_undo);
  g_test_add_func("/outline/filter", test_a_filter_keeps_the_other_column_in_charts_alone);
  g_test_add_func("/outline/peek", test_items_peek_out_until_their_group_is_closed);
  g_test_add_func("/outline/longest", test_the_longest_fill_the_room_in_a_focus);
  g_test_add_func("/outline/docks", test_the_chosen_tests_setups_are_in_view);
  g_test_add_func("/outline/picture", test_a_long_picture_is_folded);
  return g_test_run();
}
