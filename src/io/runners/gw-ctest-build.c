#include "io/runners/gw-ctest-build.h"

#include "io/gw-file.h"
#include "model/gw-error.h"

#include <glib/gi18n-lib.h>

#define NAME_START "CTest ("

char *
gw_ctest_read_text(const char *folder, const char *name)
{
  g_autoptr(GFile) file = g_file_new_build_filename(folder, name, NULL);
  g_autoptr(GBytes) content = gw_file_read(file, NULL, NULL);

  if (content == NULL)
    return NULL;
  return g_bytes_get_size(content) == 0
             ? g_strdup("")
             : g_strndup(g_bytes_get_data(content, NULL), g_bytes_get_size(content));
}

gboolean
gw_ctest_is_our_folder(const char *folder)
{
  g_autofree char *text = gw_ctest_read_text(folder, GW_CTEST_TEST_FILE);

  return text != NULL && g_str_has_prefix(text, GW_CTEST_SIGNATURE);
}

gboolean
gw_ctest_build_check(const char *build, GError **error)
{
  g_autofree char *name = g_filename_display_name(build);
  g_autofree char *path = g_build_filename(build, GW_CTEST_TEST_FILE, NULL);

  if (!g_file_test(path, G_FILE_TEST_EXISTS) || gw_ctest_is_our_folder(build))
    return gw_fail(error, GW_ERROR_INVALID,
                   _("%s: this is not a build folder with a %s from CMake"), name,
                   GW_CTEST_TEST_FILE);
  return TRUE;
}

/* From a line KEY:TYPE=VALUE; empty if there is none. */
static char *
cache_value(const char *cache, const char *key)
{
  g_autofree char *start = g_strdup_printf("\n%s:", key);
  const char *at = cache != NULL ? strstr(cache, start) : NULL;

  at = at != NULL ? strchr(at, '=') : NULL;
  return at != NULL ? g_utf8_make_valid(at + 1, (gssize)strcspn(at + 1, "\r\n")) : g_strdup("");
}

/* The tests may be those of a subfolder of the build. */
static char *
read_cache(const char *build)
{
  g_autoptr(GFile) folder = g_file_new_for_path(build);
  char *cache = NULL;

  while (folder != NULL && cache == NULL) {
    g_autoptr(GFile) child = folder;

    cache = gw_ctest_read_text(g_file_peek_path(child), "CMakeCache.txt");
    folder = g_file_get_parent(child);
  }
  return cache;
}

GStrv
gw_ctest_build_configurations(const char *build)
{
  g_autofree char *cache = read_cache(build);
  g_autofree char *generator = cache_value(cache, "CMAKE_GENERATOR");
  g_autofree char *types = cache_value(cache, "CMAKE_CONFIGURATION_TYPES");
  g_autofree char *preferred = cache_value(cache, "CMAKE_DEFAULT_BUILD_TYPE");

  /* Some projects set the list for every generator, though only these heed it. */
  gboolean is_multi = strstr(generator, "Multi-Config") != NULL ||
                      g_str_equal(generator, "Xcode") ||
                      g_str_has_prefix(generator, "Visual Studio");
  GStrv all = g_strsplit(is_multi ? types : "", ";", -1);

  for (guint i = 0; all[i] != NULL; i++) {
    if (g_str_equal(all[i], preferred)) {
      char *first = all[0];

      all[0] = all[i];
      all[i] = first;
    }
  }
  return all;
}

void
gw_ctest_note_configuration(GwCampaign *campaign, const char *configuration)
{
  g_autofree char *name = g_strconcat(NAME_START, configuration, ")", NULL);

  if (*configuration != '\0')
    gw_campaign_set_name(campaign, name);
}

char *
gw_ctest_noted_configuration(const GwCampaign *campaign)
{
  const char *name = gw_campaign_get_name(campaign);

  if (!g_str_has_prefix(name, NAME_START) || !g_str_has_suffix(name, ")"))
    return NULL;
  return g_strndup(name + strlen(NAME_START), strlen(name) - strlen(NAME_START) - 1);
}
