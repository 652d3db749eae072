/* A result as a file of any kind, for both programs. */
#pragma once

#include "draw/gw-picture.h"
#include "draw/schedule/gw-run-sheet.h"
#include "io/syntax/gw-csv-writer.h"
#include "solve/gw-run.h"

typedef enum {
  GW_FORMAT_PNG = GW_PICTURE_PNG,
  GW_FORMAT_SVG = GW_PICTURE_SVG,
  GW_FORMAT_PDF = GW_PICTURE_PDF,
  GW_FORMAT_CSV,
  GW_FORMAT_JSON,
  GW_FORMAT_LP,
  GW_N_FORMATS,
} GwFormat;

/* A set of formats is the `|` of their bits. */
#define GW_FORMAT_BIT(format) (1U << (format))
#define GW_PICTURE_FORMATS (GW_FORMAT_BIT(GW_FORMAT_CSV) - 1)
#define GW_TEXT_FORMATS (GW_FORMAT_BIT(GW_FORMAT_CSV) | GW_FORMAT_BIT(GW_FORMAT_JSON))

const char *gw_format_extension(GwFormat format);

/* By the extension, which must be one of the set `allowed`. */
gboolean gw_format_from_name(const char *file_name, guint allowed, GwFormat *format,
                             GError **error);

typedef enum {
  GW_LAYOUT_AUTO, /* whatever names the bars; in a PDF, the run sheet */
  GW_LAYOUT_MACHINE,
  GW_LAYOUT_ROWS,
} GwLayoutChoice;

typedef struct {
  GwCsvStyle csv;
  GwLayoutChoice layout;
  double scale;
  const char *stand_in_title; /* for a picture of a campaign with no name; may be NULL */
  GwPaper paper;
} GwExportOptions;

GwExportOptions gw_export_options_default(void);

/* The formats that a result of this method can be written in. */
guint gw_export_formats(const GwMethod *method);

GBytes *gw_export_picture(GwPicture picture, GwFormat format, const GwExportOptions *options,
                          GError **error);

GBytes *gw_export_result(const GwResult *result, GwFormat format, const GwExportOptions *options,
                         GCancellable *cancellable, GError **error);

/* A schedule that no method made, as a picture or CSV. */
GBytes *gw_export_schedule(const GwSchedule *schedule, const char *caption, GwFormat format,
                           const GwExportOptions *options, GCancellable *cancellable,
                           GError **error);
