#include "io/runners/gw-ctest-folder.h"

#include "io/gw-file.h"
#include "io/runners/gw-ctest-build.h"
#include "io/runners/gw-host-path.h"
#include "io/runners/gw-runner-commands.h"
#include "model/gw-error.h"
#include "model/gw-limits.h"

#include <errno.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <stdlib.h>

#define SCRIPTS "groundwork"
#define CUSTOM_FILE "CTestCustom.cmake"
#define SETTINGS_FILE "DartConfiguration.tcl"
#define RUN_FILE "run"
#define MISSING "groundwork: planned, but not in the build: " /* as follow.cmake says it */

enum {
  MOST_NAMED = 10
};

/* From glib-compile-resources, whose header does not exist until a build. */
GResource *gw_ctest_scripts_get_resource(void);

static const char *const folder_files[] = {GW_CTEST_TEST_FILE, CUSTOM_FILE, SETTINGS_FILE};

/* A bracket argument, with more equals signs than any run of them in the text. */
static void
append_argument(GString *out, const char *text)
{
  gsize longest = 0;

  for (const char *at = strchr(text, '='); at != NULL; at = strchr(at + strspn(at, "="), '='))
    longest = MAX(longest, strspn(at, "="));

  /* CMake drops a line end that comes right after the bracket. */
  g_autofree char *signs = g_strnfill(longest + 1, '=');
  g_string_append_printf(out, "[%s[%s%s]%s]", signs, *text == '\n' ? "\n" : "", text, signs);
}

static char *
render_plan(const GwSchedule *schedule)
{
  GString *out = g_string_new(GW_CTEST_SIGNATURE " Each machine's steps, in running order.\n");
  guint spare = 0;

  for (guint machine = 0; machine < schedule->n_machines; machine++)
    if (schedule->tracks[machine].end < schedule->tracks[spare].end)
      spare = machine;
  g_string_append_printf(out, "set(groundwork_machines %u)\nset(groundwork_spare_machine %u)\n",
                         schedule->n_machines, spare + 1);
  for (guint i = 0; i < schedule->n_slots; i++) {
    g_string_append_printf(out, "groundwork_step(%u ", schedule->slots[i].machine + 1);
    append_argument(out, schedule->slots[i].item->name);
    g_string_append(out, ")\n");
  }
  return g_string_free(out, FALSE);
}

/* ".." leaves the folder that a link points to, so the way is found between real folders. */
static char *
without_links(const char *path)
{
  g_autofree char *real = realpath(path, NULL);

  return g_strdup(real != NULL ? real : path);
}

static char *
render_paths(const GwCtestTarget *target)
{
  g_autofree char *folder = without_links(target->host_folder);
  g_autofree char *around = g_path_get_dirname(target->host_build);
  g_autofree char *real_around = without_links(around);
  g_autofree char *name = g_path_get_basename(target->host_build);

  /* A build folder that is itself a link stays one, as it may point elsewhere in another checkout.
   */
  g_autofree char *build = g_build_filename(real_around, name, NULL);
  g_autofree char *relative = gw_relative_path(folder, build);
  GString *out = g_string_new(GW_CTEST_SIGNATURE "\nset(groundwork_relative_build ");

  append_argument(out, relative);
  append_argument(g_string_append(out, ")\nset(groundwork_absolute_build "), target->host_build);
  return g_string_free(g_string_append(out, ")\n"), FALSE);
}

/* For ctest started by hand. `run` has settings.cmake do the same anew each time. */
static char *
render_settings(const char *build)
{
  g_autofree char *newer = gw_ctest_read_text(build, "CTestConfiguration.ini");
  g_autofree char *older = gw_ctest_read_text(build, SETTINGS_FILE);
  g_auto(GStrv) lines = g_strsplit(newer != NULL ? newer : older != NULL ? older : "", "\n", -1);
  GString *out = g_string_new(GW_CTEST_SIGNATURE "\n");

  for (GStrv line = lines; *line != NULL; line++)
    if (!g_str_has_prefix(*line, "BuildDirectory:") && !g_str_has_prefix(*line, "CostDataFile:"))
      g_string_append_printf(out, "%s\n", *line);
  return g_string_free(out, FALSE);
}

/* A machine may have no tests, or none that the user's -R selects. follow.cmake fails where that
 * would be a mistake. */
