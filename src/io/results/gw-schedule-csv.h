#pragma once

#include "io/syntax/gw-csv-writer.h"
#include "model/gw-schedule.h"

/* position,kind,name,start,end,duration,weight,requires */
GBytes *gw_schedule_to_csv(const GwSchedule *schedule, GwCsvStyle style);
