#include "io/tables/gw-sheet-reader.h"

#include "io/grids/gw-delimited.h"
#include "io/grids/gw-ods.h"
#include "io/grids/gw-xlsx.h"
#include "io/tables/gw-columns.h"
#include "io/tables/gw-header.h"
#include "io/tables/gw-preview.h"
#include "io/tables/gw-rows.h"
#include "io/tables/gw-workbook.h"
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
    sheet->columns[column] = gw_heading_parse(gw_grid_text(sheet->grid, sheet->header, column));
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

static void
add_column(GwSheet *sheet, GwRole role)
{
  sheet->columns[sheet->n_columns] = GW_NO_HEADING;
  sheet->columns[sheet->n_columns].rank = 1;
  sheet->columns[sheet->n_columns++].role = role;
}

/* The order is that of the list which we write; the kind and the weight may be left out. */
static void
imagine_header(GwSheet *sheet)
{
  const GwGrid *grid = sheet->grid;
  const GwChoices *choices = &sheet->request->choices;
  guint duration = gw_header_bare_duration_column(grid, gw_grid_row(grid, 0));
  gboolean is_guessed = duration > 0 && choices->columns->len == 0;
  guint widest = 0;

  for (guint i = 0; i < grid->rows->len; i++)
    widest = MAX(widest, gw_grid_row(grid, i)->width);
  sheet->columns = g_new(GwHeading, widest);
  add_column(sheet, GW_ROLE_NAME);
  if (duration == 2)
    add_column(sheet, GW_ROLE_KIND);
  if (duration > 0)
    add_column(sheet, GW_ROLE_DURATION);
  if (duration > 0 && sheet->n_columns < widest && holds_only_numbers(grid, sheet->n_columns))
    add_column(sheet, GW_ROLE_WEIGHT);
  while (sheet->n_columns < widest)
    add_column(sheet, duration > 0 ? GW_ROLE_REQUIRES : GW_ROLE_NONE);
  if (is_guessed)
    gw_note(sheet->notes, _("The table has no header, so its columns were read in the order name, "
                            "kind, duration, weight, requires, as far as they are there."));
}

static gboolean
has_heading_of_names(const GwGrid *grid)
{
  return gw_heading_parse(gw_grid_text(grid, gw_grid_row(grid, 0), 0)).role == GW_ROLE_NAME;
}

/* A single column, which may have a heading. */
static void
read_as_names(GwSheet *sheet)
{
  const GwGrid *grid = sheet->grid;

  sheet->columns = g_new(GwHeading, 1);
  add_column(sheet, GW_ROLE_NAME);
  sheet->first_row = has_heading_of_names(grid);
  sheet->has_only_names = TRUE;
}

/* The first column has the names, whatever "Setup" means elsewhere. */
static void
read_setup_header(GwSheet *sheet)
{
  guint names = 0;

  sheet->kind = GW_KIND_SETUP;
  read_header(sheet, 0);
  if (!gw_header_is_of_setups(sheet->grid, sheet->header))
    return;
  gw_grid_nth(sheet->grid, sheet->header, 0, &names);
  for (guint column = 0; column < sheet->n_columns; column++)
    if (gw_heading_is_setup_time(&sheet->columns[column]))
      sheet->columns[column].role = GW_ROLE_DURATION;
  sheet->columns[names].role = GW_ROLE_NAME;
  sheet->columns[names].rank = 0;
}

static gboolean
read_below_header(GwSheet *sheet, gboolean takes_choices, GError **error)
{
  return (!takes_choices || gw_preview_apply_choices(sheet, error)) &&
         gw_sheet_settle_columns(sheet, error) && gw_sheet_read_rows(sheet, error);
}

static gboolean
is_one_column(const GwGrid *grid)
{
  for (guint i = 0; i < grid->rows->len; i++)
    if (gw_grid_row(grid, i)->width > 1)
      return FALSE;
  return TRUE;
}

/* Its columns are listed all the same, so that the user can say what they hold. */
static gboolean
refuse_table(GwSheet *sheet, guint header, GError **error)
{
  read_header(sheet, header);
  if (sheet->n_columns > 1 && !sheet->request->names_flags)
    return gw_fail(error, GW_ERROR_INVALID, _("no heading says which column holds the names"));
  return gw_fail(error, GW_ERROR_INVALID,
                 sheet->n_columns > 1
                     ? _("this is not a campaign in JSON, nor a table with a header row that has a "
                         "“name” column; if it is a table, add --column name=HEADING")
                     : _("this is not a campaign in JSON, nor a table with a header row that has a "
                         "“name” column"));
}

