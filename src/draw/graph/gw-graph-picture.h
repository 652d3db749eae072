#pragma once

#include "draw/graph/gw-graph.h"
#include "draw/gw-picture.h"

/* The whole graph, whatever its view. It has no captions yet, and borrows `graph`. */
GwPicture gw_graph_picture(const GwGraph *graph);
