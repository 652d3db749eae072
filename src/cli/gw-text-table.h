/* Columns of text, aligned by their width on a terminal. */
#pragma once

#include "model/gw-amount.h"

/* The cell for a figure that there is none of. */
#define GW_NO_FIGURE ((GwText){"–"})

typedef struct GwTable GwTable;

/* One letter per column: `l` aligns it left and `r` right. */
GwTable *gw_table_new(const char *alignments);
void gw_table_free(GwTable *table);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwTable, gw_table_free)

/* Takes one string per column. */
void gw_table_add_row(GwTable *table, ...);
void gw_table_append_to(const GwTable *table, GString *out);
