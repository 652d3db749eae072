#include "io/runners/gw-runner-commands.h"

char *
gw_shell_word(const char *text)
{
  g_autofree char *shown = g_filename_display_name(text);
  gsize n_plain = strspn(shown, G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS "/._-");

  return n_plain > 0 && shown[n_plain] == '\0' ? g_steal_pointer(&shown) : g_shell_quote(shown);
}

char *
gw_ctest_command(const char *folder, const char *configuration)
{
  g_autofree char *place = gw_shell_word(folder);
  g_autofree char *choice = configuration != NULL ? gw_shell_word(configuration) : g_strdup("");

  return g_strdup_printf("ctest --test-dir %s -j1 --no-tests=error%s%s", place,
                         configuration != NULL ? " -C " : "", choice);
}

char *
gw_ctest_machine_command(const char *folder, guint machine)
{
  g_autofree char *script = g_strdup_printf("%s/%u/run", folder, machine);

  return gw_shell_word(script);
}

/* With "=", since pytest would take a path after a space into account for its rootdir. */
char *
gw_pytest_command(const char *plan)
{
  g_autofree char *file = gw_shell_word(plan);

  return g_strconcat("pytest --groundwork-order=", file, NULL);
}

char *
gw_pytest_machine_command(const char *plan, guint machine)
{
  g_autofree char *command = gw_pytest_command(plan);

  return g_strdup_printf("%s --groundwork-machine=%u", command, machine);
}

char *
gw_pytest_workers_command(const char *plan, guint n_workers)
{
  g_autofree char *command = gw_pytest_command(plan);

  return g_strdup_printf("%s -n %u", command, n_workers);
}
