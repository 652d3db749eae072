#include "cli/commands/gw-commands.h"
#include "cli/gw-arguments.h"
#include "cli/gw-output.h"
#include "cli/gw-terminal.h"
#include "cli/gw-text-table.h"
#include "cli/gw-watch.h"
#include "io/results/gw-study-csv.h"
#include "solve/comparison/gw-verdict.h"

#include <glib/gi18n-lib.h>

#define STUDY_FORMATS GW_FORMAT_BIT(GW_FORMAT_CSV)
#define SMALLEST_SIZE 5
#define LARGEST_SIZE 50

static const struct {
  const char *title;
  GwVariant variants[3];
} comparisons[] = {
    {N_("Integer programs (Table 2, and the ordering program)"),
     {GW_VARIANT_POSITION, GW_VARIANT_SEQUENCE, GW_VARIANT_ORDERING}},
    {N_("Tree traversals (Table 3)"), {GW_VARIANT_DFS, GW_VARIANT_BFS, GW_VARIANT_BEST}},
    {N_("Depth-first search: plain, with the bound, and with dominance too (Table 4)"),
     {GW_VARIANT_DFS_PLAIN, GW_VARIANT_DFS_BOUND, GW_VARIANT_DFS}},
    {N_("Trees that start from the ant colony (Tables 5 to 7)"),
     {GW_VARIANT_DFS_ACO, GW_VARIANT_BFS_ACO, GW_VARIANT_BEST_ACO}},
    {N_("The ant colony, the paper’s best method and auto"),
     {GW_VARIANT_ACO, GW_VARIANT_DFS_ACO, GW_VARIANT_AUTO}},
};

static void
add_run(GwTable *table, const char *campaign, const GwStudyRow *row, GwVariant variant)
{
  const GwResult *result = row->results[variant];
  gboolean found = result->status != GW_STATUS_FALLBACK;

  gw_table_add_row(
      table, campaign, gw_variant_name(variant),
      (found ? gw_number_text(gw_total_to_double(result->schedule->total), 0) : GW_NO_FIGURE).text,
      (found ? gw_percent_text(gw_study_deviation(row, variant)) : GW_NO_FIGURE).text,
      (found && result->bound != GW_NO_BOUND ? gw_percent_text(gw_result_gap(result))
                                             : GW_NO_FIGURE)
          .text,
      (result->nodes != GW_NO_NODES ? gw_number_text((double)result->nodes, 0) : GW_NO_FIGURE).text,
      (result->stopped_by == GW_STOP_NONE ? gw_race_time_text(result->seconds) : GW_NO_FIGURE)
          .text);
}

static void
append_comparison(GString *out, const GwStudy *study, guint comparison)
{
  g_autoptr(GwTable) table = gw_table_new("llrrrrr");

  gw_table_add_row(table, _("Campaign"), _("Variant"), _("Total"), _("Above Best"), _("Gap"),
                   _("Nodes"), _("Time"));
  for (const GwStudyRow *row = study->rows; row < study->rows + study->n_rows; row++) {
    g_autofree char *campaign = g_strdup_printf(_("%u×%u, seed %u"), row->recipe.tests,
                                                row->recipe.setups, row->recipe.seed);

    for (guint i = 0; i < G_N_ELEMENTS(comparisons->variants); i++)
      if (row->results[comparisons[comparison].variants[i]] != NULL)
        add_run(table, i == 0 ? campaign : "", row, comparisons[comparison].variants[i]);
  }
  g_string_append_printf(out, "%s\n\n", _(comparisons[comparison].title));
  gw_table_append_to(table, out);
  g_string_append_c(out, '\n');
}

static GBytes *
describe_study(const GwStudy *study)
{
  GString *out = g_string_new(NULL);

  for (guint comparison = 0; comparison < G_N_ELEMENTS(comparisons); comparison++)
    append_comparison(out, study, comparison);
  g_string_append_printf(out,
                         _("Runs done: %d of %u, with at most %s each. A run without a time "
                           "reached a limit; one without a total found no order.\n"),
                         study->n_done, study->n_rows * GW_N_VARIANTS,
                         gw_race_time_text(study->common.time_limit).text);
  return g_string_free_to_bytes(out);
}

static char *
describe_progress(gpointer data)
{
  GwStudy *study = data;

  return g_strdup_printf(_("Runs done: %d of %u"), g_atomic_int_get(&study->n_done),
                         study->n_rows * GW_N_VARIANTS);
}

static GBytes *
render_study(gconstpointer study, GwFormat format, const GwExportOptions *options, GError **error)
{
  return gw_study_to_csv(study, options->csv);
}

static void
execute_in_thread(GTask *task, gpointer source, gpointer study, GCancellable *cancellable)
{
  GError *error = NULL;

  if (gw_study_execute(study, cancellable, &error))
    g_task_return_boolean(task, TRUE);
  else
    g_task_return_error(task, error);
}

static gboolean
watch_study(GwStudy *study, GError **error)
{
  g_autoptr(GAsyncResult) outcome = NULL;
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  g_autoptr(GTask) task = g_task_new(NULL, cancellable, gw_watch_keep_outcome, &outcome);

  g_task_set_check_cancellable(task, FALSE);
  g_task_set_task_data(task, study, NULL);
  g_task_run_in_thread(task, execute_in_thread);
  gw_watch_until(&outcome, cancellable, describe_progress, study);
  return g_task_propagate_boolean(task, error);
}

gboolean
gw_command_study(GStrv *arguments, GError **error)
{
  g_autofree char *most_tests_text = NULL;
  guint most_tests = LARGEST_SIZE;
  g_auto(GwRunFlags) run_flags = {NULL};
  g_auto(GwOutputFlags) outputs = {NULL};
  GwSettings common = gw_settings_default(gw_method_nth(0));
  const GOptionEntry entries[] = {
      {"max-tests", 0, 0, G_OPTION_ARG_STRING, &most_tests_text,
       N_("Leave out campaigns with more tests (default 50)"), "N"},
      G_OPTION_ENTRY_NULL,
  };
  g_autoptr(GOptionContext) context = gw_arguments_context(
      NULL,
      N_("Reruns the experiment of Chao and Lin on 18 generated campaigns. The time limit is for "
         "each run, and the study takes about 130 times as long. Ctrl+C prints the runs so far."),
      entries);

  gw_run_flags_add(&run_flags, context);
  gw_output_flags_add(&outputs, STUDY_FORMATS, context);
  if (!gw_arguments_parse(context, arguments, 0, error) ||
      !gw_run_flags_apply(&run_flags, &common, error) ||
      !gw_arguments_count("--max-tests", most_tests_text, SMALLEST_SIZE, LARGEST_SIZE, &most_tests,
                          error) ||
      !gw_output_flags_check(&outputs, STUDY_FORMATS, NULL, error))
    return FALSE;

  g_autoptr(GwStudy) study = gw_study_new(&common, most_tests);
  if (!watch_study(study, error))
    return FALSE;

  g_autoptr(GBytes) printed = describe_study(study);
  gboolean written = gw_output_flags_write(&outputs, render_study, study, error);
  return gw_terminal_print_bytes(printed, written ? error : NULL) && written;
}
