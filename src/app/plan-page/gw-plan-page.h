/* The editor in its three views, with the inspector and the Gantt strip. */
#pragma once

#include "app/plan-page/gw-plan-strip.h"

#define GW_TYPE_PLAN_PAGE (gw_plan_page_get_type())
G_DECLARE_FINAL_TYPE(GwPlanPage, gw_plan_page, GW, PLAN_PAGE, GtkBox)

void gw_plan_page_bind(GwPlanPage *self, GwDocument *document);

/* What finds the best order for the strip. */
GwPlanner *gw_plan_page_get_planner(GwPlanPage *self);

GwPlanStrip *gw_plan_page_get_strip(GwPlanPage *self);
void gw_plan_page_export_graph(GwPlanPage *self);
