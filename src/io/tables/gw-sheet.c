#include "io/tables/gw-sheet.h"

#include "io/syntax/gw-csv-writer.h"

GwSheet *
gw_sheet_new(const char *text, char separator, GPtrArray *notes, GError **error)
{
  g_autoptr(GwSheet) sheet = g_new0(GwSheet, 1);

  sheet->notes = notes;
  sheet->entries = g_array_new(FALSE, FALSE, sizeof(GwEntry));
  sheet->kind = GW_N_KINDS;
  sheet->grid = gw_grid_parse(text, separator, error);
  return sheet->grid != NULL ? g_steal_pointer(&sheet) : NULL;
}

void
gw_sheet_free(GwSheet *sheet)
{
  g_clear_pointer(&sheet->grid, gw_grid_free);
  g_clear_pointer(&sheet->setup_table, gw_sheet_free);
  g_array_unref(sheet->entries);
  g_free(sheet->columns);
  g_free(sheet);
}

const char *
gw_sheet_cell(const GwSheet *sheet, const GwRow *row, GwRole role)
{
  return gw_grid_text(sheet->grid, row, sheet->column_of[role]);
}

const char *
gw_sheet_unguard(const char *text)
{
  return text + (*text == '\'' && gw_csv_needs_apostrophe(text + 1));
}
