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
    gtk_widget_grab_focus(GTK_WIDGET(self->table));
}
