#include "io/tables/gw-header.h"

#include "io/grids/gw-delimited.h"
#include "io/syntax/gw-quantity.h"

enum {
  SAMPLE_ROWS = 50,
  SAMPLE_COLUMNS = 5000, /* a header's own columns are at one of its ends */
};

/* "Setup, Minutes". With a column of names too, the first would be what each row requires. */
gboolean
gw_header_is_of_setups(const GwGrid *grid, const GwGridRow *row)
{
  gboolean has_duration = FALSE;
  guint column = 0;
  const char *first = gw_grid_nth(grid, row, 0, &column);

  if (strlen(first) < 2 || row->n_cells > SAMPLE_COLUMNS || gw_words_kind(first) != GW_KIND_SETUP)
    return FALSE;
  for (guint i = 1; i < row->n_cells; i++) {
    const char *text = gw_grid_nth(grid, row, i, &column);
    GwHeading heading = gw_heading_parse(text);

    if ((heading.role == GW_ROLE_NAME && !heading.is_guess) || gw_quantity_is_duration(text))
      return FALSE;
    has_duration |= heading.role == GW_ROLE_DURATION || gw_heading_is_setup_time(&heading);
  }
  return has_duration;
}

static GwRole
role_of(const char *text, const GwChoices *choices)
{
  for (guint i = 0; choices != NULL && i < choices->columns->len; i++) {
    const GwColumnChoice *choice = &g_array_index(choices->columns, GwColumnChoice, i);

    if (choice->heading != NULL && choice->role < GW_ROLE_DERIVED &&
        gw_words_match(text, choice->heading))
      return choice->role;
  }
  return gw_heading_parse(text).role;
}

static gboolean
has_duration_below(const GwGrid *grid, guint index, guint column)
{
  for (guint i = index + 1; i < MIN(grid->rows->len, index + SAMPLE_ROWS); i++)
    if (gw_quantity_is_estimate(gw_grid_text(grid, gw_grid_row(grid, i), column)))
      return TRUE;
  return index == 0;
}

static GwGuess
score_header(const GwGrid *grid, guint index, const GwChoices *choices)
{
  const GwGridRow *row = gw_grid_row(grid, index);
  GwGuess guess = {grid->separator, index, 0, row->n_cells};
  guint durations = GW_NO_COLUMN;
  guint roles = 0;
  guint column = 0;

  if (gw_header_is_of_setups(grid, row))
    return (GwGuess){grid->separator, index, 3, .has_duration = TRUE};
  for (guint i = 0; i < row->n_cells; i++) {
    if (i >= SAMPLE_COLUMNS && i + SAMPLE_COLUMNS < row->n_cells)
      continue;

    GwRole role = role_of(gw_grid_nth(grid, row, i, &column), choices);
    roles |= 1U << role;
    durations = role == GW_ROLE_DURATION ? MIN(durations, column) : durations;
  }
  roles &= (1U << GW_ROLE_DERIVED) - 1;

  /* Without both, it may be a row of data such as "test,4", "Time,10:30" or "min,Normal". */
  gboolean has_name = (roles & 1U << GW_ROLE_NAME) != 0;
  gboolean has_duration = durations != GW_NO_COLUMN;
  if (row->width < 2 || !(has_name || (has_duration && has_duration_below(grid, index, durations))))
    return guess;
  for (guint i = 0; i < MIN(row->n_cells, SAMPLE_COLUMNS) && !(has_name && has_duration); i++)
    if (gw_quantity_is_duration(gw_grid_nth(grid, row, i, &column)))
      return guess;
  return (GwGuess){grid->separator, index, 1 + __builtin_popcount(roles) + 2 * has_duration,
                   has_duration ? 0 : row->n_cells, has_duration};
}

static gboolean
is_better(GwGuess guess, GwGuess best)
{
  return guess.score != best.score ? guess.score > best.score : guess.breadth > best.breadth;
}

guint
gw_header_bare_duration_column(const GwGrid *grid, const GwGridRow *row)
{
  guint column = gw_words_kind(gw_grid_text(grid, row, 1)) != GW_N_KINDS ? 2 : 1;

  return *gw_grid_text(grid, row, 0) != '\0' &&
                 gw_quantity_is_duration(gw_grid_text(grid, row, column))
             ? column
             : 0;
}

GwGuess
gw_header_find(const GwGrid *grid, const GwChoices *choices)
{
  GwGuess best = {grid->separator};

  for (guint i = 0; i < MIN(grid->rows->len, SAMPLE_ROWS); i++) {
    GwGuess guess = score_header(grid, i, choices);

    if (guess.score == 0 && i == 0 &&
        gw_header_bare_duration_column(grid, gw_grid_row(grid, 0)) > 0)
      guess = (GwGuess){grid->separator, 0, 1};
    /* Below rows that look like data, a name alone makes no header, unless it heads more columns.
     */
    if (is_better(guess, best) &&
        (best.score != 1 || guess.score > 2 || guess.breadth > gw_grid_row(grid, 0)->n_cells))
      best = guess;
  }
  return best;
}

/* With no header to go by, a separator has to give the rows the same number of cells. */
static guint
count_regular_cells(const GwGrid *grid, guint index)
{
  guint count = 0;

  for (guint i = index; i < grid->rows->len; i++)
    if (gw_grid_row(grid, i)->width == gw_grid_row(grid, index)->width)
      count += gw_grid_row(grid, i)->width - 1;
  return count;
}

GwGuess
gw_header_guess(const char *text, const GwChoices *choices)
{
  GwGuess best = {'\t'};

  for (const char *separator = "\t;,|"; *separator != '\0'; separator++) {
    g_autoptr(GwGrid) grid = gw_delimited_sample(text, *separator, SAMPLE_ROWS);
    GwGuess guess = gw_header_find(grid, choices);

    if (guess.score == 0)
      guess.breadth = count_regular_cells(grid, guess.row);
    best = is_better(guess, best) ? guess : best;
  }
  return best;
}

static gboolean
is_title_of_setups(const GwGrid *grid, const GwGridRow *row)
{
  guint column = 0;
  const char *first = gw_grid_nth(grid, row, 0, &column);

  return row->n_cells == 1 && strlen(first) > 1 && gw_words_kind(first) == GW_KIND_SETUP;
}

/* The first from `start` on that heads anything but setups, or the number of rows. */
static guint
next_header(const GwGrid *grid, guint start)
{
  while (start < grid->rows->len && (!score_header(grid, start, NULL).has_duration ||
                                     gw_header_is_of_setups(grid, gw_grid_row(grid, start))))
    start++;
  return start;
}

GwRowRange
gw_header_find_setup_table(const GwGrid *grid)
{
  guint n_rows = grid->rows->len;

  for (guint i = 0; i < n_rows; i++) {
    const GwGridRow *row = gw_grid_row(grid, i);

    if (gw_header_is_of_setups(grid, row))
      return (GwRowRange){i, next_header(grid, i + 1)};
    if (i > 0 && is_title_of_setups(grid, row - 1) && score_header(grid, i, NULL).has_duration) {
      guint end = next_header(grid, i + 1);

      /* Over the only header, it is just a title. */
      return end < n_rows || next_header(grid, 0) < i ? (GwRowRange){i, end} : (GwRowRange){0};
    }
  }
  return (GwRowRange){0};
}
