#pragma once

#include "draw/gw-canvas.h"

/* The smallest of 1, 2 or 5 times a power of ten that is at least `least`. */
double gw_axis_round_step(double least);

/* The smallest span of time that is at least `least` and is round on a clock, as 15 s or 2 min is.
 * Both are in thousandths of `unit`. */
GwAmount gw_axis_round_time(double least, GwUnit unit);

/* Times in thousandths: x = origin + time x scale. */
typedef struct {
  double origin;
  double scale;
  GwUnit unit;
  gboolean is_also_above; /* whether the labels stand above the plot too */
} GwTimeAxis;

static inline double
gw_axis_x(const GwTimeAxis *axis, GwAmount time)
{
  return axis->origin + (double)time * axis->scale;
}

static inline double
gw_axis_time(const GwTimeAxis *axis, double x)
{
  return (x - axis->origin) / axis->scale;
}

double gw_axis_height(const GwCanvas *canvas);

/* Draws grid lines down `plot`, and their labels below it. */
void gw_axis_paint(const GwCanvas *canvas, const GwTimeAxis *axis, GwRect plot);
