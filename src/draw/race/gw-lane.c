#include "draw/race/gw-lane.h"

#include "draw/gw-axis.h"
#include "draw/schedule/gw-gantt.h"

#include <glib/gi18n-lib.h>
#include <math.h>

GwRect
gw_lane_part(GwRect row, GwLanePart part)
{
  double edge = round(row.width * 2 / 3);

  return part == GW_LANE_SCHEDULE ? (GwRect){row.x, row.y, edge, row.height}
                                  : (GwRect){row.x + edge, row.y, row.width - edge, row.height};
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

GwAmount
gw_lane_span(const GwStandings *standings)
{
  GwAmount span = 0;

  for (guint lane = 0; lane < standings->n_lanes; lane++) {
    const GwResult *result = standings->lanes[lane].result;

    if (result != NULL && result->status != GW_STATUS_FALLBACK)
      span = MAX(span, result->schedule->length);
  }
  return span;
}

void
gw_lane_paint_schedule(const GwCanvas *canvas, const GwResult *result, GwAmount span)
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
  GwGantt gantt = gw_gantt_make_compact(canvas, result->schedule);
  double gap = result->schedule->n_machines > 1 ? 3 : 0;

  taller.height += gw_axis_height(canvas) - gap;
  gantt.span = span;
  cairo_save(canvas->cr);
  cairo_rectangle(canvas->cr, 0, 0, canvas->width, canvas->height - gap);
  cairo_clip(canvas->cr);
  gw_gantt_paint(&gantt, &taller);
  cairo_restore(canvas->cr);
}

void
gw_lane_paint_axis(const GwCanvas *canvas, const GwStandings *standings)
{
  GwRect row = {0, 0, canvas->width, gw_axis_height(canvas)};

  if (standings->finder == GW_NO_LANE)
    return;

  const GwSchedule *schedule = standings->lanes[standings->finder].result->schedule;
  gw_gantt_paint_legend(canvas, gw_rect_inset(gw_lane_part(row, GW_LANE_WORKING), 12, 0), schedule);

  GwCanvas part = gw_canvas_enter(canvas, gw_lane_part(row, GW_LANE_SCHEDULE));
  GwGantt gantt = gw_gantt_make_compact(&part, schedule);
  gantt.span = gw_lane_span(standings);

  GwTimeAxis axis = gw_gantt_axis(&gantt, &part);
  gw_axis_paint(&part, &axis, (GwRect){0, -1, part.width, 0});
  gw_canvas_leave(&part);
}
