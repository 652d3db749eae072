/* Results go to standard output; notes, errors and progress to standard error. */
#pragma once

#include <glib.h>

gboolean gw_terminal_print(const char *text, GError **error);
gboolean gw_terminal_print_bytes(GBytes *content, GError **error);

/* "groundwork-cli: MESSAGE" on standard error. */
void gw_terminal_report(const char *message);

/* Rewrites one line in place if standard error is a terminal. NULL clears it. */
void gw_terminal_show_progress(const char *line);

/* Text with its control characters replaced, so that a name cannot steer the terminal. */
char *gw_terminal_printable(const char *text);

/* Columns of text, aligned by their width on a terminal. */
typedef struct GwTable GwTable;

/* One letter per column: `l` aligns it left and `r` right. */
GwTable *gw_table_new(const char *alignments);
void gw_table_free(GwTable *table);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwTable, gw_table_free)

/* Takes one string per column. */
void gw_table_add_row(GwTable *table, ...);
void gw_table_append_to(const GwTable *table, GString *out);
