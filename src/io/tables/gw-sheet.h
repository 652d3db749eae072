/* A table, and what has been understood of it so far. */
#pragma once

#include "io/grids/gw-grid.h"
#include "io/gw-loaded.h"
#include "io/syntax/gw-quantity.h"

/* They separate requirements, as a semicolon does, in text that is no name as it stands. */
#define GW_LOOSE_SEPARATORS ",|\r\n"

typedef struct GwSheet GwSheet;

/* A test or a setup as the table gives it. */
typedef struct {
  const GwSheet *sheet;
  const char *name;
  GwKind kind;               /* GW_N_KINDS if it is not given */
  GwQuantity duration;       /* its value is NAN if it is not given */
  double weight;             /* NAN if it is not given */
  const GwGridRow *row;      /* of the name: the header, for a setup of a matrix */
  const GwGridRow *last_row; /* of its steps */
  guint column;
  gboolean has_rank;   /* its weight comes from a word */
  gboolean is_mention; /* a setup in the row of a test, which has the other cells */
  gboolean is_repeat;  /* of a column of a matrix, in the table of setups that describes it */
} GwEntry;

/* Rows or cells that a note is due on. */
typedef struct {
  guint count;
  const GwGridRow *row; /* of the first */
  guint column;
} GwCases;

struct GwSheet {
  const GwRequest *request;
  GCancellable *cancellable;
  GwGrid *grid;
  GwSheet *setup_table;    /* above or below this one, or on another sheet; or NULL */
  GwKind kind;             /* of rows that give none, or GW_N_KINDS */
  const GwGridRow *header; /* NULL if the columns were told by their content */
  guint first_row;         /* the index of the row after it */
  guint n_columns;
  GwHeading *columns;
  guint column_of[GW_N_SINGLE_ROLES]; /* or GW_NO_COLUMN */
  gboolean has_requires;
  guint id_column;         /* or GW_NO_COLUMN */
  guint step_column;       /* likewise */
  gboolean has_test_types; /* such as "smoke", in the column of kinds */
  gboolean has_only_names;
  guint mention_names; /* columns "Setup" and "Setup time", or GW_NO_COLUMN */
  guint mention_times;
  gboolean mentions_stand_apart; /* as a table of their own, so that they say nothing of the row's
                                    test */

  gboolean is_schedule; /* in which a setup or cleanup has a row for each time that it runs */
  gboolean is_matrix;
  const GwGridRow *setup_durations;    /* or NULL */
  const GwGridRow *setup_requirements; /* or NULL */
  const GwGridRow *setup_transience;   /* or NULL */

  GArray *entries;
  guint n_bare;   /* durations in no stated unit */
  double seconds; /* the unit of the heading, or else the one that all other durations have, or 0 */
  GwPriorityOrder priorities; /* these three are for the GwTablePreview */
  gboolean has_short_times;
  double clock;

  GwCases odd_durations, rough_durations, odd_weights, steps, titles, unnamed;
  gboolean has_timed_steps;
  GHashTable *shared_names; /* as they were before their tests were told apart */
  GStringChunk *texts;      /* names that are in no cell */
  GPtrArray *notes;
};

/* Takes `grid`. */
GwSheet *gw_sheet_new(GwGrid *grid, const GwRequest *request, GPtrArray *notes);
void gw_sheet_free(GwSheet *sheet);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwSheet, gw_sheet_free)

/* "" if it has none. */
const char *gw_sheet_heading(const GwSheet *sheet, guint column);

static inline void
gw_cases_add(GwCases *cases, const GwGridRow *row, guint column)
{
  if (cases->count++ == 0)
    *cases = (GwCases){1, row, column};
}

/* A note for each of its GwCases that has any. */
void gw_sheet_note_cases(const GwSheet *sheet);

/* The cell of a row in the one column that has `role`. */
const char *gw_sheet_cell(const GwSheet *sheet, const GwGridRow *row, GwRole role);

static inline gboolean
gw_sheet_is_setup_row(const GwSheet *sheet, const GwGridRow *row)
{
  return row == sheet->setup_durations || row == sheet->setup_requirements ||
         row == sheet->setup_transience;
}

/* A cell without the apostrophe that keeps a spreadsheet from running it as a formula. */
const char *gw_sheet_unguard(const char *text);
