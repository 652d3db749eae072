#include "app/plan-page/inspector/gw-requirement-list.h"

#include "app/plan-page/gw-edits.h"
#include "app/plan-page/gw-name-label.h"
#include "model/names/gw-search.h"

enum {
  MOST_SHOWN = 40,
  MOST_OFFERED = 40
};

struct _GwRequirementList {
  GtkBox parent;
  GtkListBox *required, *offers;
  GtkLabel *heading, *remark;
  GtkPopover *popover;
  GtkEditable *search;
  GtkWidget *add;

  GwDocument *document;
  gboolean undoes;
  GwId id;
};

G_DEFINE_FINAL_TYPE(GwRequirementList, gw_requirement_list, GTK_TYPE_BOX)

static GwId
id_of(gpointer row)
{
  return GPOINTER_TO_UINT(g_object_get_data(row, "id"));
}

static void
set_listed(GwRequirementList *self, GwId id, gboolean is_listed)
{
  if (self->undoes)
    gw_edits_undo_setup(self, self->document, self->id, id, is_listed);
  else
    gw_edits_link_pair(self, self->document, (GwLink){self->id, id}, is_listed);
}

static void
remove_requirement(GwRequirementList *self, GtkWidget *button)
{
  gtk_widget_grab_focus(self->add);
  set_listed(self, id_of(gtk_widget_get_ancestor(button, GTK_TYPE_LIST_BOX_ROW)), FALSE);
}

static GtkWidget *
new_row(GwRequirementList *self, gboolean removable)
{
  GtkBox *box = GTK_BOX(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6));

  gtk_box_append(box, gw_name_label_new(2));
  if (removable) {
    GtkWidget *button = gtk_button_new_from_icon_name("window-close-symbolic");

    gtk_widget_add_css_class(button, "flat");
    gtk_widget_set_valign(button, GTK_ALIGN_CENTER);
    gw_follow(button, "clicked", remove_requirement, self);
    gtk_box_append(box, button);
  }
  return g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", box, NULL);
}

/* Reuses the rows, since the selection changes with every step of an arrow key. */
static void
fill(GwRequirementList *self, GtkListBox *list, const GwId *ids, guint n_ids)
{
  GtkListBoxRow *row = NULL;

  while ((row = gtk_list_box_get_row_at_index(list, (int)n_ids)) != NULL)
    gtk_list_box_remove(list, GTK_WIDGET(row));

  for (guint i = 0; i < n_ids; i++) {
    const char *name = gw_campaign_item(gw_document_get_campaign(self->document), ids[i])->name;

    if (gtk_list_box_get_row_at_index(list, (int)i) == NULL)
      gtk_list_box_append(list, new_row(self, list == self->required));
    row = gtk_list_box_get_row_at_index(list, (int)i);

    GtkWidget *box = gtk_list_box_row_get_child(row);
    g_object_set_data(G_OBJECT(row), "id", GUINT_TO_POINTER(ids[i]));
    gw_name_label_set(gtk_widget_get_first_child(box), name);
    gw_name_for_screen_readers(row, name);
    if (list == self->required) {
      g_autofree char *action = g_strdup_printf(
          self->undoes ? _("No longer clean up “%s”") : _("No longer require “%s”"), name);

      gw_name_for_screen_readers(gtk_widget_get_last_child(box), action);
    }
  }
}

void
gw_requirement_list_show(GwRequirementList *self, GwId id)
{
  const GwItem *item = gw_campaign_item(gw_document_get_campaign(self->document), id);
  guint count = self->undoes ? item->n_undone : item->n_required;
  guint shown = MIN(count, MOST_SHOWN);
  guint hidden = count - shown;
  g_autofree char *more = g_strdup_printf(ngettext("And %s more; the table has them all.",
                                                   "And %s more; the table has them all.", hidden),
                                          gw_number_text(hidden, 0).text);
  const char *remark = count == 0 ? _("Nothing: it can run at once.") : "";

  if (self->undoes)
    remark = count == 0
                 ? _("Nothing. Add a setup to make this test a cleanup, of weight 0.")
                 : _("It runs after all tests that need these, on each machine that ran one.");
  self->id = id;
  fill(self, self->required, self->undoes ? item->undone : item->required, shown);
  gtk_widget_set_visible(GTK_WIDGET(self->required), shown > 0);
  gtk_label_set_text(self->remark, hidden > 0 ? more : remark);
  gtk_widget_set_visible(GTK_WIDGET(self->remark), hidden > 0 || *remark != '\0');
}

