/* Small helpers that every widget uses. */
#pragma once

#include <adwaita.h>
#include <glib/gi18n.h>

#define GW_RESOURCE(path) "/io/github/groundwork/Groundwork/" path

/* Calls `handler` with `self` first, for as long as both objects live. */
#define gw_follow(source, signal, handler, self)                                                   \
  g_signal_connect_object((source), (signal), G_CALLBACK(handler), (self), G_CONNECT_SWAPPED)

/* Adds `controller` to `widget`, and returns it. */
gpointer gw_ui_add_controller(gpointer widget, gpointer controller);

/* What a screen reader calls the widget. */
void gw_ui_set_name(gpointer widget, const char *name);

/* Makes up, under `widget`, for what GTK 4.8 tells screen readers: it leaves an icon button
 * unnamed, reads a mnemonic's label twice, and presents the hidden pages of a stack. Call it once.
 */
void gw_ui_mend_for_readers(gpointer widget);

/* A message that starts in lower case, as a sentence. */
char *gw_ui_sentence(const char *message);

/* Shows plain text, never markup, as a toast in the widget's window. */
G_GNUC_PRINTF(2, 3)
void gw_ui_notify(gpointer widget, const char *format, ...);
void gw_ui_notify_error(gpointer widget, const GError *error);

/* Gives the toast on show an Undo button. */
void gw_ui_offer_undo(gpointer widget);

/* Takes the toast away, once what it says no longer holds. */
void gw_ui_withdraw_notice(gpointer widget);

/* NULL if the widget is in no window of ours, or that has closed. */
AdwToastOverlay *gw_ui_find_toasts(gpointer widget);

/* GTK_INVALID_LIST_POSITION does nothing. */
void gw_ui_scroll_to_row(GtkColumnView *view, guint position);

/* Shows 0.5 rather than 0.50000. */
void gw_ui_trim_zeros(GtkSpinButton *spin);

/* Shows a dialog with the focus on its default button, if it has one. */
void gw_ui_present_dialog(gpointer dialog);

/* A GtkStringList, indexed by GwUnit. */
GListModel *gw_ui_unit_titles(void);

/* Text of any length, cut down to what a label can show. */
char *gw_ui_shorten(const char *text, guint most_letters);
