/* The Gantt strip under the editor: the planner's best order, or one that the user is trying.
 * It emits "updated" when that may have changed. */
#pragma once

#include "app/widgets/gw-ui.h"
#include "document/gw-planner.h"

#define GW_TYPE_PLAN_STRIP (gw_plan_strip_get_type())
G_DECLARE_FINAL_TYPE(GwPlanStrip, gw_plan_strip, GW, PLAN_STRIP, GtkBox)

void gw_plan_strip_bind(GwPlanStrip *self, GwDocument *document, GwPlanner *planner);

/* The user's own order, or NULL if the best is on show. */
GwSchedule *gw_plan_strip_get_trial(GwPlanStrip *self);

/* There must be one. */
void gw_plan_strip_export_trial(GwPlanStrip *self);

/* Goes back to the best order. */
void gw_plan_strip_drop_trial(GwPlanStrip *self);

/* Takes that back, if there has been no edit or other trial since. */
gboolean gw_plan_strip_can_restore_trial(GwPlanStrip *self);
void gw_plan_strip_restore_trial(GwPlanStrip *self);
