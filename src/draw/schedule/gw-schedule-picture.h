#pragma once

#include "draw/gw-picture.h"
#include "draw/schedule/gw-gantt.h"

typedef struct {
  const GwSchedule *schedule;
  GwGanttLayout layout;
} GwSchedulePicture;

/* The whole Gantt chart with its legend. It has no captions yet, and borrows `subject`. */
GwPicture gw_schedule_picture(const GwSchedulePicture *subject);
