#include "app/plan-page/gw-plan-page.h"

#include "app/exchange/gw-export-dialog.h"
#include "app/plan-page/gw-plan-actions.h"
#include "app/plan-page/gw-plan-outline.h"
#include "app/plan-page/gw-plan-search.h"
#include "app/plan-page/views/gw-graph-view.h"
#include "app/plan-page/views/gw-matrix-view.h"
#include "app/settings/gw-preferences.h"
#include "draw/graph/gw-graph-picture.h"
#include "solve/gw-summary.h"

G_DEFINE_FINAL_TYPE(GwPlanPage, gw_plan_page, GTK_TYPE_BOX)

static void
follow_view(GwPlanPage *self)
{
  gw_zoom_buttons_set_chart(self->zoom, (GwChart *)gw_plan_page_get_chart(self));
  gw_plan_page_enable_actions(self);
}

static void
follow_mapping(GwPlanPage *self)
{
  gw_planner_set_active(self->planner, gtk_widget_get_mapped(GTK_WIDGET(self)));
}

void
gw_plan_page_bind(GwPlanPage *self, GwDocument *document)
{
  self->document = g_object_ref(document);

  gw_plan_outline_set_up(self);
  gw_follow(self->outline_actions, "action-state-changed", gw_plan_page_enable_actions, self);
  gw_follow(document, "selection-changed", gw_plan_page_enable_actions, self);

  self->planner = gw_planner_new(document);
  gw_item_chart_bind(self->graph, document, self->context_menu);
  gw_item_chart_bind(self->matrix, document, self->context_menu);
  gw_table_view_bind(self->table, document, self->table_menu);
  gw_inspector_bind(self->inspector, document, self->planner);
  gw_plan_strip_bind(self->strip, document, self->planner);
  gw_plan_page_set_up_search(self);
  gw_plan_outline_reset(self);

  g_settings_bind(gw_preferences(), "plan-view", self->views, "visible-child-name",
                  G_SETTINGS_BIND_DEFAULT | G_SETTINGS_BIND_GET_NO_CHANGES);
  follow_view(self);
  gw_follow(self->views, "notify::visible-child", follow_view, self);
  g_signal_connect_after(self, "map", G_CALLBACK(follow_mapping), NULL);
  g_signal_connect_after(self, "unmap", G_CALLBACK(follow_mapping), NULL);
}

GwPlanner *
gw_plan_page_get_planner(GwPlanPage *self)
{
  return self->planner;
}

GwPlanStrip *
gw_plan_page_get_strip(GwPlanPage *self)
{
  return self->strip;
}

typedef struct {
  GwCampaign *campaign;
  GwArrangement *on_show;
  GwFolding folding;
} Snapshot;

static void
free_snapshot(gpointer data)
{
  Snapshot *snapshot = data;

  gw_campaign_unref(snapshot->campaign);
  gw_arrangement_free(snapshot->on_show);
  g_free(snapshot);
}

static GBytes *
render_graph(gpointer data, GwFormat format, const GwExportOptions *options,
             GCancellable *cancellable, GError **error)
{
  const Snapshot *snapshot = data;
  g_autoptr(GwArrangement) shorter =
      gw_graph_picture_shorten(snapshot->campaign, snapshot->on_show, snapshot->folding);
  GwGraph graph = {snapshot->campaign, shorter != NULL ? shorter : snapshot->on_show};
  g_autofree char *size = gw_summary_size(graph.campaign);
  GwPicture picture = gw_graph_picture(&graph);

  picture.captions[0] = size;
  if (graph.arrangement->is_folded)
    picture.captions[1] = _("A row with an arrow is a group, with its count and its time.");
  return gw_export_picture(picture, format, options, error);
}

void
gw_plan_page_export_graph(GwPlanPage *self)
{
  GwCampaign *campaign = gw_document_get_campaign(self->document);
  Snapshot snapshot = {gw_campaign_ref(campaign), gw_outline_arrange(&self->outline, campaign),
                       self->folding};

  gw_export_dialog_present(self, self->document,
                           &(GwExport){
                               .title = _("Export Graph"),
                               .suffix = C_("file name", "graph"),
                               .formats = GW_PICTURE_FORMATS,
                               .render = render_graph,
                               .subject = g_memdup2(&snapshot, sizeof snapshot),
                               .free_subject = free_snapshot,
                           });
}

static gboolean
gw_plan_page_grab_focus(GtkWidget *widget)
{
  gw_plan_page_focus_view(GW_PLAN_PAGE(widget));
  return TRUE;
}

static void
gw_plan_page_finalize(GObject *object)
{
  GwPlanPage *self = GW_PLAN_PAGE(object);

  g_clear_object(&self->planner);
  g_clear_object(&self->document);
  gw_plan_outline_clear(self);
  G_OBJECT_CLASS(gw_plan_page_parent_class)->finalize(object);
}

static void
gw_plan_page_class_init(GwPlanPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->finalize = gw_plan_page_finalize;
  widget_class->grab_focus = gw_plan_page_grab_focus;
  g_type_ensure(GW_TYPE_GRAPH_VIEW);
  g_type_ensure(GW_TYPE_INSPECTOR);
  g_type_ensure(GW_TYPE_MATRIX_VIEW);
  g_type_ensure(GW_TYPE_PLAN_STRIP);
  g_type_ensure(GW_TYPE_TABLE_VIEW);
  g_type_ensure(GW_TYPE_ZOOM_BUTTONS);
  gtk_widget_class_set_template_from_resource(widget_class, GW_RESOURCE("plan-page/plan-page.ui"));
  gtk_widget_class_bind_template_child(widget_class, GwPlanPage, views);
  gtk_widget_class_bind_template_child(widget_class, GwPlanPage, graph);
  gtk_widget_class_bind_template_child(widget_class, GwPlanPage, matrix);
  gtk_widget_class_bind_template_child(widget_class, GwPlanPage, table);
  gtk_widget_class_bind_template_child(widget_class, GwPlanPage, inspector);
  gtk_widget_class_bind_template_child(widget_class, GwPlanPage, strip);
  gtk_widget_class_bind_template_child(widget_class, GwPlanPage, zoom);
  gtk_widget_class_bind_template_child(widget_class, GwPlanPage, fold_button);
  gtk_widget_class_bind_template_child(widget_class, GwPlanPage, search_bar);
  gtk_widget_class_bind_template_child(widget_class, GwPlanPage, search);
  gtk_widget_class_bind_template_child(widget_class, GwPlanPage, match_count);
  gtk_widget_class_bind_template_child(widget_class, GwPlanPage, filters);
  gtk_widget_class_bind_template_child(widget_class, GwPlanPage, seeks_assumed);
  gtk_widget_class_bind_template_child(widget_class, GwPlanPage, context_menu);
  gtk_widget_class_bind_template_child(widget_class, GwPlanPage, table_menu);
  gw_plan_page_install_actions(widget_class);
}

static void
gw_plan_page_init(GwPlanPage *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
}
