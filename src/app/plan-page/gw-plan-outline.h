/* What the Plan page's views show of the campaign: tidied or as listed, folded or not, and all of
 * it, a focus or the matches of a search. */
#pragma once

#include "app/plan-page/gw-plan-views.h"

/* Call it before anything else follows the document: the views must never see a campaign with
 * another's arrangement. Call gw_plan_outline_reset() once they are bound. */
void gw_plan_outline_set_up(GwPlanPage *self);
void gw_plan_outline_reset(GwPlanPage *self);
void gw_plan_outline_clear(GwPlanPage *self);

/* Takes `tidied`. NULL gives the listed order. */
void gw_plan_outline_set_order(GwPlanPage *self, GwArrangement *tidied);

/* Shows only the selection, with what it needs and unlocks. If that is so already, it shows all. */
void gw_plan_outline_focus(GwPlanPage *self);

/* Shows only these GwIds. A column of a chart that has none of them keeps what is linked to them.
 */
void gw_plan_outline_filter(GwPlanPage *self, const GArray *matches);

void gw_plan_outline_show_all(GwPlanPage *self);
void gw_plan_outline_close_groups(GwPlanPage *self);

/* A copy of the arrangement for a picture, folded if it would be too long to read. */
GwArrangement *gw_plan_outline_copy(GwPlanPage *self);
