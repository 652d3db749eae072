#include "export/gw-export.h"

#include "draw/schedule/gw-schedule-picture.h"
#include "io/results/gw-result-json.h"
#include "io/results/gw-schedule-csv.h"
#include "model/gw-error.h"
#include "solve/gw-summary.h"
#include "solve/ip/gw-ip.h"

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
  if (dot != NULL && g_ascii_strcasecmp(dot + 1, gw_format_extension(GW_FORMAT_LP)) == 0)
    return gw_fail(
        error, GW_ERROR_USAGE,
        _("%s: an LP file comes from solving with an integer program, such as ip-ordering"), shown);
  return gw_fail(error, GW_ERROR_USAGE, _("%s: the name must end in one of %s"), shown, known->str);
}

GwExportOptions
gw_export_options_default(void)
{
  return (GwExportOptions){
      .csv = GW_CSV_PLAIN, .layout = GW_LAYOUT_AUTO, .scale = 1, .paper = gw_paper_default()};
}

guint
gw_export_formats(const GwMethod *method)
{
  return GW_PICTURE_FORMATS | GW_TEXT_FORMATS |
         (gw_method_has_program(method) ? GW_FORMAT_BIT(GW_FORMAT_LP) : 0);
}

static const char *
title_or_stand_in(const char *title, const GwExportOptions *options)
{
  if (*title != '\0')
    return title;
  return options->stand_in_title != NULL ? options->stand_in_title : _("Untitled Campaign");
}

GBytes *
gw_export_picture(GwPicture picture, GwFormat format, const GwExportOptions *options,
                  GError **error)
{
  picture.title = title_or_stand_in(picture.title, options);
  return gw_picture_render(&picture, (GwPictureFormat)format, options->scale, error);
}

static GBytes *
render_schedule(const GwSchedule *schedule, const char *caption, const char *detail,
                GwFormat format, const GwExportOptions *options, GCancellable *cancellable,
                GError **error)
{
  enum {
    MOST_ROWS_BY_DEFAULT = 150
  };

  if (format == GW_FORMAT_CSV)
    return gw_schedule_to_csv(schedule, options->csv);

  gboolean is_auto = options->layout == GW_LAYOUT_AUTO;
  /* Paper cannot be enlarged, so a scale asks for the picture. */
  if (is_auto && format == GW_FORMAT_PDF && options->scale == 1)
    return gw_run_sheet_render(
        &(GwRunSheet){schedule,
                      title_or_stand_in(gw_campaign_get_name(schedule->campaign), options),
                      {caption, detail},
                      options->paper},
        cancellable, error);

  gboolean in_rows = is_auto
                         ? schedule->n_machines == 1 && schedule->n_slots <= MOST_ROWS_BY_DEFAULT
                         : options->layout == GW_LAYOUT_ROWS;
  GwSchedulePicture subject = {schedule, in_rows ? GW_GANTT_ROWS : GW_GANTT_MACHINE, is_auto,
                               format == GW_FORMAT_PNG ? options->scale : 0};
  GwPicture picture = gw_schedule_picture(&subject);
  picture.captions[0] = caption;
  picture.captions[1] = detail;
  return gw_export_picture(picture, format, options, error);
}

GBytes *
gw_export_result(const GwResult *result, GwFormat format, const GwExportOptions *options,
                 GCancellable *cancellable, GError **error)
{
  if (format == GW_FORMAT_JSON)
    return gw_result_to_json(result);
  if (format == GW_FORMAT_LP)
    return gw_method_write_program(result->settings.method, result->schedule->campaign, cancellable,
                                   error);

  g_autofree char *headline = gw_summary_headline(result);
  g_autofree char *size = gw_summary_size(result->schedule->campaign);
  g_autofree char *figures = gw_summary_figures(result);
  g_autofree char *detail =
      g_strjoin(" · ", size, _(result->settings.method->title), figures, NULL);
  return render_schedule(result->schedule, headline, detail, format, options, cancellable, error);
}

GBytes *
gw_export_schedule(const GwSchedule *schedule, const char *caption, GwFormat format,
                   const GwExportOptions *options, GCancellable *cancellable, GError **error)
{
  g_autofree char *size = gw_summary_size(schedule->campaign);

  return render_schedule(schedule, caption, size, format, options, cancellable, error);
}
