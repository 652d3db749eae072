#include "draw/race/gw-trace.h"

#include "draw/gw-axis.h"
#include "draw/gw-legend.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define LINEAR_WITHIN 0.0005
#define SHORTEST_TIME 1e-5

typedef struct {
  GwRect plot;
  double best;
  double first_decade, last_decade;
  double lowest, highest; /* as from height_of() */
} Frame;

static double
height_of(double distance)
{
  return asinh(distance / LINEAR_WITHIN);
}

static double
distance_of(const Frame *frame, double total)
{
  return frame->best > 0 ? total / frame->best - 1 : total > 0;
}

static double
x_of(const Frame *frame, double seconds)
{
  double decade = MAX(log10(MAX(seconds, SHORTEST_TIME)), frame->first_decade);

  return frame->plot.x + frame->plot.width * (decade - frame->first_decade) /
                             (frame->last_decade - frame->first_decade);
}

static double
y_of(const Frame *frame, double distance)
{
  return frame->plot.y + frame->plot.height * (frame->highest - height_of(distance)) /
                             (frame->highest - frame->lowest);
}

/* FALSE if no run has anything to show. fmin() and fmax() pass over NAN. */
static gboolean
fit_frame(Frame *frame, const GwSeries *series, guint n_series)
{
  double best = NAN;
  double worst = NAN;
  double weakest = NAN;
  double strongest = NAN;
  double first = NAN;
  double last = NAN;

  for (guint s = 0; s < n_series; s++) {
    for (guint i = 0; i < series[s].samples->len; i++) {
      const GwSample *sample = &g_array_index(series[s].samples, GwSample, i);

      best = fmin(best, sample->objective);
      worst = fmax(worst, sample->objective);
      weakest = fmin(weakest, sample->bound);
      strongest = fmax(strongest, sample->bound);
      last = fmax(last, sample->seconds);
      if (!isnan(sample->objective) || !isnan(sample->bound))
        first = fmin(first, sample->seconds);
    }
  }
  if (isnan(first))
    return FALSE;

  frame->best = isnan(best) ? strongest : best;
  frame->highest = height_of(fmax(0.01, distance_of(frame, worst))) + 0.4;
  frame->lowest = height_of(isnan(weakest) ? 0 : fmin(-0.001, distance_of(frame, weakest))) - 0.4;
  frame->first_decade = floor(log10(MAX(first, SHORTEST_TIME)));
  frame->last_decade = MAX(log10(MAX(last, SHORTEST_TIME)) + 0.05, frame->first_decade + 1);
  return TRUE;
}

static void
paint_level(const GwCanvas *canvas, const Frame *frame, double distance, const char *label)
{
  double y = round(y_of(frame, distance));
  GwRect box = {0, y - canvas->line_height / 2, frame->plot.x - 6, canvas->line_height};

  gw_canvas_fill(canvas, (GwRect){frame->plot.x, y, frame->plot.width, 1}, canvas->palette.grid);
  gw_canvas_text(canvas, box, label, GW_TEXT_SMALL | GW_TEXT_RIGHT,
                 distance == 0 ? canvas->palette.text : canvas->palette.muted);
}

static void
paint_levels(const GwCanvas *canvas, const Frame *frame, const char *best)
{
  paint_level(canvas, frame, 0, best);

  for (int side = -1; side <= 1; side += 2) {
    double last_y = y_of(frame, 0);

    for (int power = -3; power <= 3; power++) {
      double distance = side * pow(10, power);
      double y = y_of(frame, distance);
      g_autofree char *label =
          g_strconcat(side > 0 ? "+" : "−", gw_percent_text(fabs(distance)).text, NULL);

      if (fabs(y - last_y) < canvas->line_height * 0.85 ||
          !gw_rect_contains(frame->plot, frame->plot.x, y))
        continue;
      paint_level(canvas, frame, distance, label);
      last_y = y;
    }
  }
}

