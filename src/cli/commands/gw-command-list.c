#include "cli/commands/gw-commands.h"
#include "cli/gw-arguments.h"
#include "cli/gw-input.h"
#include "cli/gw-terminal.h"
#include "io/results/gw-roster.h"
#include "io/syntax/gw-text.h"
#include "model/gw-error.h"
#include "model/gw-limits.h"

#include <glib/gi18n-lib.h>
#include <unistd.h>

static void
prefix_with_name(GError **error, const char *argument)
{
  g_autofree char *name = gw_input_name(argument);

  g_prefix_error(error, "%s: ", name);
}

static char *
read_text(const char *argument, GError **error)
{
  g_autofree char *name = gw_input_name(argument);
  g_autoptr(GBytes) content = gw_input_read(argument, name, error);
  g_autoptr(GPtrArray) notes = g_ptr_array_new_with_free_func(g_free);

  if (content == NULL)
    return NULL;

  char *text = gw_text_decode(content, notes, error);
  if (text == NULL)
    prefix_with_name(error, argument);
  for (guint i = 0; i < notes->len; i++) {
    g_autofree char *note = g_strdup_printf("%s: %s", name, (char *)notes->pdata[i]);

    gw_terminal_report(note);
  }
  return text;
}

static GwPlanFile *
read_plan(const char *argument, GError **error)
{
  g_autofree char *text = read_text(argument, error);
  GwPlanFile *plan = text != NULL ? gw_plan_file_read(text, error) : NULL;

  if (text != NULL && plan == NULL)
    prefix_with_name(error, argument);
  return plan;
}

/* The lines that are not blank. */
static GStrv
read_names(const char *argument, GError **error)
{
  g_autofree char *text = read_text(argument, error);
  guint n_kept = 0;

  if (text == NULL)
    return NULL;

  GStrv lines = g_strsplit_set(text, "\r\n", -1);
  for (char **line = lines; *line != NULL; line++) {
    if ((*line)[strspn(*line, " \t")] != '\0')
      lines[n_kept++] = *line;
    else
      g_free(*line);
  }
  lines[n_kept] = NULL;
  return lines;
}

static gboolean
check_fit(const GwPlanFile *plan, const GwRoster *roster, GStrv among, GError **error)
{
  if (roster->n_known > 0 || roster->n_new == 0 || plan->tests->len == 0)
    return TRUE;

  g_autofree char *planned = gw_text_excerpt(g_array_index(plan->tests, GwPlannedTest, 0).name);
  g_autofree char *given = gw_text_excerpt(among[0]);
  return gw_fail(error, GW_ERROR_INVALID,
                 _("the plan is for another campaign: it has names such as “%s”, and none like "
                   "those given, such as “%s”"),
                 planned, given);
}

static void
report_remarks(const GwPlanFile *plan, guint machine, const GwRoster *roster)
{
  g_autofree char *changes = g_strdup_printf(
      _("tests that are new since the plan: %s; planned, but gone: %s"),
      gw_number_text(roster->n_new, 0).text, gw_number_text(roster->n_gone, 0).text);

  if (roster->n_new > 0 || roster->n_gone > 0)
    gw_terminal_report(changes);
  if (machine == GW_EVERY_MACHINE && plan->n_machines > 1)
    gw_terminal_report(_("these are the tests of all machines; --machine chooses one"));
  if (roster->names->len == 0)
    gw_terminal_report(_("there are no tests to run; given no names, many runners run everything"));
}

static gboolean
print_names(const GPtrArray *names, char ending, GError **error)
{
  g_autoptr(GString) out = g_string_new(NULL);
  gboolean is_shown = isatty(STDOUT_FILENO);

  for (guint i = 0; i < names->len; i++) {
    const char *name = names->pdata[i];
    g_autofree char *printable = is_shown ? gw_terminal_printable(name) : NULL;

    if (ending == '\n' && strpbrk(name, "\r\n") != NULL) {
      g_autofree char *shown = gw_text_excerpt(name);

      return gw_fail(error, GW_ERROR_INVALID, _("the name “%s” has a line break; use --null"),
                     shown);
    }
    g_string_append_c(g_string_append(out, is_shown ? printable : name), ending);
  }

  g_autoptr(GBytes) content = g_string_free_to_bytes(g_steal_pointer(&out));
  return gw_terminal_print_bytes(content, error);
}

gboolean
gw_command_list(GStrv *arguments, GError **error)
{
  g_autofree char *machine_text = NULL;
  g_autofree char *among_path = NULL;
  gboolean with_nulls = FALSE;
  guint number = 0;
  const GOptionEntry entries[] = {
      {"machine", 0, 0, G_OPTION_ARG_STRING, &machine_text,
       N_("The machine, counted from 1 (default: all, one after another)"), "K"},
      {"among", 0, 0, G_OPTION_ARG_FILENAME, &among_path,
       N_("The tests that exist today, one on a line; each goes to one machine, planned or not"),
       N_("FILE")},
      {"null", '0', 0, G_OPTION_ARG_NONE, &with_nulls,
       N_("End each name with a zero byte, for “xargs -0”"), NULL},
      G_OPTION_ENTRY_NULL,
  };
  g_autoptr(GOptionContext) context = gw_arguments_context(
      N_("PLAN"),
      N_("Prints a machine’s tests in running order, one on a line, for any runner that takes "
         "names. PLAN is the JSON that “solve” writes, or - for standard input."),
      entries);

  if (!gw_arguments_parse(context, arguments, 1, error) ||
      !gw_arguments_count("--machine", machine_text, 1, GW_MAX_MACHINES, &number, error))
    return FALSE;

  const char *input = (*arguments)[1];
  if (g_str_equal(input, "-") && g_strcmp0(among_path, "-") == 0)
    return gw_fail(error, GW_ERROR_USAGE, _("the plan and --among cannot both be standard input"));

  g_autoptr(GwPlanFile) plan = read_plan(input, error);
  if (plan == NULL)
    return FALSE;
  if (number > plan->n_machines)
    return gw_fail(error, GW_ERROR_USAGE,
                   ngettext("there is no machine %u: the plan is for %u machine",
                            "there is no machine %u: the plan is for %u machines",
                            plan->n_machines),
                   number, plan->n_machines);

  g_auto(GStrv) among = among_path != NULL ? read_names(among_path, error) : NULL;
  if (among_path != NULL && among == NULL)
    return FALSE;

  guint machine = number > 0 ? number - 1 : GW_EVERY_MACHINE;
  g_auto(GwRoster) roster = gw_roster_new(plan, machine, (const char *const *)among);
  if (among != NULL && !check_fit(plan, &roster, among, error)) {
    prefix_with_name(error, input);
    return FALSE;
  }
  report_remarks(plan, machine, &roster);
  return print_names(roster.names, with_nulls ? '\0' : '\n', error);
}
