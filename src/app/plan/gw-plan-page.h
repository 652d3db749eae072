/* The editor in its three views, with the inspector and the Gantt strip. */
#pragma once

#include "app/common/gw-ui.h"
#include "document/gw-document.h"
#include "solve/gw-run.h"

#define GW_TYPE_PLAN_PAGE (gw_plan_page_get_type())
G_DECLARE_FINAL_TYPE(GwPlanPage, gw_plan_page, GW, PLAN_PAGE, GtkBox)

void gw_plan_page_bind(GwPlanPage *self, GwDocument *document);

/* The best order that the strip has found, or NULL. */
GwResult *gw_plan_page_get_result(GwPlanPage *self);

/* FALSE if there is no schedule yet. */
gboolean gw_plan_page_export_schedule(GwPlanPage *self);
void gw_plan_page_export_graph(GwPlanPage *self);
