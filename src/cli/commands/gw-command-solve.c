#include "cli/commands/gw-commands.h"
#include "cli/gw-arguments.h"
#include "cli/gw-ctest-flags.h"
#include "cli/gw-input.h"
#include "cli/gw-output.h"
#include "cli/gw-terminal.h"
#include "cli/gw-text-table.h"
#include "cli/gw-watch.h"
#include "io/results/gw-result-json.h"
#include "model/gw-error.h"
#include "solve/gw-summary.h"

#include <glib/gi18n-lib.h>

static void
append_track(GString *out, const GwSchedule *schedule, guint machine)
{
  const GwTrack *track = &schedule->tracks[machine];
  const char *unit = gw_unit_symbol(gw_campaign_get_unit(schedule->campaign));
  g_autofree char *start = g_strdup_printf(_("Start (%s)"), unit);
  g_autofree char *end = g_strdup_printf(_("End (%s)"), unit);
  g_autoptr(GwTable) table = gw_table_new("rrrll");

  gw_table_add_row(table, "#", start, end, _("Kind"), _("Name"));
  for (guint i = 0; i < track->n_slots; i++) {
    const GwSlot *slot = &schedule->slots[track->first_slot + i];
    const char *kind = gw_item_is_cleanup(slot->item) ? _("Cleanup")
                       : slot->is_repeat              ? _("Setup again")
                                                      : gw_kind_title(slot->item->kind);

    gw_table_add_row(table, gw_number_text(i + 1, 0).text, gw_amount_editable(slot->start).text,
                     gw_amount_editable(slot->end).text, kind, slot->item->name);
  }
  if (schedule->n_machines > 1) {
    g_string_append_printf(out, _("Machine %u"), machine + 1);
    g_string_append_c(out, '\n');
  }
  gw_table_append_to(table, out);
  g_string_append_c(out, '\n');
}

/* The verdict comes last, where it is still on screen after a long table. */
static GBytes *
describe_result(const GwResult *result)
{
  g_autofree char *headline = gw_summary_headline(result);
  g_autofree char *figures = gw_summary_figures(result);
  GString *out = g_string_new(NULL);

  for (guint machine = 0; machine < result->schedule->n_machines; machine++)
    if (result->schedule->tracks[machine].n_slots > 0)
      append_track(out, result->schedule, machine);
  g_string_append_printf(out, "%s\n%s: %s\n", headline, result->settings.method->id, figures);
  return g_string_free_to_bytes(out);
}

static GBytes *
render_result(gconstpointer result, GwFormat format, const GwExportOptions *options, GError **error)
{
  return gw_export_result(result, format, options, NULL, error);
}

static gboolean
deliver(const GwResult *result, gboolean as_json, const GwOutputFlags *outputs, GError **error)
{
  g_autofree char *unused = gw_schedule_describe_unused(result->schedule);
  g_autofree char *ties = gw_summary_ties(result->schedule);
  g_autoptr(GBytes) printed = as_json ? gw_result_to_json(result) : describe_result(result);

  if (unused != NULL)
    gw_terminal_report(unused);
  if (ties != NULL)
    gw_terminal_report(ties);

  /* The files and the printed result each get their chance, whichever fails. */
  gboolean written = gw_output_flags_write(outputs, render_result, result, error);
  return gw_terminal_print_bytes(printed, written ? error : NULL) && written;
}

/* After a table, as part of it. Standard output holds nothing but the object of --json. */
static gboolean
remark(const char *sentence, gboolean as_json, GError **error)
{
  g_autofree char *printable = gw_terminal_printable(sentence);
  g_autofree char *line = g_strconcat(printable, "\n", NULL);

  if (as_json)
    gw_terminal_report(sentence);
  return as_json || gw_terminal_print(line, error);
}

static gboolean
hand_to_ctest(const GwCtestFlags *flags, const GwSchedule *schedule, gboolean as_json,
              GError **error)
{
  g_autofree char *advice = gw_ctest_flags_write(flags, schedule, error);

  return advice != NULL && remark(advice, as_json, error);
}

gboolean
gw_command_solve(GStrv *arguments, GError **error)
{
  g_autofree char *method_id = NULL;
  g_auto(GStrv) assignments = NULL;
  gboolean as_json = FALSE;
  g_auto(GwCtestFlags) ctest_flags = {NULL};
  g_auto(GwInputFlags) input_flags = {NULL};
  g_auto(GwModelFlags) model_flags = {NULL};
  g_auto(GwRunFlags) run_flags = {NULL};
  g_auto(GwOutputFlags) outputs = {NULL};
  GwSettings settings;
  const GOptionEntry entries[] = {
      {"method", 0, 0, G_OPTION_ARG_STRING, &method_id,
       N_("The method (default auto); see “groundwork-cli methods”"), "ID"},
      {"set", 0, 0, G_OPTION_ARG_STRING_ARRAY, &assignments,
       N_("Set an option of the method; may be repeated"), N_("KEY=VALUE")},
      {"json", 0, 0, G_OPTION_ARG_NONE, &as_json, N_("Print JSON rather than a table"), NULL},
      G_OPTION_ENTRY_NULL,
  };
  g_autoptr(GOptionContext) context =
      gw_arguments_context(N_("FILE"),
                           N_("Plans the tests on one machine or several, for the soonest results "
                              "or the earliest end. FILE is any format that Groundwork reads, or "
                              "- for standard input. Ctrl+C prints the best plan so far."),
                           entries);

  gw_input_flags_add(&input_flags, context);
  gw_model_flags_add(&model_flags, context);
  gw_run_flags_add(&run_flags, context);
  gw_output_flags_add(&outputs, G_MAXUINT, context);
  gw_ctest_flags_add(&ctest_flags, context);
  if (!gw_input_flags_parse(&input_flags, context, arguments, error) ||
      !gw_model_flags_apply(&model_flags, NULL, error) ||
      !gw_run_flags_read_settings(&run_flags, method_id, assignments, &settings, error) ||
      !gw_ctest_flags_check(&ctest_flags, error))
    return FALSE;

  const char *input = (*arguments)[1];
  if (!gw_output_flags_check(&outputs, gw_export_formats(settings.method), input, error) ||
      !gw_input_flags_spare(&input_flags, &outputs, error))
    return FALSE;
  gw_output_flags_name_input(&outputs, input);

  g_autoptr(GwLoaded) loaded = gw_input_flags_load(&input_flags, input, error);
  if (loaded == NULL || !gw_model_flags_apply(&model_flags, loaded->campaign, error))
    return FALSE;

  g_autoptr(GwRun) run = gw_run_new(loaded->campaign, &settings);
  g_autoptr(GwResult) result = gw_watch_run(run, error);
  if (result == NULL) {
    g_autofree char *name = gw_input_name(input);

    g_prefix_error(error, "%s: ", name);
    return FALSE;
  }

  g_autofree char *comparison = gw_loaded_compare_with_runner(loaded, result->schedule);
  return deliver(result, as_json, &outputs, error) &&
         (comparison == NULL || remark(comparison, as_json, error)) &&
         (ctest_flags.folder == NULL ||
          hand_to_ctest(&ctest_flags, result->schedule, as_json, error));
}
