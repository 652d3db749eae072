#include "app/plan/gw-context-menu.h"

GtkWidget *
gw_context_menu_new(gpointer parent, GMenuModel *model)
{
  GtkWidget *menu = g_object_new(GTK_TYPE_POPOVER_MENU, "menu-model", model, "has-arrow", FALSE,
                                 "halign", GTK_ALIGN_START, NULL);

  gtk_widget_set_parent(menu, parent);
  return menu;
}

void
gw_context_menu_open(GtkWidget *menu, double x, double y)
{
  gtk_popover_set_pointing_to(GTK_POPOVER(menu), &(GdkRectangle){(int)x, (int)y, 1, 1});
  gtk_popover_popup(GTK_POPOVER(menu));
}

void
gw_context_menu_bind_keys(GtkWidgetClass *widget_class, GtkShortcutFunc open)
{
  gtk_widget_class_add_binding(widget_class, GDK_KEY_Menu, 0, open, NULL);
  gtk_widget_class_add_binding(widget_class, GDK_KEY_F10, GDK_SHIFT_MASK, open, NULL);
}
