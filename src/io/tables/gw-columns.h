/* Settles what each column of a table is for. */
#pragma once

#include "io/tables/gw-sheet.h"

gboolean gw_sheet_settle_columns(GwSheet *sheet, GError **error);
