#pragma once

#include "model/gw-campaign.h"

/* The ids of the items whose names contain `text`, whatever the case and accents: an item of
 * exactly that name first, then the setups and the tests as listed. */
GArray *gw_search(const GwCampaign *campaign, const char *text);
