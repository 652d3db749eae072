#include "cli/gw-input.h"

#include "cli/gw-arguments.h"
#include "cli/gw-terminal.h"
#include "io/gw-file.h"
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
      {"timings", 0, 0, G_OPTION_ARG_FILENAME, &flags->timings,
       N_("Take durations from JUnit XML, a campaign or a table"), N_("FILE")},
      {"unit", 0, 0, G_OPTION_ARG_STRING, &flags->unit,
       N_("For a table that names no unit: ms, s (default), min or h"), N_("UNIT")},
      G_OPTION_ENTRY_NULL,
  };

  g_option_context_add_main_entries(context, entries, GETTEXT_PACKAGE);
}

gboolean
gw_input_flags_parse(GwInputFlags *flags, GOptionContext *context, GStrv *arguments, GError **error)
{
  return gw_arguments_parse(context, arguments, 1, error);
}

gboolean
gw_input_flags_spare(const GwInputFlags *flags, GwOutputFlags *outputs, GError **error)
{
  return gw_output_flags_check(outputs, G_MAXUINT, flags->timings, error);
}

void
gw_input_flags_clear(GwInputFlags *flags)
{
  g_free(flags->timings);
  g_free(flags->unit);
}

static gboolean
apply_unit(GwLoaded *loaded, const char *id, GError **error)
{
  GwUnit unit = GW_UNIT_S;

  if (!gw_unit_from_id(id, &unit))
    return gw_fail(error, GW_ERROR_USAGE, _("--unit takes ms, s, min or h, not “%s”"), id);
  if (loaded->unit_assumed)
    gw_loaded_set_unit(loaded, unit);
  else if (unit != gw_campaign_get_unit(loaded->campaign))
    return gw_fail(error, GW_ERROR_USAGE,
                   _("--unit is for a table that names no unit, but this file is in %s"),
                   gw_unit_id(gw_campaign_get_unit(loaded->campaign)));
  return TRUE;
}

static gboolean
apply_timings(GwLoaded *loaded, const char *argument, GError **error)
{
  g_autofree char *name = gw_input_name(argument);
  g_autoptr(GBytes) content = gw_input_read(argument, name, error);
  g_autoptr(GwTimings) timings = content != NULL ? gw_load_timings(content, name, error) : NULL;

  return timings != NULL && gw_loaded_apply_timings(loaded, timings, error);
}

GwLoaded *
gw_input_flags_load(const GwInputFlags *flags, const char *argument, GError **error)
{
  g_autofree char *name = gw_input_name(argument);
  g_autoptr(GBytes) content = gw_input_read(argument, name, error);
  g_autoptr(GwLoaded) loaded = content != NULL ? gw_load_bytes(content, name, error) : NULL;

  if (loaded == NULL || (flags->unit != NULL && !apply_unit(loaded, flags->unit, error)) ||
      (flags->timings != NULL && !apply_timings(loaded, flags->timings, error)))
    return NULL;

  for (guint i = 0; i < loaded->notes->len; i++) {
    g_autofree char *note = g_strdup_printf("%s: %s", name, (char *)loaded->notes->pdata[i]);

    gw_terminal_report(note);
  }
  return g_steal_pointer(&loaded);
}

GwLoaded *
gw_input_load(const char *argument, GError **error)
{
  return gw_input_flags_load(&(GwInputFlags){NULL}, argument, error);
}
