#include "io/results/gw-result-json.h"

#include "io/syntax/gw-json-writer.h"

static void
append_order(GString *out, const GwSchedule *schedule)
{
  g_string_append(out, ",\n \"order\": [");
  for (const GwSlot *slot = schedule->slots; slot < schedule->slots + schedule->n_slots; slot++) {
    if (slot->item->kind != GW_KIND_TEST)
      continue;
    if (slot->tests_done > 1)
      g_string_append(out, ", ");
    gw_json_append_string(out, slot->item->name);
  }
  g_string_append_c(out, ']');
}

static void
append_slots(GString *out, const GwSchedule *schedule)
{
  g_string_append(out, ",\n \"schedule\": [");
  for (guint i = 0; i < schedule->n_slots; i++) {
    const GwSlot *slot = &schedule->slots[i];

    g_string_append(out, i > 0 ? ",\n  {\"name\": " : "\n  {\"name\": ");
    gw_json_append_string(out, slot->item->name);
    g_string_append_printf(out, ", \"kind\": \"%s\", \"start\": %s, \"end\": %s, \"machine\": %u",
                           gw_kind_id(slot->item->kind), gw_amount_plain(slot->start).text,
                           gw_amount_plain(slot->end).text, slot->machine + 1);
    g_string_append(out, gw_item_is_cleanup(slot->item) ? ", \"cleanup\": true}" : "}");
  }
  g_string_append_c(out, ']');
}

/* A runner that moves a test to another machine must know what has to go with it. */
static void
append_requirements(GString *out, const GwCampaign *campaign)
{
  const char *separator = "";

  g_string_append(out, ",\n \"requires\": {");
  for (GwId id = 0; id < gw_campaign_id_limit(campaign); id++) {
    const GwItem *item = gw_campaign_item(campaign, id);

    if (item == NULL || item->n_required == 0)
      continue;
    g_string_append_printf(out, "%s\n  ", separator);
    gw_json_append_string(out, item->name);
    for (guint i = 0; i < item->n_required; i++) {
      g_string_append(out, i == 0 ? ": [" : ", ");
      gw_json_append_string(out, gw_campaign_item(campaign, item->required[i])->name);
    }
    g_string_append_c(out, ']');
    separator = ",";
  }

  separator = "";
  g_string_append(out, "},\n \"transient\": [");
  for (guint i = 0; i < gw_campaign_count(campaign, GW_KIND_SETUP); i++) {
    const GwItem *setup = gw_campaign_nth(campaign, GW_KIND_SETUP, i);

    if (setup->is_transient) {
      gw_json_append_string(g_string_append(out, separator), setup->name);
      separator = ", ";
    }
  }
  g_string_append_c(out, ']');
}

static void
append_totals(GString *out, const GwSchedule *schedule)
{
  g_string_append_printf(
      out, ",\n \"machines\": %u, \"goal\": \"%s\", \"finish\": %s, \"total\": %s",
      schedule->n_machines, gw_goal_id(gw_campaign_get_goal(schedule->campaign)),
      gw_amount_plain(schedule->length).text, gw_total_plain(schedule->total).text);
}

static void
append_plan(GString *out, const GwSchedule *schedule)
{
  append_order(out, schedule);
  append_slots(out, schedule);
  append_requirements(out, schedule->campaign);
}

void
gw_result_append_json(GString *out, const GwResult *result)
{
  const GwSchedule *schedule = result->schedule;

  g_string_append_printf(out, "{\"method\": \"%s\", \"status\": \"%s\", \"stopped_by\": ",
                         result->settings.method->id, gw_status_id(result->status));
  gw_json_append_string(out, gw_stop_id(result->stopped_by));
  g_string_append_printf(out, ", \"objective\": %s, \"lower_bound\": %s,\n \"seconds\": ",
                         gw_total_plain(schedule->objective).text,
                         result->bound == GW_NO_BOUND ? "null"
                                                      : gw_total_plain(result->bound).text);
  gw_json_append_number(out, result->seconds);

  if (result->nodes == GW_NO_NODES)
    g_string_append(out, ", \"nodes\": null");
  else
    g_string_append_printf(out, ", \"nodes\": %" G_GINT64_FORMAT, result->nodes);
  g_string_append_printf(out, ", \"seed\": %u, \"unit\": \"%s\", \"listed_objective\": %s",
                         result->settings.seed,
                         gw_unit_id(gw_campaign_get_unit(schedule->campaign)),
                         gw_total_plain(result->listed->objective).text);
  append_totals(out, schedule);
  g_string_append_printf(out, ", \"usual_method\": \"%s\", \"usual_objective\": %s",
                         result->usual_method->id, gw_total_plain(result->usual->objective).text);
  append_plan(out, schedule);
  g_string_append_c(out, '}');
}

GBytes *
gw_result_to_json(const GwResult *result)
{
  GString *out = g_string_new(NULL);

  gw_result_append_json(out, result);
  return g_string_free_to_bytes(g_string_append_c(out, '\n'));
}

GBytes *
gw_schedule_to_json(const GwSchedule *schedule)
{
  GString *out = g_string_new(NULL);

  g_string_append_printf(out, "{\"unit\": \"%s\"",
                         gw_unit_id(gw_campaign_get_unit(schedule->campaign)));
  append_totals(out, schedule);
  append_plan(out, schedule);
  return g_string_free_to_bytes(g_string_append(out, "}\n"));
}
