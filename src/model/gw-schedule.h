/* The checker: it turns a plan into a schedule and computes its cost. It works from the campaign
 * alone, so it shares no mistake with the compiled problem or a method. */
#pragma once

#include "model/gw-campaign.h"

#define GW_NO_SLOT G_MAXUINT

/* One run of an item. A setup or a cleanup can have several. */
typedef struct {
  const GwItem *item;
  GwAmount start;
  GwAmount end;
  GwAmount weight_done; /* of the tests in this slot and those before it in `slots` */
  guint tests_done;     /* likewise */
  guint machine;        /* from 0 */
  guint next_run;       /* another slot of the item, or GW_NO_SLOT; see gw_schedule_find() */
  gboolean is_repeat;   /* another run of the item starts earlier, or as early on a lower machine */
} GwSlot;

/* What one machine does. */
typedef struct {
  guint first_slot;
  guint n_slots;
  GwAmount end;
} GwTrack;

/* Immutable, so threads may share it. */
typedef struct {
  GwCampaign *campaign;
  GwSlot *slots; /* machine by machine, each in running order */
  guint n_slots;
  GwTrack *tracks;
  guint n_machines;
  guint *slot_of;    /* by id; read it with gw_schedule_find() */
  guint n_tests;     /* slots of tests */
  GwAmount length;   /* the end of the last machine */
  GwAmount busy;     /* the time of all machines together */
  GwAmount repeated; /* the part of that in repeats */
  GwAmount weight;
  GwTotal total;     /* the sum of weight x completion time */
  GwTotal objective; /* what the campaign's goal counts: `total`, or `length` in millionths */
} GwSchedule;

/* `order` holds each test once, and `machines` the machine of each place in it, or is NULL for the
 * first machine. Whatever a test still needs, other tests included, runs just before it. Free
 * cleanups (see gw-cleanups.h) find their own places, whether and however often `order` names them.
 * The schedule keeps `campaign`, which must not change afterwards. */
GwSchedule *gw_schedule_new_plan(GwCampaign *campaign, const GwId *order, const guint *machines,
                                 guint n_order, GError **error);

/* Both put everything on the first machine. */
GwSchedule *gw_schedule_new(GwCampaign *campaign, const GwId *order, guint n_order, GError **error);
GwSchedule *gw_schedule_new_listed(GwCampaign *campaign, GError **error);

GwSchedule *gw_schedule_ref(GwSchedule *schedule);
void gw_schedule_unref(GwSchedule *schedule);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwSchedule, gw_schedule_unref)

/* The position of an item's earliest slot, or GW_NO_SLOT if it does not run. `next_run` leads from
 * there through all its repeats. */
guint gw_schedule_find(const GwSchedule *schedule, GwId id);

/* The first slot of a machine that ends after `time`, or else the position after its last. */
guint gw_schedule_slot_at(const GwSchedule *schedule, guint machine, double time);

/* For each of the `n_tests` slots of tests, its id or its machine. Free them with g_free(). */
GwId *gw_schedule_order(const GwSchedule *schedule);
guint *gw_schedule_machines(const GwSchedule *schedule);

/* The weighted mean time to a result, in the campaign's unit. */
double gw_schedule_mean(const GwSchedule *schedule);

/* Says which setups no test needs, or NULL if all of them run. */
char *gw_schedule_describe_unused(const GwSchedule *schedule);
