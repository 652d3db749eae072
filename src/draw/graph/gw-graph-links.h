#pragma once

#include "draw/graph/gw-graph-layout.h"

void gw_graph_paint_links(const GwGraph *graph, const GwCanvas *canvas, const GwGraphFrame *frame);

/* The link that is being dragged from a row to a point. */
void gw_graph_paint_pull(const GwGraph *graph, const GwCanvas *canvas, const GwRow *from, double x,
                         double y, GwColor color, gboolean dashed);
