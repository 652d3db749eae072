/* A schedule as rows: the Gantt chart's accessible twin, sharing the document's selection. */
#pragma once

#include "app/widgets/gw-ui.h"
#include "document/gw-document.h"
#include "model/gw-schedule.h"

#define GW_TYPE_SCHEDULE_TABLE (gw_schedule_table_get_type())
G_DECLARE_FINAL_TYPE(GwScheduleTable, gw_schedule_table, GW, SCHEDULE_TABLE, AdwBin)

void gw_schedule_table_bind(GwScheduleTable *self, GwDocument *document);

/* NULL shows nothing. */
void gw_schedule_table_set_schedule(GwScheduleTable *self, GwSchedule *schedule);
