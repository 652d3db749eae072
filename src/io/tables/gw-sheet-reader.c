#include "io/tables/gw-sheet-reader.h"

#include "io/gw-loaded.h"
#include "io/tables/gw-columns.h"
#include "io/tables/gw-header.h"
#include "io/tables/gw-rows.h"
#include "model/gw-error.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static void
read_header(GwSheet *sheet, guint index)
{
  sheet->header = gw_grid_row(sheet->grid, index);
  sheet->first_row = index + 1;
  sheet->n_columns = sheet->header->width;
  sheet->columns = g_new(GwHeading, sheet->n_columns);
  for (guint column = 0; column < sheet->n_columns; column++)
    sheet->columns[column] = gw_words_heading(gw_grid_text(sheet->grid, sheet->header, column));
}

static gboolean
holds_only_numbers(const GwGrid *grid, guint column)
{
  for (guint i = 0; i < grid->rows->len; i++) {
    const char *text = gw_grid_text(grid, gw_grid_row(grid, i), column);

    if (*text != '\0' && !gw_quantity_is_duration(text))
      return FALSE;
  }
  return TRUE;
}

/* The order is that of the list which we write; the kind and the weight may be left out. */
static void
imagine_header(GwSheet *sheet)
{
  const GwGrid *grid = sheet->grid;
  guint duration = gw_header_bare_duration_column(grid, gw_grid_row(grid, 0));
  guint widest = 0;

  for (guint i = 0; i < grid->rows->len; i++)
    widest = MAX(widest, gw_grid_row(grid, i)->width);
  sheet->columns = g_new0(GwHeading, 5);
  sheet->columns[sheet->n_columns++].role = GW_ROLE_NAME;
  if (duration == 2)
    sheet->columns[sheet->n_columns++].role = GW_ROLE_KIND;
  sheet->columns[sheet->n_columns++].role = GW_ROLE_DURATION;
  if (sheet->n_columns < widest && holds_only_numbers(grid, sheet->n_columns))
    sheet->columns[sheet->n_columns++].role = GW_ROLE_WEIGHT;
  if (sheet->n_columns < widest)
    sheet->columns[sheet->n_columns++].role = GW_ROLE_REQUIRES;
  gw_note(sheet->notes, _("The table has no header, so its columns were read in the order name, "
                          "kind, duration, weight, requires, as far as they are there."));
}

/* A pasted column, which may have a heading. */
static void
read_as_names(GwSheet *sheet)
{
  const GwGrid *grid = sheet->grid;

  sheet->columns = g_new0(GwHeading, 1);
  sheet->columns[sheet->n_columns++].role = GW_ROLE_NAME;
  sheet->first_row =
      gw_words_heading(gw_grid_text(grid, gw_grid_row(grid, 0), 0)).role == GW_ROLE_NAME;
  sheet->has_only_names = TRUE;
}

/* The first column has the names, whatever "Setup" means elsewhere. */
static void
read_setup_header(GwSheet *sheet)
{
  guint names = 0;

  read_header(sheet, 0);
  if (!gw_header_is_of_setups(sheet->grid, sheet->header))
    return;
  gw_grid_nth(sheet->grid, sheet->header, 0, &names);
  for (guint column = 0; column < sheet->n_columns; column++)
    if (gw_heading_is_setup_time(&sheet->columns[column]))
      sheet->columns[column].role = GW_ROLE_DURATION;
  sheet->columns[names].role = GW_ROLE_NAME;
}

static gboolean
read_below_header(GwSheet *sheet, const GwCampaign *base, GError **error)
{
  return gw_sheet_settle_columns(sheet, base, error) && gw_sheet_read_rows(sheet, error);
}

static gboolean
read_setup_table(GwSheet *sheet, GwRowRange range, const GwCampaign *base, GError **error)
{
  g_array_remove_range(g_array_set_size(sheet->grid->rows, range.end), 0, range.first);
  sheet->kind = GW_KIND_SETUP;
  read_setup_header(sheet);
  return read_below_header(sheet, base, error);
}

static gboolean
read_main_table(GwSheet *sheet, GwGuess guess, const GwCampaign *base, GError **error)
{
  if (guess.row >= sheet->grid->rows->len)
    return gw_fail(error, GW_ERROR_INVALID, _("the quotes in the table do not pair up"));
  if (guess.score > 1)
    read_header(sheet, guess.row);
  else if (guess.score == 1)
    imagine_header(sheet);
  else
    read_as_names(sheet);
  return read_below_header(sheet, base, error);
}

static void
match_matrix_columns(GwSheet *sheet)
{
  g_autoptr(GHashTable) untimed = g_hash_table_new(g_str_hash, g_str_equal);
  GArray *described = sheet->setup_table->entries;

  for (guint i = 0; i < sheet->entries->len; i++) {
    GwEntry *entry = &g_array_index(sheet->entries, GwEntry, i);

    if (entry->row == sheet->header && isnan(entry->duration.value))
      g_hash_table_insert(untimed, (gpointer)entry->name, entry);
  }
  for (guint i = 0; i < described->len; i++) {
    GwEntry *entry = &g_array_index(described, GwEntry, i);
    GwEntry *column = g_hash_table_lookup(untimed, entry->name);

    entry->is_repeat =
        column != NULL && !isnan(entry->duration.value) && entry->kind == GW_KIND_SETUP;
    if (entry->is_repeat) {
      column->duration.value = 0;
      g_hash_table_remove(untimed, entry->name);
    }
  }
}

/* A table of setups has its own columns and unit. Its entries join those of the tests. */
static gboolean
read_tables(GwSheet *sheet, const char *text, GwGuess guess, const GwCampaign *base, GError **error)
{
  GwRowRange range = gw_header_find_setup_table(sheet->grid);

  if (range.end == 0)
    return read_main_table(sheet, guess, base, error);

  g_autoptr(GArray) all_rows = g_array_copy(sheet->grid->rows);
  g_array_remove_range(sheet->grid->rows, range.first, range.end - range.first);
  guess = gw_header_find(sheet->grid, base == NULL);
  if (guess.score == 0) {
    g_array_append_vals(g_array_set_size(sheet->grid->rows, 0), all_rows->data, all_rows->len);
    return read_setup_table(sheet, range, base, error);
  }

  GwSheet *setups = sheet->setup_table = gw_sheet_new(text, guess.separator, sheet->notes, error);
  sheet->kind = GW_KIND_TEST;
  if (setups == NULL || !read_setup_table(setups, range, base, error) ||
      !read_main_table(sheet, guess, base, error))
    return FALSE;
  match_matrix_columns(sheet);
  g_array_append_vals(sheet->entries, setups->entries->data, setups->entries->len);
  sheet->n_bare += setups->n_bare;
  sheet->seconds = sheet->seconds > 0 ? sheet->seconds : setups->seconds;
  return TRUE;
}

GwSheet *
gw_sheet_read(const char *text, const GwCampaign *base, GPtrArray *notes, GError **error)
{
  GwGuess guess = gw_header_guess(text, base == NULL);

  if (guess.score == 0 && (base == NULL || strchr(text, '\t') != NULL)) {
    g_set_error(error, GW_ERROR, GW_ERROR_INVALID,
                _("this is not a campaign in JSON, nor a table with a header row that has “name” "
                  "and “duration” columns"));
    return NULL;
  }

  g_autoptr(GwSheet) sheet =
      gw_sheet_new(text, guess.score > 0 ? guess.separator : '\t', notes, error);
  if (sheet == NULL)
    return NULL;

  return read_tables(sheet, text, guess, base, error) ? g_steal_pointer(&sheet) : NULL;
}
