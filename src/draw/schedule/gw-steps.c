#include "draw/schedule/gw-steps.h"

#include "solve/gw-summary.h"

#include <glib/gi18n-lib.h>

guint
gw_steps_find(const GwSchedule *schedule, GwId id, guint machine, guint near)
{
  guint earliest = gw_schedule_find(schedule, id);
  guint found = GW_NO_SLOT;

  for (guint run = earliest; run != GW_NO_SLOT; run = schedule->slots[run].next_run) {
    if (schedule->slots[run].machine != machine)
      continue;
    if (run == near)
      return run;
    found = MIN(found, run);
  }
  return found != GW_NO_SLOT ? found : earliest;
}

const char *
gw_steps_kind(const GwSlot *slot)
{
  if (gw_item_is_cleanup(slot->item))
    return slot->is_repeat ? _("Cleanup, repeated") : _("Cleanup");
  if (slot->item->is_transient)
    return slot->is_repeat ? _("Transient, repeated") : _("Transient setup");
  return slot->is_repeat ? _("Setup, repeated") : gw_kind_title(slot->item->kind);
}

const char *
gw_steps_short_name(const char *name)
{
  const char *last = g_strrstr_len(name, (gssize)strcspn(name, "[( "), "::");

  return last != NULL && last[2] != '\0' ? last + 2 : name;
}

GwText
gw_steps_machine_name(guint machine)
{
  GwText name;

  g_snprintf(name.text, sizeof name.text, _("Machine %s"), gw_number_text(machine + 1, 0).text);
  return name;
}

char *
gw_steps_describe_machine(const GwSchedule *schedule, guint machine)
{
  const GwTrack *track = &schedule->tracks[machine];
  GwUnit unit = gw_campaign_get_unit(schedule->campaign);
  guint count[GW_N_KINDS] = {0};
  GwAmount repeated = 0;

  if (track->n_slots == 0)
    return g_strdup(_("Idle"));
  for (guint i = track->first_slot; i < track->first_slot + track->n_slots; i++) {
    count[schedule->slots[i].item->kind]++;
    repeated += schedule->slots[i].is_repeat ? schedule->slots[i].item->duration : 0;
  }

  g_autofree char *size = gw_summary_counts(count[GW_KIND_TEST], count[GW_KIND_SETUP]);
  g_autofree char *end = g_strdup_printf(
      _("ends after %s"), gw_spoken_time_text(gw_amount_to_double(track->end), unit).text);
  g_autofree char *repeats = g_strdup_printf(
      _("%s in repeats"), gw_spoken_time_text(gw_amount_to_double(repeated), unit).text);
  return g_strjoin(" · ", size, end, repeated > 0 ? repeats : NULL, NULL);
}

char *
gw_steps_list_tests(const GwSchedule *schedule, guint machine)
{
  const GwTrack *track = &schedule->tracks[machine];
  GString *names = g_string_new(NULL);

  for (guint i = track->first_slot; i < track->first_slot + track->n_slots; i++)
    if (schedule->slots[i].item->kind == GW_KIND_TEST)
      g_string_append_c(g_string_append(names, schedule->slots[i].item->name), '\n');
  return g_string_free(names, FALSE);
}
