#include "draw/race/gw-lane.h"

#include "draw/gw-axis.h"
#include "draw/gw-legend.h"
#include "draw/schedule/gw-gantt.h"

#include <glib/gi18n-lib.h>
#include <math.h>

GwRect
gw_lane_part(GwRect row, GwLanePart part)
{
  static const double edges[] = {0, 8, 18, 25};
  double column = row.width / edges[G_N_ELEMENTS(edges) - 1];
  double left = round(column * edges[part]);

  return (GwRect){row.x + left, row.y, round(column * edges[part + 1]) - left, row.height};
}

void
gw_lane_paint_badge(const GwCanvas *canvas, guint lane)
{
  GwRect all = {0, 0, canvas->width, canvas->height};

  cairo_arc(canvas->cr, all.width / 2, all.height / 2, MIN(all.width, all.height) / 2, 0, 2 * G_PI);
  gw_canvas_set_color(canvas, canvas->palette.series[lane]);
  cairo_fill(canvas->cr);
  gw_canvas_text(canvas, all, gw_number_text(lane + 1, 0).text,
                 GW_TEXT_CENTER | GW_TEXT_BOLD | GW_TEXT_SMALL, canvas->palette.background);
}

void
gw_lane_paint_schedule(const GwCanvas *canvas, const GwResult *result)
{
  if (result->status == GW_STATUS_FALLBACK) {
    GwRect box = gw_rect_inset((GwRect){0, 0, canvas->width, canvas->height}, 14, 8);

    gw_canvas_fill(canvas, box, canvas->palette.stripe);
    gw_canvas_text(canvas, box, result->finished ? _("No order found") : _("No order yet"),
                   GW_TEXT_CENTER, canvas->palette.muted);
    return;
  }

  /* The chart's own axis falls off the bottom. */
  GwCanvas taller = *canvas;
  taller.height += gw_axis_height(canvas);
  GwGantt gantt = gw_gantt_make(&taller, result->schedule, GW_GANTT_MACHINE);
  gw_gantt_paint(&gantt, &taller);
}

static void
paint_ticks(const GwCanvas *canvas, const GwSchedule *schedule)
{
  GwGantt gantt = gw_gantt_make(canvas, schedule, GW_GANTT_MACHINE);
  double at_left = gw_gantt_time_at(&gantt, canvas, 0);
  double scale = 1 / (gw_gantt_time_at(&gantt, canvas, 1) - at_left);
  GwTimeAxis axis = {-at_left * scale, scale, gw_campaign_get_unit(schedule->campaign)};

  gw_axis_paint(canvas, &axis, (GwRect){0, -1, canvas->width, 0});
}

void
gw_lane_paint_axis(const GwCanvas *canvas, const GwStandings *standings)
{
  GwRect row = {0, 0, canvas->width, gw_axis_height(canvas)};
  const GwKey keys[] = {
      {GW_KEY_SETUP, gw_kind_title(GW_KIND_SETUP)},
      {GW_KEY_TEST, gw_kind_title(GW_KIND_TEST)},
      {GW_KEY_DASHES, _("Average wait"), canvas->palette.muted},
  };

  if (standings->finder == GW_NO_LANE)
    return;
  gw_legend_paint(canvas, gw_rect_inset(gw_lane_part(row, GW_LANE_FIGURES), 12, 0), keys,
                  G_N_ELEMENTS(keys));

  GwCanvas part = gw_canvas_enter(canvas, gw_lane_part(row, GW_LANE_SCHEDULE));
  paint_ticks(&part, standings->lanes[standings->finder].result->schedule);
  gw_canvas_leave(&part);
}
