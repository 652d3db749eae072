#include "cli/commands/gw-commands.h"
#include "cli/gw-arguments.h"
#include "cli/gw-input.h"
#include "cli/gw-output.h"
#include "cli/gw-terminal.h"
#include "cli/gw-text-table.h"
#include "cli/gw-watch.h"
#include "export/gw-export-race.h"
#include "io/results/gw-race-files.h"
#include "model/gw-error.h"
#include "solve/comparison/gw-verdict.h"
#include "solve/gw-summary.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define DEFAULT_LANES "aco,bb-dfs:start=none"

/* The paper's methods plan only the paper's model. */
static const char *
default_lanes(const GwCampaign *campaign)
{
  if (gw_campaign_model(campaign) == GW_MODEL_RESULTS)
    return DEFAULT_LANES;
  return gw_campaign_get_machines(campaign) > 1 ? "auto,listed,chunks,longest" : "auto,listed";
}

/* "ID" or "ID:KEY=VALUE:KEY=VALUE". */
static gboolean
read_lane(const char *text, const GwRunFlags *flags, GwSettings *settings, GError **error)
{
  g_auto(GStrv) parts = g_strsplit(text, ":", -1);

  for (char **part = parts; *part != NULL; part++)
    g_strstrip(*part);
  if (parts[0] == NULL)
    return gw_run_flags_read_settings(flags, "", NULL, settings, error);
  return gw_run_flags_read_settings(flags, parts[0], parts + 1, settings, error);
}

/* Returns the number of lanes, or 0 on error. */
static guint
read_lanes(const char *text, const GwRunFlags *flags, GwSettings *lanes, GError **error)
{
  g_auto(GStrv) parts = g_strsplit(text != NULL ? text : DEFAULT_LANES, ",", -1);
  guint n_lanes = g_strv_length(parts);

  if (n_lanes < GW_MIN_LANES || n_lanes > GW_MAX_LANES)
    return gw_fail(error, GW_ERROR_USAGE,
                   _("--methods takes two to four methods with commas between, such as %s"),
                   DEFAULT_LANES);
  for (guint lane = 0; lane < n_lanes; lane++)
    if (!read_lane(parts[lane], flags, &lanes[lane], error))
      return 0;
  return n_lanes;
}

static GwText
found_text(const GwResult *result)
{
  return result != NULL && result->status != GW_STATUS_FALLBACK
             ? gw_summary_cost(result->schedule->campaign, result->schedule->objective)
             : GW_NO_FIGURE;
}

static char *
describe_progress(gpointer race)
{
  g_auto(GwStandings) standings = gw_race_peek(race);
  GString *line = g_string_new(gw_race_time_text(standings.seconds).text);

  for (guint lane = 0; lane < standings.n_lanes; lane++)
    g_string_append_printf(line, " · %s %s",
                           gw_run_get_settings(gw_race_get_run(race, lane))->method->id,
                           found_text(standings.lanes[lane].result).text);
  return g_string_free(line, FALSE);
}

static const char *
describe_end(const GwResult *result)
{
  static const char *const ends[] = {
      [GW_STOP_NONE] = N_("finished"),
      [GW_STOP_TIME] = N_("time limit"),
      [GW_STOP_MEMORY] = N_("memory limit"),
      [GW_STOP_USER] = N_("stopped"),
  };

  return result->status == GW_STATUS_OPTIMAL ? _("proved") : _(ends[result->stopped_by]);
}

static void
add_lane_row(GwTable *table, const char *label, const GwResult *result)
{
  gw_table_add_row(
      table, label, found_text(result).text,
      (result->bound != GW_NO_BOUND ? gw_summary_cost(result->schedule->campaign, result->bound)
                                    : GW_NO_FIGURE)
          .text,
      (result->nodes != GW_NO_NODES ? gw_number_text((double)result->nodes, 0) : GW_NO_FIGURE).text,
      (result->status != GW_STATUS_FALLBACK ? gw_race_time_text(result->found_seconds)
                                            : GW_NO_FIGURE)
          .text,
      gw_race_time_text(result->seconds).text, describe_end(result));
}

