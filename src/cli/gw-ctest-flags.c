#include "cli/gw-ctest-flags.h"

#include "cli/gw-terminal.h"
#include "io/runners/gw-ctest-build.h"
#include "io/runners/gw-ctest-folder.h"
#include "io/runners/gw-runner-commands.h"
#include "model/gw-error.h"

#include <glib/gi18n-lib.h>

void
gw_ctest_flags_clear(GwCtestFlags *flags)
{
  g_free(flags->build);
  g_free(flags->folder);
  g_free(flags->configuration);
}

void
gw_ctest_flags_add(GwCtestFlags *flags, GOptionContext *context)
{
  const GOptionEntry entries[] = {
      {"ctest-build", 0, 0, G_OPTION_ARG_FILENAME, &flags->build,
       N_("The CMake build folder whose tests these are"), N_("FOLDER")},
      {"ctest-out", 0, 0, G_OPTION_ARG_FILENAME, &flags->folder,
       N_("Write a folder in which ctest follows the plan, with a script for each machine"),
       N_("FOLDER")},
      {"ctest-config", 0, 0, G_OPTION_ARG_STRING, &flags->configuration,
       N_("The configuration to test (default that of the listing)"), N_("NAME")},
      G_OPTION_ENTRY_NULL,
  };

  g_option_context_add_main_entries(context, entries, GETTEXT_PACKAGE);
}

/* CTest ignores the letter case of a configuration. */
static gboolean
check_configuration(const GwCtestFlags *flags, GError **error)
{
  g_auto(GStrv) known = gw_ctest_build_configurations(flags->build);
  g_autofree char *list = g_strjoinv(", ", known);
  gboolean is_known = known[0] == NULL;

  for (GStrv each = known; *each != NULL; each++)
    is_known |= g_ascii_strcasecmp(*each, flags->configuration) == 0;
  return is_known ||
         gw_fail(error, GW_ERROR_USAGE, _("the build has no configuration “%s”, only %s"),
                 flags->configuration, list);
}

gboolean
gw_ctest_flags_check(const GwCtestFlags *flags, GError **error)
{
  if (flags->build == NULL && flags->folder == NULL && flags->configuration == NULL)
    return TRUE;
  if (flags->build == NULL || flags->folder == NULL)
    return gw_fail(error, GW_ERROR_USAGE, _("--ctest-build and --ctest-out go together"));
  return gw_ctest_folder_check(flags->build, flags->folder, error) &&
         (flags->configuration == NULL || check_configuration(flags, error));
}

static char *
choose_configuration(const GwCtestFlags *flags, const GwCampaign *campaign)
{
  char *chosen = flags->configuration != NULL ? g_strdup(flags->configuration)
                                              : gw_ctest_noted_configuration(campaign);
  if (chosen != NULL)
    return chosen;

  g_auto(GStrv) known = gw_ctest_build_configurations(flags->build);
  if (g_strv_length(known) > 1) {
    g_autofree char *note = g_strdup_printf(
        _("The build has several configurations. %s is tested; --ctest-config chooses another."),
        known[0]);

    gw_terminal_report(note);
  }
  return g_strdup(known[0]);
}

static char *
advise(const GwCtestTarget *target, guint n_machines)
{
  g_autofree char *all = gw_ctest_command(target->host_folder, target->configuration);
  g_autofree char *first = gw_ctest_machine_command(target->host_folder, 1);
  g_autofree char *last = gw_ctest_machine_command(target->host_folder, n_machines);

  if (n_machines == 1)
    return g_strdup_printf(_("Run the tests in this order with: %s"), all);
  return g_strdup_printf(_("Each machine runs its own script, from %s to %s"), first, last);
}

char *
gw_ctest_flags_write(const GwCtestFlags *flags, const GwSchedule *schedule, GError **error)
{
  g_autofree char *build = g_canonicalize_filename(flags->build, NULL);
  g_autofree char *folder = g_canonicalize_filename(flags->folder, NULL);
  g_autofree char *configuration = choose_configuration(flags, schedule->campaign);
  GwCtestTarget target = {flags->build, flags->folder, build, folder, configuration};

  if (!gw_ctest_folder_write(schedule, &target, error))
    return NULL;

  g_autofree char *missing = gw_ctest_folder_describe_missing(&target, NULL);
  if (missing != NULL)
    gw_terminal_report(missing);
  return advise(&target, schedule->n_machines);
}
