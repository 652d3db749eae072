#pragma once

#include "draw/gw-canvas.h"
#include "model/gw-schedule.h"

/* Tests finished over time on all machines, against another plan of the same tests. Where weights
 * differ it shows the share of the weight, so that the area between the curves is always the time
 * saved. */
void gw_curve_paint(const GwCanvas *canvas, const GwSchedule *schedule, const GwSchedule *other,
                    const char *other_label);
