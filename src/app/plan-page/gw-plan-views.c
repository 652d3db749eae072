#include "app/plan-page/gw-plan-views.h"

GwItemChart *
gw_plan_page_get_chart(GwPlanPage *self)
{
  const char *view = gtk_stack_get_visible_child_name(self->views);

  return g_strcmp0(view, "graph") == 0    ? self->graph
         : g_strcmp0(view, "matrix") == 0 ? self->matrix
                                          : NULL;
}

void
gw_plan_page_focus_view(GwPlanPage *self)
{
  if (gw_plan_page_get_chart(self) != NULL)
    gtk_widget_grab_focus(GTK_WIDGET(gw_plan_page_get_chart(self)));
  else
    gtk_widget_child_focus(GTK_WIDGET(self->table), GTK_DIR_TAB_FORWARD);
}

void
gw_plan_page_arrange(GwPlanPage *self, const GwArrangement *earlier)
{
  g_autoptr(GwArrangement) old = self->arrangement;

  self->arrangement = gw_arrangement_new(gw_document_get_campaign(self->document), earlier);
  self->is_tidied = earlier != NULL;
  gw_item_chart_set_arrangement(self->graph, self->arrangement);
  gw_item_chart_set_arrangement(self->matrix, self->arrangement);
}
