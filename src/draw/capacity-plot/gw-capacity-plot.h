/* The end of the run and the machine time, side by side, against the number of machines. */
#pragma once

#include "draw/gw-picture.h"
#include "solve/capacity/gw-capacity.h"

typedef struct {
  const GwCapacity *capacity;
  GwAmount deadline; /* or GW_NO_DEADLINE */
  guint chosen;      /* counts to mark, or 0 */
  guint hovered;
} GwCapacityPlot;

void gw_capacity_plot_paint(const GwCapacityPlot *plot, const GwCanvas *canvas);

/* The row nearest to a point of either panel, or NULL outside them. */
const GwCapacityRow *gw_capacity_plot_hit(const GwCapacityPlot *plot, const GwCanvas *canvas,
                                          double x, double y);

GwPicture gw_capacity_picture(const GwCapacityPlot *plot);
