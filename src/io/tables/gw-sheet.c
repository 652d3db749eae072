#include "io/tables/gw-sheet.h"

#include "io/syntax/gw-csv-writer.h"

GwSheet *
gw_sheet_new(GwGrid *grid, const GwRequest *request, GPtrArray *notes)
{
  GwSheet *sheet = g_new0(GwSheet, 1);

  sheet->grid = grid;
  sheet->request = request;
  sheet->notes = notes;
  sheet->entries = g_array_new(FALSE, FALSE, sizeof(GwEntry));
  sheet->shared_names = g_hash_table_new(g_str_hash, g_str_equal);
  sheet->texts = g_string_chunk_new(4096);
  sheet->kind = GW_N_KINDS;
  return sheet;
}

void
gw_sheet_free(GwSheet *sheet)
{
  g_clear_pointer(&sheet->grid, gw_grid_free);
  g_clear_pointer(&sheet->setup_table, gw_sheet_free);
  g_array_unref(sheet->entries);
  g_hash_table_unref(sheet->shared_names);
  g_string_chunk_free(sheet->texts);
  g_free(sheet->columns);
  g_free(sheet);
}

const char *
gw_sheet_heading(const GwSheet *sheet, guint column)
{
  return sheet->header != NULL ? gw_grid_text(sheet->grid, sheet->header, column) : "";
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
