/* The campaign as two columns of nodes, with links between. */
#pragma once

#include "draw/graph/gw-graph-links.h"

void gw_graph_paint(const GwGraph *graph, const GwCanvas *canvas);
