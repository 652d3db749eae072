#include "io/import/gw-sheet.h"

#include "io/gw-csv-writer.h"
#include "io/import/gw-loaded.h"
#include "model/gw-error.h"

#include <glib/gi18n-lib.h>

enum {
  SAMPLE_ROWS = 50,
  SAMPLE_COLUMNS = 5000, /* a header's own columns are at one of its ends */
};

/* How well a separator, and a row as the header, explain the text. */
typedef struct {
  char separator;
  guint row;
  guint score; /* 0 for not at all, and 1 for rows with no header */
} Guess;

static guint
score_header(const GwGrid *grid, const GwRow *row, gboolean needs_duration)
{
  guint roles = 0;
  guint column = 0;

  for (guint i = 0; i < row->n_cells; i++) {
    if (i >= SAMPLE_COLUMNS && i + SAMPLE_COLUMNS < row->n_cells)
      continue;
    roles |= 1U << gw_words_heading(gw_grid_nth(grid, row, i, &column)).role;
  }
  roles &= (1U << GW_ROLE_DERIVED) - 1;

  gboolean has_name = (roles & 1U << GW_ROLE_NAME) != 0;
  gboolean has_duration = (roles & 1U << GW_ROLE_DURATION) != 0;
  if (row->width < 2 || !(has_duration || (has_name && !needs_duration)))
    return 0;

  /* Without both, it may be a row of data such as "test,4" or "Time,10:30". */
  for (guint i = 0; i < MIN(row->n_cells, SAMPLE_COLUMNS) && !(has_name && has_duration); i++)
    if (gw_quantity_is_duration(gw_grid_nth(grid, row, i, &column)))
      return 0;
  return 1 + __builtin_popcount(roles) + has_duration;
}

/* For a row such as "login, 4" or "login, test, 4", the column of the duration; else 0. */
static guint
bare_duration_column(const GwGrid *grid, const GwRow *row)
{
  guint column = gw_words_kind(gw_grid_text(grid, row, 1)) != GW_N_KINDS ? 2 : 1;

  return *gw_grid_text(grid, row, 0) != '\0' &&
                 gw_quantity_is_duration(gw_grid_text(grid, row, column))
             ? column
             : 0;
}

static Guess
guess_shape(const char *text, gboolean needs_duration)
{
  Guess best = {0};

  for (const char *separator = "\t;,|"; *separator != '\0'; separator++) {
    g_autoptr(GwGrid) grid = gw_grid_sample(text, *separator, SAMPLE_ROWS);

    for (guint i = 0; i < grid->rows->len; i++) {
      const GwRow *row = gw_grid_row(grid, i);
      guint score = score_header(grid, row, needs_duration);

      if (score == 0 && i == 0 && bare_duration_column(grid, row) > 0)
        score = 1;
      if (score > best.score)
        best = (Guess){*separator, i, score};
    }
  }
  return best;
}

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
  guint duration = bare_duration_column(grid, gw_grid_row(grid, 0));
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

static gboolean
heads_setups_alike(const GwSheet *sheet, const GwRow *row)
{
  for (guint i = 0; i < row->n_cells; i++) {
    guint column = 0;
    const char *text = gw_grid_nth(sheet->grid, row, i, &column);

    if (column != sheet->column_of[GW_ROLE_NAME] &&
        !g_str_equal(text, gw_grid_text(sheet->grid, sheet->header, column)))
      return FALSE;
  }
  return gw_words_kind(gw_sheet_cell(sheet, row, GW_ROLE_NAME)) == GW_KIND_SETUP &&
         *gw_sheet_cell(sheet, row, GW_ROLE_DURATION) != '\0';
}

/* What is above the header is a title, unless it is a table of setups in the same columns. */
static void
take_in_setups_above(GwSheet *sheet, guint header_index)
{
  for (guint i = header_index; i-- > 0;)
    if (heads_setups_alike(sheet, gw_grid_row(sheet->grid, i)))
      sheet->first_row = i;
}

GwSheet *
gw_sheet_read(const char *text, const GwCampaign *base, GPtrArray *notes, GError **error)
{
  g_autoptr(GwSheet) sheet = g_new0(GwSheet, 1);
  Guess guess = guess_shape(text, base == NULL);

  sheet->notes = notes;
  sheet->entries = g_array_new(FALSE, FALSE, sizeof(GwEntry));
  if (guess.score == 0 && base != NULL && strchr(text, '\t') == NULL) {
    guess.separator = '\t';
  } else if (guess.score == 0) {
    g_set_error(error, GW_ERROR, GW_ERROR_INVALID,
                _("this is not a campaign in JSON, nor a table with a header row that has “name” "
                  "and “duration” columns"));
    return NULL;
  }

  sheet->grid = gw_grid_parse(text, guess.separator, error);
  if (sheet->grid == NULL)
    return NULL;
  if (guess.row >= sheet->grid->rows->len) {
    g_set_error(error, GW_ERROR, GW_ERROR_INVALID, _("the quotes in the table do not pair up"));
    return NULL;
  }
  if (guess.score > 1)
    read_header(sheet, guess.row);
  else if (guess.score == 1)
    imagine_header(sheet);
  else
    read_as_names(sheet);

  if (!gw_sheet_settle_columns(sheet, base, error))
    return NULL;
  take_in_setups_above(sheet, guess.row);
  return gw_sheet_read_rows(sheet, error) ? g_steal_pointer(&sheet) : NULL;
}

void
gw_sheet_free(GwSheet *sheet)
{
  g_clear_pointer(&sheet->grid, gw_grid_free);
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
