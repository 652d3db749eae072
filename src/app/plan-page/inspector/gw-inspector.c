#include "app/plan-page/inspector/gw-inspector.h"

#include "app/plan-page/gw-edits.h"
#include "app/plan-page/inspector/gw-requirement-list.h"
#include "app/widgets/gw-field-entry.h"
#include "solve/gw-summary.h"

struct _GwInspector {
  AdwBin parent;
  GtkLabel *heading, *remark, *duration_label;
  GtkWidget *campaign_fields, *item_fields, *item_buttons, *link_buttons, *weight_label;
  GwFieldEntry *title, *name, *duration, *weight;
  GtkDropDown *unit;
  GwRequirementList *requirements;

  GwDocument *document;
  GwPlanner *planner;
};

G_DEFINE_FINAL_TYPE(GwInspector, gw_inspector, ADW_TYPE_BIN)

static char *
describe_in_plan(const GwSchedule *schedule, GwId id)
{
  guint index = gw_schedule_find(schedule, id);
  GwUnit unit = gw_campaign_get_unit(schedule->campaign);
  const char *const each_cut[GW_N_UNITS] = {
      _("Each millisecond cut here brings results %s ms sooner on average."),
      _("Each second cut here brings results %s s sooner on average."),
      _("Each minute cut here brings results %s min sooner on average."),
      _("Each hour cut here brings results %s h sooner on average."),
  };

  if (index == GW_NO_SLOT)
    return g_strdup(_("No test needs this setup, so it is left out of the schedule."));

  const GwSlot *slot = &schedule->slots[index];
  GwAmount waiting = schedule->weight - slot->weight_done + slot->item->weight;
  double share = schedule->weight > 0 ? (double)waiting / (double)schedule->weight : 0;
  g_autofree char *when =
      g_strdup_printf(_("In the best order it runs from %s to %s."),
                      gw_time_text(slot->start, unit).text, gw_time_text(slot->end, unit).text);
  g_autofree char *worth =
      g_strdup_printf(each_cut[unit], gw_number_text(share, share < 0.01 ? 5 : 2).text);
  return g_strjoin(" ", when, slot->item->duration > 0 ? worth : NULL, NULL);
}

static char *
describe_several(GwInspector *self)
{
  g_autoptr(GArray) tests = gw_edits_selected(self->document, GW_KIND_TEST);
  const GArray *all = gw_document_get_selection(self->document);

  if (tests->len > 0 && tests->len < all->len)
    return g_strdup(_("Link makes each selected test require each selected setup."));
  return g_strdup_printf(
      _("Link makes the others require “%s”, which was selected first."),
      gw_campaign_item(gw_document_get_campaign(self->document), g_array_index(all, GwId, 0))
          ->name);
}

static void
show_remark(GwInspector *self)
{
  guint count = gw_document_get_selection(self->document)->len;
  const GwResult *result = gw_planner_get_result(self->planner);
  gboolean is_stale = count == 1 && gw_planner_is_stale(self->planner);
  g_autofree char *remark = NULL;

  if (count == 0)
    remark = gw_summary_size(gw_document_get_campaign(self->document));
  else if (count > 1)
    remark = describe_several(self);
  else if (!is_stale)
    remark = describe_in_plan(result->schedule, gw_document_get_cursor(self->document));

  /* The old text keeps its room while the plan catches up, so that nothing jumps. */
  if (remark != NULL)
    gw_ui_set_wrapping_text(self->remark, remark);
  gtk_widget_set_opacity(GTK_WIDGET(self->remark), is_stale ? 0 : 1);
}

