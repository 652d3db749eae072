/* Reports by themselves, as a campaign of the tests that ran. They say nothing of setups. */
#pragma once

#include "io/reports/gw-timings.h"

gboolean gw_timings_to_campaign(const GwTimings *timings, const GwChoices *choices,
                                GwLoaded *loaded, GError **error);