static char *
render_run(const char *configuration)
{
  g_autofree char *choice = configuration != NULL ? gw_shell_word(configuration) : g_strdup("");

  return g_strdup_printf(
      "#!/bin/sh\n" GW_CTEST_SIGNATURE " Runs this machine's tests. Arguments go to ctest.\n"
      "set -eu\n"
      "here=$(CDPATH='' cd -- \"$(dirname -- \"$0\")\" && pwd -P)\n"
      "cmake \"-Dgroundwork_folder=$here\" -P \"$here/../" SCRIPTS "/settings.cmake\"\n"
      "exec ctest --test-dir \"$here\" -j1 --no-tests=ignore -L '^groundwork-machine$'%s%s "
      "\"$@\"\n",
      configuration != NULL ? " -C " : "", choice);
}

static gboolean
fail_by_errno(const char *path, GError **error)
{
  int failure = errno;
  g_autofree char *name = g_filename_display_name(path);

  g_set_error(error, G_IO_ERROR, g_io_error_from_errno(failure), _("could not create %s: %s"), name,
              g_strerror(failure));
  return FALSE;
}

static gboolean
write_text(const char *folder, const char *name, const char *text, GError **error)
{
  g_autoptr(GFile) file = g_file_new_build_filename(folder, name, NULL);
  g_autoptr(GBytes) content = g_bytes_new_static(text, strlen(text));

  if (g_mkdir_with_parents(folder, 0777) != 0)
    return fail_by_errno(folder, error);
  return gw_file_write(file, content, NULL, error);
}

static gboolean
write_scripts(const GwSchedule *schedule, const GwCtestTarget *target, GError **error)
{
  GResource *scripts = gw_ctest_scripts_get_resource();
  g_auto(GStrv) names = g_resource_enumerate_children(scripts, "/ctest-scripts", 0, NULL);
  g_autofree char *folder = g_build_filename(target->folder, SCRIPTS, NULL);
  g_autofree char *paths = render_paths(target);
  g_autofree char *plan = render_plan(schedule);

  for (GStrv name = names; *name != NULL; name++) {
    g_autofree char *path = g_strconcat("/ctest-scripts/", *name, NULL);
    g_autoptr(GBytes) script = g_resource_lookup_data(scripts, path, 0, NULL);

    if (!write_text(folder, *name, g_bytes_get_data(script, NULL), error))
      return FALSE;
  }
  return write_text(folder, GW_CTEST_TEST_FILE,
                    GW_CTEST_SIGNATURE "\ninclude(\"${CMAKE_CURRENT_LIST_DIR}/follow.cmake\")\n",
                    error) &&
         write_text(folder, "paths.cmake", paths, error) &&
         write_text(folder, "plan.cmake", plan, error);
}

/* A folder for ctest to start in. Machine 0 is the top one, which runs everything. */
static gboolean
write_start(const char *folder, guint machine, const char *settings, GError **error)
{
  const char *up = machine > 0 ? "../" : "";

  /* Not include(): the first test file that CTest reads cannot find out where it is. */
  g_autofree char *tests = g_strdup_printf("%s\nset(groundwork_machine %u)\nsubdirs(%s%s)\n",
                                           GW_CTEST_SIGNATURE, machine, up, SCRIPTS);
  g_autofree char *custom = g_strdup_printf(
      GW_CTEST_SIGNATURE "\ninclude(\"${CMAKE_CURRENT_LIST_DIR}/%s" SCRIPTS "/custom.cmake\")\n",
      up);

  return write_text(folder, GW_CTEST_TEST_FILE, tests, error) &&
         write_text(folder, CUSTOM_FILE, custom, error) &&
         write_text(folder, SETTINGS_FILE, settings, error);
}

static gboolean
write_run(const char *folder, const char *configuration, GError **error)
{
  g_autofree char *text = render_run(configuration);
  g_autofree char *path = g_build_filename(folder, RUN_FILE, NULL);
  GStatBuf status;

  if (!write_text(folder, RUN_FILE, text, error))
    return FALSE;
  /* Whoever may read it may run it. */
  if (g_stat(path, &status) != 0 ||
      g_chmod(path, status.st_mode | (status.st_mode & 0444) >> 2) != 0)
    return fail_by_errno(path, error);
  return TRUE;
}

static char *
machine_folder(const char *folder, guint machine)
{
  return g_strdup_printf("%s/%u", folder, machine);
}

