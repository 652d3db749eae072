/* The parts of a lane. Lanes of one width share a time axis, which is drawn once beneath them. */
#pragma once

#include "draw/gw-canvas.h"
#include "solve/comparison/gw-race.h"

/* From left to right. */
typedef enum {
  GW_LANE_SCHEDULE, /* under the lane's name and figures */
  GW_LANE_WORKING,
} GwLanePart;

/* Where a part lies in the lane `row`. race-lane.ui has the same proportions. */
GwRect gw_lane_part(GwRect row, GwLanePart part);

/* The lane's number, on its colour in the plot. */
void gw_lane_paint_badge(const GwCanvas *canvas, guint lane);

/* The time that the shared axis covers: that of the longest schedule. */
GwAmount gw_lane_span(const GwStandings *standings);

void gw_lane_paint_schedule(const GwCanvas *canvas, const GwResult *result, GwAmount span);

/* The key and the axis of the schedules, on a canvas as wide as a whole lane. */
void gw_lane_paint_axis(const GwCanvas *canvas, const GwStandings *standings);
