/* The painters' time per frame, and the time from an edit to its schedule. Prints Markdown, and
 * fails if a target is missed. */
#include "document/gw-own-plan.h"
#include "document/gw-planner.h"
#include "draw/graph/gw-graph.h"
#include "draw/graph/gw-matrix.h"
#include "draw/gw-picture.h"
#include "draw/schedule/gw-gantt.h"
#include "model/gw-generator.h"
#include "model/gw-locale.h"

#include <math.h>

enum {
  WIDTH = 1280,
  HEIGHT = 720,
  SAMPLES = 40
};

typedef struct {
  GwCampaign *campaign;
  GwArrangement *arrangement;
  GwSchedule *schedule;
  GwMarks marks;
  double scrolled; /* 0 to 1 */
} Scene;

static void
paint_graph(const Scene *scene, const GwCanvas *canvas)
{
  GwGraph graph = {scene->campaign, scene->arrangement, {.zoom = 1}, scene->marks};

  graph.view.y = scene->scrolled * MAX(0, gw_graph_extent(&graph, canvas).height - HEIGHT);
  gw_graph_paint(&graph, canvas);
}

static void
paint_whole_graph(const Scene *scene, const GwCanvas *canvas)
{
  GwGraph graph = {scene->campaign, scene->arrangement, {.zoom = 1}, scene->marks};

  graph.view.zoom = gw_graph_fitting_zoom(&graph, canvas);
  gw_graph_paint(&graph, canvas);
}

static void
paint_matrix(const Scene *scene, const GwCanvas *canvas)
{
  GwMatrix matrix = gw_matrix_make(canvas, scene->campaign, scene->arrangement);
  GwExtent extent = gw_matrix_extent(&matrix, canvas);

  matrix.view = (GwViewport){scene->scrolled * MAX(0, extent.width - WIDTH),
                             scene->scrolled * MAX(0, extent.height - HEIGHT), 1};
  matrix.marks = scene->marks;
  gw_matrix_paint(&matrix, canvas);
}

static void
paint_gantt(const Scene *scene, const GwCanvas *canvas, GwGanttLayout layout, double zoom)
{
  GwGantt gantt = gw_gantt_make(canvas, scene->schedule, layout);

  gantt.view.zoom = zoom;
  gantt.view.x = scene->scrolled * (gw_gantt_extent(&gantt, canvas).width - WIDTH);
  gantt.view.y = scene->scrolled * MAX(0, gw_gantt_extent(&gantt, canvas).height - HEIGHT);
  gantt.marks = scene->marks;
  gw_gantt_paint(&gantt, canvas);
}

static void
paint_machine(const Scene *scene, const GwCanvas *canvas)
{
  paint_gantt(scene, canvas, GW_GANTT_MACHINE, 1);
}

/* Through the zooms at which bars get names, which cost the most. */
static void
paint_zoomed(const Scene *scene, const GwCanvas *canvas)
{
  paint_gantt(scene, canvas, GW_GANTT_MACHINE, pow(100, scene->scrolled));
}

static void
paint_rows(const Scene *scene, const GwCanvas *canvas)
{
  paint_gantt(scene, canvas, GW_GANTT_ROWS, 1);
}

static int
compare_times(const void *a, const void *b)
{
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static double
ninth_decile(double *times)
{
  qsort(times, SAMPLES, sizeof *times, compare_times);
  return times[SAMPLES * 9 / 10];
}

static double
milliseconds_since(gint64 start)
{
  return (double)(g_get_monotonic_time() - start) / 1000;
}

/* Each frame is at another scroll position, with another test hovered. */
static double
time_frames(Scene *scene, void (*paint)(const Scene *, const GwCanvas *))
{
  cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, WIDTH, HEIGHT);
  g_auto(GwCanvas) canvas = gw_picture_canvas();
  double times[SAMPLES];

  canvas.cr = cairo_create(surface);
  canvas.width = WIDTH;
  canvas.height = HEIGHT;
  canvas.pixel_scale = 1;
  for (guint i = 0; i < SAMPLES; i++) {
    gint64 start = g_get_monotonic_time();
    GwId hovered = scene->arrangement
                       ->ids[GW_KIND_TEST][i * scene->arrangement->count[GW_KIND_TEST] / SAMPLES];

    scene->scrolled = (double)i / SAMPLES;
    gw_marks_update(&scene->marks, scene->campaign, NULL, 0, &hovered, 1);
    gw_canvas_set_color(&canvas, canvas.palette.background);
    cairo_paint(canvas.cr);
    paint(scene, &canvas);
    cairo_surface_flush(surface);
    times[i] = milliseconds_since(start);
  }
  cairo_destroy(canvas.cr);
  cairo_surface_destroy(surface);
  return ninth_decile(times);
}

static GwCampaign *
generate(guint tests, guint setups, double density, guint machines)
{
  GwRecipe recipe = gw_recipe_paper(tests, setups);

  recipe.density = density;
  if (machines > 1) {
    recipe.machines = machines;
    recipe.transient = 20;
    recipe.kinds = 1;
    recipe.cleanups = 10;
  }
  return gw_generate(&recipe, NULL);
}

