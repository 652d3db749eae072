#include "io/grids/gw-book.h"

#include "io/grids/gw-package.h"
#include "model/gw-error.h"
#include "model/gw-limits.h"

#include <glib/gi18n-lib.h>

typedef struct {
  guint first, last, column;
} Merge;

/* A cell to be put into the row with that index. */
typedef struct {
  guint row;
  GwGridCell cell;
} Copy;

static void
free_tab(gpointer data)
{
  GwTab *tab = data;

  g_free(tab->name);
  gw_grid_free(tab->grid);
  g_array_unref(tab->merges);
  g_free(tab);
}

GwBook *
gw_book_new(void)
{
  GwBook *book = g_new0(GwBook, 1);

  book->tabs = g_ptr_array_new_with_free_func(free_tab);
  return book;
}

void
gw_book_free(GwBook *book)
{
  g_ptr_array_unref(book->tabs);
  g_free(book);
}

/* `format` takes the limit. */
static gboolean
is_within(gsize count, guint limit, const char *format, GError **error)
{
  return count <= limit ||
         gw_fail(error, GW_ERROR_TOO_LARGE, format, gw_number_text(limit, 0).text);
}

GwTab *
gw_book_add_tab(GwBook *book, const char *name, GError **error)
{
  if (!is_within(book->tabs->len + 1, GW_MAX_SHEETS, _("a workbook may have at most %s sheets"),
                 error))
    return NULL;

  GwTab *tab = g_new0(GwTab, 1);
  tab->name = g_strdup(name);
  tab->grid = book->tabs->len > 0 ? gw_grid_slice(((GwTab *)book->tabs->pdata[0])->grid, 0, 0)
                                  : gw_grid_new(0);
  tab->merges = g_array_new(FALSE, FALSE, sizeof(Merge));
  g_ptr_array_add(book->tabs, tab);
  return tab;
}

gboolean
gw_book_add_cell(GwBook *book, GwTab *tab, guint number, guint column, char *text, GError **error)
{
  GwGrid *grid = tab->grid;
  guint n_rows = grid->rows->len;
  const GwGridRow *last = n_rows > 0 ? gw_grid_row(grid, n_rows - 1) : NULL;

  if (*g_strstrip(text) == '\0')
    return TRUE;
  if (last != NULL && (number < last->number || (number == last->number && column < last->width)))
    return gw_package_damaged(_("its cells are out of order"), error);
  if (!gw_grid_add(grid, number, column, text, error))
    return FALSE;
  book->n_rows += grid->rows->len - n_rows;
  return book->n_rows <= GW_MAX_WORKBOOK_ROWS ||
         is_within(book->n_rows, GW_MAX_WORKBOOK_ROWS,
                   _("a workbook may have at most %s filled rows"), error);
}

gboolean
gw_book_append_text(GString *cell, const char *text, gsize length, GError **error)
{
  g_string_append_len(cell, text, (gssize)length);
  return cell->len <= GW_MAX_CELL_BYTES ||
         is_within(cell->len, GW_MAX_CELL_BYTES, _("a cell may hold at most %s bytes"), error);
}

static gboolean
count_merged(GwBook *book, GError **error)
{
  return ++book->n_merged <= GW_MAX_MERGED_CELLS ||
         is_within(book->n_merged, GW_MAX_MERGED_CELLS,
                   _("a workbook may have at most %s merged cells"), error);
}

gboolean
gw_book_merge(GwBook *book, GwTab *tab, guint first, guint last, guint column, GError **error)
{
  Merge merge = {first, last, column};

  if (last <= first)
    return TRUE;
  g_array_append_val(tab->merges, merge);
  return count_merged(book, error);
}

static gboolean
list_copies(GwBook *book, const GwGrid *grid, const Merge *merge, GArray *copies, GError **error)
{
  guint top = gw_grid_find_row(grid, merge->first);

  if (top == grid->rows->len || gw_grid_row(grid, top)->number != merge->first)
    return TRUE;

  const char *text = gw_grid_text(grid, gw_grid_row(grid, top), merge->column);
  gsize length = strlen(text);
  book->n_merged_bytes += length;
  for (guint i = top + 1;
       *text != '\0' && i < grid->rows->len && gw_grid_row(grid, i)->number <= merge->last; i++) {
    Copy copy = {i, {merge->column, text - (const char *)grid->texts->data}};

    g_array_append_val(copies, copy);
    book->n_merged_bytes += length;
    if (!count_merged(book, error))
      return FALSE;
  }
  return gw_grid_check_size(0, book->n_merged_bytes, error);
}

static int
compare_copies(gconstpointer a, gconstpointer b)
{
  const Copy *one = a;
  const Copy *other = b;

  return one->row != other->row ? (int)one->row - (int)other->row
                                : (int)one->cell.column - (int)other->cell.column;
}

/* Writes a row anew, with the copies for it from `*next` on in place of what they cover. */
static void
rewrite_row(GwGrid *grid, const GArray *copies, guint *next)
{
  guint index = g_array_index(copies, Copy, *next).row;
  GwGridRow *row = &g_array_index(grid->rows, GwGridRow, index);
  guint own = row->first;
  guint own_end = own + row->n_cells;
  guint free_column = 0;

  row->first = grid->cells->len;
  for (;;) {
    const Copy *copy = *next < copies->len && g_array_index(copies, Copy, *next).row == index
                           ? &g_array_index(copies, Copy, *next)
                           : NULL;

    if (copy == NULL && own == own_end)
      break;

    gboolean takes_copy =
        copy != NULL &&
        (own == own_end || copy->cell.column <= g_array_index(grid->cells, GwGridCell, own).column);
    GwGridCell cell = takes_copy ? copy->cell : g_array_index(grid->cells, GwGridCell, own);
    *next += takes_copy;
    own += !takes_copy;
    if (cell.column >= free_column)
      g_array_append_val(grid->cells, cell);
    free_column = cell.column + 1;
  }
  row->n_cells = grid->cells->len - row->first;
}

static gboolean
finish_tab(GwBook *book, GwTab *tab, GError **error)
{
  g_autoptr(GArray) copies = g_array_new(FALSE, FALSE, sizeof(Copy));
  GArray *rows = tab->grid->rows;
  guint width = 0;

  for (guint i = 0; i < tab->merges->len; i++)
    if (!list_copies(book, tab->grid, &g_array_index(tab->merges, Merge, i), copies, error))
      return FALSE;
  g_array_sort(copies, compare_copies);
  for (guint next = 0; next < copies->len;)
    rewrite_row(tab->grid, copies, &next);

  /* A spreadsheet saves all rows equally wide. */
  for (guint i = 0; i < rows->len; i++)
    width = MAX(width, g_array_index(rows, GwGridRow, i).width);
  for (guint i = 0; i < rows->len; i++)
    g_array_index(rows, GwGridRow, i).width = width;
  return TRUE;
}

gboolean
gw_book_finish(GwBook *book, GError **error)
{
  for (guint i = 0; i < book->tabs->len; i++)
    if (!finish_tab(book, book->tabs->pdata[i], error))
      return FALSE;
  return TRUE;
}
