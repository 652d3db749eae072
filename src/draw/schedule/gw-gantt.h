/* A schedule as bars on a time axis. Zoom stretches time only, and 1 fits the whole. */
#pragma once

#include "draw/gw-axis.h"
#include "draw/gw-marks.h"
#include "model/gw-schedule.h"

typedef enum {
  GW_GANTT_MACHINE, /* a row per machine */
  GW_GANTT_ROWS,    /* a row per step, machine by machine, with names at the left */
} GwGanttLayout;

#define GW_NO_MACHINE G_MAXUINT

typedef struct {
  const GwSchedule *schedule;
  GwGanttLayout layout;
  GwViewport view;
  GwMarks marks;
  double name_width;
  double row_height; /* the rows of machines grow from it to fill the canvas; 0 fits any number */
  GwAmount span;     /* the time that the axis covers */
  guint chosen_machine; /* whose name stands out, or GW_NO_MACHINE */
  gboolean has_axis_above;
} GwGantt;

/* The whole schedule, with nothing marked. */
GwGantt gw_gantt_make(const GwCanvas *canvas, const GwSchedule *schedule, GwGanttLayout layout);

/* For a small canvas: all machines in view, by their numbers alone. */
GwGantt gw_gantt_make_compact(const GwCanvas *canvas, const GwSchedule *schedule);

void gw_gantt_paint(const GwGantt *gantt, const GwCanvas *canvas);

/* Only the keys that the schedule has a use for. */
void gw_gantt_paint_legend(const GwCanvas *canvas, GwRect box, const GwSchedule *schedule);

GwExtent gw_gantt_extent(const GwGantt *gantt, const GwCanvas *canvas);
GwTimeAxis gw_gantt_axis(const GwGantt *gantt, const GwCanvas *canvas);

/* The height at which the rows of that many machines look best, with the axis. */
double gw_gantt_natural_height(const GwCanvas *canvas, guint n_machines);

/* The machine whose row is nearest to a height. */
guint gw_gantt_machine_near(const GwGantt *gantt, const GwCanvas *canvas, double y);

/* The machine whose name is under a point, or GW_NO_MACHINE. */
guint gw_gantt_name_at(const GwGantt *gantt, const GwCanvas *canvas, double x, double y);

/* The slot under a point, or GW_NO_SLOT. */
guint gw_gantt_slot_at(const GwGantt *gantt, const GwCanvas *canvas, double x, double y);

/* Where a slot's bar or a machine's row is, perhaps outside the canvas. */
GwRect gw_gantt_bar(const GwGantt *gantt, const GwCanvas *canvas, guint slot);
GwRect gw_gantt_machine_row(const GwGantt *gantt, const GwCanvas *canvas, guint machine);
