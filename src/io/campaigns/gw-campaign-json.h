/* The campaign file; docs/file-format.md describes it. */
#pragma once

#include "io/syntax/gw-json-reader.h"

#define GW_CAMPAIGN_FORMAT "groundwork-campaign"
#define GW_CAMPAIGN_VERSION 2 /* the newest */

/* Adds a line to `notes` for each kind of unknown key. */
GwCampaign *gw_campaign_from_json(GwJson *json, GPtrArray *notes, GError **error);

/* In the oldest version that can hold the campaign. */
GBytes *gw_campaign_to_json(const GwCampaign *campaign);
