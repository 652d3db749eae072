#include "draw/race/gw-race-picture.h"

#include "draw/gw-axis.h"
#include "draw/race/gw-lane.h"
#include "draw/race/gw-working.h"
#include "solve/comparison/gw-verdict.h"

#include <math.h>

enum {
  LANE_HEIGHT = 180,
  FIGURES_HEIGHT = 46,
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
  g_autofree char *state =
      g_strjoin(" · ", words.state, *words.effort != '\0' ? words.effort : NULL, NULL);
  GwCanvas badge = gw_canvas_enter(
      canvas, (GwRect){box.x, box.y + (box.height - BADGE_SIDE) / 2, BADGE_SIDE, BADGE_SIDE});

  gw_lane_paint_badge(&badge, lane);
  gw_canvas_leave(&badge);
  box.x += BADGE_SIDE + 8;
  box.width -= BADGE_SIDE + 8 + PADDING +
               gw_canvas_text(
                   canvas, (GwRect){box.x, box.y, box.width - BADGE_SIDE - 8, box.height},
                   words.total, GW_TEXT_BOLD | GW_TEXT_LARGE | GW_TEXT_RIGHT, canvas->palette.text);

  GwRect line = {box.x, box.y, box.width, box.height / 2};
  double taken =
      gw_canvas_text(canvas, line, state, GW_TEXT_SMALL | GW_TEXT_RIGHT, canvas->palette.text);
  line.y += line.height;
  box.width -=
      PADDING + fmax(taken, gw_canvas_text(canvas, line, words.finding,
                                           GW_TEXT_SMALL | GW_TEXT_RIGHT, canvas->palette.muted));
  gw_canvas_text(canvas, box, gw_race_get_title(scene->race, lane), GW_TEXT_BOLD,
                 canvas->palette.text);
}

static void
paint_lane(const GwCanvas *canvas, const GwRaceScene *scene, guint lane)
{
  const GwLaneStanding *standing = &scene->standings.lanes[lane];
  GwRect row = {0, lane * LANE_HEIGHT, canvas->width, LANE_HEIGHT};
  GwRect middle = gw_lane_part(row, GW_LANE_SCHEDULE);

  paint_figures(
      canvas, gw_rect_inset((GwRect){middle.x, middle.y, middle.width, FIGURES_HEIGHT}, PADDING, 6),
      scene, lane);
  middle.y += FIGURES_HEIGHT;
  middle.height -= FIGURES_HEIGHT;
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
