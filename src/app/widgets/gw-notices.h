/* Toasts, of which only the latest is on show. */
#pragma once

#include <adwaita.h>

/* Shows plain text, never markup, as a toast in the widget's window. */
G_GNUC_PRINTF(2, 3)
void gw_notices_show(gpointer widget, const char *format, ...);
void gw_notices_show_error(gpointer widget, const GError *error);

/* Gives the toast on show an Undo button. */
void gw_notices_offer_undo(gpointer widget);

/* Takes the toast away, once what it says no longer holds. */
void gw_notices_withdraw(gpointer widget);

/* NULL if the widget is in no window of ours, or that has closed. */
AdwToastOverlay *gw_notices_find_overlay(gpointer widget);

/* Raises toasts clear of a strip at the bottom of the window, while that is on screen. */
void gw_notices_keep_above(gpointer strip);
