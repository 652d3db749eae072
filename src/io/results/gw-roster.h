/* Deals the tests that exist today out to the machines of an older plan.
 *
 * Every machine does this for itself and none can ask another, so where a test goes depends on
 * nothing but the plan and the test's name. */
#pragma once

#include "io/results/gw-plan-file.h"

#define GW_EVERY_MACHINE G_MAXUINT

typedef struct {
  GPtrArray *names; /* in running order; they belong to the plan or to `among` */
  guint n_known;    /* of `among`, on any machine: planned, or akin to what is planned */
  guint n_new;      /* likewise: not planned */
  guint n_gone;     /* planned, and not among them */
} GwRoster;

/* What `machine`, counted from 0, runs of the names in `among`, or of the plan's own if that is
 * NULL. New tests follow the planned ones, and go before the last cleanups. GW_EVERY_MACHINE gives
 * each test once, machine by machine. */
GwRoster gw_roster_new(const GwPlanFile *plan, guint machine, const char *const *among);
void gw_roster_clear(GwRoster *roster);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(GwRoster, gw_roster_clear)
