#pragma once

#include "app/plan-page/gw-plan-views.h"

void gw_plan_page_set_up_search(GwPlanPage *self);

/* Filters for the items whose durations are assumed. */
void gw_plan_page_seek_assumed(GwPlanPage *self);
