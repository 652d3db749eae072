#include "app/plan-page/inspector/gw-inspector.h"

#include "app/plan-page/gw-edits.h"
#include "app/plan-page/gw-name-label.h"
#include "app/plan-page/inspector/gw-ranking.h"
#include "app/plan-page/inspector/gw-requirement-list.h"
#include "app/plan-page/inspector/gw-time-survey.h"
#include "app/plan-page/inspector/gw-unit-change.h"
#include "app/widgets/gw-field-entry.h"
#include "document/gw-remarks.h"
#include "model/gw-requirements.h"
#include "solve/gw-summary.h"

enum {
  MOST_AWAITED_SHOWN = 5,
  MOST_IN_ENTRY = 26, /* letters of a name that its entry can show */
};

struct _GwInspector {
  AdwBin parent;
  GtkLabel *heading, *remark, *duration_label, *assumed_label;
  GtkWidget *campaign_fields, *item_fields, *item_buttons, *link_buttons, *weight_label;
  GtkWidget *setup_fields, *assumed, *assumed_button, *whole_name;
  GwFieldEntry *title, *name, *duration, *weight;
  GtkDropDown *unit;
  GtkCheckButton *transient;
  GwRequirementList *requirements, *undone;
  GwRanking *awaited;
  GwTimeSurvey *survey;

  GwDocument *document;
  GwPlanner *planner;
};

G_DEFINE_FINAL_TYPE(GwInspector, gw_inspector, ADW_TYPE_BIN)

static char *
describe_several(GwInspector *self)
{
  g_autoptr(GArray) tests = gw_edits_selected(self->document, GW_KIND_TEST);
  const GwCampaign *campaign = gw_document_get_campaign(self->document);
  const GArray *all = gw_document_get_selection(self->document);
  g_autofree char *sum = gw_remark_sum(campaign, (GwId *)all->data, all->len);
  g_autofree char *link =
      tests->len > 0 && tests->len < all->len
          ? g_strdup(_("Link makes each selected test require each selected setup."))
          : g_strdup_printf(_("Link makes the others require “%s”, which was selected first."),
                            gw_campaign_item(campaign, g_array_index(all, GwId, 0))->name);
  g_autofree char *worth = gw_planner_is_stale(self->planner)
                               ? NULL
                               : gw_remark_together(gw_planner_get_result(self->planner)->schedule,
                                                    (GwId *)all->data, all->len);

  return g_strdup_printf("%s %s\n\n%s", sum, worth != NULL ? worth : "", link);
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
    remark = gw_remark_in_plan(result->schedule, gw_document_get_cursor(self->document));

  /* The old text keeps its room while the plan catches up, so that nothing jumps. */
  if (remark != NULL)
    gw_ui_set_wrapping_text(self->remark, remark);
  gtk_widget_set_opacity(GTK_WIDGET(self->remark), is_stale ? 0 : 1);
}

static int
compare_longest_first(gconstpointer a, gconstpointer b, gpointer campaign)
{
  GwAmount first = gw_campaign_item(campaign, *(const GwId *)a)->duration;
  GwAmount second = gw_campaign_item(campaign, *(const GwId *)b)->duration;

  return (first < second) - (first > second);
}

/* All that the item requires, directly or not. */
static void
show_awaited(GwInspector *self, const GwItem *item)
{
  GwCampaign *campaign = gw_document_get_campaign(self->document);
  g_autofree guint *marks = g_new0(guint, gw_campaign_id_limit(campaign) + 1);
  g_autoptr(GArray) ids = g_array_new(FALSE, FALSE, sizeof(GwId));

  gw_requirements_collect(campaign, item->id, marks, TRUE, ids);
  g_array_set_size(ids, ids->len - 1);
  g_array_sort_with_data(ids, compare_longest_first, campaign);

  guint n_rows = MIN(ids->len, MOST_AWAITED_SHOWN);
  g_autofree char *sum = gw_remark_sum(campaign, (GwId *)ids->data, ids->len);
  g_autofree char *caption =
      g_strjoin(" ", sum, n_rows < ids->len ? _("The longest:") : NULL, NULL);
  for (guint i = 0; i < n_rows; i++) {
    const GwItem *awaited = gw_campaign_item(campaign, g_array_index(ids, GwId, i));

    gw_ranking_set_row(
        self->awaited, i, awaited, 1,
        gw_spoken_time_text(gw_amount_to_double(awaited->duration), gw_campaign_get_unit(campaign))
            .text);
  }
  /* Where nothing is indirect, the list of requirements has said it all. */
  gw_ranking_show(self->awaited, ids->len > item->n_required ? n_rows : 0, caption);
}

/* `item` is NULL unless just one is selected. */
static void
show_lists(GwInspector *self, const GwItem *item)
{
  gtk_widget_set_visible(GTK_WIDGET(self->requirements), item != NULL);
  gtk_widget_set_visible(GTK_WIDGET(self->undone), item != NULL && item->kind == GW_KIND_TEST);
  if (item == NULL) {
    gw_ranking_show(self->awaited, 0, NULL);
    return;
  }
  gw_requirement_list_show(self->requirements, item->id);
  gw_requirement_list_show(self->undone, item->id);
  show_awaited(self, item);
}

static void
toggle_transient(GwInspector *self)
{
  g_autoptr(GArray) setups = gw_edits_selected(self->document, GW_KIND_SETUP);
  guint count = gw_edits_count_transient(self->document, (GwId *)setups->data, setups->len);

  if (setups->len > 0 && gtk_check_button_get_active(self->transient) != (count == setups->len))
    gw_edits_toggle_transient(self->document, (GwId *)setups->data, setups->len);
}

