#include "io/tables/gw-header.h"

#include "io/syntax/gw-quantity.h"
#include "io/syntax/gw-words.h"

enum {
  SAMPLE_ROWS = 50,
  SAMPLE_COLUMNS = 5000, /* a header's own columns are at one of its ends */
};

/* "Setup, Minutes". With a column of names too, the first would be what each row requires. */
gboolean
gw_header_is_of_setups(const GwGrid *grid, const GwRow *row)
{
  gboolean has_duration = FALSE;
  guint column = 0;
  const char *first = gw_grid_nth(grid, row, 0, &column);

  if (strlen(first) < 2 || row->n_cells > SAMPLE_COLUMNS || gw_words_kind(first) != GW_KIND_SETUP)
    return FALSE;
  for (guint i = 1; i < row->n_cells; i++) {
    const char *text = gw_grid_nth(grid, row, i, &column);
    GwHeading heading = gw_words_heading(text);

    if (heading.role == GW_ROLE_NAME || gw_quantity_is_duration(text))
      return FALSE;
    has_duration |= heading.role == GW_ROLE_DURATION || gw_heading_is_setup_time(&heading);
  }
  return has_duration;
}

static guint
score_header(const GwGrid *grid, const GwRow *row, gboolean needs_duration)
{
  guint roles = 0;
  guint column = 0;

  if (gw_header_is_of_setups(grid, row))
    return 2;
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

guint
gw_header_bare_duration_column(const GwGrid *grid, const GwRow *row)
{
  guint column = gw_words_kind(gw_grid_text(grid, row, 1)) != GW_N_KINDS ? 2 : 1;

  return *gw_grid_text(grid, row, 0) != '\0' &&
                 gw_quantity_is_duration(gw_grid_text(grid, row, column))
             ? column
             : 0;
}

GwGuess
gw_header_find(const GwGrid *grid, gboolean needs_duration)
{
  GwGuess best = {0};

  for (guint i = 0; i < MIN(grid->rows->len, SAMPLE_ROWS); i++) {
    const GwRow *row = gw_grid_row(grid, i);
    guint score = score_header(grid, row, needs_duration);

    if (score == 0 && i == 0 && gw_header_bare_duration_column(grid, row) > 0)
      score = 1;
    if (score > best.score)
      best = (GwGuess){grid->separator, i, score};
  }
  return best;
}

GwGuess
gw_header_guess(const char *text, gboolean needs_duration)
{
  GwGuess best = {0};

  for (const char *separator = "\t;,|"; *separator != '\0'; separator++) {
    g_autoptr(GwGrid) grid = gw_grid_sample(text, *separator, SAMPLE_ROWS);
    GwGuess guess = gw_header_find(grid, needs_duration);

    best = guess.score > best.score ? guess : best;
  }
  return best;
}

static gboolean
is_title_of_setups(const GwGrid *grid, const GwRow *row)
{
  guint column = 0;
  const char *first = gw_grid_nth(grid, row, 0, &column);

  return row->n_cells == 1 && strlen(first) > 1 && gw_words_kind(first) == GW_KIND_SETUP;
}

/* The first from `start` on that heads anything but setups, or the number of rows. */
static guint
next_header(const GwGrid *grid, guint start)
{
  while (start < grid->rows->len && score_header(grid, gw_grid_row(grid, start), TRUE) <= 2)
    start++;
  return start;
}

GwRowRange
gw_header_find_setup_table(const GwGrid *grid)
{
  guint n_rows = grid->rows->len;

  for (guint i = 0; i < n_rows; i++) {
    const GwRow *row = gw_grid_row(grid, i);

    if (gw_header_is_of_setups(grid, row))
      return (GwRowRange){i, next_header(grid, i + 1)};
    if (i > 0 && is_title_of_setups(grid, row - 1) && score_header(grid, row, TRUE) > 0) {
      guint end = next_header(grid, i + 1);

      /* Over the only header, it is just a title. */
      return end < n_rows || next_header(grid, 0) < i ? (GwRowRange){i, end} : (GwRowRange){0};
    }
  }
  return (GwRowRange){0};
}
