#include "app/widgets/gw-model-chooser.h"

#include "model/gw-limits.h"

struct _GwModelChooser {
  GtkBox parent;
  GtkSpinButton *machines;
  GtkDropDown *goal; /* indexed by GwGoal */
  GwDocument *document;
};

G_DEFINE_FINAL_TYPE(GwModelChooser, gw_model_chooser, GTK_TYPE_BOX)

static void
follow_edit(GwModelChooser *self)
{
  const GwCampaign *campaign = gw_document_get_campaign(self->document);
  GwGoal goal = gw_campaign_get_goal(campaign);

  gtk_spin_button_set_value(self->machines, gw_campaign_get_machines(campaign));
  gtk_drop_down_set_selected(self->goal, goal);
  gtk_widget_set_tooltip_text(
      GTK_WIDGET(self->goal),
      goal == GW_GOAL_FINISH ? _("The last machine ends as soon as possible")
                             : _("The average wait for a test’s result is as short as possible"));
}

static void
change_machines(GwModelChooser *self)
{
  guint machines = gtk_spin_button_get_value_as_int(self->machines);

  if (machines == gw_campaign_get_machines(gw_document_get_campaign(self->document)))
    return;

  g_autoptr(GwCampaign) edited = gw_campaign_copy(gw_document_get_campaign(self->document));
  gw_campaign_set_machines(edited, machines);
  gw_document_commit(self->document, edited);
}

static void
change_goal(GwModelChooser *self)
{
  GwGoal goal = gtk_drop_down_get_selected(self->goal);

  if (goal == gw_campaign_get_goal(gw_document_get_campaign(self->document)))
    return;

  g_autoptr(GwCampaign) edited = gw_campaign_copy(gw_document_get_campaign(self->document));
  gw_campaign_set_goal(edited, goal);
  gw_document_commit(self->document, edited);
}

void
gw_model_chooser_bind(GwModelChooser *self, GwDocument *document)
{
  self->document = g_object_ref(document);
  gw_follow(document, "changed", follow_edit, self);
  gw_follow(self->machines, "value-changed", change_machines, self);
  gw_follow(self->goal, "notify::selected", change_goal, self);
}

static void
gw_model_chooser_finalize(GObject *object)
{
  g_clear_object(&GW_MODEL_CHOOSER(object)->document);
  G_OBJECT_CLASS(gw_model_chooser_parent_class)->finalize(object);
}

static void
gw_model_chooser_class_init(GwModelChooserClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->finalize = gw_model_chooser_finalize;
  gtk_widget_class_set_template_from_resource(widget_class,
                                              GW_RESOURCE("widgets/model-chooser.ui"));
  gtk_widget_class_bind_template_child(widget_class, GwModelChooser, machines);
  gtk_widget_class_bind_template_child(widget_class, GwModelChooser, goal);
}

static void
gw_model_chooser_init(GwModelChooser *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
  gtk_spin_button_set_range(self->machines, 1, GW_MAX_MACHINES);
  gw_ui_set_up_spin(self->machines);
  gw_name_for_screen_readers(self->machines, _("Machines"));
}
