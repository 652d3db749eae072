#include "export/gw-export.h"

#include "io/gw-result-json.h"
#include "io/gw-schedule-csv.h"
#include "model/gw-error.h"

#include <glib/gi18n-lib.h>

const char *
gw_format_extension(GwFormat format)
{
  static const char *const extensions[GW_N_FORMATS] = {"png", "svg", "pdf", "csv", "json", "lp"};

  return extensions[format];
}

gboolean
gw_format_from_name(const char *file_name, guint allowed, GwFormat *format, GError **error)
{
  const char *dot = strrchr(file_name, '.');
  g_autoptr(GString) known = g_string_new(NULL);

  for (GwFormat each = 0; each < GW_N_FORMATS; each++) {
    if (!(allowed & GW_FORMAT_BIT(each)))
      continue;
    if (dot != NULL && g_ascii_strcasecmp(dot + 1, gw_format_extension(each)) == 0) {
      *format = each;
      return TRUE;
    }
    g_string_append_printf(known, "%s.%s", known->len > 0 ? ", " : "", gw_format_extension(each));
  }

  g_autofree char *shown = g_filename_display_name(file_name);
  return gw_fail(error, GW_ERROR_USAGE, _("%s: the name must end in one of %s"), shown, known->str);
}

GwExportOptions
gw_export_options_default(void)
{
  return (GwExportOptions){.csv = GW_CSV_PLAIN};
}

guint
gw_export_formats(const GwMethod *method)
{
  return GW_TEXT_FORMATS;
}

GBytes *
gw_export_result(const GwResult *result, GwFormat format, const GwExportOptions *options,
                 GCancellable *cancellable, GError **error)
{
  if (format == GW_FORMAT_CSV)
    return gw_schedule_to_csv(result->schedule, options->csv);
  return gw_result_to_json(result);
}
