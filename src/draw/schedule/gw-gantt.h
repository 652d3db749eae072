/* A schedule as bars on a time axis. Zoom stretches time only, and 1 fits the whole. */
#pragma once

#include "draw/gw-canvas.h"
#include "draw/gw-marks.h"
#include "model/gw-schedule.h"

typedef enum {
  GW_GANTT_MACHINE, /* one row, as the one machine sees it */
  GW_GANTT_ROWS,    /* a row per item, with names at the left */
} GwGanttLayout;

typedef struct {
  const GwSchedule *schedule;
  GwGanttLayout layout;
  GwViewport view;
  GwMarks marks;
  double name_width; /* for GW_GANTT_ROWS, as is the next */
  double row_height;
} GwGantt;

/* The whole schedule, with nothing marked. */
GwGantt gw_gantt_make(const GwCanvas *canvas, const GwSchedule *schedule, GwGanttLayout layout);

void gw_gantt_paint(const GwGantt *gantt, const GwCanvas *canvas);
void gw_gantt_paint_legend(const GwCanvas *canvas, GwRect box);

GwExtent gw_gantt_extent(const GwGantt *gantt, const GwCanvas *canvas);

/* In thousandths; it may lie outside the schedule. */
double gw_gantt_time_at(const GwGantt *gantt, const GwCanvas *canvas, double x);

/* The slot under a point, or GW_NO_SLOT. */
guint gw_gantt_slot_at(const GwGantt *gantt, const GwCanvas *canvas, double x, double y);

/* Where a slot's bar is, perhaps outside the canvas. */
GwRect gw_gantt_bar(const GwGantt *gantt, const GwCanvas *canvas, guint slot);
