/* The graph as an editor: drag between items to link, drag elsewhere to select, double-click to
 * edit. */
#pragma once

#include "app/plan-page/views/gw-item-chart.h"

#define GW_TYPE_GRAPH_VIEW (gw_graph_view_get_type())
G_DECLARE_FINAL_TYPE(GwGraphView, gw_graph_view, GW, GRAPH_VIEW, GwItemChart)
