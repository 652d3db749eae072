/* A table, understood in three steps: its separator and header (gw-header.c), what each column is
 * for (gw-columns.c), and the test or setup in each row (gw-rows.c). */
#pragma once

#include "io/tables/gw-sheet.h"

/* `base` is the campaign that the table adds to, or NULL. */
GwSheet *gw_sheet_read(const char *text, const GwCampaign *base, GPtrArray *notes, GError **error);
