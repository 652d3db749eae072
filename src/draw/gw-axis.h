#pragma once

#include "draw/gw-canvas.h"

/* The smallest of 1, 2 or 5 times a power of ten that is at least `least`. */
double gw_axis_round_step(double least);

/* Times in thousandths: x = origin + time x scale. */
typedef struct {
  double origin;
  double scale;
  GwUnit unit;
} GwTimeAxis;

double gw_axis_height(const GwCanvas *canvas);

/* Draws grid lines down `plot`, and their labels below it. */
void gw_axis_paint(const GwCanvas *canvas, const GwTimeAxis *axis, GwRect plot);
