#include "io/grids/gw-ods.h"

#include "io/grids/gw-cell-format.h"
#include "io/syntax/gw-quantity.h"
#include "model/gw-limits.h"

#include <math.h>

enum {
  MOST_SPACES = 100 /* of one run, which may claim to have billions */
};

typedef struct {
  GwBook *book;
  GHashTable *hiding_styles;
  GString *style; /* the one being defined */
  gboolean in_spreadsheet;
  guint n_skipped; /* open elements of a comment, a drawing or the like */

  GwTab *tab;
  guint row;
  guint n_rows; /* that this one stands for */
  guint column;
  guint n_columns;

  gboolean in_cell;
  gboolean has_formula;
  guint n_paragraphs;
  guint n_open_paragraphs;
  GwCellType type;
  double value; /* NAN for text */
  GString *text;
} Reader;

static gboolean
is(const char *element, const char *name)
{
  return *element == *name && g_str_equal(element, name);
}

/* Repeats may add up to any number, but only a filled cell has to be within the limits. */
static guint
step(guint from, guint by)
{
  return MIN((guint64)from + by, G_MAXINT);
}

static void
read_value(Reader *reader, GwPackage *package)
{
  const char *text = gw_package_attribute(package, "value");
  GwQuantity time = {0};

  reader->type = GW_CELL_NUMBER;
  reader->value = *text != '\0' ? g_ascii_strtod(text, NULL) : NAN;

  /* What these show is in the language of the program that saved them. */
  text = gw_package_attribute(package, "boolean-value");
  if (*text != '\0')
    g_string_assign(reader->text, *text == 't' ? "TRUE" : "FALSE");
  g_string_append(reader->text, gw_package_attribute(package, "date-value"));

  text = gw_package_attribute(package, "time-value");
  if (*text != '\0' &&
      gw_quantity_parse_duration(text, &(GwNotation){.decimal_point = TRUE}, &time, NULL)) {
    reader->type = GW_CELL_TIME;
    reader->value = gw_quantity_in(time, GW_UNIT_H) / 24;
  }
}

static gboolean
start_cell(Reader *reader, GwPackage *package, GError **error)
{
  guint n_spanned = gw_package_count(package, "number-rows-spanned", 1);

  reader->n_columns = gw_package_count(package, "number-columns-repeated", 1);
  reader->has_formula = *gw_package_attribute(package, "formula") != '\0' &&
                        *gw_package_attribute(package, "value-type") == '\0';
  reader->in_cell = TRUE;
  reader->n_paragraphs = 0;
  g_string_truncate(reader->text, 0);
  read_value(reader, package);
  return n_spanned <= 1 || gw_book_merge(reader->book, reader->tab, reader->row,
                                         step(reader->row, n_spanned - 1), reader->column, error);
}

static gboolean
start_in_cell(Reader *reader, const char *element, GwPackage *package, GError **error)
{
  if (is(element, "p") && (reader->n_paragraphs > 0 || reader->text->len == 0)) {
    reader->n_open_paragraphs++;
    return reader->n_paragraphs++ == 0 || gw_book_append_text(reader->text, "\n", 1, error);
  }
  if (reader->n_open_paragraphs == 0 || is(element, "annotation")) {
    reader->n_skipped = 1;
    return TRUE;
  }

  const char *space = is(element, "s")            ? " "
                      : is(element, "tab")        ? "\t"
                      : is(element, "line-break") ? "\n"
                                                  : NULL;
  guint count = space != NULL ? gw_package_count(package, "c", 1) : 0;
  for (guint i = 0; i < MIN(count, MOST_SPACES); i++)
    if (!gw_book_append_text(reader->text, space, 1, error))
      return FALSE;
  return TRUE;
}

static gboolean
start_in_table(Reader *reader, const char *element, GwPackage *package, GError **error)
{
  if (is(element, "table-cell"))
    return start_cell(reader, package, error);
  if (is(element, "table-row")) {
    reader->n_rows = gw_package_count(package, "number-rows-repeated", 1);
    reader->column = 0;
  } else if (is(element, "covered-table-cell")) {
    reader->column = step(reader->column, gw_package_count(package, "number-columns-repeated", 1));
    reader->n_skipped = 1;
  } else if (is(element, "shapes") || is(element, "table")) {
    reader->n_skipped = 1;
  }
  return TRUE;
}