static void
offer_matches(GwRequirementList *self)
{
  const GwCampaign *campaign = gw_document_get_campaign(self->document);
  const GwItem *user = gw_campaign_item(campaign, self->id);
  g_autoptr(GArray) matches = gw_search(campaign, gtk_editable_get_text(self->search));
  GwId offered[MOST_OFFERED] = {0};
  guint count = 0;

  for (guint i = 0; user != NULL && i < matches->len && count < MOST_OFFERED; i++) {
    GwId id = g_array_index(matches, GwId, i);

    if (self->undoes
            ? gw_campaign_item(campaign, id)->kind == GW_KIND_SETUP && !gw_item_undoes(user, id)
            : id != user->id && !gw_item_requires(user, id))
      offered[count++] = id;
  }
  fill(self, self->offers, offered, count);
}

static void
start_offering(GwRequirementList *self)
{
  gtk_editable_set_text(self->search, "");
  offer_matches(self);
}

static void
accept_offer(GwRequirementList *self, GtkListBoxRow *row)
{
  gtk_popover_popdown(self->popover);
  set_listed(self, id_of(row), TRUE);
}

static void
accept_first_offer(GwRequirementList *self)
{
  offer_matches(self);
  if (gtk_list_box_get_row_at_index(self->offers, 0) != NULL)
    accept_offer(self, gtk_list_box_get_row_at_index(self->offers, 0));
}

static void
stop_offering(GwRequirementList *self)
{
  gtk_popover_popdown(self->popover);
}

static void
go_to_requirement(GwRequirementList *self, GtkListBoxRow *row)
{
  gtk_widget_activate_action(GTK_WIDGET(self), "plan.enter-view", NULL);
  gw_document_go_to(self->document, id_of(row));
}

void
gw_requirement_list_bind(GwRequirementList *self, GwDocument *document, GwField field)
{
  self->document = g_object_ref(document);
  self->undoes = field == GW_FIELD_UNDOES;
  gtk_label_set_text(self->heading, gw_field_title(field));
  gtk_widget_set_tooltip_text(self->add,
                              self->undoes ? _("Add Setup to Clean Up") : _("Add Requirement"));
  gw_name_for_screen_readers(self->search,
                             self->undoes ? _("Name of the Setup") : _("Name of the Requirement"));
}

static void
gw_requirement_list_finalize(GObject *object)
{
  g_clear_object(&GW_REQUIREMENT_LIST(object)->document);
  G_OBJECT_CLASS(gw_requirement_list_parent_class)->finalize(object);
}

static void
gw_requirement_list_class_init(GwRequirementListClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->finalize = gw_requirement_list_finalize;
  gtk_widget_class_set_template_from_resource(widget_class,
                                              GW_RESOURCE("plan-page/requirement-list.ui"));
  gtk_widget_class_bind_template_child(widget_class, GwRequirementList, required);
  gtk_widget_class_bind_template_child(widget_class, GwRequirementList, offers);
  gtk_widget_class_bind_template_child(widget_class, GwRequirementList, heading);
  gtk_widget_class_bind_template_child(widget_class, GwRequirementList, remark);
  gtk_widget_class_bind_template_child(widget_class, GwRequirementList, popover);
  gtk_widget_class_bind_template_child(widget_class, GwRequirementList, search);
  gtk_widget_class_bind_template_child(widget_class, GwRequirementList, add);
  gtk_widget_class_bind_template_callback(widget_class, offer_matches);
  gtk_widget_class_bind_template_callback(widget_class, start_offering);
  gtk_widget_class_bind_template_callback(widget_class, stop_offering);
  gtk_widget_class_bind_template_callback(widget_class, accept_offer);
  gtk_widget_class_bind_template_callback(widget_class, accept_first_offer);
  gtk_widget_class_bind_template_callback(widget_class, go_to_requirement);
}

static void
gw_requirement_list_init(GwRequirementList *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
}
