#include "cli/commands/gw-commands.h"
#include "cli/gw-arguments.h"
#include "cli/gw-input.h"
#include "cli/gw-output.h"
#include "cli/gw-terminal.h"
#include "cli/gw-text-table.h"
#include "io/campaigns/gw-campaign-json.h"
#include "io/tables/gw-table-writer.h"
#include "model/gw-error.h"

#include <glib/gi18n-lib.h>

typedef struct {
  const GwCampaign *campaign;
  GwTableLayout layout;
} Subject;

static gboolean
read_layout(const char *text, GwTableLayout *layout, GError **error)
{
  *layout = g_strcmp0(text, "matrix") == 0 ? GW_TABLE_MATRIX : GW_TABLE_LIST;
  if (text != NULL && *layout == GW_TABLE_LIST && !g_str_equal(text, "list"))
    return gw_fail(error, GW_ERROR_USAGE, _("--layout takes list or matrix, not “%s”"), text);
  return TRUE;
}

static GBytes *
render(gconstpointer data, GwFormat format, const GwExportOptions *options, GError **error)
{
  const Subject *subject = data;

  return format == GW_FORMAT_CSV
             ? gw_table_write(subject->campaign, subject->layout, options->csv, error)
             : gw_campaign_to_json(subject->campaign);
}

static gboolean
print_preview(const GwLoaded *loaded, GError **error)
{
  g_autoptr(GArray) facts = gw_loaded_describe(loaded);
  g_autoptr(GwTable) table = gw_table_new("ll");
  g_autoptr(GString) out = g_string_new(NULL);

  for (guint i = 0; i < facts->len; i++)
    gw_table_add_row(table, g_array_index(facts, GwFact, i).label,
                     g_array_index(facts, GwFact, i).value);
  for (guint i = 0; i < loaded->table.columns->len; i++) {
    const GwPreviewColumn *column = &g_array_index(loaded->table.columns, GwPreviewColumn, i);

    gw_table_add_row(table, column->label, gw_role_title(column->role));
  }
  gw_table_append_to(table, out);
  return gw_terminal_print(out->str, error);
}

gboolean
gw_command_import(GStrv *arguments, GError **error)
{
  g_autofree char *layout = NULL;
  gboolean preview = FALSE;
  g_auto(GwInputFlags) inputs = {NULL};
  g_auto(GwOutputFlags) outputs = {NULL};
  Subject subject = {NULL};
  const GOptionEntry entries[] = {
      {"preview", 0, 0, G_OPTION_ARG_NONE, &preview,
       N_("Show how the file is understood, and write nothing"), NULL},
      {"layout", 0, 0, G_OPTION_ARG_STRING, &layout, N_("CSV: list (default) or matrix"),
       N_("NAME")},
      G_OPTION_ENTRY_NULL,
  };
  g_autoptr(GOptionContext) context =
      gw_arguments_context(N_("FILE…"),
                           N_("Turns a table, a workbook, a CTest listing, test reports or a "
                              "campaign into a campaign file "
                              "(-o FILE.json, or standard output) or a table (-o FILE.csv)."),
                           entries);

  gw_input_flags_add(&inputs, context);
  gw_output_flags_add(&outputs, GW_TEXT_FORMATS, context);
  if (!gw_input_flags_parse(&inputs, context, arguments, error) ||
      !read_layout(layout, &subject.layout, error))
    return FALSE;
  if (outputs.paths != NULL && g_str_equal(outputs.paths[0], "-") && outputs.paths[1] == NULL)
    g_clear_pointer(&outputs.paths, g_strfreev);
  if (!gw_output_flags_check(&outputs, GW_TEXT_FORMATS, NULL, error) ||
      !gw_input_flags_spare(&inputs, &outputs, error))
    return FALSE;

  const char *input = (*arguments)[1];
  g_autoptr(GwLoaded) loaded = gw_input_flags_load(&inputs, input, error);
  if (loaded == NULL)
    return FALSE;
  if (preview)
    return print_preview(loaded, error);

  /* A campaign file loses nothing by being updated in place. Any other input would. */
  if (loaded->source != GW_SOURCE_CAMPAIGN &&
      !gw_output_flags_check(&outputs, GW_TEXT_FORMATS, input, error))
    return FALSE;

  subject.campaign = loaded->campaign;
  if (outputs.paths != NULL)
    return gw_output_flags_write(&outputs, render, &subject, error);

  /* Whoever names a layout wants a table. */
  g_autoptr(GBytes) content =
      render(&subject, layout != NULL ? GW_FORMAT_CSV : GW_FORMAT_JSON, &outputs.options, error);
  return content != NULL && gw_output_write(NULL, content, error);
}
