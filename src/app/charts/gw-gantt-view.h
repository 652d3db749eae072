/* A Gantt chart that can be hovered, zoomed and dragged, and shares a document's selection.
 *
 * Signal: move-test (guint id, guint position). The user dragged a test, or pressed Alt with an
 * arrow, to give it that position among the tests. Without a handler, dragging pans. */
#pragma once

#include "app/charts/gw-chart.h"
#include "document/gw-document.h"
#include "draw/schedule/gw-gantt.h"

#define GW_TYPE_GANTT_VIEW (gw_gantt_view_get_type())
G_DECLARE_FINAL_TYPE(GwGanttView, gw_gantt_view, GW, GANTT_VIEW, GwChart)

void gw_gantt_view_bind(GwGanttView *self, GwDocument *document);

/* NULL shows nothing. */
void gw_gantt_view_set_schedule(GwGanttView *self, GwSchedule *schedule);
void gw_gantt_view_set_layout(GwGanttView *self, GwGanttLayout layout);
