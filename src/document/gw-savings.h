/* Where the time of a schedule goes, and what speeding an item up would save. Every figure is for
 * the plan as it stands, so planning again can only add to it. */
#pragma once

#include "model/gw-schedule.h"

/* Times are in the campaign's unit. */
typedef struct {
  GwId id;
  guint n_runs;
  guint n_machines;
  double time;  /* of all its runs */
  double share; /* how much sooner results arrive on average, for each unit cut from it */
  double saved; /* by halving it: off the mean wait or off the end, as the goal counts */
} GwSaving;

GwSaving gw_saving_of(const GwSchedule *schedule, GwId id);

/* Arrays of GwSaving, the largest first. */
typedef struct {
  GArray *halved[GW_N_KINDS];
  GArray *repeated; /* setups, by the time of their repeats */
} GwSavings;

/* Keeps at most `most` in each array. */
GwSavings *gw_savings_new(const GwSchedule *schedule, guint most);
void gw_savings_free(GwSavings *savings);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwSavings, gw_savings_free)
