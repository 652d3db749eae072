#include "document/gw-own-plan.h"

#include "model/gw-cleanups.h"
#include "model/gw-error.h"
#include "model/gw-requirements.h"

#include <glib/gi18n-lib.h>

static guint
count_tests_before(const GwSchedule *schedule, guint slot)
{
  return slot > 0 ? schedule->slots[slot - 1].tests_done : 0;
}

guint
gw_own_plan_place(const GwSchedule *schedule, guint slot)
{
  return count_tests_before(schedule, slot) -
         count_tests_before(schedule, schedule->tracks[schedule->slots[slot].machine].first_slot);
}

static gboolean
is_same_plan(const GwSchedule *a, const GwSchedule *b)
{
  for (guint i = 0; i < a->n_slots && i < b->n_slots; i++)
    if (a->slots[i].item != b->slots[i].item || a->slots[i].machine != b->slots[i].machine)
      return FALSE;
  return a->n_slots == b->n_slots;
}

GwSchedule *
gw_own_plan_move(const GwSchedule *schedule, GwMove move, GError **error)
{
  guint slot = gw_schedule_find(schedule, move.test);

  if (slot == GW_NO_SLOT || schedule->slots[slot].item->kind != GW_KIND_TEST ||
      move.machine >= schedule->n_machines)
    return NULL;

  g_autoptr(GwCampaign) resolved = gw_cleanups_resolve(schedule->campaign, NULL);
  if (gw_item_is_cleanup(gw_campaign_item(resolved, move.test))) {
    g_set_error(error, GW_ERROR, GW_ERROR_USAGE,
                _("“%s” is a cleanup, so it runs last on each machine that needs it."),
                schedule->slots[slot].item->name);
    return NULL;
  }

  g_autofree GwId *tie =
      move.machine != schedule->slots[slot].machine ? gw_requirements_ties(resolved) : NULL;
  g_autoptr(GArray) order = g_array_new(FALSE, FALSE, sizeof(GwId));
  g_autoptr(GArray) machines = g_array_new(FALSE, FALSE, sizeof(guint));
  g_autoptr(GArray) movers = g_array_new(FALSE, FALSE, sizeof(GwId));
  guint gap = 0;
  guint passed = 0;

  for (const GwSlot *each = schedule->slots; each < schedule->slots + schedule->n_slots; each++) {
    GwId id = each->item->id;

    if (each->item->kind != GW_KIND_TEST)
      continue;
    if (id == move.test || (tie != NULL && tie[id] == tie[move.test])) {
      g_array_append_val(movers, id);
      continue;
    }
    g_array_append_val(order, id);
    g_array_append_val(machines, each->machine);
    if (each->machine == move.machine && passed++ < move.place)
      gap = order->len;
  }

  g_autofree guint *targets = g_new(guint, movers->len);
  for (guint i = 0; i < movers->len; i++)
    targets[i] = move.machine;
  g_array_insert_vals(order, gap, movers->data, movers->len);
  g_array_insert_vals(machines, gap, targets, movers->len);

  g_autoptr(GwSchedule) moved = gw_schedule_new_plan(schedule->campaign, (GwId *)order->data,
                                                     (guint *)machines->data, order->len, error);
  return moved == NULL || is_same_plan(moved, schedule) ? NULL : g_steal_pointer(&moved);
}

static GwText
outcome_text(const GwSchedule *schedule)
{
  return gw_spoken_time_text(gw_campaign_get_goal(schedule->campaign) == GW_GOAL_FINISH
                                 ? gw_amount_to_double(schedule->length)
                                 : gw_schedule_mean(schedule),
                             gw_campaign_get_unit(schedule->campaign));
}

char *
gw_own_plan_compare(const GwSchedule *own, const GwSchedule *best)
{
  static const char *const sentences[GW_N_GOALS][3] = {
      {N_("Your order: results after %s on average, as soon as in the best."),
       N_("Your order: results after %s on average. The best found has %s."),
       N_("Your order: results after %s on average, %s later than the best (%s).")},
      {N_("Your order: the run ends after %s, as soon as in the best."),
       N_("Your order: the run ends after %s. The best found has %s."),
       N_("Your order: the run ends after %s, %s later than the best (%s).")},
  };
  const char *const *sentence = sentences[gw_campaign_get_goal(own->campaign)];
  GwTotal excess = own->objective - best->objective;

  if (excess == 0)
    return g_strdup_printf(_(sentence[0]), outcome_text(own).text);
  if (excess < 0 || best->objective == 0)
    return g_strdup_printf(_(sentence[1]), outcome_text(own).text, outcome_text(best).text);
  return g_strdup_printf(_(sentence[2]), outcome_text(own).text,
                         gw_percent_text((double)excess / (double)best->objective).text,
                         outcome_text(best).text);
}

static char *
describe_movers(const GwSchedule *own, const GwSchedule *best)
{
  guint count = 0;

  for (const GwSlot *slot = own->slots; slot < own->slots + own->n_slots; slot++)
    count += slot->item->kind == GW_KIND_TEST && !gw_item_is_cleanup(slot->item) &&
             best->slots[gw_schedule_find(best, slot->item->id)].machine != slot->machine;
  if (count == 0)
    return NULL;
  return g_strdup_printf(
      ngettext("%s test is on another machine.", "%s tests are on another machine.", count),
      gw_number_text(count, 0).text);
}

char *
gw_own_plan_describe_changes(const GwSchedule *own, const GwSchedule *best)
{
  GwAmount more = own->repeated - best->repeated;
  g_autofree char *movers = describe_movers(own, best);

  if (more == 0)
    return g_steal_pointer(&movers);

  g_autofree char *repeats = g_strdup_printf(
      more > 0 ? _("Repeated setups take %s more.") : _("Repeated setups take %s less."),
      gw_spoken_time_text(gw_amount_to_double(ABS(more)), gw_campaign_get_unit(own->campaign))
          .text);
  return movers != NULL ? g_strjoin(" ", movers, repeats, NULL) : g_steal_pointer(&repeats);
}
