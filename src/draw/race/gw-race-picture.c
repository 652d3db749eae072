#include "draw/race/gw-race-picture.h"

#include "draw/gw-axis.h"
#include "draw/race/gw-lane.h"
#include "draw/race/gw-working.h"
#include "solve/comparison/gw-verdict.h"

enum {
  LANE_HEIGHT = 150,
  PLOT_HEIGHT = 340,
  BADGE_SIDE = 22,
  PADDING = 12,
};

static double
plot_top(const GwCanvas *canvas, const GwRaceScene *scene)
{
  return scene->standings.n_lanes * LANE_HEIGHT + gw_axis_height(canvas) + PADDING;
}

static double
measure(const GwCanvas *canvas, gconstpointer scene)
{
  return plot_top(canvas, scene) + PLOT_HEIGHT;
}

static void
paint_figures(const GwCanvas *canvas, GwRect box, const GwRaceScene *scene, guint lane)
{
  g_auto(GwLaneWords) words = gw_race_describe_lane(&scene->standings, lane);
  const struct {
    const char *text;
    GwTextStyle style;
    double height;
  } lines[] = {
      {gw_race_get_label(scene->race, lane), GW_TEXT_BOLD, BADGE_SIDE},
      {words.total, GW_TEXT_BOLD | GW_TEXT_LARGE, canvas->line_height * 1.9},
      {words.state, GW_TEXT_LEFT, canvas->line_height * 1.2},
      {words.finding, GW_TEXT_SMALL, canvas->line_height},
      {words.effort, GW_TEXT_SMALL, canvas->line_height},
  };
  GwRect line = gw_rect_inset(box, PADDING, PADDING);
  GwCanvas badge = gw_canvas_enter(canvas, (GwRect){line.x, line.y, BADGE_SIDE, BADGE_SIDE});

  gw_lane_paint_badge(&badge, lane);
  gw_canvas_leave(&badge);
  line.x += BADGE_SIDE + 8;
  line.width -= BADGE_SIDE + 8;
  for (guint i = 0; i < G_N_ELEMENTS(lines); i++) {
    if (*lines[i].text == '\0')
      continue;
    line.height = lines[i].height;
    gw_canvas_text(canvas, line, lines[i].text, lines[i].style,
                   lines[i].style == GW_TEXT_SMALL ? canvas->palette.muted : canvas->palette.text);
    line.y += line.height;
  }
}

static void
paint_lane(const GwCanvas *canvas, const GwRaceScene *scene, guint lane)
{
  const GwLaneStanding *standing = &scene->standings.lanes[lane];
  GwRect row = {0, lane * LANE_HEIGHT, canvas->width, LANE_HEIGHT};
  GwRect middle = gw_lane_part(row, GW_LANE_SCHEDULE);

  paint_figures(canvas, gw_lane_part(row, GW_LANE_FIGURES), scene, lane);
  if (standing->refusal != NULL) {
    gw_canvas_paragraph(canvas, gw_rect_inset(middle, PADDING, PADDING), standing->refusal,
                        GW_TEXT_LEFT, canvas->palette.muted);
  } else if (standing->result != NULL) {
    GwCanvas part = gw_canvas_enter(canvas, middle);

    gw_lane_paint_schedule(&part, standing->result, gw_lane_span(&scene->standings));
    gw_canvas_leave(&part);
    part = gw_canvas_enter(canvas, gw_lane_part(row, GW_LANE_WORKING));
    gw_working_paint(&part, standing->result, lane);
    gw_canvas_leave(&part);
  }
}

static void
paint(const GwCanvas *canvas, gconstpointer data)
{
  const GwRaceScene *scene = data;
  guint n_lanes = scene->standings.n_lanes;

  for (guint lane = 0; lane < n_lanes; lane++)
    paint_lane(canvas, scene, lane);
  for (guint edge = 0; edge <= n_lanes; edge++)
    gw_canvas_fill(canvas, (GwRect){PADDING, edge * LANE_HEIGHT, canvas->width - 2 * PADDING, 1},
                   canvas->palette.grid);

  GwCanvas part = gw_canvas_enter(
      canvas, (GwRect){0, n_lanes * LANE_HEIGHT, canvas->width, gw_axis_height(canvas)});
  gw_lane_paint_axis(&part, &scene->standings);
  gw_canvas_leave(&part);
  part = gw_canvas_enter(canvas, (GwRect){0, plot_top(canvas, scene), canvas->width, PLOT_HEIGHT});
  gw_trace_paint(&part, scene->series, n_lanes, scene->until);
  gw_canvas_leave(&part);
}

GwPicture
gw_race_picture(const GwRaceScene *scene)
{
  return (GwPicture){.title = gw_campaign_get_name(gw_race_get_campaign(scene->race)),
                     .measure = measure,
                     .paint = paint,
                     .data = scene};
}
