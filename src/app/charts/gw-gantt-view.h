/* A Gantt chart that can be hovered, zoomed and dragged, and shares a document's selection. One of
 * its machines is the chosen one: the last that the user pointed at.
 *
 * Signals:
 *   changed            the schedule, the chosen machine or the selected slot may be another
 *   machine-activated  the user asks what the chosen machine runs
 */
#pragma once

#include "app/charts/gw-chart.h"
#include "document/gw-document.h"
#include "draw/schedule/gw-gantt.h"

#define GW_TYPE_GANTT_VIEW (gw_gantt_view_get_type())
G_DECLARE_FINAL_TYPE(GwGanttView, gw_gantt_view, GW, GANTT_VIEW, GwChart)

void gw_gantt_view_bind(GwGanttView *self, GwDocument *document);

/* NULL shows nothing. */
void gw_gantt_view_set_schedule(GwGanttView *self, GwSchedule *schedule);
GwSchedule *gw_gantt_view_get_schedule(GwGanttView *self);
void gw_gantt_view_set_layout(GwGanttView *self, GwGanttLayout layout);

/* The height that the rows would like, or 0 with no schedule. */
double gw_gantt_view_natural_height(GwGanttView *self);

guint gw_gantt_view_get_machine(GwGanttView *self);
void gw_gantt_view_choose_machine(GwGanttView *self, guint machine);

/* The run of the document's cursor that the user means, or GW_NO_SLOT. */
guint gw_gantt_view_get_slot(GwGanttView *self);
void gw_gantt_view_go_to_slot(GwGanttView *self, guint slot);

/* For hit tests. There must be a schedule. */
const GwGantt *gw_gantt_view_get_gantt(GwGanttView *self);

/* While a test is held, the view does not pan, the test stays lit, and the axis never shrinks.
 * GW_NO_ID lets go. */
void gw_gantt_view_hold(GwGanttView *self, GwId test);
