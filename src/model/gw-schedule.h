/* The checker: it turns an order of tests into a schedule and computes its cost. It works from the
 * campaign alone, so it shares no mistake with the compiled problem or a method. */
#pragma once

#include "model/gw-campaign.h"

#define GW_NO_SLOT G_MAXUINT

typedef struct {
  const GwItem *item;
  GwAmount start;
  GwAmount end;
  GwAmount weight_done; /* of the tests finished by `end` */
  guint tests_done;
} GwSlot;

/* Immutable, so threads may share it. */
typedef struct {
  GwCampaign *campaign;
  GwSlot *slots;
  guint n_slots;
  guint *slot_of; /* by id; read it with gw_schedule_find() */
  guint n_tests;
  GwAmount length;
  GwAmount weight;
  GwTotal total; /* the sum of weight x completion time */
} GwSchedule;

/* `order` must hold each test once. Whatever a test still needs, other tests included, runs just
 * before it. The schedule keeps `campaign`, which must not change afterwards. */
GwSchedule *gw_schedule_new(GwCampaign *campaign, const GwId *order, guint n_order, GError **error);
GwSchedule *gw_schedule_new_listed(GwCampaign *campaign, GError **error);
GwSchedule *gw_schedule_ref(GwSchedule *schedule);
void gw_schedule_unref(GwSchedule *schedule);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwSchedule, gw_schedule_unref)

/* The position of an item's slot, or GW_NO_SLOT if it does not run. */
guint gw_schedule_find(const GwSchedule *schedule, GwId id);

/* The first slot that ends after `time`, or n_slots. */
guint gw_schedule_slot_at(const GwSchedule *schedule, double time);

/* The ids of the tests as they run: `n_tests` of them. Free it with g_free(). */
GwId *gw_schedule_order(const GwSchedule *schedule);

/* The weighted mean time to a result, in the campaign's unit. */
double gw_schedule_mean(const GwSchedule *schedule);

/* Says which setups no test needs, or NULL if all of them run. */
char *gw_schedule_describe_unused(const GwSchedule *schedule);
