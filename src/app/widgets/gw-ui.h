/* Small helpers that every widget uses. */
#pragma once

#include "app/widgets/gw-screen-readers.h"

#include <adwaita.h>
#include <glib/gi18n.h>

#define GW_RESOURCE(path) "/io/github/groundwork/Groundwork/" path

/* Calls `handler` with `self` first, for as long as both objects live. */
#define gw_follow(source, signal, handler, self)                                                   \
  g_signal_connect_object((source), (signal), G_CALLBACK(handler), (self), G_CONNECT_SWAPPED)

/* Adds `controller` to `widget`, and returns it. */
gpointer gw_ui_add_controller(gpointer widget, gpointer controller);

/* A message that starts in lower case, as a sentence. */
char *gw_ui_sentence(const char *message);

/* For a label that wraps: no line ends between a number and its unit, nor within "8 min 11 s". */
void gw_ui_set_wrapping_text(GtkLabel *label, const char *text);

/* GTK_INVALID_LIST_POSITION does nothing. */
void gw_ui_scroll_to_row(GtkColumnView *view, guint position);

/* Shows 0.5 rather than 0.50000, takes either decimal mark, and ignores what is no number. */
void gw_ui_set_up_spin(GtkSpinButton *spin);

/* Shows a dialog with the focus on its default button, if it has one. */
void gw_ui_present_dialog(gpointer dialog);

/* A GtkStringList, indexed by GwUnit. */
GListModel *gw_ui_unit_titles(void);

/* Text of any length, cut down to what a label can show. */
char *gw_ui_shorten(const char *text, guint most_letters);
