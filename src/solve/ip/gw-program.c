#include "solve/ip/gw-program.h"

GwProgram *
gw_program_new(void)
{
  GwProgram *program = g_new0(GwProgram, 1);

  program->columns = g_array_new(FALSE, FALSE, sizeof(GwColumn));
  program->rows = g_array_new(FALSE, FALSE, sizeof(GwRow));
  program->terms = g_array_new(FALSE, FALSE, sizeof(GwTerm));

  gw_program_add_column(program, (GwColumn){'u', FALSE, GW_NO_INDEX, GW_NO_INDEX});
  gw_program_add_term(program, 1, GW_COLUMN_ONE);
  gw_program_end_row(program, GW_EXACTLY, 1);
  return program;
}

void
gw_program_free(GwProgram *program)
{
  g_array_unref(program->columns);
  g_array_unref(program->rows);
  g_array_unref(program->terms);
  if (program->layout != NULL)
    program->free_layout(program->layout);
  g_free(program);
}

guint
gw_program_add_column(GwProgram *program, GwColumn column)
{
  g_array_append_val(program->columns, column);
  return program->columns->len - 1;
}

void
gw_program_add_term(GwProgram *program, gint64 factor, guint column)
{
  GwTerm term = {column, factor};

  if (factor != 0)
    g_array_append_val(program->terms, term);
}

void
gw_program_end_row(GwProgram *program, GwRelation relation, gint64 value)
{
  GwRow row = {program->n_closed_terms, program->terms->len - program->n_closed_terms, relation,
               value};

  g_array_append_val(program->rows, row);
  program->n_closed_terms = program->terms->len;
}

void
gw_program_drop_rows(GwProgram *program)
{
  g_array_set_size(program->rows, 0);
  g_array_set_size(program->terms, 0);
  program->n_closed_terms = 0;
}
