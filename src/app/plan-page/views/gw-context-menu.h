#pragma once

#include <gtk/gtk.h>

/* A child of `parent`, which must unparent it. */
GtkWidget *gw_context_menu_new(gpointer parent, GMenuModel *model);

/* Call it on release: opening on the press leaves GTK 4.8 thinking that the button is still down.
 */
void gw_context_menu_open(GtkWidget *menu, double x, double y);

/* Binds the keys that open a context menu. */
void gw_context_menu_bind_keys(GtkWidgetClass *widget_class, GtkShortcutFunc open);
