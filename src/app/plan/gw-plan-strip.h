/* The Gantt strip under the editor: the planner's best order, or one that the user is trying. */
#pragma once

#include "app/common/gw-ui.h"
#include "document/gw-planner.h"

#define GW_TYPE_PLAN_STRIP (gw_plan_strip_get_type())
G_DECLARE_FINAL_TYPE(GwPlanStrip, gw_plan_strip, GW, PLAN_STRIP, GtkBox)

void gw_plan_strip_bind(GwPlanStrip *self, GwDocument *document, GwPlanner *planner);

/* Offers to export the order on show. FALSE if there is none. */
gboolean gw_plan_strip_export(GwPlanStrip *self);

/* Goes back from the user's own order to the best. FALSE if that is on show already. */
gboolean gw_plan_strip_drop_trial(GwPlanStrip *self);
