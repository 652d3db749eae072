#include "io/tables/gw-totals.h"

#include "io/gw-loaded.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* The slack is for a spreadsheet that shows its numbers rounded. */
static gboolean
adds_up(GwSum row, GwSum sum)
{
  return fabs(row.time - sum.time) <= 0.005 * sum.time && sum.time > 0 &&
         (isnan(row.weight) || (fabs(row.weight - sum.weight) < 0.01 && row.weight > 1));
}

/* A second row as long as the first proves little. */
static gboolean
is_beyond_chance(const GwTotals *totals, const GwSheet *sheet, const GwEntry *entry)
{
  if (totals->all.n_rows == 1)
    gw_note(sheet->notes, _("Row %u, “%s”, may be a total, but it was read as a test."),
            entry->row->number, entry->name);
  return totals->all.n_rows > 1;
}

/* "Total" may stand in the first column, be that one of IDs or of sections. */
static gboolean
is_nameless_total(const GwSheet *sheet, const GwGridRow *row, gboolean is_sum)
{
  guint column = 0;

  if (gw_words_is_total(gw_grid_nth(sheet->grid, row, 0, &column)))
    return TRUE;
  return is_sum && *gw_grid_text(sheet->grid, row, sheet->step_column) == '\0' &&
         strpbrk(gw_grid_text(sheet->grid, row, sheet->id_column), "0123456789") == NULL;
}

/* A test may be called "Total" too, so the row must also add up, or lack what a test has. */
static gboolean
is_total(const GwTotals *totals, const GwSheet *sheet, const GwEntry *entry, GwSum row)
{
  gboolean is_sum = adds_up(row, totals->all) || adds_up(row, totals->recent);

  if (*gw_sheet_cell(sheet, entry->row, GW_ROLE_KIND) != '\0')
    return FALSE;
  if (*entry->name == '\0')
    return is_nameless_total(sheet, entry->row, is_sum);
  if (!gw_words_is_total(entry->name))
    return is_sum && gw_words_mention_total(entry->name) && is_beyond_chance(totals, sheet, entry);
  if (isnan(row.time))
    return *gw_grid_text(sheet->grid, entry->row, sheet->id_column) == '\0' && !entry->has_rank;
  /* A spreadsheet's sum leaves out cells such as "3-4h". */
  if (is_sum || sheet->column_of[GW_ROLE_KIND] != GW_NO_COLUMN ||
      sheet->rough_durations.count > 0 ||
      (sheet->id_column != GW_NO_COLUMN &&
       *gw_grid_text(sheet->grid, entry->row, sheet->id_column) == '\0'))
    return TRUE;
  gw_note(sheet->notes, _("Row %u, “%s”, is not the sum of those above, so it was read as a test."),
          entry->row->number, entry->name);
  return FALSE;
}

static void
add(GwSum *sum, GwSum row)
{
  sum->time += isnan(row.time) ? 0 : row.time;
  sum->n_rows++;
  sum->weight += isnan(row.weight) ? 0 : row.weight;
}

gboolean
gw_totals_take(GwTotals *totals, const GwSheet *sheet, const GwEntry *entry)
{
  GwSum row = {gw_quantity_in(entry->duration, GW_UNIT_S), entry->weight};

  if (is_total(totals, sheet, entry, row)) {
    gw_note(sheet->notes, _("Row %u is a total and was left out."), entry->row->number);
    totals->recent = (GwSum){0};
    return TRUE;
  }
  add(&totals->all, row);
  add(&totals->recent, row);
  return FALSE;
}
