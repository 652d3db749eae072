#include "app/charts/gw-gantt-tip.h"

#include "app/widgets/gw-ui.h"
#include "draw/schedule/gw-steps.h"

static char *
describe_links(const GwSchedule *schedule, gboolean is_test, const GwMarks *marks)
{
  guint count = 0;

  for (const GwSlot *slot = schedule->slots; slot < schedule->slots + schedule->n_slots; slot++) {
    GwRelation relation =
        slot->is_repeat ? GW_RELATION_NONE : gw_marks_relation(marks, slot->item->id);

    count += is_test ? relation == GW_RELATION_NEEDED
                     : relation == GW_RELATION_UNLOCKED && slot->item->kind == GW_KIND_TEST;
  }
  if (count == 0)
    return NULL;
  return g_strdup_printf(is_test ? ngettext("Needs %s item first", "Needs %s items first", count)
                                 : ngettext("Needed by %s test", "Needed by %s tests", count),
                         gw_number_text(count, 0).text);
}

static char *
describe_runs(const GwSchedule *schedule, const GwItem *item)
{
  guint count = 0;

  for (guint run = gw_schedule_find(schedule, item->id); run != GW_NO_SLOT;
       run = schedule->slots[run].next_run)
    count++;
  if (count < 2)
    return NULL;
  return g_strdup_printf(
      ngettext("Runs %s time, for %s in all", "Runs %s times, for %s in all", count),
      gw_number_text(count, 0).text,
      gw_spoken_time_text(count * gw_amount_to_double(item->duration),
                          gw_campaign_get_unit(schedule->campaign))
          .text);
}

static char *
join_lines(const char *title, const char *const *lines, guint n_lines)
{
  g_autoptr(GString) text = g_string_new(NULL);
  g_autofree char *shown = gw_ui_shorten(title, 200);

  for (guint i = 0; i < n_lines; i++)
    if (lines[i] != NULL)
      g_string_append_printf(text, "\n%s", lines[i]);
  return g_markup_printf_escaped("<b>%s</b>%s", shown, text->str);
}

char *
gw_gantt_tip_for_slot(const GwSchedule *schedule, const GwSlot *slot, const GwMarks *marks)
{
  GwUnit unit = gw_campaign_get_unit(schedule->campaign);
  GwText machine = gw_steps_machine_name(slot->machine);
  g_autofree char *kind =
      g_strjoin(" · ", gw_steps_kind(slot), schedule->n_machines > 1 ? machine.text : NULL, NULL);
  g_autofree char *times = g_strdup_printf(
      _("From %s to %s, lasting %s"), gw_clock_text(slot->start, unit).text,
      gw_clock_text(slot->end, unit).text, gw_clock_text(slot->item->duration, unit).text);
  g_autofree char *links = describe_links(schedule, slot->item->kind == GW_KIND_TEST, marks);
  g_autofree char *runs = describe_runs(schedule, slot->item);

  return join_lines(slot->item->name, (const char *[]){kind, times, links, runs}, 4);
}

char *
gw_gantt_tip_for_machine(const GwSchedule *schedule, guint machine)
{
  g_autofree char *about = gw_steps_describe_machine(schedule, machine);

  return join_lines(gw_steps_machine_name(machine).text,
                    (const char *[]){about, _("Click to list its steps")}, 2);
}
