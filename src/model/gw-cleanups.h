/* What `undoes` means for the order of a campaign.
 *
 * A cleanup waits for every test that needs one of its setups. On several machines it is *free*: it
 * runs at the end of each machine that ran one of them. It is *bound* instead, and runs once like
 * any test, if there is one machine, if a test that is not free waits for it, if one of its own
 * setups requires a test, or if nothing needs what it undoes. */
#pragma once

#include "model/gw-campaign.h"

/* A campaign with the same ids in which `required` says all that there is to wait for. Only the
 * free cleanups still undo anything, and they require only setups and each other. Fails on a cycle.
 */
GwCampaign *gw_cleanups_resolve(const GwCampaign *campaign, GError **error);

/* The ids in that cycle, or NULL. */
GArray *gw_cleanups_find_cycle(const GwCampaign *campaign);

/* The ids of the free cleanups of a resolved campaign, in the order in which a machine runs them:
 * each after those that it requires, and otherwise inner setups first. */
GArray *gw_cleanups_in_order(const GwCampaign *resolved);

/* Fails if a cleanup would have to wait for a test that waits for it. */
gboolean gw_cleanups_check(const GwCampaign *campaign, GError **error);
