#include "cli/gw-output.h"

#include "cli/gw-arguments.h"
#include "cli/gw-terminal.h"
#include "io/gw-file.h"
#include "model/gw-error.h"

#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>

void
gw_output_flags_add(GwOutputFlags *flags, guint formats, GOptionContext *context)
{
  const GOptionEntry always[] = {
      {"output", 'o', 0, G_OPTION_ARG_FILENAME_ARRAY, &flags->paths,
       N_("Write a file of the kind that its extension names; may be repeated"), N_("FILE")},
      G_OPTION_ENTRY_NULL,
  };
  const GOptionEntry for_csv[] = {
      {"separator", 0, 0, G_OPTION_ARG_STRING, &flags->separator,
       N_("CSV: comma (default), semicolon or tab"), N_("NAME")},
      {"bom", 0, 0, G_OPTION_ARG_NONE, &flags->byte_order_mark,
       N_("CSV: start with a byte-order mark, for Excel"), NULL},
      {"decimal-comma", 0, 0, G_OPTION_ARG_NONE, &flags->decimal_comma,
       N_("CSV: write 1,5 rather than 1.5"), NULL},
      G_OPTION_ENTRY_NULL,
  };
  const GOptionEntry for_schedules[] = {
      {"layout", 0, 0, G_OPTION_ARG_STRING, &flags->layout,
       N_("Gantt charts: machine (a row for each), rows (one per step) or auto (default)"),
       N_("NAME")},
      {"paper", 0, 0, G_OPTION_ARG_STRING, &flags->paper,
       N_("PDF run sheets: a4 or letter (default: that of the locale)"), N_("NAME")},
      G_OPTION_ENTRY_NULL,
  };
  const GOptionEntry for_pictures[] = {
      {"scale", 0, 0, G_OPTION_ARG_STRING, &flags->scale,
       N_("Pictures: enlarge by this factor, from 0.25 to 8 (default 1)"), N_("FACTOR")},
      G_OPTION_ENTRY_NULL,
  };

  g_option_context_add_main_entries(context, always, GETTEXT_PACKAGE);
  if (formats & GW_FORMAT_BIT(GW_FORMAT_CSV))
    g_option_context_add_main_entries(context, for_csv, GETTEXT_PACKAGE);
  if ((formats & GW_PICTURE_FORMATS) && !flags->has_no_layout)
    g_option_context_add_main_entries(context, for_schedules, GETTEXT_PACKAGE);
  if (formats & GW_PICTURE_FORMATS)
    g_option_context_add_main_entries(context, for_pictures, GETTEXT_PACKAGE);
}

static gboolean
read_separator(const char *text, char *separator, GError **error)
{
  static const char *const names[][2] = {{"comma", ","}, {"semicolon", ";"}, {"tab", "\t"}};

  for (guint i = 0; i < G_N_ELEMENTS(names); i++) {
    if (text == NULL || g_str_equal(text, names[i][0]) || g_str_equal(text, names[i][1])) {
      *separator = names[i][1][0];
      return TRUE;
    }
  }
  return gw_fail(error, GW_ERROR_USAGE, _("--separator takes comma, semicolon or tab, not “%s”"),
                 text);
}

static gboolean
read_layout(const char *text, GwLayoutChoice *layout, GError **error)
{
  static const char *const names[] = {"auto", "machine", "rows"};

  for (*layout = 0; *layout < G_N_ELEMENTS(names); ++*layout)
    if (text == NULL || g_str_equal(text, names[*layout]))
      return TRUE;
  return gw_fail(error, GW_ERROR_USAGE, _("--layout takes auto, machine or rows, not “%s”"), text);
}

static gboolean
read_paper(const char *text, GwPaper *paper, GError **error)
{
  if (text == NULL)
    return TRUE;
  *paper = g_ascii_strcasecmp(text, "letter") == 0 ? GW_PAPER_LETTER : GW_PAPER_A4;
  return *paper == GW_PAPER_LETTER || g_ascii_strcasecmp(text, "a4") == 0 ||
         gw_fail(error, GW_ERROR_USAGE, _("--paper takes a4 or letter, not “%s”"), text);
}

static gboolean
is_same_file(const char *a, const char *b)
{
  GStatBuf first;
  GStatBuf second;

  return g_stat(a, &first) == 0 && g_stat(b, &second) == 0 && first.st_dev == second.st_dev &&
         first.st_ino == second.st_ino;
}

gboolean
gw_output_flags_check(GwOutputFlags *flags, guint formats, const char *input, GError **error)
{
  GwFormat format = GW_FORMAT_JSON;

  for (char **path = flags->paths; path != NULL && *path != NULL; path++) {
    if (!gw_format_from_name(*path, formats, &format, error))
      return FALSE;
    if (input != NULL && is_same_file(input, *path))
      return gw_fail(error, GW_ERROR_USAGE, _("%s: the output would replace the input"), *path);
  }

  flags->options = gw_export_options_default();
  flags->options.csv.byte_order_mark = flags->byte_order_mark;
  flags->options.csv.decimal_comma = flags->decimal_comma;
  return read_separator(flags->separator, &flags->options.csv.separator, error) &&
         read_layout(flags->layout, &flags->options.layout, error) &&
         read_paper(flags->paper, &flags->options.paper, error) &&
         gw_arguments_real("--scale", flags->scale, GW_MIN_PICTURE_SCALE, GW_MAX_PICTURE_SCALE,
                           &flags->options.scale, error);
}

void
gw_output_flags_name_input(GwOutputFlags *flags, const char *input)
{
  g_autoptr(GFile) file = g_file_new_for_path(input);

  if (!g_str_equal(input, "-"))
    flags->options.stand_in_title = flags->input_stem = gw_file_stem(file);
}

gboolean
gw_output_flags_write(const GwOutputFlags *flags, GwRenderFunc render, gconstpointer subject,
                      GError **error)
{
  GError *failure = NULL;

  for (char **path = flags->paths; path != NULL && *path != NULL; path++) {
    GwFormat format = GW_FORMAT_JSON;
    GError *latest = NULL;

    gw_format_from_name(*path, G_MAXUINT, &format, NULL);
    g_autoptr(GBytes) content = render(subject, format, &flags->options, &latest);
    if (content == NULL)
      g_prefix_error(&latest, "%s: ", *path);
    else if (gw_output_write(*path, content, &latest))
      continue;

    if (failure != NULL)
      gw_terminal_report(failure->message);
    g_clear_error(&failure);
    failure = latest;
  }

  if (failure == NULL)
    return TRUE;
  g_propagate_error(error, failure);
  return FALSE;
}

void
gw_output_flags_clear(GwOutputFlags *flags)
{
  g_strfreev(flags->paths);
  g_free(flags->separator);
  g_free(flags->layout);
  g_free(flags->paper);
  g_free(flags->scale);
  g_free(flags->input_stem);
}

gboolean
gw_output_write(const char *path, GBytes *content, GError **error)
{
  if (path == NULL || g_str_equal(path, "-"))
    return gw_terminal_print_bytes(content, error);

  g_autoptr(GFile) file = g_file_new_for_path(path);
  return gw_file_write(file, content, NULL, error);
}
