#include "cli/gw-text-table.h"

#include "cli/gw-terminal.h"

struct GwTable {
  char *alignments;
  guint n_columns;
  guint *widths;
  GPtrArray *cells;
};

GwTable *
gw_table_new(const char *alignments)
{
  GwTable *table = g_new(GwTable, 1);

  table->alignments = g_strdup(alignments);
  table->n_columns = strlen(alignments);
  table->widths = g_new0(guint, table->n_columns);
  table->cells = g_ptr_array_new_with_free_func(g_free);
  return table;
}

void
gw_table_free(GwTable *table)
{
  g_free(table->alignments);
  g_free(table->widths);
  g_ptr_array_unref(table->cells);
  g_free(table);
}

void
gw_table_add_row(GwTable *table, ...)
{
  va_list cells;

  va_start(cells, table);
  for (guint column = 0; column < table->n_columns; column++) {
    char *cell = gw_terminal_printable(va_arg(cells, const char *));
    guint width = gw_terminal_width(cell);

    table->widths[column] = MAX(table->widths[column], width);
    g_ptr_array_add(table->cells, cell);
  }
  va_end(cells);
}

void
gw_table_append_to(const GwTable *table, GString *out)
{
  for (guint i = 0; i < table->cells->len; i++) {
    guint column = i % table->n_columns;
    const char *cell = table->cells->pdata[i];
    int padding = (int)(table->widths[column] - gw_terminal_width(cell));
    gboolean is_last = column + 1 == table->n_columns;

    if (table->alignments[column] == 'r')
      g_string_append_printf(out, "%*s%s", padding, "", cell);
    else
      g_string_append_printf(out, "%s%*s", cell, is_last ? 0 : padding, "");
    g_string_append(out, is_last ? "\n" : "  ");
  }
}
