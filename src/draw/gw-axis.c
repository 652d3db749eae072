#include "draw/gw-axis.h"

#include <math.h>

double
gw_axis_round_step(double least)
{
  double power = pow(10, floor(log10(least)));

  return power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
}

GwAmount
gw_axis_round_time(double least, GwUnit unit)
{
  static const double clock[] = {10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600};
  double second = GW_AMOUNT_ONE / gw_unit_seconds(unit);

  least = MAX(least, 1);
  if (least > 3600 * second)
    return llround(gw_axis_round_step(least / (3600 * second)) * 3600 * second);
  if (least > 5 * MAX(second, GW_AMOUNT_ONE))
    for (guint i = 0; i < G_N_ELEMENTS(clock); i++)
      if (least <= clock[i] * second)
        return llround(clock[i] * second);
  return llround(gw_axis_round_step(least));
}

static GwText
tick_text(GwAmount time, GwUnit unit)
{
  return time > 0 ? gw_clock_text(time, unit) : gw_number_text(0, 0);
}

/* Finer steps have longer labels, so each is tried with its own. The longest are among the last,
 * or among the first, where “800 ms” comes before “2.4 s”. */
static GwAmount
choose_step(const GwCanvas *canvas, const GwTimeAxis *axis, double first, double last)
{
  GwAmount step = gw_axis_round_time(canvas->line_height * 2.5 / axis->scale, axis->unit);

  for (;; step = gw_axis_round_time((double)step * 1.1, axis->unit)) {
    GwAmount low = (GwAmount)(first / (double)step) * step;
    GwAmount high = (GwAmount)(last / (double)step) * step;
    const GwAmount samples[] = {MIN(low + 2 * step, high), high - step, high};
    double widest = 0;

    for (guint i = 0; i < G_N_ELEMENTS(samples); i++)
      widest = fmax(widest, gw_canvas_text_width(canvas, tick_text(samples[i], axis->unit).text,
                                                 GW_TEXT_SMALL));
    if (widest + canvas->line_height * 1.2 <= (double)step * axis->scale)
      return step;
  }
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

  GwAmount step = choose_step(canvas, axis, first, last);
  double free_from = -INFINITY;

  gw_canvas_fill(canvas, (GwRect){plot.x, bottom, plot.width, 1}, canvas->palette.grid);
  if (axis->is_also_above)
    gw_canvas_fill(canvas, (GwRect){plot.x, plot.y - 1, plot.width, 1}, canvas->palette.grid);
  for (GwAmount time = (GwAmount)ceil(first / (double)step - 1e-9) * step;
       (double)time <= last * (1 + 1e-12); time += step) {
    double x = round(axis->origin + (double)time * axis->scale);
    GwText label = tick_text(time, axis->unit);
    double width = gw_canvas_text_width(canvas, label.text, GW_TEXT_SMALL);
    double left = CLAMP(x - width / 2, 2, canvas->width - width - 2);

    gw_canvas_fill(canvas, (GwRect){x, plot.y, 1, plot.height + 4}, canvas->palette.grid);
    if (left < free_from)
      continue;
    gw_canvas_text(canvas, (GwRect){left, bottom + 3, width + 1, gw_axis_height(canvas) - 4},
                   label.text, GW_TEXT_SMALL, canvas->palette.muted);
    if (axis->is_also_above)
      gw_canvas_text(
          canvas,
          (GwRect){left, plot.y - gw_axis_height(canvas), width + 1, gw_axis_height(canvas) - 2},
          label.text, GW_TEXT_SMALL, canvas->palette.muted);
    free_from = left + width + 6;
  }
}
