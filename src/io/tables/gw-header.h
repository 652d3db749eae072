/* Finds a table's separator and header rows. */
#pragma once

#include "io/grids/gw-grid.h"
#include "io/gw-request.h"

/* How well a separator, and a row as the header, explain the text. */
typedef struct {
  char separator;
  guint row;
  guint score;   /* 0 for not at all, and 1 for rows with no header */
  guint breadth; /* decides between equal scores */
  gboolean has_duration;
} GwGuess;

/* `choices` may be NULL. With no score, the row is the first of the widest. */
GwGuess gw_header_guess(const char *text, const GwChoices *choices);

/* The same, once the separator is known. */
GwGuess gw_header_find(const GwGrid *grid, const GwChoices *choices);

/* For a row such as "login, 4" or "login, test, 4", the column of the duration; else 0. */
guint gw_header_bare_duration_column(const GwGrid *grid, const GwGridRow *row);

gboolean gw_header_is_of_setups(const GwGrid *grid, const GwGridRow *row);

/* Indexes of rows. */
typedef struct {
  guint first;
  guint end;
} GwRowRange;

/* A table that holds only setups, from its header on. The range is empty if there is none. */
GwRowRange gw_header_find_setup_table(const GwGrid *grid);
