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

/* In columns, of which some letters take two and some none. */
guint gw_terminal_width(const char *text);
