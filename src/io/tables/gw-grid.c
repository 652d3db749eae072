#include "io/tables/gw-grid.h"

#include "model/gw-error.h"
#include "model/gw-limits.h"

#include <csv.h>
#include <glib/gi18n-lib.h>

enum {
  CHUNK = 1 << 14,
  LONGEST_SAMPLE = 8 << 20,
  MOST_ROWS = GW_MAX_ITEMS + 1000, /* room for titles and totals */
};

typedef struct {
  GwGrid *grid;
  GwRow row;
  gboolean after_return;
  gboolean too_wide;
  gboolean open_quote;
} Parser;

static void
take_cell(void *text, size_t length, void *data)
{
  Parser *parser = data;
  GwCell cell = {parser->row.width++, parser->grid->texts->len};

  parser->too_wide |= parser->row.width > MOST_ROWS;
  if (length == 0 || strspn(text, " ") == length)
    return;
  g_string_append_len(parser->grid->texts, text, (gssize)length + 1);
  g_array_append_val(parser->grid->cells, cell);
  parser->row.n_cells++;
}

static void
end_row(int terminator, void *data)
{
  Parser *parser = data;
  gboolean second_half = terminator == '\n' && parser->after_return && parser->row.width == 0;

  parser->after_return = terminator == '\r';
  parser->open_quote = terminator < 0;
  if (second_half || parser->open_quote)
    return;
  if (parser->row.n_cells > 0)
    g_array_append_val(parser->grid->rows, parser->row);
  parser->row = (GwRow){.number = parser->row.number + 1, .first = parser->grid->cells->len};
}

static Parser
split(const char *text, gsize length, char separator, char quote, guint most_rows)
{
  GwGrid *grid = g_new(GwGrid, 1);
  Parser parser = {.grid = grid, .row.number = 1};
  struct csv_parser csv;
  gsize done = 0;

  *grid = (GwGrid){separator, g_array_new(FALSE, FALSE, sizeof(GwRow)),
                   g_array_new(FALSE, FALSE, sizeof(GwCell)), g_string_new(NULL)};
  csv_init(&csv, CSV_REPALL_NL | CSV_APPEND_NULL);
  csv_set_delim(&csv, separator);
  csv_set_quote(&csv, quote);
  csv_set_realloc_func(&csv, g_realloc);
  csv_set_free_func(&csv, g_free);
  csv_set_blk_size(&csv, MAX(CHUNK, length / 16)); /* it grows a cell by this much at a time */

  while (done < length && grid->rows->len <= most_rows && grid->cells->len <= GW_MAX_LINKS &&
         !parser.too_wide) {
    gsize end = MIN(done + CHUNK, length);

    while ((text[end] & 0xc0) == 0x80) /* a sample must not stop within a character */
      end++;
    csv_parse(&csv, text + done, end - done, take_cell, end_row, &parser);
    done = end;
  }

  /* Only an open quote keeps a row going past a line end. */
  csv_parse(&csv, "\n", 1, take_cell, end_row, &parser);
  csv_fini(&csv, take_cell, end_row, &parser);
  csv_free(&csv);
  return parser;
}

/* Spreadsheets put cells on the clipboard without quoting the quotes in them. */
static Parser
split_leniently(const char *text, gsize length, char separator, guint most_rows)
{
  Parser parser = split(text, length, separator, '"', most_rows);

  if (!parser.open_quote || separator != '\t')
    return parser;
  gw_grid_free(parser.grid);
  return split(text, length, separator, '\0', most_rows);
}

static gboolean
check(const Parser *parser, GError **error)
{
  if (parser->grid->rows->len > MOST_ROWS || parser->too_wide)
    return gw_fail(error, GW_ERROR_TOO_LARGE, _("a table may have at most %s rows or columns"),
                   gw_number_text(GW_MAX_ITEMS, 0).text);
  if (parser->grid->cells->len > GW_MAX_LINKS)
    return gw_fail(error, GW_ERROR_TOO_LARGE, _("a table may have at most %s filled cells"),
                   gw_number_text(GW_MAX_LINKS, 0).text);
  if (parser->open_quote)
    return gw_grid_fail(&parser->row, parser->row.width - 1, error,
                        _("the quote that starts this cell is never closed"));
  return TRUE;
}

GwGrid *
gw_grid_parse(const char *text, char separator, GError **error)
{
  Parser parser = split_leniently(text, strlen(text), separator, MOST_ROWS);
  g_autoptr(GwGrid) grid = parser.grid;

  return check(&parser, error) ? g_steal_pointer(&grid) : NULL;
}

GwGrid *
gw_grid_sample(const char *text, char separator, guint n_rows)
{
  GwGrid *grid = split_leniently(text, strnlen(text, LONGEST_SAMPLE), separator, n_rows).grid;

  g_array_set_size(grid->rows, MIN(grid->rows->len, n_rows));
  return grid;
}

void
gw_grid_free(GwGrid *grid)
{
  g_array_unref(grid->rows);
  g_array_unref(grid->cells);
  g_string_free(grid->texts, TRUE);
  g_free(grid);
}

const char *
gw_grid_nth(const GwGrid *grid, const GwRow *row, guint nth, guint *column)
{
  const GwCell *cell = &g_array_index(grid->cells, GwCell, row->first + nth);

  *column = cell->column;
  return grid->texts->str + cell->offset;
}

const char *
gw_grid_text(const GwGrid *grid, const GwRow *row, guint column)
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
  return g_strdup_printf(_("row %u, column %s"), (guint)(place >> 32),
                         gw_grid_column_letters((guint)place).text);
}

void
gw_grid_set_error(const GwRow *row, guint column, GError **error, const char *format, ...)
{
  va_list arguments;

  va_start(arguments, format);
  g_autofree char *cause = g_strdup_vprintf(format, arguments);
  va_end(arguments);

  g_autofree char *place = gw_grid_describe_place(GW_GRID_PLACE(row, column), NULL);
  g_set_error(error, GW_ERROR, GW_ERROR_INVALID, "%s: %s", place, cause);
}
