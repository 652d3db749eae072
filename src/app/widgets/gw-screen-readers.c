#include "app/widgets/gw-screen-readers.h"

#include <adwaita.h>

void
gw_name_for_screen_readers(gpointer widget, const char *name)
{
  /* A relation to a label would win over the property. */
  gtk_accessible_reset_relation(widget, GTK_ACCESSIBLE_RELATION_LABELLED_BY);
  gtk_accessible_update_property(widget, GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
}

static const char *
first_label_text(GtkWidget *widget)
{
  const char *text = GTK_IS_LABEL(widget) ? gtk_label_get_text(GTK_LABEL(widget)) : NULL;

  for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL && text == NULL;
       child = gtk_widget_get_next_sibling(child))
    text = first_label_text(child);
  return text;
}

static void
name_by_label(GtkWidget *button)
{
  if (first_label_text(button) != NULL)
    gw_name_for_screen_readers(button, first_label_text(button));
}

static void
hide_while_unmapped(GtkWidget *page)
{
  gtk_accessible_update_state(GTK_ACCESSIBLE(page), GTK_ACCESSIBLE_STATE_HIDDEN,
                              !gtk_widget_get_mapped(page), -1);
}

static void
mend_for_readers(GtkWidget *widget, const char *inherited)
{
  const char *tooltip = gtk_widget_get_tooltip_text(widget);
  /* These two leave the work to a button inside them. */
  gboolean wraps_button = GTK_IS_MENU_BUTTON(widget) || GTK_IS_DROP_DOWN(widget);
  const char *name = tooltip != NULL ? tooltip : inherited;
  GtkWidget *parent = gtk_widget_get_parent(widget);

  if (GTK_IS_BUTTON(widget) && inherited == NULL && first_label_text(widget) != NULL) {
    name = first_label_text(widget);
    g_signal_connect(widget, "notify::label", G_CALLBACK(name_by_label), NULL);
  }
  if (name != NULL && *name != '\0' && (wraps_button || GTK_IS_BUTTON(widget)))
    gw_name_for_screen_readers(widget, name);

  if (GTK_IS_STACK(parent) || ADW_IS_VIEW_STACK(parent)) {
    hide_while_unmapped(widget);
    g_signal_connect_after(widget, "map", G_CALLBACK(hide_while_unmapped), NULL);
    g_signal_connect_after(widget, "unmap", G_CALLBACK(hide_while_unmapped), NULL);
  }
  for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL;
       child = gtk_widget_get_next_sibling(child))
    mend_for_readers(child, wraps_button ? name : NULL);
}

/* GTK 4.22 leaves the items of a menu nameless. It makes them itself, so each is met on showing. */
static gboolean
name_menu_item(GSignalInvocationHint *hint, guint count, const GValue *arguments, gpointer unused)
{
  GtkWidget *widget = g_value_get_object(&arguments[0]);

  if (g_str_equal(gtk_widget_get_css_name(widget), "modelbutton"))
    name_by_label(widget);
  return TRUE;
}

void
gw_mend_for_screen_readers(gpointer widget)
{
  static gulong hook;

  if (hook == 0)
    hook = g_signal_add_emission_hook(g_signal_lookup("map", GTK_TYPE_WIDGET), 0, name_menu_item,
                                      NULL, NULL);
  mend_for_readers(widget, NULL);
}
