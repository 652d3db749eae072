#include "app/plan-page/inspector/gw-ranking.h"

#include "app/plan-page/gw-name-label.h"
#include "document/gw-savings.h"

struct _GwRanking {
  GtkBox parent;
  GtkLabel *heading, *caption;
  GtkListBox *list;
  GwDocument *document;
};

G_DEFINE_FINAL_TYPE(GwRanking, gw_ranking, GTK_TYPE_BOX)

static GtkWidget *
new_row(void)
{
  GtkBox *box = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "margin-top", 2,
                             "margin-bottom", 2, "margin-end", 6, NULL);

  gtk_box_append(box, gw_name_label_new(4));
  gtk_box_append(box,
                 g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "wrap", TRUE, "max-width-chars", 1,
                              "css-classes", (const char *[]){"caption", "dim-label", NULL}, NULL));
  return g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", box, NULL);
}

/* Rows are reused, so that one keeps the focus while the plan improves. */
void
gw_ranking_set_row(GwRanking *self, guint position, const GwItem *item, guint n_items,
                   const char *figure)
{
  if (gtk_list_box_get_row_at_index(self->list, (int)position) == NULL)
    gtk_list_box_append(self->list, new_row());

  GtkListBoxRow *row = gtk_list_box_get_row_at_index(self->list, (int)position);
  GtkWidget *box = gtk_list_box_row_get_child(row);
  g_autofree char *name = n_items > 1 ? gw_family_name(item) : g_strdup(item->name);
  g_autofree char *line =
      n_items > 1
          /* Translators: such as "Results 2 s sooner, for all 768", of a test's parameters. */
          ? g_strdup_printf(_("%s, for all %s"), figure, gw_number_text(n_items, 0).text)
          : g_strdup(figure);

  g_object_set_data(G_OBJECT(row), "id", GUINT_TO_POINTER(item->id));
  g_object_set_data(G_OBJECT(row), "is-family", GINT_TO_POINTER(n_items > 1));
  gw_name_label_set(gtk_widget_get_first_child(box), name);
  gw_ui_set_wrapping_text(GTK_LABEL(gtk_widget_get_last_child(box)), line);
  gw_name_for_screen_readers(row, name);
  gtk_accessible_update_property(GTK_ACCESSIBLE(row), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, line,
                                 -1);
}

void
gw_ranking_show(GwRanking *self, guint n_rows, const char *caption)
{
  GtkListBoxRow *row = NULL;

  while ((row = gtk_list_box_get_row_at_index(self->list, (int)n_rows)) != NULL)
    gtk_list_box_remove(self->list, GTK_WIDGET(row));
  gw_ui_set_wrapping_text(self->caption, caption != NULL ? caption : "");
  gtk_widget_set_visible(GTK_WIDGET(self->caption), caption != NULL);
  gtk_widget_set_visible(GTK_WIDGET(self), n_rows > 0);
}

/* The row is about to go, so the keyboard carries on in the view. */
static void
go_to_item(GwRanking *self, GObject *row)
{
  GwId id = GPOINTER_TO_UINT(g_object_get_data(row, "id"));
  gboolean is_family = g_object_get_data(row, "is-family") != NULL;

  gtk_widget_activate_action(GTK_WIDGET(self), "plan.enter-view", NULL);

  const GwCampaign *campaign = gw_document_get_campaign(self->document);
  if (!is_family || gw_campaign_item(campaign, id) == NULL) {
    gw_document_go_to(self->document, id);
    return;
  }

  g_autoptr(GArray) members = gw_family_members(campaign, gw_campaign_item(campaign, id));
  gw_document_select(self->document, (GwId *)members->data, members->len);
  gw_document_reveal(self->document, id);
}

void
gw_ranking_bind(GwRanking *self, GwDocument *document, const char *heading)
{
  self->document = g_object_ref(document);
  gtk_label_set_text(self->heading, heading);
  gw_name_for_screen_readers(self->list, heading);
}

static void
gw_ranking_finalize(GObject *object)
{
  g_clear_object(&GW_RANKING(object)->document);
  G_OBJECT_CLASS(gw_ranking_parent_class)->finalize(object);
}

static void
gw_ranking_class_init(GwRankingClass *klass)
{
  G_OBJECT_CLASS(klass)->finalize = gw_ranking_finalize;
}

static GtkLabel *
add_label(GwRanking *self, const char *const *css_classes)
{
  GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "wrap", TRUE, "max-width-chars", 1,
                                  "css-classes", css_classes, NULL);

  gtk_box_append(GTK_BOX(self), label);
  return GTK_LABEL(label);
}

static void
gw_ranking_init(GwRanking *self)
{
  g_object_set(self, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 4, "margin-top", 3,
               "visible", FALSE, NULL);
  self->heading = add_label(self, (const char *[]){"heading", NULL});
  self->caption = add_label(self, (const char *[]){"caption", "dim-label", NULL});
  self->list = g_object_new(GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, "css-classes",
                            (const char *[]){"boxed-list", "requirements", NULL}, NULL);
  gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->list));
  gw_follow(self->list, "row-activated", go_to_item, self);
}
