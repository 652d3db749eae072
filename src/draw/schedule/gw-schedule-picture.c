#include "draw/schedule/gw-schedule-picture.h"

#include "draw/gw-axis.h"

#include <math.h>

/* With too many rows to name, the picture shows their shape at this height. */
enum {
  OVERVIEW_HEIGHT = 1400
};

static double
legend_height(const GwCanvas *canvas)
{
  return round(canvas->line_height * 1.8);
}

static GwGantt
fit_gantt(const GwCanvas *canvas, const GwSchedulePicture *subject)
{
  GwGantt gantt = gw_gantt_make(canvas, subject->schedule, subject->layout);
  double room = canvas->height - legend_height(canvas) - gw_axis_height(canvas);
  guint n_rows = MAX(1, subject->schedule->n_slots);

  gantt.row_height = MIN(gantt.row_height, floor(room / n_rows));
  if (gantt.row_height < canvas->line_height)
    gantt.row_height = (double)OVERVIEW_HEIGHT / n_rows;
  return gantt;
}

static double
measure(const GwCanvas *canvas, gconstpointer data)
{
  const GwSchedulePicture *subject = data;
  GwGantt gantt = fit_gantt(canvas, subject);
  double least = canvas->line_height * (subject->layout == GW_GANTT_MACHINE ? 14 : 3);

  return legend_height(canvas) + MAX(least, gw_gantt_extent(&gantt, canvas).height);
}

static void
paint(const GwCanvas *canvas, gconstpointer data)
{
  GwGantt gantt = fit_gantt(canvas, data);
  double top = legend_height(canvas);

  gw_gantt_paint_legend(canvas, (GwRect){12, 0, canvas->width, canvas->line_height});
  GwCanvas chart = gw_canvas_enter(canvas, (GwRect){0, top, canvas->width, canvas->height - top});
  gw_gantt_paint(&gantt, &chart);
  gw_canvas_leave(&chart);
}

GwPicture
gw_schedule_picture(const GwSchedulePicture *subject)
{
  return (GwPicture){
      .title = gw_campaign_get_name(subject->schedule->campaign),
      .measure = measure,
      .paint = paint,
      .data = subject,
  };
}
