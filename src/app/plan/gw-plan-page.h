/* The editor in its three views, with the inspector and the Gantt strip. */
#pragma once

#include "app/common/gw-ui.h"
#include "document/gw-planner.h"

#define GW_TYPE_PLAN_PAGE (gw_plan_page_get_type())
G_DECLARE_FINAL_TYPE(GwPlanPage, gw_plan_page, GW, PLAN_PAGE, GtkBox)

void gw_plan_page_bind(GwPlanPage *self, GwDocument *document);

/* What finds the best order for the strip. */
GwPlanner *gw_plan_page_get_planner(GwPlanPage *self);

/* Takes back an order that the user is trying on the page. FALSE if there is none. */
gboolean gw_plan_page_undo_trial(GwPlanPage *self);

/* FALSE if there is no schedule yet. */
gboolean gw_plan_page_export_schedule(GwPlanPage *self);
void gw_plan_page_export_graph(GwPlanPage *self);
