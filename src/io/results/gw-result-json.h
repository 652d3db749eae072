#pragma once

#include "solve/gw-run.h"

/* One object; docs/command-line.md describes its fields. */
void gw_result_append_json(GString *out, const GwResult *result);

/* The same as a file. */
GBytes *gw_result_to_json(const GwResult *result);

/* The part of that object which a runner reads, for a schedule that may be of no method. */
GBytes *gw_schedule_to_json(const GwSchedule *schedule);
