/* The content of one file, with its format told. */
#pragma once

#include "io/reports/gw-timings.h"
#include "io/syntax/gw-json-reader.h"

typedef enum {
  GW_CONTENT_CAMPAIGN,
  GW_CONTENT_CTEST,
  GW_CONTENT_TEXT_TABLE,
  GW_CONTENT_WORKBOOK,
  GW_CONTENT_JUNIT, /* from here on, reports */
  GW_CONTENT_TRX,
  GW_CONTENT_GO,
  GW_CONTENT_DURATIONS,
} GwContentKind;

typedef struct {
  GwContentKind kind;
  GBytes *workbook;
  char *text;           /* of any other kind */
  const char *encoding; /* likewise */
  GwJson *json;
} GwContent;

/* An error has the input's name in front. */
GwContent *gw_content_read(const GwInput *input, GPtrArray *notes, GCancellable *cancellable,
                           GError **error);
void gw_content_free(GwContent *content);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwContent, gw_content_free)

/* Adds it to `timings` as one report. Unless `only_reports`, a campaign or a table will do. */
gboolean gw_content_add_timings(const GwContent *content, gboolean only_reports, GwTimings *timings,
                                GCancellable *cancellable, GError **error);
