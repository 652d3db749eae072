#pragma once

#include "draw/gw-picture.h"
#include "draw/schedule/gw-gantt.h"

typedef struct {
  const GwSchedule *schedule;
  GwGanttLayout layout;
  gboolean names_all; /* under rows of machines with unnamed bars, the same wrapped or in groups */
  double scale;       /* at which a PNG will be made, so that it stays within the limits; or 0 */
} GwSchedulePicture;

/* The whole Gantt chart with its legend. It has no captions yet, and borrows `subject`. */
GwPicture gw_schedule_picture(const GwSchedulePicture *subject);
