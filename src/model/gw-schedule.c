#include "model/gw-schedule.h"

#include "model/gw-cleanups.h"
#include "model/gw-error.h"
#include "model/gw-limits.h"
#include "model/gw-links.h"
#include "model/gw-requirements.h"

#include <glib/gi18n-lib.h>

/* Arrays are by id. Those that hold a machine count it from 1, so that no machine has to clear
 * them. */
typedef struct {
  GwSchedule *schedule;
  GwCampaign *resolved;
  gboolean has_transient;
  GArray *slots;
  guint machine;
  GwAmount now;
  guint *placed_on; /* where the plan puts a test */
  guint *pulled_on;
  guint *stands_on;
  guint *ran_on;
  guint *needed_by;
  guint n_runs;
  GArray *needs;
  GArray *fleeting; /* the setups that stand and can be undone, each after those that it rests on */
  guint8 *is_fleeting;
} Checker;

static void
clear_checker(Checker *checker)
{
  g_clear_pointer(&checker->resolved, gw_campaign_unref);
  g_clear_pointer(&checker->slots, g_array_unref);
  g_free(checker->placed_on);
  g_free(checker->pulled_on);
  g_free(checker->stands_on);
  g_free(checker->ran_on);
  g_free(checker->needed_by);
  g_array_unref(checker->needs);
  g_array_unref(checker->fleeting);
  g_free(checker->is_fleeting);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Checker, clear_checker)

static gboolean
place_tests(Checker *checker, const GwId *order, const guint *machines, guint n_order,
            guint n_cleanups, GError **error)
{
  guint n_placed = 0;
  gboolean valid = TRUE;

  for (guint i = 0; valid && i < n_order; i++) {
    const GwItem *item = gw_campaign_item(checker->resolved, order[i]);

    if (machines[i] >= checker->schedule->n_machines)
      return gw_fail(error, GW_ERROR_INTERNAL, _("the plan uses a machine that does not exist"));
    valid = item != NULL && item->kind == GW_KIND_TEST && checker->placed_on[item->id] == 0;
    if (valid && !gw_item_is_cleanup(item)) {
      checker->placed_on[item->id] = machines[i] + 1;
      n_placed++;
    }
  }
  return (valid && n_placed + n_cleanups == gw_campaign_count(checker->resolved, GW_KIND_TEST)) ||
         gw_fail(error, GW_ERROR_INTERNAL, _("the order does not hold each test exactly once"));
}

static gboolean
append_slot(Checker *checker, GwId id, GError **error)
{
  GwSchedule *schedule = checker->schedule;
  const GwItem *item = gw_campaign_item(schedule->campaign, id);
  GwAmount start = checker->now;

  checker->now += item->duration;
  checker->stands_on[id] = checker->ran_on[id] = checker->machine;
  schedule->busy += item->duration;
  if (item->kind == GW_KIND_TEST) {
    schedule->n_tests++;
    schedule->weight += item->weight;
    schedule->total += (GwTotal)item->weight * checker->now;
  }
  GwSlot slot = {
      item,      start, checker->now, schedule->weight, schedule->n_tests, checker->machine - 1,
      GW_NO_SLOT};
  g_array_append_val(checker->slots, slot);

  if (schedule->busy > GW_MAX_COST || schedule->weight > GW_MAX_COST)
    return gw_fail(error, GW_ERROR_TOO_LARGE,
                   _("the total time or weight would overflow exact arithmetic at “%s”"),
                   item->name);
  if (checker->slots->len > GW_MAX_SLOTS)
    return gw_fail(error, GW_ERROR_TOO_LARGE,
                   _("with its repeated setups, the schedule would have more than %s steps"),
                   gw_number_text(GW_MAX_SLOTS, 0).text);
  return TRUE;
}

