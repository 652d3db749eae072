/* The steps of a schedule as every chart, table and sheet finds and words them. */
#pragma once

#include "model/gw-schedule.h"

/* The run of an item that is meant from where the user stands: the slot `near` if it is one, else
 * the first on `machine`, else the earliest. GW_NO_SLOT if there is none. */
guint gw_steps_find(const GwSchedule *schedule, GwId id, guint machine, guint near);

/* "Setup", "Transient setup, repeated", "Cleanup" */
const char *gw_steps_kind(const GwSlot *slot);

/* The test itself in a name such as "file.py::Class::test[a::b]", or else the whole name. */
const char *gw_steps_short_name(const char *name);

/* "Machine 3" */
GwText gw_steps_machine_name(guint machine);

/* "12 tests, 5 setups · ends after 8 min 11 s · 40 s in repeats", or "Idle". */
char *gw_steps_describe_machine(const GwSchedule *schedule, guint machine);

/* The names of a machine's tests in running order, one on a line. */
char *gw_steps_list_tests(const GwSchedule *schedule, guint machine);
