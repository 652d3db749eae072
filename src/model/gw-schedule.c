#include "model/gw-schedule.h"

#include "model/gw-error.h"
#include "model/gw-limits.h"
#include "model/gw-requirements.h"

#include <glib/gi18n-lib.h>

static gboolean
check_order(const GwCampaign *campaign, const GwId *order, guint n_order, GError **error)
{
  g_autofree guint8 *seen = g_new0(guint8, gw_campaign_id_limit(campaign) + 1);
  gboolean valid = n_order == gw_campaign_count(campaign, GW_KIND_TEST);

  for (guint i = 0; valid && i < n_order; i++) {
    const GwItem *item = gw_campaign_item(campaign, order[i]);

    valid = item != NULL && item->kind == GW_KIND_TEST && seen[item->id]++ == 0;
  }
  return valid ||
         gw_fail(error, GW_ERROR_INTERNAL, _("the order does not hold each test exactly once"));
}

static gboolean
append_slot(GwSchedule *schedule, const GwItem *item, GError **error)
{
  GwAmount start = schedule->length;

  schedule->length += item->duration;
  if (item->kind == GW_KIND_TEST) {
    schedule->n_tests++;
    schedule->weight += item->weight;
    schedule->total += (GwTotal)item->weight * schedule->length;
  }
  schedule->slot_of[item->id] = schedule->n_slots;
  schedule->slots[schedule->n_slots++] =
      (GwSlot){item, start, schedule->length, schedule->weight, schedule->n_tests};

  if (schedule->length > GW_MAX_COST || schedule->weight > GW_MAX_COST)
    return gw_fail(error, GW_ERROR_TOO_LARGE,
                   _("the total time or weight would overflow exact arithmetic at “%s”"),
                   item->name);
  return TRUE;
}

GwSchedule *
gw_schedule_new(GwCampaign *campaign, const GwId *order, guint n_order, GError **error)
{
  guint limit = gw_campaign_id_limit(campaign);
  g_autofree guint *done = g_new0(guint, limit + 1);
  g_autoptr(GArray) sequence = g_array_sized_new(FALSE, FALSE, sizeof(GwId), limit);

  if (!check_order(campaign, order, n_order, error))
    return NULL;
  for (guint i = 0; i < n_order; i++)
    gw_requirements_collect(campaign, order[i], done, TRUE, sequence);

  g_autoptr(GwSchedule) schedule = g_atomic_rc_box_new0(GwSchedule);
  schedule->campaign = gw_campaign_ref(campaign);
  schedule->slots = g_new(GwSlot, sequence->len + 1);
  schedule->slot_of = g_new(guint, limit + 1);
  for (GwId id = 0; id < limit; id++)
    schedule->slot_of[id] = GW_NO_SLOT;
  for (guint i = 0; i < sequence->len; i++)
    if (!append_slot(schedule, gw_campaign_item(campaign, g_array_index(sequence, GwId, i)), error))
      return NULL;
  return g_steal_pointer(&schedule);
}

GwSchedule *
gw_schedule_new_listed(GwCampaign *campaign, GError **error)
{
  return gw_schedule_new(campaign, gw_campaign_listed(campaign, GW_KIND_TEST),
                         gw_campaign_count(campaign, GW_KIND_TEST), error);
}

GwSchedule *
gw_schedule_ref(GwSchedule *schedule)
{
  return g_atomic_rc_box_acquire(schedule);
}

static void
clear_schedule(gpointer data)
{
  GwSchedule *schedule = data;

  gw_campaign_unref(schedule->campaign);
  g_free(schedule->slots);
  g_free(schedule->slot_of);
}

void
gw_schedule_unref(GwSchedule *schedule)
{
  g_atomic_rc_box_release_full(schedule, clear_schedule);
}

guint
gw_schedule_find(const GwSchedule *schedule, GwId id)
{
  return id < gw_campaign_id_limit(schedule->campaign) ? schedule->slot_of[id] : GW_NO_SLOT;
}

guint
gw_schedule_slot_at(const GwSchedule *schedule, double time)
{
  guint low = 0;
  guint high = schedule->n_slots;

  while (low < high) {
    guint middle = low + (high - low) / 2;

    if ((double)schedule->slots[middle].end > time)
      high = middle;
    else
      low = middle + 1;
  }
  return low;
}

GwId *
gw_schedule_order(const GwSchedule *schedule)
{
  GwId *order = g_new(GwId, schedule->n_tests + 1);

  for (const GwSlot *slot = schedule->slots; slot < schedule->slots + schedule->n_slots; slot++)
    if (slot->item->kind == GW_KIND_TEST)
      order[slot->tests_done - 1] = slot->item->id;
  return order;
}

double
gw_schedule_mean(const GwSchedule *schedule)
{
  if (schedule->weight == 0)
    return 0;
  return gw_total_to_double(schedule->total) / gw_amount_to_double(schedule->weight);
}

char *
gw_schedule_describe_unused(const GwSchedule *schedule)
{
  enum {
    MOST_NAMED = 3
  };
  g_autoptr(GString) names = g_string_new(NULL);
  guint unused = 0;

  for (guint i = 0; i < gw_campaign_count(schedule->campaign, GW_KIND_SETUP); i++) {
    const GwItem *setup = gw_campaign_nth(schedule->campaign, GW_KIND_SETUP, i);

    if (schedule->slot_of[setup->id] != GW_NO_SLOT || unused++ > MOST_NAMED)
      continue;
    if (unused > 1)
      g_string_append(names, ", ");
    if (unused > MOST_NAMED)
      g_string_append(names, "…");
    else
      g_string_append_printf(names, _("“%s”"), setup->name);
  }

  if (unused == 0)
    return NULL;
  return g_strdup_printf(ngettext("%u setup is left out because no test needs it: %s",
                                  "%u setups are left out because no test needs them: %s", unused),
                         unused, names->str);
}
