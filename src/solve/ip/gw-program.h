/* A mixed integer program to minimise, independent of any solver. No variable is negative. */
#pragma once

#include <glib.h>

/* The variable that is always 1, and carries the constant of the objective. */
#define GW_COLUMN_ONE 0
#define GW_NO_INDEX G_MAXUINT

/* The variable `letter`, indexed by `a` and `b`, either of which may be GW_NO_INDEX. */
typedef struct {
  char letter;
  gboolean binary;
  guint a;
  guint b;
  gint64 cost;
  gboolean is_whole; /* in every best solution, which lets a solver round its bounds up */
} GwColumn;

typedef struct {
  guint column;
  gint64 factor;
} GwTerm;

typedef enum {
  GW_AT_LEAST,
  GW_AT_MOST,
  GW_EXACTLY,
} GwRelation;

typedef struct {
  guint first_term;
  guint n_terms;
  GwRelation relation;
  gint64 value;
} GwRow;

typedef struct {
  GArray *columns;
  GArray *rows;
  GArray *terms;
  guint n_closed_terms;
  gpointer layout; /* what the formulation keeps to find its columns again, or NULL */
  GDestroyNotify free_layout;
} GwProgram;

GwProgram *gw_program_new(void);
void gw_program_free(GwProgram *program);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwProgram, gw_program_free)

/* Returns the column's number. */
guint gw_program_add_column(GwProgram *program, GwColumn column);

/* A row is its terms, each column at most once, and then its end. */
void gw_program_add_term(GwProgram *program, gint64 factor, guint column);
void gw_program_end_row(GwProgram *program, GwRelation relation, gint64 value);

void gw_program_drop_rows(GwProgram *program);

static inline GwColumn *
gw_program_column(const GwProgram *program, guint column)
{
  return &g_array_index(program->columns, GwColumn, column);
}
