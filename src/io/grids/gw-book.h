/* The sheets of a workbook, each cell as the text that would say the same in CSV. */
#pragma once

#include "io/grids/gw-grid.h"

typedef struct {
  char *name;
  gboolean is_hidden;
  GwGrid *grid;
  GArray *merges;
  guint n_uncomputed; /* formulas that were saved without their values */
} GwTab;

typedef struct {
  GPtrArray *tabs;
  guint n_rows;
  guint n_merged; /* ranges, and then the cells that they fill */
  gsize n_merged_bytes;
} GwBook;

GwBook *gw_book_new(void);
void gw_book_free(GwBook *book);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwBook, gw_book_free)

/* For the readers of .xlsx and .ods. Each fails past a limit, which all sheets share. */
GwTab *gw_book_add_tab(GwBook *book, const char *name, GError **error);
gboolean gw_book_add_cell(GwBook *book, GwTab *tab, guint number, guint column, char *text,
                          GError **error);
gboolean gw_book_append_text(GString *cell, const char *text, gsize length, GError **error);

/* The cell in row `first` stands for those below it too, down to row `last`. */
gboolean gw_book_merge(GwBook *book, GwTab *tab, guint first, guint last, guint column,
                       GError **error);

/* Repeats each merged cell in the rows that it spans; see gw_grid_is_merged(). */
gboolean gw_book_finish(GwBook *book, GError **error);