static gboolean
start(gpointer data, const char *element, GwPackage *package, GError **error)
{
  Reader *reader = data;

  if (reader->n_skipped > 0) {
    reader->n_skipped++;
  } else if (reader->in_cell) {
    return start_in_cell(reader, element, package, error);
  } else if (reader->tab != NULL) {
    return start_in_table(reader, element, package, error);
  } else if (is(element, "style")) {
    g_string_assign(reader->style, gw_package_attribute(package, "name"));
  } else if (is(element, "table-properties") &&
             is(gw_package_attribute(package, "display"), "false") &&
             g_hash_table_size(reader->hiding_styles) < GW_MAX_SHEETS) {
    g_hash_table_add(reader->hiding_styles, g_strdup(reader->style->str));
  } else if (is(element, "table") && reader->in_spreadsheet) {
    reader->tab = gw_book_add_tab(reader->book, gw_package_attribute(package, "name"), error);
    if (reader->tab == NULL)
      return FALSE;
    reader->tab->is_hidden =
        g_hash_table_contains(reader->hiding_styles, gw_package_attribute(package, "style-name"));
    reader->row = 1;
  }
  reader->in_spreadsheet |= is(element, "spreadsheet");
  return TRUE;
}

static gboolean
take_text(gpointer data, const char *text, gsize length, GError **error)
{
  Reader *reader = data;

  return reader->n_open_paragraphs == 0 || reader->n_skipped > 0 ||
         gw_book_append_text(reader->text, text, length, error);
}

/* The styles are in another part, but the text that the cell shows tells as much. */
static GwCellFormat
format_of(const Reader *reader)
{
  const char *shown = reader->text->str;

  if (reader->type == GW_CELL_NUMBER)
    return gw_cell_format_of_shown(shown);

  gboolean has_one_colon = strchr(shown, ':') != NULL && strchr(shown, ':') == strrchr(shown, ':');
  gboolean starts_with_hours = g_ascii_strtod(shown, NULL) == floor(reader->value * 24 + 1e-9);
  return (GwCellFormat){has_one_colon && starts_with_hours ? GW_CELL_HOURS_AND_MINUTES
                                                           : GW_CELL_TIME};
}

static gboolean
end_cell(Reader *reader, GError **error)
{
  guint first = reader->column;

  reader->in_cell = FALSE;
  reader->column = step(first, reader->n_columns);
  reader->tab->n_uncomputed += reader->has_formula && reader->n_paragraphs == 0;
  if (!isnan(reader->value) && *reader->text->str != '#') { /* an error such as #N/A has a value */
    GwCellFormat format = format_of(reader);

    g_string_assign(reader->text, gw_cell_format_apply(&format, reader->value).text);
  }
  for (guint column = first; column < reader->column && *reader->text->str != '\0'; column++)
    if (!gw_book_add_cell(reader->book, reader->tab, reader->row, column, reader->text->str, error))
      return FALSE;
  return TRUE;
}

static gboolean
end_row(Reader *reader, GError **error)
{
  const GwGrid *grid = reader->tab->grid;
  GwGridRow last = grid->rows->len > 0 ? *gw_grid_row(grid, grid->rows->len - 1) : (GwGridRow){0};
  guint first = reader->row;

  reader->row = step(first, MAX(reader->n_rows, 1));
  for (guint number = first + 1; last.number == first && number < reader->row; number++) {
    for (guint i = 0; i < last.n_cells; i++) {
      guint column = 0;

      g_string_assign(reader->text, gw_grid_nth(grid, &last, i, &column));
      if (!gw_book_add_cell(reader->book, reader->tab, number, column, reader->text->str, error))
        return FALSE;
    }
  }
  return TRUE;
}

static gboolean
end(gpointer data, const char *element, GError **error)
{
  Reader *reader = data;

  if (reader->n_skipped > 0)
    reader->n_skipped--;
  else if (reader->n_open_paragraphs > 0)
    reader->n_open_paragraphs -= is(element, "p");
  else if (reader->in_cell)
    return end_cell(reader, error);
  else if (reader->tab != NULL && is(element, "table-row"))
    return end_row(reader, error);
  else if (is(element, "table"))
    reader->tab = NULL;
  return TRUE;
}

gboolean
gw_ods_read(GwPackage *package, GwBook *book, GError **error)
{
  static const GwPartReader content = {start, end, take_text};
  g_autoptr(GHashTable) hiding_styles =
      g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr(GString) style = g_string_new(NULL);
  g_autoptr(GString) text = g_string_new(NULL);
  Reader reader = {.book = book, .hiding_styles = hiding_styles, .style = style, .text = text};

  return gw_package_read_named(package, "content.xml", &content, &reader, error);
}
