/* A table, understood in three steps: its separator and header (gw-header.c), what each column is
 * for (gw-columns.c), and the test or setup in each row (gw-rows.c). */
#pragma once

#include "io/tables/gw-sheet.h"

/* One of `text` and `workbook` is NULL. */
typedef struct {
  const char *text;
  GBytes *workbook;
  GCancellable *cancellable;
} GwTableSource;

/* Follows the request of `loaded`, and adds to its notes. It fills the preview even if it fails. */
GwSheet *gw_sheet_read(const GwTableSource *source, GwLoaded *loaded, GError **error);
