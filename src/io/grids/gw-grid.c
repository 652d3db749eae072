#include "io/grids/gw-grid.h"

#include "model/gw-error.h"
#include "model/gw-limits.h"

#include <glib/gi18n-lib.h>

enum {
  MOST_ROWS = GW_MAX_ITEMS + 1000 /* room for titles and totals */
};

GwGrid *
gw_grid_new(char separator)
{
  GwGrid grid = {separator, g_array_new(FALSE, FALSE, sizeof(GwGridRow)),
                 g_array_new(FALSE, FALSE, sizeof(GwGridCell)), g_byte_array_new()};

  return g_memdup2(&grid, sizeof grid);
}

GwGrid *
gw_grid_slice(const GwGrid *grid, guint first, guint end)
{
  GwGrid slice = {grid->separator, g_array_new(FALSE, FALSE, sizeof(GwGridRow)),
                  g_array_ref(grid->cells), g_byte_array_ref(grid->texts)};

  if (first < end)
    g_array_append_vals(slice.rows, gw_grid_row(grid, first), end - first);
  return g_memdup2(&slice, sizeof slice);
}

void
gw_grid_free(GwGrid *grid)
{
  g_array_unref(grid->rows);
  g_array_unref(grid->cells);
  g_byte_array_unref(grid->texts);
  g_free(grid);
}

gboolean
gw_grid_check_size(gsize n_cells, gsize n_bytes, GError **error)
{
  if (n_cells > GW_MAX_LINKS)
    return gw_fail(error, GW_ERROR_TOO_LARGE, _("a table may have at most %s filled cells"),
                   gw_number_text(GW_MAX_LINKS, 0).text);
  if (n_bytes > GW_MAX_FILE_BYTES + n_cells)
    return gw_fail(error, GW_ERROR_TOO_LARGE, _("the text is larger than the limit of %u MiB"),
                   (guint)(GW_MAX_FILE_BYTES >> 20));
  return TRUE;
}

gboolean
gw_grid_add(GwGrid *grid, guint number, guint column, const char *text, GError **error)
{
  GArray *rows = grid->rows;
  GwGridCell cell = {column, grid->texts->len};

  if (rows->len > MOST_ROWS || column >= MOST_ROWS)
    return gw_fail(error, GW_ERROR_TOO_LARGE, _("a table may have at most %s rows or columns"),
                   gw_number_text(GW_MAX_ITEMS, 0).text);
  if (text[strspn(text, " ")] == '\0')
    return TRUE;
  if (rows->len == 0 || gw_grid_row(grid, rows->len - 1)->number != number)
    g_array_append_vals(rows, &(GwGridRow){.number = number, .first = grid->cells->len}, 1);

  GwGridRow *row = &g_array_index(rows, GwGridRow, rows->len - 1);
  row->n_cells++;
  row->width = column + 1;
  g_array_append_val(grid->cells, cell);
  g_byte_array_append(grid->texts, (const guint8 *)text, strlen(text) + 1);
  return gw_grid_check_size(grid->cells->len, grid->texts->len, error);
}

guint
gw_grid_find_row(const GwGrid *grid, guint number)
{
  guint low = 0;
  guint high = grid->rows->len;

  while (low < high) {
    guint middle = (low + high) / 2;

    if (gw_grid_row(grid, middle)->number < number)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

const char *
gw_grid_nth(const GwGrid *grid, const GwGridRow *row, guint nth, guint *column)
{
  const GwGridCell *cell = &g_array_index(grid->cells, GwGridCell, row->first + nth);

  *column = cell->column;
  return (const char *)grid->texts->data + cell->offset;
}

const char *
gw_grid_text(const GwGrid *grid, const GwGridRow *row, guint column)
{
  guint low = 0;
  guint high = row->n_cells;

  while (low < high) {
    guint middle = (low + high) / 2;
    guint found = 0;
    const char *text = gw_grid_nth(grid, row, middle, &found);

    if (found == column)
      return text;
    if (found < column)
      low = middle + 1;
    else
      high = middle;
  }
  return "";
}

gboolean
gw_grid_is_merged(const GwGrid *grid, const GwGridRow *row, guint column)
{
  const char *text = gw_grid_text(grid, row, column);

  return *text != '\0' && row > gw_grid_row(grid, 0) && text == gw_grid_text(grid, row - 1, column);
}

guint
gw_grid_column_of(const char *letters, gsize length)
{
  guint column = 0;

  for (gsize i = 0; i < length; i++)
    column = column * 26 + g_ascii_toupper(letters[i]) - 'A' + 1;
  return column - 1;
}

GwText
gw_grid_column_letters(guint column)
{
  GwText letters = {""};
  guint length = 0;

  for (guint64 rest = (guint64)column + 1; rest > 0; rest = (rest - 1) / 26)
    letters.text[length++] = (char)('A' + (rest - 1) % 26);
  g_strreverse(letters.text);
  return letters;
}

char *
gw_grid_describe_place(GwPlace place, gpointer unused)
{
  return g_strdup_printf(
      place >> 63 ? _("row %u, column %s of the sheet of setups") : _("row %u, column %s"),
      (guint)(place >> 32) & G_MAXINT, gw_grid_column_letters((guint)place).text);
}

void
gw_grid_set_error(const GwGridRow *row, guint column, GError **error, const char *format, ...)
{
  va_list arguments;

  va_start(arguments, format);
  g_autofree char *cause = g_strdup_vprintf(format, arguments);
  va_end(arguments);

  g_autofree char *place = gw_grid_describe_place(GW_GRID_PLACE(row, column), NULL);
  g_set_error(error, GW_ERROR, GW_ERROR_INVALID, "%s: %s", place, cause);
}