static void
undo_unneeded(Checker *checker)
{
  GwId *fleeting = (GwId *)checker->fleeting->data;
  guint kept = 0;

  for (guint i = 0; i < checker->fleeting->len; i++) {
    const GwItem *setup = gw_campaign_item(checker->resolved, fleeting[i]);
    gboolean stays = !setup->is_transient || checker->needed_by[setup->id] == checker->n_runs;

    for (guint k = 0; stays && k < setup->n_required; k++)
      stays = checker->stands_on[setup->required[k]] == checker->machine;
    if (stays)
      fleeting[kept++] = setup->id;
    else
      checker->stands_on[setup->id] = 0;
  }
  g_array_set_size(checker->fleeting, kept);
}

/* Runs the setups that the test needs and that do not stand, then the test. */
static gboolean
run_with_needs(Checker *checker, GwId test, GError **error)
{
  gw_requirements_collect_needs(checker->resolved, test, checker->needed_by, ++checker->n_runs,
                                g_array_set_size(checker->needs, 0), NULL);
  for (guint i = 0; i < checker->needs->len; i++) {
    const GwItem *setup =
        gw_campaign_item(checker->resolved, g_array_index(checker->needs, GwId, i));

    if (checker->stands_on[setup->id] == checker->machine)
      continue;
    checker->is_fleeting[setup->id] = setup->is_transient;
    for (guint k = 0; k < setup->n_required; k++)
      checker->is_fleeting[setup->id] |= checker->is_fleeting[setup->required[k]];
    if (checker->is_fleeting[setup->id])
      g_array_append_val(checker->fleeting, setup->id);
    if (!append_slot(checker, setup->id, error))
      return FALSE;
  }
  undo_unneeded(checker);
  return append_slot(checker, test, error);
}

/* `sequence` has each item after what it requires. That is the schedule if all setups last. */
static gboolean
run_sequence(Checker *checker, const GArray *sequence, GError **error)
{
  for (guint i = 0; i < sequence->len; i++) {
    const GwItem *item = gw_campaign_item(checker->resolved, g_array_index(sequence, GwId, i));

    if (item->kind == GW_KIND_TEST && checker->placed_on[item->id] != checker->machine)
      return gw_fail(error, GW_ERROR_INVALID,
                     _("“%s” must be on the same machine as what requires it"), item->name);
    if (checker->has_transient
            ? item->kind == GW_KIND_TEST && !run_with_needs(checker, item->id, error)
            : !append_slot(checker, item->id, error))
      return FALSE;
  }
  return TRUE;
}

static gboolean
run_cleanups(Checker *checker, const GArray *cleanups, GError **error)
{
  for (guint i = 0; checker->slots->len > 0 && i < cleanups->len; i++) {
    const GwItem *cleanup = gw_campaign_item(checker->resolved, g_array_index(cleanups, GwId, i));
    gboolean is_due = FALSE;

    for (guint k = 0; k < cleanup->n_undone; k++)
      is_due |= checker->ran_on[cleanup->undone[k]] == checker->machine;
    if (is_due && !run_with_needs(checker, cleanup->id, error))
      return FALSE;
  }
  return TRUE;
}

static gboolean
run_machines(Checker *checker, const GwId *order, const guint *machines, guint n_order,
             GError **error)
{
  GwSchedule *schedule = checker->schedule;
  g_autoptr(GArray) cleanups = gw_cleanups_in_order(checker->resolved);
  g_autoptr(GArray) sequence = g_array_new(FALSE, FALSE, sizeof(GwId));

  if (!place_tests(checker, order, machines, n_order, cleanups->len, error))
    return FALSE;

  g_auto(GwLinks) places = gw_links_group(machines, n_order, schedule->n_machines);
  for (guint machine = 0; machine < schedule->n_machines; machine++) {
    guint first_slot = checker->slots->len;

    checker->machine = machine + 1;
    checker->now = 0;
    g_array_set_size(checker->fleeting, 0);
    g_array_set_size(sequence, 0);
    GW_EACH_LINK (place, places, machine)
      if (checker->placed_on[order[place]] != 0)
        gw_requirements_collect(checker->resolved, order[place], checker->pulled_on,
                                checker->machine, sequence);
    if (!run_sequence(checker, sequence, error) || !run_cleanups(checker, cleanups, error))
      return FALSE;
    schedule->tracks[machine] =
        (GwTrack){first_slot, checker->slots->len - first_slot, checker->now};
    schedule->length = MAX(schedule->length, checker->now);
  }
  return TRUE;
}