static gboolean
read_main_table(GwSheet *sheet, GwGuess guess, GError **error)
{
  const GwChoices *choices = &sheet->request->choices;
  const GwGrid *grid = sheet->grid;

  if (choices->header_row != 0 && choices->header_row != GW_NO_HEADER) {
    guess.row = gw_grid_find_row(grid, choices->header_row);
    if (guess.row == grid->rows->len || gw_grid_row(grid, guess.row)->number != choices->header_row)
      return gw_fail(error, GW_ERROR_USAGE, _("row %u is empty, so it cannot be the header"),
                     choices->header_row);
    read_header(sheet, guess.row);
  } else if (guess.row >= grid->rows->len) {
    return gw_fail(error, GW_ERROR_INVALID, _("the table has no cells"));
  } else if (choices->header_row == GW_NO_HEADER || guess.score == 1) {
    imagine_header(sheet);
  } else if (guess.score > 1 || choices->columns->len > 0) {
    read_header(sheet, guess.row);
  } else if (is_one_column(grid) && (sheet->request->base != NULL || has_heading_of_names(grid))) {
    read_as_names(sheet);
  } else {
    return refuse_table(sheet, guess.row, error);
  }
  return read_below_header(sheet, TRUE, error);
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

/* Takes `grid`, which starts with the header of the setups. They have their own columns and unit,
 * and their entries join those of the tests. */
static gboolean
read_with_setups(GwSheet *sheet, GwGuess guess, GwGrid *grid, GError **error)
{
  GwSheet *setups = sheet->setup_table = gw_sheet_new(grid, sheet->request, sheet->notes);

  sheet->kind = GW_KIND_TEST;
  read_setup_header(setups);
  if (!read_below_header(setups, FALSE, error) || !read_main_table(sheet, guess, error))
    return FALSE;
  match_matrix_columns(sheet);
  g_array_append_vals(sheet->entries, setups->entries->data, setups->entries->len);
  sheet->n_bare += setups->n_bare;
  sheet->seconds = sheet->seconds > 0 ? sheet->seconds : setups->seconds;
  return TRUE;
}

static gboolean
read_tables(GwSheet *sheet, GError **error)
{
  const GwChoices *choices = &sheet->request->choices;
  GwRowRange range = gw_header_find_setup_table(sheet->grid);

  if (range.end == 0)
    return read_main_table(sheet, gw_header_find(sheet->grid, choices), error);

  GwGrid *setups = gw_grid_slice(sheet->grid, range.first, range.end);
  g_array_remove_range(sheet->grid->rows, range.first, range.end - range.first);

  GwGuess guess = gw_header_find(sheet->grid, choices);
  if (guess.score > 0 && (guess.score != 2 || guess.row + 1 < sheet->grid->rows->len))
    return read_with_setups(sheet, guess, setups, error);
  gw_grid_free(sheet->grid);
  sheet->grid = setups;
  read_setup_header(sheet);
  return read_below_header(sheet, TRUE, error);
}

static GwGrid *
slice_aside(const GwGrid *whole)
{
  GwGrid *grid = gw_grid_slice(whole, gw_header_find(whole, NULL).row, whole->rows->len);

  for (guint i = 0; i < grid->rows->len; i++)
    g_array_index(grid->rows, GwGridRow, i).is_aside = TRUE;
  return grid;
}

static GwBook *
read_book(const GwTableSource *source, GError **error)
{
  g_autoptr(GwPackage) package = gw_package_open(source->workbook, source->cancellable, error);
  g_autoptr(GwBook) book = gw_book_new();

  if (package == NULL || !gw_xlsx_read(package, book, error) ||
      (book->tabs->len == 0 && !gw_ods_read(package, book, error)) || !gw_book_finish(book, error))
    return NULL;
  if (book->tabs->len > 0)
    return g_steal_pointer(&book);
  g_set_error(
      error, GW_ERROR, GW_ERROR_INVALID,
      _("this is an archive, but no workbook in .xlsx or .ods. Save the sheet as CSV or in one "
        "of those formats, or unpack the archive"));
  return NULL;
}

/* `aside` gets the sheet of setups, if there is one. */
static GwGrid *
read_grid(const GwTableSource *source, GwLoaded *loaded, GwGrid **aside, GError **error)
{
  const GwRequest *request = loaded->request;
  GwPick pick = {0};

  if (source->text != NULL) {
    GwGuess guess = gw_header_guess(source->text, &request->choices);
    gboolean may_be_names =
        guess.score == 0 && request->base != NULL && !gw_choices_concern_table(&request->choices);

    return gw_delimited_parse(source->text, may_be_names ? '\t' : guess.separator, error);
  }

  g_autoptr(GwBook) book = read_book(source, error);
  if (book == NULL || !gw_workbook_pick(book, loaded, &pick, error))
    return NULL;
  if (pick.setups != NULL)
    *aside = slice_aside(pick.setups->grid);
  return gw_grid_slice(pick.plan->grid, 0, pick.plan->grid->rows->len);
}

GwSheet *
gw_sheet_read(const GwTableSource *source, GwLoaded *loaded, GError **error)
{
  GwGrid *aside = NULL;
  GwGrid *grid = read_grid(source, loaded, &aside, error);

  if (grid == NULL)
    return NULL;

  g_autoptr(GwSheet) sheet = gw_sheet_new(grid, loaded->request, loaded->notes);
  sheet->cancellable = source->cancellable;

  gboolean is_read =
      aside != NULL
          ? read_with_setups(sheet, gw_header_find(grid, &loaded->request->choices), aside, error)
          : read_tables(sheet, error);
  gw_preview_fill(&loaded->table, sheet);
  return is_read ? g_steal_pointer(&sheet) : NULL;
}
