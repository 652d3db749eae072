/* A plan that the user changes by hand, and what that costs against the best. */
#pragma once

#include "model/gw-schedule.h"

typedef struct {
  GwId test;
  guint machine;
  guint place; /* among the tests of that machine; any past the last means the end */
} GwMove;

/* `schedule` with the test moved. Tests that are tied to it follow it to another machine. NULL if
 * the test is not in the schedule, is there already, or is a cleanup that finds its own places; the
 * last sets `error`. */
GwSchedule *gw_own_plan_move(const GwSchedule *schedule, GwMove move, GError **error);

/* The place that a slot has for a move. A setup counts with the test that it comes before. */
guint gw_own_plan_place(const GwSchedule *schedule, guint slot);

/* "Your plan: the run ends after 9 min, 12% later than the best (8 min)." */
char *gw_own_plan_compare(const GwSchedule *own, const GwSchedule *best);

/* Which tests have changed machine, and what that does to the repeats; NULL if neither differs. */
char *gw_own_plan_describe_changes(const GwSchedule *own, const GwSchedule *best);
