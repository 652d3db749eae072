#pragma once

#include <gtk/gtk.h>

/* What a screen reader calls the widget. */
void gw_name_for_screen_readers(gpointer widget, const char *name);

/* Makes up, under `widget`, for what GTK 4.8 tells screen readers: it leaves an icon button
 * unnamed, reads a mnemonic's label twice, and presents the hidden pages of a stack. Call it once.
 */
void gw_mend_for_screen_readers(gpointer widget);
