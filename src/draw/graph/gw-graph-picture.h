#pragma once

#include "draw/graph/gw-graph.h"
#include "draw/gw-picture.h"

/* The whole graph, whatever its view. It has no captions yet, and borrows `graph`. */
GwPicture gw_graph_picture(const GwGraph *graph);

/* The same items in closed groups, or NULL if `arrangement` is short enough to read in a picture.
 * GW_FOLDING_NONE leaves the choice of groups open. */
GwArrangement *gw_graph_picture_shorten(GwCampaign *campaign, const GwArrangement *arrangement,
                                        GwFolding folding);
