#include "io/tables/gw-sheet.h"

#include "io/syntax/gw-csv-writer.h"
#include "io/syntax/gw-text.h"

#include <glib/gi18n-lib.h>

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
gw_sheet_cell(const GwSheet *sheet, const GwGridRow *row, GwRole role)
{
  return gw_grid_text(sheet->grid, row, sheet->column_of[role]);
}

const char *
gw_sheet_unguard(const char *text)
{
  return text + (*text == '\'' && gw_csv_needs_apostrophe(text + 1));
}

/* `format` takes the count, and then the place and the text of the first. */
static void
note_cells(const GwSheet *sheet, const GwCases *cases, const char *format)
{
  if (cases->count == 0)
    return;

  g_autofree char *place = gw_grid_describe_place(GW_GRID_PLACE(cases->row, cases->column), NULL);
  g_autofree char *text = gw_text_excerpt(gw_grid_text(sheet->grid, cases->row, cases->column));
  gw_note(sheet->notes, format, GW_COUNT(cases->count), place, text);
}

/* `format` takes the count and the number of the first. */
static void
note_rows(const GwSheet *sheet, const GwCases *cases, const char *format)
{
  if (cases->count > 0)
    gw_note(sheet->notes, format, GW_COUNT(cases->count), cases->row->number);
}

void
gw_sheet_note_cases(const GwSheet *sheet)
{
  note_cells(sheet, &sheet->odd_durations,
             ngettext("%s cell is not a duration, and counts as empty (%s: “%s”).",
                      "%s cells are not durations, and count as empty (the first is %s: “%s”).",
                      sheet->odd_durations.count));
  note_cells(
      sheet, &sheet->rough_durations,
      ngettext(
          "%s rough duration was taken at its number, or at the middle of its range (%s: “%s”).",
          "%s rough durations were taken at their numbers, or at the middle of their ranges (the "
          "first is %s: “%s”).",
          sheet->rough_durations.count));
  note_cells(
      sheet, &sheet->odd_weights,
      ngettext(
          "%s cell is not a weight or a priority, and counts as empty (%s: “%s”).",
          "%s cells are not weights or priorities, and count as empty (the first is %s: “%s”).",
          sheet->odd_weights.count));
  note_rows(
      sheet, &sheet->steps,
      ngettext(
          "%s row was taken for a further step of the test above it (row %u).",
          "%s rows were taken for further steps of the tests above them (the first is row %u).",
          sheet->steps.count));
  if (sheet->has_timed_steps)
    gw_note(sheet->notes, _("The durations of a test’s steps were added up."));
  note_rows(sheet, &sheet->titles,
            ngettext("%s row holds no test, and was taken for a title (row %u).",
                     "%s rows hold no test, and were taken for titles (the first is row %u).",
                     sheet->titles.count));
  note_rows(
      sheet, &sheet->unnamed,
      ngettext("%s test has no name, and is called by its ID or its row (row %u).",
               "%s tests have no name, and are called by their IDs or rows (the first is row %u).",
               sheet->unnamed.count));
}
