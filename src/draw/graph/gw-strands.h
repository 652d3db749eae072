/* Many thin curves at once. Cairo takes tens of microseconds to stroke one, and a dense graph has
 * thousands in view, so on a pixel target they go into one mask that Cairo then paints through. */
#pragma once

#include "draw/gw-canvas.h"

/* A cubic Bézier curve. */
typedef struct {
  double x[4];
  double y[4];
} GwStrand;

void gw_strand_path(const GwCanvas *canvas, const GwStrand *strand);

/* `strands` holds GwStrand. Where they overlap, their opacity adds up. */
void gw_strands_paint(const GwCanvas *canvas, const GArray *strands, GwColor color, double width);
