/* Keeps the Plan page's GwOutline in step with the document, and its views in step with that. */
#pragma once

#include "app/plan-page/gw-plan-views.h"

/* Call it before anything else follows the document: the views must never see a campaign with
 * another's arrangement. Call gw_plan_outline_reset() once they are bound. */
void gw_plan_outline_set_up(GwPlanPage *self);
void gw_plan_outline_reset(GwPlanPage *self);
void gw_plan_outline_clear(GwPlanPage *self);

/* Takes `tidied`. NULL gives the listed order. */
void gw_plan_outline_set_order(GwPlanPage *self, GwArrangement *tidied);

/* Focuses on the selection. If that is so already, it shows all. */
void gw_plan_outline_focus(GwPlanPage *self);

void gw_plan_outline_filter(GwPlanPage *self, const GArray *matches);
void gw_plan_outline_show_all(GwPlanPage *self);
void gw_plan_outline_close_groups(GwPlanPage *self);

/* What peeked out of its group for the selection goes back in. */
void gw_plan_outline_select_none(GwPlanPage *self);
