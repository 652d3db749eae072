#include "io/tables/gw-rivals.h"

#include <glib/gi18n-lib.h>

enum {
  MOST_RIVALS = 30, /* each costs a pass over the rows */
  SAMPLE_ROWS = 2000,
  UNSUITED = 1000, /* added to a rank */
};

typedef struct {
  guint n_suited; /* cells, or different names */
  guint n_rows;
  gboolean has_words;
} Tally;

void
gw_rivals_choose(GwSheet *sheet)
{
  for (GwRole role = 0; role < GW_N_SINGLE_ROLES; role++)
    sheet->column_of[role] = GW_NO_COLUMN;

  for (guint column = 0; column < sheet->n_columns; column++) {
    const GwHeading *heading = &sheet->columns[column];
    guint *chosen = heading->role < GW_N_SINGLE_ROLES ? &sheet->column_of[heading->role] : NULL;

    if (chosen != NULL && (*chosen == GW_NO_COLUMN || heading->rank < sheet->columns[*chosen].rank))
      *chosen = column;
  }
}

static gboolean
suits(GwRole role, const char *text)
{
  return role == GW_ROLE_DURATION ? gw_quantity_is_estimate(text)
         : role == GW_ROLE_WEIGHT ? gw_words_rank(text) > 0 || strpbrk(text, "0123456789") != NULL
                                  : *text != '\0';
}

/* A matrix starts with rows such as "setup duration", which say nothing of its tests. */
static guint
skip_setup_rows(const GwSheet *sheet)
{
  guint index = sheet->first_row;

  for (guint column = 0; index < MIN(sheet->grid->rows->len, sheet->first_row + 3); index++) {
    const char *label = gw_grid_nth(sheet->grid, gw_grid_row(sheet->grid, index), 0, &column);

    if (strchr(label, ' ') == NULL || gw_heading_parse(label).row_role == GW_ROLE_NONE)
      break;
  }
  return index;
}

static gboolean
is_remark(const GwSheet *sheet, const GwGridRow *row)
{
  guint column = 0;
  const char *first = gw_grid_nth(sheet->grid, row, 0, &column);

  return *first == '#' && (row->n_cells == 1 || first[1] == ' ');
}

/* Where tests have IDs, only the first row of each counts, and not those of its steps. */
static Tally
tally_column(const GwSheet *sheet, guint column, GwRole role, guint ids)
{
  g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
  const GwGrid *grid = sheet->grid;
  const char *previous = "";
  Tally tally = {0};

  for (guint i = skip_setup_rows(sheet);
       i < grid->rows->len && (tally.n_rows < SAMPLE_ROWS || tally.n_suited == 0); i++) {
    const char *text = gw_grid_text(grid, gw_grid_row(grid, i), column);
    const char *id = gw_grid_text(grid, gw_grid_row(grid, i), ids);

    if ((ids != GW_NO_COLUMN && (*id == '\0' || g_str_equal(id, previous))) ||
        is_remark(sheet, gw_grid_row(grid, i)))
      continue;
    previous = id;
    tally.n_rows++;
    tally.has_words |= text[strspn(text, "0123456789.")] != '\0';
    tally.n_suited += *text != '\0' && suits(role, text) &&
                      (role != GW_ROLE_NAME || g_hash_table_add(seen, (gpointer)text));
  }
  return tally;
}

static guint
find_ids(const GwSheet *sheet)
{
  for (guint column = 0, n_tried = 0; column < sheet->n_columns && n_tried < MOST_RIVALS; column++)
    if (sheet->columns[column].is_id && ++n_tried &&
        tally_column(sheet, column, GW_ROLE_NAME, GW_NO_COLUMN).n_suited > 0)
      return column;
  return GW_NO_COLUMN;
}

/* Where every row has a duration under one of our own headings, and the column has a different
 * word for each, such as LOGIN-3, it gives names as good as those of a summary. */
static gboolean
keeps_short_names(const GwSheet *sheet, guint column)
{
  guint duration = sheet->column_of[GW_ROLE_DURATION];

  if (duration == GW_NO_COLUMN || sheet->columns[duration].is_guess)
    return FALSE;

  Tally names = tally_column(sheet, column, GW_ROLE_NAME, GW_NO_COLUMN);
  Tally durations = tally_column(sheet, duration, GW_ROLE_DURATION, GW_NO_COLUMN);
  return names.has_words && names.n_suited >= durations.n_suited &&
         durations.n_suited + 1 >= names.n_rows;
}

