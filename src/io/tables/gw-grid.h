/* Delimited text as cells. Empty cells and rows take no room, so a sparse matrix stays small. */
#pragma once

#include "model/gw-builder.h"

#define GW_NO_COLUMN G_MAXUINT

typedef struct {
  guint column;
  guint offset; /* of its text */
} GwCell;

/* A row with at least one cell that is not empty. */
typedef struct {
  guint number; /* as a spreadsheet shows it */
  guint width;  /* empty cells included */
  guint first;
  guint n_cells;
} GwRow;

typedef struct {
  char separator;
  GArray *rows;
  GArray *cells;
  GString *texts;
} GwGrid;

GwGrid *gw_grid_parse(const char *text, char separator, GError **error);

/* The first rows only, and whatever can be made of them. */
GwGrid *gw_grid_sample(const char *text, char separator, guint n_rows);

void gw_grid_free(GwGrid *grid);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwGrid, gw_grid_free)

static inline const GwRow *
gw_grid_row(const GwGrid *grid, guint index)
{
  return &g_array_index(grid->rows, GwRow, index);
}

/* The nth cell of a row that is not empty. */
const char *gw_grid_nth(const GwGrid *grid, const GwRow *row, guint nth, guint *column);

/* "" for an empty cell, and for GW_NO_COLUMN. */
const char *gw_grid_text(const GwGrid *grid, const GwRow *row, guint column);

/* "A", "B", ... "AA". */
GwText gw_grid_column_letters(guint column);

#define GW_GRID_PLACE(row, column) ((GwPlace)(row)->number << 32 | (column))
char *gw_grid_describe_place(GwPlace place, gpointer unused);

/* Sets an error that starts with the row and the column. */
G_GNUC_PRINTF(4, 5)
void gw_grid_set_error(const GwRow *row, guint column, GError **error, const char *format, ...);
#define gw_grid_fail(...) (gw_grid_set_error(__VA_ARGS__), FALSE)