/* The tests as listed, dealt out in turn, which leaves many repeats to draw. */
static GwSchedule *
deal(GwCampaign *campaign)
{
  guint count = gw_campaign_count(campaign, GW_KIND_TEST);
  g_autofree guint *machines = g_new(guint, count);

  for (guint i = 0; i < count; i++)
    machines[i] = i % gw_campaign_get_machines(campaign);
  return gw_schedule_new_plan(campaign, gw_campaign_listed(campaign, GW_KIND_TEST), machines, count,
                              NULL);
}

static gboolean
report_painters(guint tests, guint setups, double density, guint machines, double target)
{
  void (*const painters[])(const Scene *, const GwCanvas *) = {
      paint_graph, paint_whole_graph, paint_matrix, paint_machine, paint_zoomed, paint_rows};
  gboolean met = TRUE;
  g_autoptr(GwCampaign) campaign = generate(tests, setups, density, machines);
  g_autoptr(GwArrangement) arrangement = gw_arrangement_new(campaign, NULL);
  g_autoptr(GwSchedule) schedule = deal(campaign);
  Scene scene = {campaign, arrangement, schedule};

  g_print("| %u × %u, density %g | %u |", tests, setups, density, machines);
  for (guint i = 0; i < G_N_ELEMENTS(painters); i++) {
    double time = time_frames(&scene, painters[i]);

    g_print(" %.1f |", time);
    met &= time <= target;
  }
  g_print(" %g |\n", target);
  gw_marks_clear(&scene.marks);
  return met;
}

static gboolean
report_edits(double target)
{
  GwRecipe recipe = gw_recipe_paper(50, 45);
  g_autoptr(GwCampaign) campaign = gw_generate(&recipe, NULL);
  g_autoptr(GwDocument) document = gw_document_new();
  g_autoptr(GwPlanner) planner = gw_planner_new(document);
  double to_order[SAMPLES];
  double to_end[SAMPLES];

  gw_document_replace(document, campaign, NULL, FALSE);
  gw_planner_set_active(planner, TRUE);
  for (guint i = 0; i < SAMPLES; i++) {
    gint64 start = g_get_monotonic_time();
    g_autoptr(GwCampaign) edited = gw_campaign_copy(gw_document_get_campaign(document));

    gw_campaign_set_duration(edited, gw_campaign_listed(edited, GW_KIND_TEST)[i],
                             (GwAmount)(1 + i % 10) * GW_AMOUNT_ONE);
    gw_document_commit(document, edited);
    while (gw_planner_is_stale(planner))
      g_main_context_iteration(NULL, TRUE);
    to_order[i] = milliseconds_since(start);
    while (gw_planner_is_running(planner))
      g_main_context_iteration(NULL, TRUE);
    to_end[i] = milliseconds_since(start);
  }

  g_print("\n| From an edit at 50 × 45 | ms | Target |\n|---|--:|--:|\n");
  g_print("| to the new schedule | %.1f | %g |\n| to its proof | %.1f | |\n",
          ninth_decile(to_order), target, ninth_decile(to_end));
  return ninth_decile(to_order) <= target;
}

/* What the main loop does each time that a dragged test comes to another place. */
static gboolean
report_moves(double target)
{
  g_autoptr(GwCampaign) campaign = generate(10000, 2000, 0.0015, 16);
  g_autoptr(GwSchedule) schedule = deal(campaign);
  double times[SAMPLES];

  for (guint i = 0; i < SAMPLES; i++) {
    gint64 start = g_get_monotonic_time();
    GwMove move = {gw_campaign_listed(campaign, GW_KIND_TEST)[i], (i + 1) % 16, i * 10};
    g_autoptr(GwSchedule) moved = gw_own_plan_move(schedule, move, NULL);

    g_free(gw_own_plan_describe_changes(moved, schedule));
    times[i] = milliseconds_since(start);
  }
  g_print("\n| A drag at 10000 × 2000 on 16 machines | ms | Target |\n|---|--:|--:|\n");
  g_print("| to the cost of the move | %.1f | %g |\n", ninth_decile(times), target);
  return ninth_decile(times) <= target;
}

int
main(void)
{
  gw_locale_init();
  g_print("| ms per frame | Machines | Graph | Graph, fitted | Matrix | Gantt | Gantt, zoomed | "
          "Gantt, steps | Target |\n"
          "|---|--:|--:|--:|--:|--:|--:|--:|--:|\n");
  gboolean met = report_painters(50, 45, 0.5, 1, 16);
  met &= report_painters(1000, 1000, 0.01, 1, 16);
  met &= report_painters(10000, 2000, 0.0015, 1, 16);
  met &= report_painters(10000, 2000, 0.0015, 16, 16);
  met &= report_edits(100);
  met &= report_moves(16);
  return met ? EXIT_SUCCESS : EXIT_FAILURE;
}
