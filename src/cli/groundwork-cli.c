#include "config.h"

#include "cli/commands/gw-commands.h"
#include "cli/gw-terminal.h"
#include "model/gw-error.h"
#include "model/gw-locale.h"

#include <glib/gi18n-lib.h>
#include <signal.h>

enum {
  EXIT_USAGE = 2
};

static const struct {
  const char *name;
  GwCommandFunc run;
  const char *summary;
} commands[] = {
    {"solve", gw_command_solve, N_("Find the best plan for a campaign")},
    {"list", gw_command_list, N_("Print the tests that a plan gives to a machine")},
    {"capacity", gw_command_capacity, N_("Find how many machines are worth having")},
    {"compare", gw_command_compare, N_("Race two to four methods on a campaign")},
    {"study", gw_command_study, N_("Rerun the experiment of Chao and Lin")},
    {"generate", gw_command_generate, N_("Make a random campaign")},
    {"import", gw_command_import, N_("Turn a table or a test runner’s listing into a campaign")},
    {"methods", gw_command_methods, N_("List the methods and their options")},
};

static char *
describe_usage(void)
{
  GString *text = g_string_new(NULL);

  g_string_append_printf(
      text, "%s\n\n%s\n\n%s\n", _("Usage: groundwork-cli COMMAND [OPTION…]"),
      _("Plans tests that share setups, on one machine or several, so that they are done soonest."),
      _("Commands:"));
  for (guint i = 0; i < G_N_ELEMENTS(commands); i++)
    g_string_append_printf(text, "  %-10s %s\n", commands[i].name, _(commands[i].summary));
  g_string_append_printf(text, "\n%s\n",
                         _("“groundwork-cli COMMAND --help” lists a command’s options, and "
                           "“groundwork-cli --version” gives the version."));
  return g_string_free(text, FALSE);
}

static gboolean
dispatch(GStrv *arguments, GError **error)
{
  const char *name = (*arguments)[0];
  g_autofree char *usage = describe_usage();

  if (name == NULL)
    return gw_fail(error, GW_ERROR_USAGE, "%s\n\n%s", _("a command is needed"), g_strchomp(usage));
  if (g_str_equal(name, "--version"))
    return gw_terminal_print("groundwork-cli " GW_VERSION "\n", error);
  if (g_strv_contains((const char *[]){"--help", "-h", "help", NULL}, name)) {
    if ((*arguments)[1] == NULL || *(*arguments)[1] == '-')
      return gw_terminal_print(usage, error);

    g_auto(GStrv) asked = g_strdupv((char *[]){(*arguments)[1], "--help", NULL});
    return dispatch(&asked, error);
  }

  for (guint i = 0; i < G_N_ELEMENTS(commands); i++) {
    if (g_str_equal(name, commands[i].name)) {
      g_autofree char *full_name = g_strconcat("groundwork-cli ", name, NULL);

      g_set_prgname(full_name);
      return commands[i].run(arguments, error);
    }
  }
  return gw_fail(error, GW_ERROR_USAGE, _("there is no command “%s”; try “groundwork-cli --help”"),
                 name);
}

int
main(int argc, char **argv)
{
  g_auto(GStrv) arguments = g_strdupv(argv + MIN(argc, 1));
  g_autoptr(GError) error = NULL;

  gw_locale_init();
  /* A closed pipe or a file size limit is then a failed write, reported like any other. */
  (void)signal(SIGPIPE, SIG_IGN);
  (void)signal(SIGXFSZ, SIG_IGN);

  if (dispatch(&arguments, &error))
    return EXIT_SUCCESS;

  gw_terminal_report(error->message);
  return error->domain == G_OPTION_ERROR || g_error_matches(error, GW_ERROR, GW_ERROR_USAGE)
             ? EXIT_USAGE
             : EXIT_FAILURE;
}
