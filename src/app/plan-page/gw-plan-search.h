#pragma once

#include "app/plan-page/gw-plan-views.h"

void gw_plan_page_set_up_search(GwPlanPage *self);
