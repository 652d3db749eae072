#include "app/plan-page/gw-name-label.h"

enum {
  MOST_LETTERS = 400
};

/* On demand: under X11 each gtk_widget_set_tooltip_text() waits for the server, and a table has a
 * thousand labels. */
static gboolean
offer_whole_text(GtkLabel *label, int x, int y, gboolean by_keyboard, GtkTooltip *tooltip)
{
  gtk_tooltip_set_text(tooltip, gtk_label_get_text(label));
  return pango_layout_is_ellipsized(gtk_label_get_layout(label));
}

GtkWidget *
gw_name_label_new(int n_lines)
{
  GtkWidget *label =
      g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "hexpand", TRUE, "ellipsize",
                   PANGO_ELLIPSIZE_MIDDLE, "max-width-chars", 1, "has-tooltip", TRUE, NULL);

  g_signal_connect(label, "query-tooltip", G_CALLBACK(offer_whole_text), NULL);
  if (n_lines > 1) {
    g_autoptr(PangoAttrList) attributes = pango_attr_list_new();

    /* A hyphen would pass for part of the name. */
    pango_attr_list_insert(attributes, pango_attr_insert_hyphens_new(FALSE));
    g_object_set(label, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, "lines", n_lines,
                 "attributes", attributes, NULL);
  }
  return label;
}

void
gw_name_label_set(GtkWidget *label, const char *name)
{
  g_autoptr(GString) text = g_string_new(NULL);
  g_autofree char *shortened = gw_ui_shorten(name, MOST_LETTERS);

  g_string_append(text, g_strdelimit(shortened, "\r\n", ' '));
  if (gtk_label_get_wrap(GTK_LABEL(label)))
    g_string_replace(text, "::", "::\u200b", 0);
  gtk_label_set_text(GTK_LABEL(label), text->str);
}
