#include "cli/commands/gw-commands.h"
#include "cli/gw-arguments.h"
#include "cli/gw-input.h"
#include "cli/gw-output.h"
#include "cli/gw-terminal.h"
#include "cli/gw-text-table.h"
#include "cli/gw-watch.h"
#include "export/gw-export-capacity.h"
#include "io/results/gw-capacity-files.h"
#include "model/gw-limits.h"
#include "solve/capacity/gw-advice.h"
#include "solve/capacity/gw-survey.h"

#include <glib/gi18n-lib.h>

typedef struct {
  const GwCapacity *capacity;
  GwAmount deadline;
} Outcome;

static void
add_row(GwTable *table, const GwText *cells)
{
  G_STATIC_ASSERT(GW_N_FIGURES == 7);
  gw_table_add_row(table, cells[0].text, cells[1].text, cells[2].text, cells[3].text, cells[4].text,
                   cells[5].text, cells[6].text);
}

static void
append_line(GString *out, const char *sentence)
{
  g_autofree char *printable = sentence != NULL ? gw_terminal_printable(sentence) : NULL;

  if (printable != NULL)
    g_string_append_printf(out, "%s\n", printable);
}

static GBytes *
describe_outcome(const Outcome *outcome)
{
  const GwCapacity *capacity = outcome->capacity;
  g_auto(GStrv) advice = gw_advice_sentences(capacity, outcome->deadline);
  g_autoptr(GwTable) table = gw_table_new("rrrrrrr");
  GString *out = g_string_new(NULL);
  GwText cells[GW_N_FIGURES];

  for (GwFigure figure = 0; figure < GW_N_FIGURES; figure++)
    g_strlcpy(cells[figure].text, gw_figure_title(figure), sizeof cells[figure].text);
  add_row(table, cells);
  for (guint i = 0; i < capacity->rows->len; i++) {
    for (GwFigure figure = 0; figure < GW_N_FIGURES; figure++)
      cells[figure] = gw_figure_text(capacity, gw_capacity_nth(capacity, i), figure);
    add_row(table, cells);
  }
  gw_table_append_to(table, out);
  g_string_append_c(out, '\n');
  append_line(out, capacity->stopped_by == GW_STOP_USER ? _("Stopped early.") : NULL);
  for (char **sentence = advice; *sentence != NULL; sentence++)
    append_line(out, *sentence);
  return g_string_free_to_bytes(out);
}

static GBytes *
render_outcome(gconstpointer data, GwFormat format, const GwExportOptions *options, GError **error)
{
  const Outcome *outcome = data;

  return gw_export_capacity(outcome->capacity, outcome->deadline, format, options, error);
}

static gboolean
deliver(const Outcome *outcome, gboolean as_json, const GwOutputFlags *outputs, GError **error)
{
  g_autoptr(GBytes) printed = as_json ? gw_capacity_to_json(outcome->capacity, outcome->deadline)
                                      : describe_outcome(outcome);
  gboolean written = gw_output_flags_write(outputs, render_outcome, outcome, error);

  return gw_terminal_print_bytes(printed, written ? error : NULL) && written;
}

static char *
describe_progress(gpointer survey)
{
  return gw_survey_describe_progress(survey);
}

static GwCapacity *
watch_survey(GwCampaign *campaign, const GwSurveyOptions *options, GError **error)
{
  g_autoptr(GwCapacity) start = gw_capacity_new(campaign);
  g_autoptr(GwSurvey) survey = gw_survey_new(start, options);
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  g_autoptr(GAsyncResult) outcome = NULL;

  gw_survey_execute_async(survey, cancellable, gw_watch_keep_outcome, &outcome);
  gw_watch_until(&outcome, cancellable, describe_progress, survey);
  return gw_survey_execute_finish(outcome, error) ? gw_survey_peek(survey) : NULL;
}

static gboolean
read_deadline(const char *text, GwUnit unit, GwAmount *deadline, GError **error)
{
  if (text == NULL || gw_deadline_parse(text, unit, deadline, error))
    return TRUE;
  g_prefix_error(error, "--deadline: ");
  return FALSE;
}

gboolean
gw_command_capacity(GStrv *arguments, GError **error)
{
  g_autofree char *up_to = NULL;
  g_autofree char *deadline = NULL;
  gboolean as_json = FALSE;
  g_auto(GwInputFlags) input_flags = {NULL};
  g_auto(GwRunFlags) run_flags = {NULL};
  g_auto(GwOutputFlags) outputs = {.has_no_layout = TRUE};
  GwSurveyOptions options = gw_survey_options_default();
  const GOptionEntry entries[] = {
      {"up-to", 0, 0, G_OPTION_ARG_STRING, &up_to,
       N_("Plan every count up to this one (default: up to 16, and some beyond if they pay)"), "N"},
      {"deadline", 0, 0, G_OPTION_ARG_STRING, &deadline,
       N_("Find the fewest machines that end by then, such as 10min or 1h30"), N_("TIME")},
      {"json", 0, 0, G_OPTION_ARG_NONE, &as_json, N_("Print JSON rather than a table"), NULL},
      G_OPTION_ENTRY_NULL,
  };
  g_autoptr(GOptionContext) context = gw_arguments_context(
      N_("FILE"),
      N_("Shows when the run ends on each number of machines, and past which little is gained. The "
         "time limit is for all counts together. Ctrl+C prints what is known so far."),
      entries);

  gw_input_flags_add(&input_flags, context);
  gw_run_flags_add(&run_flags, context);
  gw_output_flags_add(&outputs, GW_CAPACITY_FORMATS, context);
  if (!gw_input_flags_parse(&input_flags, context, arguments, error) ||
      !gw_arguments_count("--up-to", up_to, 1, GW_MAX_MACHINES, &options.up_to, error) ||
      !read_deadline(deadline, GW_UNIT_S, &options.deadline, error) ||
      !gw_run_flags_apply(&run_flags, &options.settings, error))
    return FALSE;
  options.chooses_range = up_to == NULL;

  const char *input = (*arguments)[1];
  if (!gw_output_flags_check(&outputs, GW_CAPACITY_FORMATS, input, error) ||
      !gw_input_flags_spare(&input_flags, &outputs, error))
    return FALSE;
  gw_output_flags_name_input(&outputs, input);

  g_autoptr(GwLoaded) loaded = gw_input_flags_load(&input_flags, input, error);
  if (loaded == NULL ||
      !read_deadline(deadline, gw_campaign_get_unit(loaded->campaign), &options.deadline, error))
    return FALSE;

  options.in_use = gw_campaign_get_machines(loaded->campaign);
  g_autoptr(GwCapacity) capacity = watch_survey(loaded->campaign, &options, error);
  if (capacity != NULL)
    return deliver(&(Outcome){capacity, options.deadline}, as_json, &outputs, error);

  g_autofree char *name = gw_input_name(input);
  g_prefix_error(error, "%s: ", name);
  return FALSE;
}
