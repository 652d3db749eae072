#include "io/runners/gw-ctest-folder.h"

#include "io/gw-file.h"
#include "model/gw-error.h"
#include "model/gw-limits.h"

#include <errno.h>
#include <glib/gi18n-lib.h>

#define TEST_FILE "CTestTestfile.cmake"
#define CUSTOM_FILE "CTestCustom.cmake"
#define SIGNATURE "# Written by Groundwork."

/* Above a project's own costs, so that tests which are not in the plan run last. CTest keeps a cost
 * in a float, which holds whole numbers up to 2^24. */
#define FIRST_COST 16000000
G_STATIC_ASSERT(FIRST_COST > 2 * GW_MAX_ITEMS);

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

static void
append_cost(GString *out, const GwItem *item, guint position)
{
  g_string_append(out, "set_tests_properties(");
  append_argument(out, item->name);
  g_string_append_printf(out, " PROPERTIES COST %u)\n", FIRST_COST - position);
}

static GBytes *
render(const GwSchedule *schedule, const char *build)
{
  g_autofree char *absolute = g_canonicalize_filename(build, NULL);
  GString *out = g_string_new(SIGNATURE " CTest runs the dearest test first.\nsubdirs(");

  append_argument(out, absolute);
  g_string_append(out, ")\n");
  for (guint position = 0; position < schedule->n_slots; position++)
    append_cost(out, schedule->slots[position].item, position);
  return g_string_free_to_bytes(out);
}

static gboolean
has_file(const char *folder, const char *name)
{
  g_autofree char *path = g_build_filename(folder, name, NULL);

  return g_file_test(path, G_FILE_TEST_EXISTS);
}

static gboolean
is_ours(const char *folder)
{
  g_autoptr(GFile) file = g_file_new_build_filename(folder, TEST_FILE, NULL);
  g_autoptr(GBytes) content = gw_file_read(file, NULL, NULL);

  return content != NULL && g_bytes_get_size(content) >= strlen(SIGNATURE) &&
         memcmp(g_bytes_get_data(content, NULL), SIGNATURE, strlen(SIGNATURE)) == 0;
}

gboolean
gw_ctest_build_check(const char *build, GError **error)
{
  g_autofree char *name = g_filename_display_name(build);

  if (!has_file(build, TEST_FILE) || is_ours(build))
    return gw_fail(error, GW_ERROR_INVALID,
                   _("%s: this is not a build folder with a %s from CMake"), name, TEST_FILE);
  return TRUE;
}

gboolean
gw_ctest_folder_check(const char *build, const char *folder, GError **error)
{
  g_autofree char *folder_name = g_filename_display_name(folder);

  if (!gw_ctest_build_check(build, error))
    return FALSE;
  if ((has_file(folder, TEST_FILE) || has_file(folder, CUSTOM_FILE)) && !is_ours(folder))
    return gw_fail(error, GW_ERROR_INVALID,
                   _("%s: this folder has CTest files of its own; choose a new or empty one"),
                   folder_name);
  return TRUE;
}

/* CTest reads its custom settings only from the folder that it starts in. */
static gboolean
mirror_custom_file(const char *build, const char *folder, GError **error)
{
  g_autoptr(GFile) source = g_file_new_build_filename(build, CUSTOM_FILE, NULL);
  g_autoptr(GFile) copy = g_file_new_build_filename(folder, CUSTOM_FILE, NULL);

  if (!has_file(build, CUSTOM_FILE))
    return !has_file(folder, CUSTOM_FILE) || g_file_delete(copy, NULL, error);

  g_autoptr(GBytes) content = gw_file_read(source, NULL, error);
  return content != NULL && gw_file_write(copy, content, NULL, error);
}

gboolean
gw_ctest_folder_write(const GwSchedule *schedule, const char *build, const char *folder,
                      GError **error)
{
  if (!gw_ctest_folder_check(build, folder, error))
    return FALSE;
  if (g_mkdir_with_parents(folder, 0777) != 0) {
    int failure = errno;
    g_autofree char *name = g_filename_display_name(folder);

    g_set_error(error, G_IO_ERROR, g_io_error_from_errno(failure), _("could not create %s: %s"),
                name, g_strerror(failure));
    return FALSE;
  }

  g_autoptr(GFile) file = g_file_new_build_filename(folder, TEST_FILE, NULL);
  g_autoptr(GBytes) content = render(schedule, build);
  return gw_file_write(file, content, NULL, error) && mirror_custom_file(build, folder, error);
}

char *
gw_ctest_folder_command(const char *folder)
{
  g_autofree char *absolute = g_canonicalize_filename(folder, NULL);
  g_autofree char *shown = g_filename_display_name(absolute);
  gboolean is_plain = shown[strspn(shown, G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS "/._-")] == '\0';
  g_autofree char *quoted = is_plain ? g_strdup(shown) : g_shell_quote(shown);

  return g_strdup_printf("ctest --test-dir %s -j1 --no-tests=error", quoted);
}