static void
show_transient(GwInspector *self)
{
  g_autoptr(GArray) setups = gw_edits_selected(self->document, GW_KIND_SETUP);
  guint count = gw_edits_count_transient(self->document, (GwId *)setups->data, setups->len);

  gtk_widget_set_visible(self->setup_fields, setups->len > 0);
  gtk_check_button_set_active(self->transient, count == setups->len);
  gtk_check_button_set_inconsistent(self->transient, count > 0 && count < setups->len);
}

/* In the selection, or else in the whole campaign. */
static void
show_assumed(GwInspector *self)
{
  const GwCampaign *campaign = gw_document_get_campaign(self->document);
  gboolean is_whole = gw_document_get_selection(self->document)->len == 0;
  guint count = 0;

  for (GwId id = 0; id < gw_campaign_id_limit(campaign); id++)
    count += gw_campaign_item(campaign, id) != NULL && gw_campaign_item(campaign, id)->is_assumed &&
             (is_whole || gw_document_is_selected(self->document, id));

  g_autofree char *text =
      g_strdup_printf(ngettext("%s duration is assumed, not measured.",
                               "%s durations are assumed, not measured.", count),
                      gw_number_text(count, 0).text);
  gtk_label_set_text(self->assumed_label, text);
  g_object_set(self->assumed_button, "label", is_whole ? _("Fill In") : _("Confirm"), "action-name",
               is_whole ? "plan.find-assumed" : "plan.confirm-durations", NULL);
  gtk_widget_set_visible(self->assumed, count > 0);
}

static void
show_selection(GwInspector *self)
{
  const GwCampaign *campaign = gw_document_get_campaign(self->document);
  const GArray *selection = gw_document_get_selection(self->document);
  const GwId *ids = (const GwId *)selection->data;
  guint count = selection->len;
  const GwItem *item = count == 1 ? gw_campaign_item(campaign, ids[0]) : NULL;
  g_autofree char *several =
      g_strdup_printf(ngettext("%s Item", "%s Items", count), gw_number_text(count, 0).text);
  g_autofree char *duration =
      g_strdup_printf(_("Duration (%s)"), gw_unit_symbol(gw_campaign_get_unit(campaign)));

  gtk_label_set_text(self->heading, count == 0                 ? _("Campaign")
                                    : item == NULL             ? several
                                    : gw_item_is_cleanup(item) ? _("Cleanup")
                                                               : gw_kind_title(item->kind));
  gtk_label_set_text(self->duration_label, duration);
  gw_field_entry_set_items(self->name, ids, count == 1);
  gw_field_entry_set_items(self->duration, ids, count);
  gw_field_entry_set_items(self->weight, ids, count);
  gw_name_label_set(self->whole_name, item != NULL ? item->name : "");
  gtk_widget_set_visible(self->whole_name,
                         item != NULL && g_utf8_strlen(item->name, -1) > MOST_IN_ENTRY);
  show_assumed(self);
  show_transient(self);
  show_lists(self, item);

  gtk_widget_set_visible(self->campaign_fields, count == 0);
  gtk_widget_set_visible(self->item_fields, count > 0);
  gtk_widget_set_visible(self->item_buttons, count > 0);
  gtk_widget_set_visible(GTK_WIDGET(self->name), count == 1);
  gtk_widget_set_visible(GTK_WIDGET(self->survey), count == 0);
  gtk_widget_set_visible(self->link_buttons, count > 1);
  gtk_widget_set_visible(self->weight_label, gtk_widget_get_sensitive(GTK_WIDGET(self->weight)));
  gtk_widget_set_visible(GTK_WIDGET(self->weight),
                         gtk_widget_get_sensitive(GTK_WIDGET(self->weight)));
  show_remark(self);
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
  gw_unit_change_bind(self->unit, document);
  gw_requirement_list_bind(self->requirements, document, GW_FIELD_REQUIRES);
  gw_requirement_list_bind(self->undone, document, GW_FIELD_UNDOES);
  gw_ranking_bind(self->awaited, document, _("Waits For"));
  gw_time_survey_bind(self->survey, document, planner);

  show_selection(self);
  gw_follow(document, "selection-changed", show_selection, self);
  gw_follow(planner, "updated", show_remark, self);
  gw_follow(self->transient, "toggled", toggle_transient, self);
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
  g_type_ensure(GW_TYPE_RANKING);
  g_type_ensure(GW_TYPE_REQUIREMENT_LIST);
  g_type_ensure(GW_TYPE_TIME_SURVEY);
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
  gtk_widget_class_bind_template_child(widget_class, GwInspector, undone);
  gtk_widget_class_bind_template_child(widget_class, GwInspector, awaited);
  gtk_widget_class_bind_template_child(widget_class, GwInspector, survey);
  gtk_widget_class_bind_template_child(widget_class, GwInspector, setup_fields);
  gtk_widget_class_bind_template_child(widget_class, GwInspector, transient);
  gtk_widget_class_bind_template_child(widget_class, GwInspector, assumed);
  gtk_widget_class_bind_template_child(widget_class, GwInspector, assumed_label);
  gtk_widget_class_bind_template_child(widget_class, GwInspector, assumed_button);
}

static void
gw_inspector_init(GwInspector *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
  self->whole_name = gw_name_label_new(4);
  gtk_widget_add_css_class(self->whole_name, "caption");
  gtk_grid_insert_row(GTK_GRID(self->item_fields), 1);
  gtk_grid_attach(GTK_GRID(self->item_fields), self->whole_name, 0, 1, 2, 1);
}
