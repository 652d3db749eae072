/* How runs close in on the optimum: the best order from above, the bound from below.
 *
 * Time is logarithmic. Height is the distance from the best total that any run reached, linear very
 * near it and logarithmic further off, so the last 1% gets about half the plot. */
#pragma once

#include "draw/gw-canvas.h"
#include "solve/gw-run.h"

typedef struct {
  const GArray *samples;      /* of GwSample, from gw_run_samples() */
  const char *label;          /* NULL in all series, for a plot with no legend */
  const GwCampaign *campaign; /* whose goal the samples count; the same in all series */
} GwSeries;

/* At most GW_N_SERIES, coloured by position. A replay hides what comes after `until` seconds
 * without moving the axes; INFINITY shows everything. */
void gw_trace_paint(const GwCanvas *canvas, const GwSeries *series, guint n_series, double until);

/* Where the time axis starts, in seconds, or NAN if there is nothing to plot. */
double gw_trace_first_seconds(const GwSeries *series, guint n_series);
