/* Lets the user move the tests of a Gantt view: by dragging, or with Alt and an arrow, Home or End.
 */
#pragma once

#include "app/charts/gw-gantt-view.h"
#include "document/gw-own-plan.h"

/* All the moves of one drag start `from` the same schedule. */
typedef void (*GwMoveFunc)(gpointer owner, GwSchedule *from, GwMove move);

/* `owner` must outlive the view. */
void gw_gantt_editor_attach(GwGanttView *view, GwMoveFunc moved, gpointer owner);
