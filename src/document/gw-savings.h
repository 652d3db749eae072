/* Where the time of a schedule goes, and what speeding an item up would save. Every figure is for
 * the plan as it stands, so planning again can only add to it. */
#pragma once

#include "model/gw-schedule.h"

/* Times are in the campaign's unit. */
typedef struct {
  GwId id; /* of several items, the first */
  guint n_items;
  guint n_runs;
  guint n_machines;
  double time;  /* of all its runs */
  double share; /* how much sooner results arrive on average, for each unit cut from it */
  double saved; /* by halving it: off the mean wait or off the end, as the goal counts */
} GwSaving;

GwSaving gw_saving_of(const GwSchedule *schedule, GwId id);

/* For speeding up all of one or more items together. */
GwSaving gw_saving_of_all(const GwSchedule *schedule, const GwId *ids, guint n_ids);

/* A family is the items of one kind whose names differ only in brackets. They are one piece of code
 * with its parameters, so they get faster together. Its name is such as "solve[…] @ test_lu.py",
 * and NULL for an item without brackets. */
char *gw_family_name(const GwItem *member);
GArray *gw_family_members(const GwCampaign *campaign, const GwItem *member);

/* Arrays of GwSaving, the largest first. */
typedef struct {
  GArray *halved[GW_N_KINDS];
  GArray *families[GW_N_KINDS]; /* those that promise more than any one item */
  GArray *repeated;             /* setups, by the time of their repeats */
} GwSavings;

/* Keeps at most `most` in each array, and half as many families. */
GwSavings *gw_savings_new(const GwSchedule *schedule, guint most);
void gw_savings_free(GwSavings *savings);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwSavings, gw_savings_free)