static void
paint_decades(const GwCanvas *canvas, const Frame *frame)
{
  double bottom = frame->plot.y + frame->plot.height;
  double free_from = 0;

  for (int decade = (int)frame->first_decade; decade <= frame->last_decade; decade++) {
    double x = round(x_of(frame, pow(10, decade)));
    GwText label = gw_rough_time_text(pow(10, decade), GW_UNIT_S);
    double width = gw_canvas_text_width(canvas, label.text, GW_TEXT_SMALL);
    double left = MIN(x - width / 2, canvas->width - width - 2);

    gw_canvas_fill(canvas, (GwRect){x, frame->plot.y, 1, frame->plot.height + 4},
                   canvas->palette.grid);
    if (left < free_from)
      continue;
    gw_canvas_text(canvas, (GwRect){left, bottom + 3, width + 1, gw_axis_height(canvas) - 4},
                   label.text, GW_TEXT_SMALL, canvas->palette.muted);
    free_from = left + width + 6;
  }
}

static void
paint_steps(const GwCanvas *canvas, const Frame *frame, const GArray *samples, gboolean is_bound,
            double until, GwColor color, double width)
{
  double x = NAN;
  double y = NAN;

  for (guint i = 0; i < samples->len; i++) {
    const GwSample *sample = &g_array_index(samples, GwSample, i);
    double total = is_bound ? sample->bound : sample->objective;

    x = x_of(frame, MIN(sample->seconds, until));
    if (!isnan(y))
      cairo_line_to(canvas->cr, x, y);
    if (sample->seconds > until)
      break;
    if (!isnan(total)) {
      y = y_of(frame, distance_of(frame, total));
      cairo_line_to(canvas->cr, x, y);
    }
  }
  gw_canvas_stroke(canvas, color, width, is_bound);

  if (!isnan(y) && !is_bound) {
    cairo_arc(canvas->cr, x, y, 2 + width / 2, 0, 2 * G_PI);
    cairo_fill(canvas->cr);
  }
}

static void
paint_keys(const GwCanvas *canvas, const GwSeries *series, guint n_series)
{
  GwKey keys[GW_N_SERIES + 1];

  for (guint s = 0; s < n_series; s++)
    keys[s] = (GwKey){GW_KEY_LINE, series[s].label, canvas->palette.series[s]};
  keys[n_series] = (GwKey){GW_KEY_DASHES, _("Lower bound"), canvas->palette.muted};
  gw_legend_paint(canvas, (GwRect){12, 4, canvas->width - 24, canvas->line_height}, keys,
                  n_series + 1);
}

void
gw_trace_paint(const GwCanvas *canvas, const GwSeries *series, guint n_series, double until)
{
  Frame frame;

  g_return_if_fail(n_series <= GW_N_SERIES);
  if (!fit_frame(&frame, series, n_series))
    return;

  GwText best = gw_campaign_get_goal(series->campaign) == GW_GOAL_FINISH
                    ? gw_spoken_time_text(frame.best, gw_campaign_get_unit(series->campaign))
                    : gw_number_text(frame.best, 0);
  double widest = gw_canvas_text_width(canvas, best.text, GW_TEXT_SMALL);
  double left = MAX(widest, canvas->line_height * 2.6) + 16;
  gboolean has_keys = series[0].label != NULL;
  double head = round(canvas->line_height * (has_keys ? 1.7 : 0.4));
  frame.plot = (GwRect){left, head, canvas->width - left - 14,
                        canvas->height - head - gw_axis_height(canvas)};
  if (frame.plot.width < 20 || frame.plot.height < 20)
    return;

  if (has_keys)
    paint_keys(canvas, series, n_series);
  paint_levels(canvas, &frame, best.text);
  paint_decades(canvas, &frame);
  if (isfinite(until))
    gw_canvas_fill(canvas, (GwRect){round(x_of(&frame, until)), head, 1, frame.plot.height},
                   canvas->palette.text);

  /* Lines get thinner, so that runs which end on the same total all stay visible. */
  for (guint s = 0; s < n_series; s++) {
    GwColor color = canvas->palette.series[s];

    paint_steps(canvas, &frame, series[s].samples, TRUE, until, color, 1.5);
    paint_steps(canvas, &frame, series[s].samples, FALSE, until, color,
                2 + 1.3 * (n_series - 1 - s));
  }
}

double
gw_trace_first_seconds(const GwSeries *series, guint n_series)
{
  Frame frame;

  return fit_frame(&frame, series, n_series) ? pow(10, frame.first_decade) : NAN;
}
