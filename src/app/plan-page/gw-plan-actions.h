#pragma once

#include "app/plan-page/gw-plan-views.h"

void gw_plan_page_install_actions(GtkWidgetClass *widget_class);
void gw_plan_page_enable_actions(GwPlanPage *self);
