/* What a folded campaign costs: the folding in its thread, and in the main loop a new arrangement,
 * a focus and a frame. Prints Markdown, and fails if a target is missed. */
#include "draw/graph/gw-graph.h"
#include "draw/graph/gw-matrix.h"
#include "draw/graph/gw-outline.h"
#include "draw/gw-picture.h"
#include "model/gw-generator.h"
#include "model/gw-locale.h"

enum {
  SAMPLES = 20,
  TARGET_MS = 16
};

typedef struct {
  GwCampaign *campaign;
  GwOutline outline;
  GwArrangement *arrangement;
  GwCanvas canvas;
  GwMarks marks;
  const GwItem *chosen;
} Scene;

static void
fold(Scene *scene)
{
  g_clear_pointer(&scene->outline.folds, gw_folds_free);
  scene->outline.folds = gw_folds_new(scene->campaign, GW_FOLDING_SUITABLE);
}

static void
arrange(Scene *scene)
{
  g_clear_pointer(&scene->arrangement, gw_arrangement_free);
  scene->arrangement = gw_outline_arrange(&scene->outline, scene->campaign);
}

/* The test's group is hovered, which lights up the most. */
static void
begin_frame(Scene *scene)
{
  const GwRow *row = gw_arrangement_find(scene->arrangement, scene->chosen);

  gw_marks_update(&scene->marks, scene->campaign, &scene->chosen->id, 1,
                  gw_row_ids(scene->arrangement, row), row->count);
  gw_canvas_set_color(&scene->canvas, scene->canvas.palette.background);
  cairo_paint(scene->canvas.cr);
}

static void
paint_graph(Scene *scene)
{
  begin_frame(scene);
  gw_graph_paint(
      &(GwGraph){
          scene->campaign, scene->arrangement, {.zoom = 1}, scene->marks, .chosen = scene->chosen},
      &scene->canvas);
}

static void
paint_matrix(Scene *scene)
{
  GwMatrix matrix = gw_matrix_make(&scene->canvas, scene->campaign, scene->arrangement);

  begin_frame(scene);
  matrix.marks = scene->marks;
  gw_matrix_paint(&matrix, &scene->canvas);
}

static void
focus(Scene *scene)
{
  g_autoptr(GArray) ids = g_array_new(FALSE, FALSE, sizeof(GwId));

  gw_outline_focus(&scene->outline, scene->campaign, g_array_append_val(ids, scene->chosen->id));
  arrange(scene);
}

static int
compare_times(const void *a, const void *b)
{
  return (*(const gint64 *)a > *(const gint64 *)b) - (*(const gint64 *)a < *(const gint64 *)b);
}

/* The ninth decile in ms, each time with another test chosen. */
static double
time_step(Scene *scene, void (*step)(Scene *))
{
  guint n_tests = gw_campaign_count(scene->campaign, GW_KIND_TEST);
  gint64 times[SAMPLES];

  for (guint i = 0; i < SAMPLES; i++) {
    gint64 start = g_get_monotonic_time();

    scene->chosen = gw_campaign_nth(scene->campaign, GW_KIND_TEST, i * n_tests / SAMPLES);
    step(scene);
    times[i] = g_get_monotonic_time() - start;
  }
  qsort(times, SAMPLES, sizeof *times, compare_times);

  gint64 ninth_decile = times[SAMPLES * 9 / 10];
  return (double)ninth_decile / 1000;
}

/* Tests as pytest names them: ten to a function, and a hundred to a file. */
static void
give_paths(GwCampaign *campaign)
{
  for (guint i = 0; i < gw_campaign_count(campaign, GW_KIND_TEST); i++) {
    g_autofree char *name = g_strdup_printf("tests/part_%u/test_file_%u.py::test_case_%u[%u]",
                                            i / 1000, i / 100, i / 10, i);

    gw_campaign_rename_item(campaign, gw_campaign_listed(campaign, GW_KIND_TEST)[i], name);
  }
}

static gboolean
report(guint n_tests, gboolean has_paths, gboolean has_target)
{
  void (*const steps[])(Scene *) = {fold, arrange, paint_graph, paint_matrix, focus};
  cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, 1280, 720);
  GwRecipe recipe = gw_recipe_paper(n_tests, 2000);
  gboolean met = TRUE;

  recipe.density = 0.0015;
  g_autoptr(GwCampaign) campaign = gw_generate(&recipe, NULL);
  if (has_paths)
    give_paths(campaign);

  Scene scene = {campaign, .canvas = gw_picture_canvas()};
  scene.canvas.cr = cairo_create(surface);
  scene.canvas.width = cairo_image_surface_get_width(surface);
  scene.canvas.height = cairo_image_surface_get_height(surface);
  scene.canvas.pixel_scale = 1;
  g_print("| %u × 2000, by %s |", n_tests, has_paths ? "name" : "needs");
  for (guint i = 0; i < G_N_ELEMENTS(steps); i++) {
    double time = time_step(&scene, steps[i]);

    g_print(" %.1f |", time);
    met &= !has_target || steps[i] == fold || time <= TARGET_MS;
  }
  g_print(has_target ? " %d |\n" : " |\n", TARGET_MS);

  cairo_destroy(scene.canvas.cr);
  cairo_surface_destroy(surface);
  gw_canvas_clear(&scene.canvas);
  gw_marks_clear(&scene.marks);
  gw_arrangement_free(scene.arrangement);
  gw_outline_clear(&scene.outline);
  return met;
}

int
main(void)
{
  gw_locale_init();
  g_print(
      "| ms | Folding, in a thread | Arranging | Graph frame | Matrix frame | Focus | Target |\n"
      "|---|--:|--:|--:|--:|--:|--:|\n");
  gboolean met = report(10000, TRUE, TRUE);
  met &= report(10000, FALSE, TRUE);
  met &= report(100000, TRUE, FALSE);
  return met ? EXIT_SUCCESS : EXIT_FAILURE;
}
