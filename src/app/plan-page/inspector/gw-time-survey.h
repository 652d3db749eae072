/* Where the time goes in the planner's best plan: what to speed up, and what is repeated. */
#pragma once

#include "app/widgets/gw-ui.h"
#include "document/gw-planner.h"

#define GW_TYPE_TIME_SURVEY (gw_time_survey_get_type())
G_DECLARE_FINAL_TYPE(GwTimeSurvey, gw_time_survey, GW, TIME_SURVEY, GtkBox)

void gw_time_survey_bind(GwTimeSurvey *self, GwDocument *document, GwPlanner *planner);