/* Those of an earlier plan for more machines. Their logs stay. */
static void
remove_machines_from(const char *top, guint first)
{
  for (guint machine = first; machine <= GW_MAX_MACHINES; machine++) {
    g_autofree char *folder = machine_folder(top, machine);

    if (!gw_ctest_is_our_folder(folder))
      break;
    for (guint i = 0; i <= G_N_ELEMENTS(folder_files); i++) {
      g_autofree char *path = g_build_filename(
          folder, i < G_N_ELEMENTS(folder_files) ? folder_files[i] : RUN_FILE, NULL);

      g_remove(path);
    }
    g_rmdir(folder);
  }
}

static gboolean
has_file(const char *folder, const char *name)
{
  g_autofree char *path = g_build_filename(folder, name, NULL);

  return g_file_test(path, G_FILE_TEST_EXISTS);
}

/* `also` is what else would be written there. */
static gboolean
check_free(const char *folder, const char *also, GError **error)
{
  g_autofree char *name = g_filename_display_name(folder);
  gboolean is_taken = has_file(folder, also);

  for (guint i = 0; i < G_N_ELEMENTS(folder_files); i++)
    is_taken |= has_file(folder, folder_files[i]);
  if (is_taken && !gw_ctest_is_our_folder(folder))
    return gw_fail(error, GW_ERROR_INVALID,
                   _("%s: this folder has CTest files of its own; choose a new or empty one"),
                   name);
  return TRUE;
}

gboolean
gw_ctest_folder_check(const char *build, const char *folder, GError **error)
{
  return gw_ctest_build_check(build, error) && check_free(folder, SCRIPTS, error);
}

gboolean
gw_ctest_folder_write(const GwSchedule *schedule, const GwCtestTarget *target, GError **error)
{
  g_autofree char *settings = render_settings(target->build);

  if (!gw_ctest_folder_check(target->build, target->folder, error))
    return FALSE;
  for (guint machine = 1; machine <= schedule->n_machines; machine++) {
    g_autofree char *folder = machine_folder(target->folder, machine);

    if (!check_free(folder, RUN_FILE, error))
      return FALSE;
  }

  if (!write_start(target->folder, 0, settings, error) || !write_scripts(schedule, target, error))
    return FALSE;
  for (guint machine = 1; machine <= schedule->n_machines; machine++) {
    g_autofree char *folder = machine_folder(target->folder, machine);

    if (!write_start(folder, machine, settings, error) ||
        !write_run(folder, target->configuration, error))
      return FALSE;
  }
  remove_machines_from(target->folder, schedule->n_machines + 1);
  return TRUE;
}

/* Only CTest can tell, since a build's files may find their tests by running programs. */
static char *
list_with_ctest(const GwCtestTarget *target, GCancellable *cancellable)
{
  g_autoptr(GSubprocess) ctest =
      g_subprocess_new(G_SUBPROCESS_FLAGS_STDOUT_SILENCE | G_SUBPROCESS_FLAGS_STDERR_PIPE, NULL,
                       "ctest", "-N", "--test-dir", target->host_folder,
                       target->configuration != NULL ? "-C" : NULL, target->configuration, NULL);
  g_autoptr(GBytes) said = NULL;

  if (ctest == NULL)
    return NULL;
  if (!g_subprocess_communicate(ctest, NULL, cancellable, NULL, &said, NULL)) {
    g_subprocess_force_exit(ctest);
    return NULL;
  }
  if (g_bytes_get_size(said) == 0)
    return NULL;
  return g_utf8_make_valid(g_bytes_get_data(said, NULL), (gssize)g_bytes_get_size(said));
}

char *
gw_ctest_folder_describe_missing(const GwCtestTarget *target, GCancellable *cancellable)
{
  g_autofree char *said = list_with_ctest(target, cancellable);
  g_auto(GStrv) lines = g_strsplit(said != NULL ? said : "", "\n", -1);
  g_autoptr(GString) names = g_string_new(NULL);
  guint count = 0;

  for (GStrv line = lines; *line != NULL; line++) {
    if (!g_str_has_prefix(*line, MISSING) || count++ > MOST_NAMED)
      continue;
    g_string_append(names, count > 1 ? ", " : "");
    if (count > MOST_NAMED)
      g_string_append(names, "…");
    else
      g_string_append_printf(names, _("“%s”"), *line + strlen(MISSING));
  }
  if (count == 0)
    return NULL;
  return g_strdup_printf(ngettext("%s planned name is not in the build: %s",
                                  "%s planned names are not in the build: %s", count),
                         gw_number_text(count, 0).text, names->str);
}
