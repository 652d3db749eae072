#include "app/plan-page/views/gw-table-cells.h"

#include "app/plan-page/gw-edits.h"
#include "app/plan-page/gw-name-label.h"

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

static gboolean
explain_check(GtkWidget *check, int x, int y, gboolean by_keyboard, GtkTooltip *tooltip)
{
  gtk_tooltip_set_text(tooltip, _("Undone when a test runs that does not need it"));
  return TRUE;
}

/* Tab passes it by, as it does the labels. The context menu serves the keyboard. */
static GtkWidget *
new_check(GwDocument *document)
{
  GtkWidget *check =
      g_object_new(GTK_TYPE_CHECK_BUTTON, "focusable", FALSE, "has-tooltip", TRUE, NULL);

  gw_name_for_screen_readers(check, _("Transient"));
  g_signal_connect(check, "query-tooltip", G_CALLBACK(explain_check), NULL);
  gw_follow(check, "toggled", toggle_transient, document);
  return check;
}

static gboolean
explain_sign(GtkLabel *label, int x, int y, gboolean by_keyboard, GtkTooltip *tooltip)
{
  gtk_tooltip_set_text(tooltip, _("≈ marks a time that is assumed"));
  return g_str_has_prefix(gtk_label_get_text(label), GW_ASSUMED_SIGN);
}

static GtkWidget *
new_label(int column)
{
  GtkWidget *label = NULL;

  if (column == GW_COLUMN_KIND) {
    label = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "hexpand", TRUE, NULL);
    gtk_widget_add_css_class(label, "dim-label");
  } else if (column == GW_FIELD_DURATION || column == GW_FIELD_WEIGHT) {
    label = g_object_new(GTK_TYPE_LABEL, "xalign", 1.0, "hexpand", TRUE, "margin-end", 18,
                         "has-tooltip", TRUE, NULL);
    gtk_widget_add_css_class(label, "numeric");
    g_signal_connect(label, "query-tooltip", G_CALLBACK(explain_sign), NULL);
  } else {
    label = gw_name_label_new(1);
    g_object_set(label, "width-chars", column == GW_FIELD_NAME ? 16 : 8, "ellipsize",
                 column == GW_FIELD_NAME ? PANGO_ELLIPSIZE_MIDDLE : PANGO_ELLIPSIZE_END, NULL);
  }
  gtk_label_set_single_line_mode(GTK_LABEL(label), TRUE);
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
  gw_name_label_set(value, text != NULL ? text : "");
}
