/* Where things lie in a Gantt chart, for its painter and its hit tests alike. */
#pragma once

#include "draw/schedule/gw-gantt.h"
#include "draw/schedule/gw-track.h"

enum {
  GW_GANTT_MARGIN = 14,
  GW_GANTT_RESULT_BAND = 14, /* above the row of a lone machine, for the diamonds */
};

typedef struct {
  const GwGantt *gantt;
  GwRect plot;
  GwTimeAxis axis;
  guint n_rows;
  double pitch; /* from one row to the next */
} GwGanttFrame;

GwGanttFrame gw_gantt_frame(const GwGantt *gantt, const GwCanvas *canvas);

/* A row across the whole canvas. */
GwRect gw_gantt_frame_row(const GwGanttFrame *frame, guint row);

/* The row nearest to a height. There must be one. */
guint gw_gantt_frame_row_near(const GwGanttFrame *frame, double y);

GwTrackScene gw_gantt_frame_track(const GwGanttFrame *frame, guint machine);
GwRect gw_gantt_frame_bar(const GwGanttFrame *frame, guint slot);
