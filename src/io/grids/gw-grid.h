/* A table as cells of text. Empty cells and rows take no room, so a sparse matrix stays small. */
#pragma once

#include "model/gw-builder.h"

#define GW_NO_COLUMN G_MAXUINT

/* The share of a workbook's progress bar that goes to unpacking its cells. */
#define GW_HEADWAY_OF_CELLS 0.8

typedef struct {
  guint column;
  guint offset; /* of its text */
} GwGridCell;

/* A row with at least one cell that is not empty. */
typedef struct {
  guint number; /* as a spreadsheet shows it */
  guint width;  /* empty cells included */
  guint first;
  guint n_cells;
  gboolean is_aside; /* on a workbook's sheet of setups */
} GwGridRow;

typedef struct {
  char separator; /* 0 in a workbook */
  GArray *rows;
  GArray *cells;
  GByteArray *texts;
} GwGrid;

GwGrid *gw_grid_new(char separator);

/* The rows with indexes from `first` up to `end`. It shares the store of cells. */
GwGrid *gw_grid_slice(const GwGrid *grid, guint first, guint end);

void gw_grid_free(GwGrid *grid);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwGrid, gw_grid_free)

/* Cells come in reading order. It fails past a limit. */
gboolean gw_grid_add(GwGrid *grid, guint number, guint column, const char *text, GError **error);
gboolean gw_grid_check_size(gsize n_cells, gsize n_bytes, GError **error);

static inline const GwGridRow *
gw_grid_row(const GwGrid *grid, guint index)
{
  return &g_array_index(grid->rows, GwGridRow, index);
}

/* The nth cell of a row that is not empty. */
const char *gw_grid_nth(const GwGrid *grid, const GwGridRow *row, guint nth, guint *column);

/* "" for an empty cell, and for GW_NO_COLUMN. */
const char *gw_grid_text(const GwGrid *grid, const GwGridRow *row, guint column);

/* The index of the first row that has this number or a higher one. */
guint gw_grid_find_row(const GwGrid *grid, guint number);

/* Whether the cell is one with the cell above it. The two then share their text. */
gboolean gw_grid_is_merged(const GwGrid *grid, const GwGridRow *row, guint column);

/* "A", "B", ... "AA", and the way back. */
GwText gw_grid_column_letters(guint column);
guint gw_grid_column_of(const char *letters, gsize length);

#define GW_GRID_PLACE(row, column)                                                                 \
  ((GwPlace)(row)->is_aside << 63 | (GwPlace)(row)->number << 32 | (column))
char *gw_grid_describe_place(GwPlace place, gpointer unused);

/* Sets an error that starts with the row and the column. */
G_GNUC_PRINTF(4, 5)
void gw_grid_set_error(const GwGridRow *row, guint column, GError **error, const char *format, ...);
#define gw_grid_fail(...) (gw_grid_set_error(__VA_ARGS__), FALSE)
