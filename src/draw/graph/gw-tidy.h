/* An order for the graph that is easier to read than the listed one. The arrangements here have a
 * row for every item. */
#pragma once

#include "draw/graph/gw-arrangement.h"

#include <gio/gio.h>

/* How many pairs of links between the two columns cross. */
guint64 gw_arrangement_crossings(const GwArrangement *arrangement, const GwCampaign *campaign);

/* An arrangement with no more crossings than the listed order, and usually far fewer. */
GwArrangement *gw_tidy(const GwCampaign *campaign, GCancellable *cancellable);
