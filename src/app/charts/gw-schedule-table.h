/* The steps of the machine that is chosen in a Gantt view: that chart's accessible twin. */
#pragma once

#include "app/charts/gw-gantt-view.h"

#define GW_TYPE_SCHEDULE_TABLE (gw_schedule_table_get_type())
G_DECLARE_FINAL_TYPE(GwScheduleTable, gw_schedule_table, GW, SCHEDULE_TABLE, GtkBox)

/* Bind the view to the document first. It must outlive the table. */
void gw_schedule_table_bind(GwScheduleTable *self, GwDocument *document, GwGanttView *gantt);
