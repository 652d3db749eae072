/* Finds the test or setup in each row, once the columns are settled. */
#pragma once

#include "io/tables/gw-sheet.h"

gboolean gw_sheet_read_rows(GwSheet *sheet, GError **error);
