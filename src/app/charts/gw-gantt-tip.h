/* The tooltips of a Gantt view, as markup. */
#pragma once

#include "draw/schedule/gw-gantt.h"

/* `marks` has the slot's item in focus. */
char *gw_gantt_tip_for_slot(const GwSchedule *schedule, const GwSlot *slot, const GwMarks *marks);
char *gw_gantt_tip_for_machine(const GwSchedule *schedule, guint machine);
