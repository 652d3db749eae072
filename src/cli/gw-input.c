#include "cli/gw-input.h"

#include "cli/gw-arguments.h"
#include "cli/gw-terminal.h"
#include "io/gw-file.h"
#include "io/gw-gather.h"
#include "model/gw-error.h"

#include <gio/gunixinputstream.h>
#include <glib/gi18n-lib.h>
#include <unistd.h>

char *
gw_input_name(const char *argument)
{
  return g_str_equal(argument, "-") ? g_strdup(_("standard input"))
                                    : g_filename_display_name(argument);
}

GBytes *
gw_input_read(const char *argument, const char *name, GError **error)
{
  if (g_str_equal(argument, "-")) {
    g_autoptr(GInputStream) stream = g_unix_input_stream_new(STDIN_FILENO, FALSE);

    return gw_stream_read(stream, name, NULL, error);
  }

  g_autoptr(GFile) file = g_file_new_for_path(argument);
  return gw_file_read(file, NULL, error);
}

void
gw_input_flags_add(GwInputFlags *flags, GOptionContext *context)
{
  const GOptionEntry entries[] = {
      {"timings", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &flags->timings,
       N_("Take durations from a report, a folder of reports, a campaign or a table; may be "
          "repeated"),
       N_("FILE")},
      {"group-by", 0, 0, G_OPTION_ARG_STRING, &flags->grouping,
       N_("Make one item of each test (default), class or file in the reports"), N_("LEVEL")},
      {"weigh-failures", 0, 0, G_OPTION_ARG_NONE, &flags->weighs_failures,
       N_("Set weights from how often each test failed in the reports"), NULL},
      {"unit", 0, 0, G_OPTION_ARG_STRING, &flags->unit,
       N_("For a table that names no unit: ms, s (default), min or h"), N_("UNIT")},
      {"sheet", 0, 0, G_OPTION_ARG_STRING, &flags->sheet,
       N_("The sheet of a workbook, by name or number"), N_("NAME")},
      {"header-row", 0, 0, G_OPTION_ARG_STRING, &flags->header_row,
       N_("The row that has a table’s headings, or none"), "N"},
      {"column", 0, 0, G_OPTION_ARG_STRING_ARRAY, &flags->columns,
       N_("Read a column as name, duration, weight, requires, kind, id or setup, or ignore it; may "
          "be repeated"),
       N_("ROLE=HEADING")},
      {"priorities", 0, 0, G_OPTION_ARG_STRING, &flags->priorities,
       N_("Which numbers run sooner: largest-first or smallest-first"), N_("ORDER")},
      {"clock", 0, 0, G_OPTION_ARG_STRING, &flags->clock,
       N_("What 1:30 means in a table: mm:ss or h:mm"), N_("FORM")},
      G_OPTION_ENTRY_NULL,
  };

  g_option_context_add_main_entries(context, entries, GETTEXT_PACKAGE);
}

gboolean
gw_input_flags_parse(GwInputFlags *flags, GOptionContext *context, GStrv *arguments, GError **error)
{
  if (!gw_arguments_parse(context, arguments, GW_ONE_OR_MORE, error))
    return FALSE;

  GStrv more = *arguments + 2;
  if (*more != NULL && !g_str_equal(*more, "-") && !g_file_test(*more, G_FILE_TEST_EXISTS) &&
      !g_file_test(more[-1], G_FILE_TEST_EXISTS))
    return gw_fail(error, GW_ERROR_USAGE, _("the argument “%s” is one too many"), *more);
  flags->more_inputs = g_strdupv(more);
  for (; *more != NULL; more++)
    g_clear_pointer(more, g_free);
  return TRUE;
}

gboolean
gw_input_flags_spare(const GwInputFlags *flags, GwOutputFlags *outputs, GError **error)
{
  const GStrv lists[] = {flags->timings, flags->more_inputs};

  for (guint i = 0; i < G_N_ELEMENTS(lists); i++)
    for (GStrv each = lists[i]; each != NULL && *each != NULL; each++)
      if (!gw_output_flags_check(outputs, G_MAXUINT, *each, error))
        return FALSE;
  return TRUE;
}

void
gw_input_flags_clear(GwInputFlags *flags)
{
  g_strfreev(flags->timings);
  g_strfreev(flags->more_inputs);
  g_strfreev(flags->columns);
  g_free(flags->unit);
  g_free(flags->sheet);
  g_free(flags->header_row);
  g_free(flags->priorities);
  g_free(flags->clock);
  g_free(flags->grouping);
}

/* The position of `text` among `words` plus 1, or 0 for NULL. */
static gboolean
read_word(const char *flag, const char *text, const char *const *words, guint *position,
          GError **error)
{
  for (*position = 0; text != NULL && words[*position] != NULL;)
    if (g_str_equal(text, words[(*position)++]))
      return TRUE;

  g_autofree char *list = g_strjoinv(", ", (GStrv)words);
  return text == NULL ||
         gw_fail(error, GW_ERROR_USAGE, _("%s takes one of %s, not “%s”"), flag, list, text);
}