static GBytes *
describe_race(GwRace *race, const GwStandings *standings)
{
  g_autofree char *verdict = gw_race_verdict(race, standings);
  g_autoptr(GwTable) table = gw_table_new("lrrrrrl");
  gboolean aims_to_finish = gw_campaign_get_goal(gw_race_get_campaign(race)) == GW_GOAL_FINISH;
  GString *out = g_string_new(NULL);

  gw_table_add_row(table, _("Method"), aims_to_finish ? _("End of run") : _("Total"), _("Bound"),
                   _("Nodes"), _("Found"), _("Ended"), _("Outcome"));
  for (guint lane = 0; lane < standings->n_lanes; lane++) {
    const char *label = gw_race_get_label(race, lane);

    if (standings->lanes[lane].result != NULL)
      add_lane_row(table, label, standings->lanes[lane].result);
    else
      gw_table_add_row(table, label, "", "", "", "", "", _("refused"));
  }
  gw_table_append_to(table, out);
  g_string_append_printf(out, "\n%s\n", verdict);
  return g_string_free_to_bytes(out);
}

static GBytes *
render_race(gconstpointer race, GwFormat format, const GwExportOptions *options, GError **error)
{
  return gw_export_race((GwRace *)race, INFINITY, format, options, error);
}

static gboolean
deliver(GwRace *race, gboolean as_json, const GwOutputFlags *outputs, GError **error)
{
  g_auto(GwStandings) standings = gw_race_peek(race);
  g_autoptr(GBytes) printed = as_json ? gw_race_to_json(race) : describe_race(race, &standings);

  for (guint lane = 0; lane < standings.n_lanes; lane++)
    if (standings.lanes[lane].refusal != NULL)
      gw_terminal_report(standings.lanes[lane].refusal);

  gboolean written = gw_output_flags_write(outputs, render_race, race, error);
  return gw_terminal_print_bytes(printed, written ? error : NULL) && written;
}

static gboolean
watch_race(GwRace *race, GError **error)
{
  g_autofree char *crowding = gw_race_describe_crowding(gw_race_count_lanes(race));
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  g_autoptr(GAsyncResult) outcome = NULL;

  if (crowding != NULL)
    gw_terminal_report(crowding);
  gw_race_execute_async(race, cancellable, gw_watch_keep_outcome, &outcome);
  gw_watch_until(&outcome, cancellable, describe_progress, race);
  return gw_race_execute_finish(outcome, error);
}

gboolean
gw_command_compare(GStrv *arguments, GError **error)
{
  g_autofree char *methods = NULL;
  gboolean as_json = FALSE;
  g_auto(GwInputFlags) input_flags = {NULL};
  g_auto(GwModelFlags) model_flags = {NULL};
  g_auto(GwRunFlags) run_flags = {NULL};
  g_auto(GwOutputFlags) outputs = {NULL};
  GwSettings lanes[GW_MAX_LANES];
  const GOptionEntry entries[] = {
      {"methods", 0, 0, G_OPTION_ARG_STRING, &methods,
       N_("The lanes, each with any options after colons (default aco,bb-dfs:start=none, or where "
          "those cannot plan, auto and the usual splits)"),
       "ID,ID…"},
      {"json", 0, 0, G_OPTION_ARG_NONE, &as_json, N_("Print JSON rather than a table"), NULL},
      G_OPTION_ENTRY_NULL,
  };
  g_autoptr(GOptionContext) context = gw_arguments_context(
      N_("FILE"),
      N_("Races two to four methods, each in one thread unless --threads asks for more, and says "
         "which found the best plan first and which proved it. Ctrl+C ends the race early."),
      entries);

  gw_input_flags_add(&input_flags, context);
  gw_model_flags_add(&model_flags, context);
  gw_run_flags_add(&run_flags, context);
  gw_output_flags_add(&outputs, GW_RACE_FORMATS, context);
  if (!gw_input_flags_parse(&input_flags, context, arguments, error) ||
      !gw_model_flags_apply(&model_flags, NULL, error))
    return FALSE;

  const char *input = (*arguments)[1];
  guint n_lanes = read_lanes(methods, &run_flags, lanes, error);
  if (n_lanes == 0 || !gw_output_flags_check(&outputs, GW_RACE_FORMATS, input, error) ||
      !gw_input_flags_spare(&input_flags, &outputs, error))
    return FALSE;
  gw_output_flags_name_input(&outputs, input);

  g_autoptr(GwLoaded) loaded = gw_input_flags_load(&input_flags, input, error);
  if (loaded == NULL || !gw_model_flags_apply(&model_flags, loaded->campaign, error))
    return FALSE;

  if (methods == NULL)
    n_lanes = read_lanes(default_lanes(loaded->campaign), &run_flags, lanes, NULL);

  g_autoptr(GwRace) race = gw_race_new(loaded->campaign, lanes, n_lanes);
  if (watch_race(race, error))
    return deliver(race, as_json, &outputs, error);

  g_autofree char *name = gw_input_name(input);
  g_prefix_error(error, "%s: ", name);
  return FALSE;
}
