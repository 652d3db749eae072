#include "app/plan-page/views/gw-context-menu.h"

/* GTK 4.8 gives it to the nearest ancestor that can have it, which for a table is outside. */
static void
return_focus(GtkWidget *menu)
{
  g_autoptr(GtkWidget) earlier = g_object_steal_data(G_OBJECT(menu), "earlier-focus");

  if (earlier != NULL && gtk_widget_get_mapped(earlier))
    gtk_widget_grab_focus(earlier);
}

GtkWidget *
gw_context_menu_new(gpointer parent, GMenuModel *model)
{
  GtkWidget *menu = g_object_new(GTK_TYPE_POPOVER_MENU, "menu-model", model, "has-arrow", FALSE,
                                 "halign", GTK_ALIGN_START, NULL);

  gtk_widget_set_parent(menu, parent);
  g_signal_connect_after(menu, "closed", G_CALLBACK(return_focus), NULL);
  return menu;
}

void
gw_context_menu_open(GtkWidget *menu, double x, double y)
{
  GtkWidget *focus = gtk_root_get_focus(gtk_widget_get_root(menu));

  if (focus != NULL)
    g_object_set_data_full(G_OBJECT(menu), "earlier-focus", g_object_ref(focus), g_object_unref);
  gtk_popover_set_pointing_to(GTK_POPOVER(menu), &(GdkRectangle){(int)x, (int)y, 1, 1});
  gtk_popover_popup(GTK_POPOVER(menu));
}

void
gw_context_menu_bind_keys(GtkWidgetClass *widget_class, GtkShortcutFunc open)
{
  gtk_widget_class_add_binding(widget_class, GDK_KEY_Menu, 0, open, NULL);
  gtk_widget_class_add_binding(widget_class, GDK_KEY_F10, GDK_SHIFT_MASK, open, NULL);
}
