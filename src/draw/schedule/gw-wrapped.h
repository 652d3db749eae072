/* Each machine's steps on a time axis that wraps over several lines, so that bars can be named. */
#pragma once

#include "draw/gw-canvas.h"
#include "model/gw-schedule.h"

typedef struct {
  const GwSchedule *schedule;
  GwAmount per_line; /* the time that a line covers, or 0 if not even one for each machine fits */
  guint n_unnamed;   /* the bars with no name of their own */
} GwWrapped;

/* The fewest lines that give nearly every bar a name of its own, or else as many as fit in
 * `most_height`. A name then stands for its neighbours too, and says for how many. */
GwWrapped gw_wrapped_make(const GwCanvas *canvas, const GwSchedule *schedule, double most_height);

/* Returns the height. On a canvas with no Cairo context it only measures. */
double gw_wrapped_paint(const GwWrapped *wrapped, const GwCanvas *canvas);