static void
show_selection(GwInspector *self)
{
  const GwCampaign *campaign = gw_document_get_campaign(self->document);
  const GArray *selection = gw_document_get_selection(self->document);
  const GwId *ids = (const GwId *)selection->data;
  guint count = selection->len;
  g_autofree char *several = g_strdup_printf(ngettext("%u Item", "%u Items", count), count);
  g_autofree char *duration =
      g_strdup_printf(_("Duration (%s)"), gw_unit_symbol(gw_campaign_get_unit(campaign)));

  gtk_label_set_text(self->heading, count == 0 ? _("Campaign")
                                    : count == 1
                                        ? gw_kind_title(gw_campaign_item(campaign, ids[0])->kind)
                                        : several);
  gtk_label_set_text(self->duration_label, duration);
  gtk_drop_down_set_selected(self->unit, gw_campaign_get_unit(campaign));
  gw_field_entry_set_items(self->name, ids, count == 1);
  gw_field_entry_set_items(self->duration, ids, count);
  gw_field_entry_set_items(self->weight, ids, count);
  if (count == 1)
    gw_requirement_list_show(self->requirements, ids[0]);

  gtk_widget_set_visible(self->campaign_fields, count == 0);
  gtk_widget_set_visible(self->item_fields, count > 0);
  gtk_widget_set_visible(self->item_buttons, count > 0);
  gtk_widget_set_visible(GTK_WIDGET(self->name), count == 1);
  gtk_widget_set_visible(GTK_WIDGET(self->requirements), count == 1);
  gtk_widget_set_visible(self->link_buttons, count > 1);
  gtk_widget_set_visible(self->weight_label, gtk_widget_get_sensitive(GTK_WIDGET(self->weight)));
  gtk_widget_set_visible(GTK_WIDGET(self->weight),
                         gtk_widget_get_sensitive(GTK_WIDGET(self->weight)));
  show_remark(self);
}

static void
change_unit(GwInspector *self)
{
  const GwCampaign *campaign = gw_document_get_campaign(self->document);

  if (gtk_drop_down_get_selected(self->unit) == gw_campaign_get_unit(campaign))
    return;

  g_autoptr(GwCampaign) edited = gw_campaign_copy(campaign);
  gw_campaign_set_unit(edited, gtk_drop_down_get_selected(self->unit));
  gw_document_commit(self->document, edited);
}

void
gw_inspector_bind(GwInspector *self, GwDocument *document, GwPlanner *planner)
{
  self->document = g_object_ref(document);
  self->planner = g_object_ref(planner);
  gw_field_entry_bind(self->title, document, GW_FIELD_TITLE);
  gw_field_entry_bind(self->name, document, GW_FIELD_NAME);
  gw_field_entry_bind(self->duration, document, GW_FIELD_DURATION);
  gw_field_entry_bind(self->weight, document, GW_FIELD_WEIGHT);
  gw_field_entry_set_items(self->title, &(GwId){GW_NO_ID}, 1);
  gw_requirement_list_bind(self->requirements, document);

  show_selection(self);
  gw_follow(document, "selection-changed", show_selection, self);
  gw_follow(planner, "updated", show_remark, self);
  gw_follow(self->unit, "notify::selected", change_unit, self);
}

static void
gw_inspector_finalize(GObject *object)
{
  g_clear_object(&GW_INSPECTOR(object)->document);
  g_clear_object(&GW_INSPECTOR(object)->planner);
  G_OBJECT_CLASS(gw_inspector_parent_class)->finalize(object);
}

static void
gw_inspector_class_init(GwInspectorClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->finalize = gw_inspector_finalize;
  g_type_ensure(GW_TYPE_FIELD_ENTRY);
  g_type_ensure(GW_TYPE_REQUIREMENT_LIST);
  gtk_widget_class_set_template_from_resource(widget_class, GW_RESOURCE("plan-page/inspector.ui"));
  gtk_widget_class_bind_template_child(widget_class, GwInspector, heading);
  gtk_widget_class_bind_template_child(widget_class, GwInspector, remark);
  gtk_widget_class_bind_template_child(widget_class, GwInspector, duration_label);
  gtk_widget_class_bind_template_child(widget_class, GwInspector, campaign_fields);
  gtk_widget_class_bind_template_child(widget_class, GwInspector, item_fields);
  gtk_widget_class_bind_template_child(widget_class, GwInspector, item_buttons);
  gtk_widget_class_bind_template_child(widget_class, GwInspector, link_buttons);
  gtk_widget_class_bind_template_child(widget_class, GwInspector, weight_label);
  gtk_widget_class_bind_template_child(widget_class, GwInspector, title);
  gtk_widget_class_bind_template_child(widget_class, GwInspector, name);
  gtk_widget_class_bind_template_child(widget_class, GwInspector, duration);
  gtk_widget_class_bind_template_child(widget_class, GwInspector, weight);
  gtk_widget_class_bind_template_child(widget_class, GwInspector, unit);
  gtk_widget_class_bind_template_child(widget_class, GwInspector, requirements);
}

static void
gw_inspector_init(GwInspector *self)
{
  g_autoptr(GListModel) units = gw_ui_unit_titles();

  gtk_widget_init_template(GTK_WIDGET(self));

  gtk_drop_down_set_model(self->unit, units);
}
