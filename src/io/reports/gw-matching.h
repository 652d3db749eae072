/* Brings a campaign up to date from timings, which find its items by name. */
#pragma once

#include "io/reports/gw-timings.h"

/* Changes only the durations of the items that were timed and, if asked to, the weights. It fails
 * if no name matches. Its first note says how many did. */
gboolean gw_timings_apply(const GwTimings *timings, gboolean weighs_failures, GwCampaign *campaign,
                          GPtrArray *notes, GError **error);
