#include "app/plan-page/views/gw-table-cells.h"

#include "app/plan-page/gw-edits.h"

enum {
  MOST_SURELY_SEEN = 14 /* bytes of a cell */
};

const char *
gw_table_column_title(int column)
{
  return column == GW_COLUMN_KIND        ? _("Kind")
         : column == GW_COLUMN_TRANSIENT ? _("Transient")
                                         : gw_field_title(column);
}

static void
toggle_transient(GwDocument *document, GtkCheckButton *check)
{
  GwId id = GPOINTER_TO_UINT(g_object_get_data(G_OBJECT(check), "id"));
  const GwItem *item = gw_campaign_item(gw_document_get_campaign(document), id);

  if (item != NULL && item->is_transient != gtk_check_button_get_active(check)) {
    gw_document_set_step_open(document, FALSE);
    gw_edits_toggle_transient(document, &id, 1);
  }
}

/* Tab passes it by, as it does the labels. The context menu serves the keyboard. */
static GtkWidget *
new_check(GwDocument *document)
{
  GtkWidget *check = g_object_new(GTK_TYPE_CHECK_BUTTON, "focusable", FALSE, "tooltip-text",
                                  _("Undone when a test runs that does not need it"), NULL);

  gw_name_for_screen_readers(check, _("Transient"));
  gw_follow(check, "toggled", toggle_transient, document);
  return check;
}

static GtkWidget *
new_label(int column)
{
  gboolean is_number = column == GW_FIELD_DURATION || column == GW_FIELD_WEIGHT;
  GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "xalign", is_number ? 1.0 : 0.0, "hexpand", TRUE,
                                  "margin-end", is_number ? 18 : 0, "single-line-mode", TRUE, NULL);

  if (column == GW_COLUMN_KIND || is_number)
    gtk_widget_add_css_class(label, is_number ? "numeric" : "dim-label");
  else
    g_object_set(label, "ellipsize",
                 column == GW_FIELD_NAME ? PANGO_ELLIPSIZE_MIDDLE : PANGO_ELLIPSIZE_END,
                 "width-chars", column == GW_FIELD_NAME ? 16 : 8, "max-width-chars", 8, NULL);
  return label;
}

GtkWidget *
gw_table_cell_new(GwDocument *document, int column)
{
  GtkWidget *cell = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);

  gtk_box_append(GTK_BOX(cell),
                 column == GW_COLUMN_TRANSIENT ? new_check(document) : new_label(column));
  return cell;
}

static char *
text_of(const GwCampaign *campaign, const GwItem *item, int column)
{
  if (column == GW_COLUMN_KIND)
    return g_strdup(gw_item_is_cleanup(item) ? _("Cleanup") : gw_kind_title(item->kind));
  if (column == GW_FIELD_DURATION)
    return g_strconcat(item->is_assumed ? GW_ASSUMED_SIGN " " : "",
                       gw_number_text(gw_amount_to_double(item->duration), 3).text, NULL);
  return gw_field_get(campaign, item->id, column);
}

void
gw_table_cell_fill(GtkWidget *cell, int column, const GwCampaign *campaign, GwId id)
{
  const GwItem *item = gw_campaign_item(campaign, id);
  GtkWidget *value = gtk_widget_get_first_child(cell);

  if (item == NULL)
    return;
  if (column == GW_COLUMN_TRANSIENT) {
    g_object_set_data(G_OBJECT(value), "id", GUINT_TO_POINTER(id));
    g_object_set(value, "active", item->is_transient, "visible", item->kind == GW_KIND_SETUP, NULL);
    return;
  }

  g_autofree char *text = text_of(campaign, item, column);
  gtk_label_set_text(GTK_LABEL(value), text != NULL ? text : "");

  g_autofree char *tooltip =
      text != NULL && strlen(text) > MOST_SURELY_SEEN ? gw_ui_shorten(text, 400) : NULL;
  gtk_widget_set_tooltip_text(value, column == GW_FIELD_DURATION && item->is_assumed
                                         ? _("≈ marks a time that is assumed")
                                         : tooltip);
}