static void
weigh_role(GwSheet *sheet, GwRole role, guint ids)
{
  guint columns[MOST_RIVALS];
  Tally tallies[MOST_RIVALS];
  guint n_rivals = 0;
  guint most = 0;
  guint titles = GW_NO_COLUMN; /* steps count for less from this column on */

  for (guint column = 0; column < sheet->n_columns && n_rivals < MOST_RIVALS; column++) {
    const GwHeading *heading = &sheet->columns[column];

    if (heading->role != role || heading->is_chosen)
      continue;
    columns[n_rivals] = column;

    Tally tally = tallies[n_rivals++] = tally_column(sheet, column, role, ids);
    if (heading->is_id || heading->is_step || tally.n_suited == 0 ||
        (role == GW_ROLE_NAME && !tally.has_words))
      continue;
    titles = MIN(titles, heading->is_stopgap ? column : 0);
    if (ids != GW_NO_COLUMN || !heading->is_stopgap)
      most = MAX(most, tally.n_suited);
  }
  for (guint i = 0; i < n_rivals; i++) {
    GwHeading *heading = &sheet->columns[columns[i]];

    if (tallies[i].n_suited == 0 && heading->is_guess && sheet->first_row < sheet->grid->rows->len)
      heading->role = GW_ROLE_NONE;
    else if (tallies[i].n_suited == 0 || 2 * tallies[i].n_suited < most ||
             (heading->is_step && columns[i] >= titles && !keeps_short_names(sheet, columns[i])))
      heading->rank += UNSUITED;
    else if (role == GW_ROLE_NAME && titles != GW_NO_COLUMN && !tallies[i].has_words &&
             !heading->is_id && heading->rank > GW_RANK_OF_NAME) {
      heading->rank += UNSUITED; /* "Test #" */
      heading->is_id = TRUE;
    }
  }
}

static void
weigh_stopgaps(GwSheet *sheet)
{
  guint chosen = sheet->column_of[GW_ROLE_NAME];
  GwHeading *best = chosen != GW_NO_COLUMN ? &sheet->columns[chosen] : NULL;

  if (best == NULL || best->is_chosen)
    return;
  if (best->is_id && !best->is_guess && !keeps_short_names(sheet, chosen)) {
    for (guint column = 0; column < sheet->n_columns; column++)
      if (sheet->columns[column].is_id && !sheet->columns[column].is_chosen)
        sheet->columns[column].rank += UNSUITED / 2;
  } else if (best->is_stopgap && chosen != 0 && gw_heading_is_open(&sheet->columns[0]) &&
             keeps_short_names(sheet, 0)) {
    sheet->columns[0].role = GW_ROLE_NAME;
    sheet->columns[0].rank = 1;
  }
}

void
gw_rivals_weigh(GwSheet *sheet)
{
  weigh_role(sheet, GW_ROLE_DURATION, GW_NO_COLUMN);
  weigh_role(sheet, GW_ROLE_WEIGHT, GW_NO_COLUMN);
  gw_rivals_choose(sheet);
  weigh_role(sheet, GW_ROLE_NAME, find_ids(sheet));
  gw_rivals_choose(sheet);
  weigh_stopgaps(sheet);
  gw_rivals_choose(sheet);
}

gboolean
gw_rivals_drop(GwSheet *sheet, GError **error)
{
  gw_rivals_choose(sheet);
  for (guint column = 0; column < sheet->n_columns; column++) {
    GwHeading *heading = &sheet->columns[column];

    if (heading->role >= GW_N_SINGLE_ROLES || sheet->column_of[heading->role] == column)
      continue;

    guint chosen = sheet->column_of[heading->role];
    if (heading->rank == sheet->columns[chosen].rank && heading->rank < UNSUITED / 2 &&
        !heading->is_guess &&
        gw_words_match(gw_sheet_heading(sheet, chosen), gw_sheet_heading(sheet, column)))
      return gw_grid_fail(
          sheet->header, column, error,
          sheet->request->names_flags
              ? _("the headings “%s” and “%s” mean the same; choose one with --column ROLE=LETTER")
              : _("the headings “%s” and “%s” mean the same; rename or remove one"),
          gw_sheet_heading(sheet, chosen), gw_sheet_heading(sheet, column));
    heading->role = heading->is_id ? GW_ROLE_ID : GW_ROLE_NONE;
  }
  return TRUE;
}
