#include "app/plan-page/inspector/gw-name-label.h"

GtkWidget *
gw_name_label_new(int n_lines)
{
  g_autoptr(PangoAttrList) attributes = pango_attr_list_new();

  /* A hyphen would pass for part of the name. */
  pango_attr_list_insert(attributes, pango_attr_insert_hyphens_new(FALSE));
  return g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "hexpand", TRUE, "wrap", TRUE, "wrap-mode",
                      PANGO_WRAP_WORD_CHAR, "lines", n_lines, "ellipsize", PANGO_ELLIPSIZE_MIDDLE,
                      "max-width-chars", 1, "attributes", attributes, NULL);
}

void
gw_name_label_set(GtkWidget *label, const char *name)
{
  g_autofree char *shortened = gw_ui_shorten(name, 400);
  g_autoptr(GString) breakable = g_string_new(shortened);

  g_string_replace(breakable, "::", "::\u200b", 0);
  gtk_label_set_text(GTK_LABEL(label), g_strdelimit(breakable->str, "\r\n", ' '));
  gtk_widget_set_tooltip_text(label, shortened);
}
