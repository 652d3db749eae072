#include "config.h"

#include "app/settings/gw-preferences.h"

enum {
  MOST_RECENT_FILES = 8
};

/* The schema is looked for beside the program first, so that it runs from the build folder and from
 * any prefix without XDG_DATA_DIRS. */
static GSettingsSchema *
find_schema(void)
{
  static const char *const places[] = {"../../data", "../share/glib-2.0/schemas"};
  g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
  g_autofree char *folder = g_path_get_dirname(program != NULL ? program : ".");
  GSettingsSchemaSource *system = g_settings_schema_source_get_default();

  for (guint i = 0; i < G_N_ELEMENTS(places); i++) {
    g_autofree char *path = g_build_filename(folder, places[i], NULL);
    g_autoptr(GSettingsSchemaSource) source =
        g_settings_schema_source_new_from_directory(path, NULL, FALSE, NULL);
    GSettingsSchema *schema =
        source != NULL ? g_settings_schema_source_lookup(source, GW_APP_ID, FALSE) : NULL;

    if (schema != NULL)
      return schema;
  }
  return system != NULL ? g_settings_schema_source_lookup(system, GW_APP_ID, TRUE) : NULL;
}

GSettings *
gw_preferences(void)
{
  static GSettings *settings;

  if (settings == NULL) {
    g_autoptr(GSettingsSchema) schema = find_schema();

    if (schema == NULL)
      g_error("The settings schema %s is not installed; run glib-compile-schemas", GW_APP_ID);
    settings = g_settings_new_full(schema, NULL, NULL);
  }
  return settings;
}

void
gw_preferences_set_recent(GFile *file, gboolean recent)
{
  g_auto(GStrv) before = g_settings_get_strv(gw_preferences(), "recent-files");
  g_autofree char *uri = g_file_get_uri(file);
  const char *after[MOST_RECENT_FILES + 1] = {recent ? uri : NULL};
  guint count = recent ? 1 : 0;

  for (char **each = before; *each != NULL && count < MOST_RECENT_FILES; each++)
    if (!g_str_equal(*each, uri))
      after[count++] = *each;
  g_settings_set_strv(gw_preferences(), "recent-files", after);
}
