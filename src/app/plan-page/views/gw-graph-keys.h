/* The keyboard in the graph: arrows select, Enter edits an item or opens a group, and Minus closes
 * the group around the selection. */
#pragma once

#include "app/plan-page/views/gw-item-chart.h"
#include "draw/graph/gw-graph-layout.h"

/* Returns whether the key did anything. */
gboolean gw_graph_keys_press(GwItemChart *chart, const GwGraph *graph, guint key,
                             GdkModifierType modifiers);