/* Chains the runs of each item, from its earliest. */
static void
link_runs(GwSchedule *schedule)
{
  for (GwId id = 0; id < gw_campaign_id_limit(schedule->campaign); id++)
    schedule->slot_of[id] = GW_NO_SLOT;
  for (guint i = schedule->n_slots; i-- > 0;) {
    GwSlot *slot = &schedule->slots[i];
    guint *earliest = &schedule->slot_of[slot->item->id];

    if (*earliest == GW_NO_SLOT) {
      *earliest = i;
      continue;
    }

    GwSlot *rival = &schedule->slots[*earliest];
    schedule->repeated += slot->item->duration;
    if (slot->start <= rival->start) {
      rival->is_repeat = TRUE;
      slot->next_run = *earliest;
      *earliest = i;
    } else {
      slot->is_repeat = TRUE;
      slot->next_run = rival->next_run;
      rival->next_run = i;
    }
  }
}

GwSchedule *
gw_schedule_new_plan(GwCampaign *campaign, const GwId *order, const guint *machines, guint n_order,
                     GError **error)
{
  guint n_ids = gw_campaign_id_limit(campaign) + 1;
  g_autofree guint *all_first = machines == NULL ? g_new0(guint, n_order + 1) : NULL;
  g_autoptr(GwSchedule) schedule = g_atomic_rc_box_new0(GwSchedule);
  g_auto(Checker) checker = {
      .schedule = schedule,
      .resolved = gw_cleanups_resolve(campaign, error),
      .has_transient = (gw_campaign_model(campaign) & GW_MODEL_TRANSIENT) != 0,
      .slots = g_array_sized_new(FALSE, FALSE, sizeof(GwSlot), n_ids),
      .placed_on = g_new0(guint, n_ids),
      .pulled_on = g_new0(guint, n_ids),
      .stands_on = g_new0(guint, n_ids),
      .ran_on = g_new0(guint, n_ids),
      .needed_by = g_new0(guint, n_ids),
      .needs = g_array_new(FALSE, FALSE, sizeof(GwId)),
      .fleeting = g_array_new(FALSE, FALSE, sizeof(GwId)),
      .is_fleeting = g_new0(guint8, n_ids),
  };

  schedule->campaign = gw_campaign_ref(campaign);
  schedule->n_machines = gw_campaign_get_machines(campaign);
  schedule->tracks = g_new0(GwTrack, schedule->n_machines);
  if (checker.resolved == NULL ||
      !run_machines(&checker, order, machines != NULL ? machines : all_first, n_order, error))
    return NULL;

  schedule->n_slots = checker.slots->len;
  schedule->slots = (GwSlot *)g_array_free(g_steal_pointer(&checker.slots), FALSE);
  schedule->slot_of = g_new(guint, n_ids);
  link_runs(schedule);
  schedule->objective = gw_campaign_get_goal(campaign) == GW_GOAL_FINISH
                            ? (GwTotal)schedule->length * GW_AMOUNT_ONE
                            : schedule->total;
  return g_steal_pointer(&schedule);
}

GwSchedule *
gw_schedule_new(GwCampaign *campaign, const GwId *order, guint n_order, GError **error)
{
  return gw_schedule_new_plan(campaign, order, NULL, n_order, error);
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
  g_free(schedule->tracks);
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
gw_schedule_slot_at(const GwSchedule *schedule, guint machine, double time)
{
  guint low = schedule->tracks[machine].first_slot;
  guint high = low + schedule->tracks[machine].n_slots;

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

guint *
gw_schedule_machines(const GwSchedule *schedule)
{
  guint *machines = g_new(guint, schedule->n_tests + 1);

  for (const GwSlot *slot = schedule->slots; slot < schedule->slots + schedule->n_slots; slot++)
    if (slot->item->kind == GW_KIND_TEST)
      machines[slot->tests_done - 1] = slot->machine;
  return machines;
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
