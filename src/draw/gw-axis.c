#include "draw/gw-axis.h"

#include <math.h>

double
gw_axis_round_step(double least)
{
  double power = pow(10, floor(log10(least)));

  return power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
}

double
gw_axis_height(const GwCanvas *canvas)
{
  return round(canvas->line_height * 1.5);
}

void
gw_axis_paint(const GwCanvas *canvas, const GwTimeAxis *axis, GwRect plot)
{
  double first = MAX(0, (plot.x - axis->origin) / axis->scale);
  double last = (plot.x + plot.width - axis->origin) / axis->scale;
  double bottom = plot.y + plot.height;

  if (plot.width <= 0 || last < first)
    return;

  double widest =
      gw_canvas_text_width(canvas, gw_time_text((GwAmount)last, axis->unit).text, GW_TEXT_SMALL);
  GwAmount step =
      (GwAmount)gw_axis_round_step(MAX(1, (widest + canvas->line_height * 0.6) / axis->scale));
  double free_from = -INFINITY;

  gw_canvas_fill(canvas, (GwRect){plot.x, bottom, plot.width, 1}, canvas->palette.grid);
  for (GwAmount time = (GwAmount)ceil(first / (double)step - 1e-9) * step;
       (double)time <= last * (1 + 1e-12); time += step) {
    double x = round(axis->origin + (double)time * axis->scale);
    GwText label = gw_time_text(time, axis->unit);
    double width = gw_canvas_text_width(canvas, label.text, GW_TEXT_SMALL);
    double left = CLAMP(x - width / 2, 2, canvas->width - width - 2);

    gw_canvas_fill(canvas, (GwRect){x, plot.y, 1, plot.height + 4}, canvas->palette.grid);
    if (left < free_from)
      continue;
    gw_canvas_text(canvas, (GwRect){left, bottom + 3, width + 1, gw_axis_height(canvas) - 4},
                   label.text, GW_TEXT_SMALL, canvas->palette.muted);
    free_from = left + width + 6;
  }
}