static gboolean
read_column(const char *text, GwChoices *choices, GError **error)
{
  g_auto(GStrv) parts = g_strsplit(text, "=", 2);
  g_autoptr(GString) roles = g_string_new(NULL);
  GwRole role = GW_ROLE_NONE;

  if (g_strv_length(parts) == 2 && gw_role_from_id(parts[0], &role)) {
    gw_choices_add_column(choices, role, parts[1], 0);
    return TRUE;
  }
  for (const GwRole *each = gw_offered_roles; *each != GW_ROLE_NONE; each++)
    g_string_append_printf(roles, "%s, ", gw_role_id(*each));
  return gw_fail(error, GW_ERROR_USAGE,
                 _("--column takes ROLE=HEADING, not “%s”; the roles are %s"), text,
                 g_string_append(roles, gw_role_id(GW_ROLE_NONE))->str);
}

static gboolean
read_choices(const GwInputFlags *flags, GwChoices *choices, GError **error)
{
  gboolean has_no_header =
      g_strcmp0(flags->header_row, "none") == 0 || g_strcmp0(flags->header_row, "0") == 0;
  guint order = 0, clock = 0, grouping = 0;

  if (flags->unit != NULL && !gw_unit_from_id(flags->unit, &choices->unit))
    return gw_fail(error, GW_ERROR_USAGE, _("--unit takes ms, s, min or h, not “%s”"), flags->unit);
  for (GStrv each = flags->columns; each != NULL && *each != NULL; each++)
    if (!read_column(*each, choices, error))
      return FALSE;
  choices->header_row = has_no_header ? GW_NO_HEADER : 0;
  if (!read_word("--priorities", flags->priorities,
                 (const char *[]){"largest-first", "smallest-first", NULL}, &order, error) ||
      !read_word("--clock", flags->clock, (const char *[]){"mm:ss", "h:mm", NULL}, &clock, error) ||
      !read_word("--group-by", flags->grouping, (const char *[]){"test", "class", "file", NULL},
                 &grouping, error) ||
      !(has_no_header || gw_arguments_count("--header-row", flags->header_row, 1, G_MAXINT,
                                            &choices->header_row, error)))
    return FALSE;

  choices->has_unit = flags->unit != NULL;
  choices->sheet = g_strdup(flags->sheet);
  choices->priorities = order;
  choices->clock = (const double[]){0, 60, 3600}[clock];
  choices->grouping = MAX(grouping, 1) - 1;
  choices->weighs_failures = flags->weighs_failures;
  return TRUE;
}

static gboolean
add_input(GArray *inputs, const char *argument, GError **error)
{
  g_autofree char *name = gw_input_name(argument);
  g_autoptr(GFile) file = g_str_equal(argument, "-") ? NULL : g_file_new_for_path(argument);
  g_autoptr(GBytes) content = file == NULL ? gw_input_read(argument, name, error) : NULL;

  gw_inputs_add(inputs, name, file, content);
  return file != NULL || content != NULL;
}

static gboolean
add_inputs(GArray *inputs, GStrv arguments, GError **error)
{
  for (; arguments != NULL && *arguments != NULL; arguments++)
    if (!add_input(inputs, *arguments, error))
      return FALSE;
  return TRUE;
}

/* A flag that did nothing is a slip. */
static gboolean
check_flags_apply(const GwLoaded *loaded, GError **error)
{
  const GwChoices *choices = &loaded->request->choices;
  GwUnit unit = gw_campaign_get_unit(loaded->campaign);

  if (choices->has_unit && choices->unit != unit)
    return gw_fail(error, GW_ERROR_USAGE,
                   _("--unit is for a table that names no unit, but this file is in %s"),
                   gw_unit_id(unit));
  if (gw_choices_concern_table(choices) && loaded->table.top_rows->len == 0)
    return gw_fail(error, GW_ERROR_USAGE,
                   _("--sheet, --header-row, --column, --priorities and --clock are for a table, "
                     "and this is none"));
  if (choices->sheet != NULL && loaded->table.sheets->len == 0)
    return gw_fail(error, GW_ERROR_USAGE, _("--sheet is for a workbook, and this is none"));
  if (choices->grouping != GW_GROUP_BY_TEST && loaded->n_reports == 0)
    return gw_fail(error, GW_ERROR_USAGE,
                   _("--group-by is for reports that are the input; --timings finds files and "
                     "classes by their names"));
  if (choices->weighs_failures && loaded->n_reports == 0 && loaded->request->timings->len == 0)
    return gw_fail(error, GW_ERROR_USAGE,
                   _("--weigh-failures needs reports, as the input or as --timings"));
  return TRUE;
}

GwLoaded *
gw_input_flags_load(const GwInputFlags *flags, const char *argument, GError **error)
{
  g_autoptr(GwRequest) request = gw_request_new();

  request->names_flags = TRUE;
  if (!read_choices(flags, &request->choices, error) ||
      !add_input(request->inputs, argument, error) ||
      !add_inputs(request->inputs, flags->more_inputs, error) ||
      !add_inputs(request->timings, flags->timings, error))
    return NULL;

  g_autoptr(GwLoaded) loaded = gw_load(request, NULL, error);
  if (loaded == NULL && request->inputs->len > 1 && request->timings->len > 0 && error != NULL &&
      g_error_matches(*error, GW_ERROR, GW_ERROR_USAGE))
    g_prefix_error(error,
                   _("each file of timings needs its own --timings, or else name their folder; "));
  if (loaded == NULL || !check_flags_apply(loaded, error))
    return NULL;

  g_autofree char *name = gw_inputs_name(request->inputs);
  for (guint i = 0; i < loaded->notes->len; i++) {
    g_autofree char *note = g_strdup_printf("%s: %s", name, (char *)loaded->notes->pdata[i]);

    gw_terminal_report(note);
  }
  return g_steal_pointer(&loaded);
}
