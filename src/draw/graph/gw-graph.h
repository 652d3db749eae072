/* The campaign as two columns, setups at the left and tests at the right, with links between.
 *
 * Each column scrolls in proportion to its length, so both reach their ends together, and one that
 * fits stays in view. Zoom changes the height of the rows, down to where a column fits. */
#pragma once

#include "draw/graph/gw-tidy.h"
#include "draw/gw-canvas.h"
#include "draw/gw-marks.h"

typedef struct {
  const GwCampaign *campaign;
  const GwArrangement *arrangement;
  GwViewport view;
  GwMarks marks;
  gboolean spread;     /* stretch the shorter column to the length of the longer */
  gboolean in_picture; /* take the time to draw far more links */
} GwGraph;

void gw_graph_paint(const GwGraph *graph, const GwCanvas *canvas);

/* The link that is being dragged from an item to a point. */
void gw_graph_paint_pull(const GwGraph *graph, const GwCanvas *canvas, GwId from, double x,
                         double y, GwColor color, gboolean dashed);

GwExtent gw_graph_extent(const GwGraph *graph, const GwCanvas *canvas);

/* The zoom, at most 1, at which all rows fit. */
double gw_graph_fitting_zoom(const GwGraph *graph, const GwCanvas *canvas);

/* Where an item is, perhaps outside the canvas. */
GwRect gw_graph_node(const GwGraph *graph, const GwCanvas *canvas, GwId id);

/* Where the next item of a kind would go. */
GwRect gw_graph_vacancy(const GwGraph *graph, const GwCanvas *canvas, GwKind kind);

/* The strip that holds a column's nodes, below the headings. */
GwRect gw_graph_column(const GwGraph *graph, const GwCanvas *canvas, GwKind kind);

/* The row of a column at a height: 0 is the top of the first, and it may be out of range. */
double gw_graph_row_at(const GwGraph *graph, const GwCanvas *canvas, GwKind kind, double y);

/* The item under a point, or GW_NO_ID. */
GwId gw_graph_item_at(const GwGraph *graph, const GwCanvas *canvas, double x, double y);

/* The view.y nearest to the present one at which an item is seen. */
double gw_graph_scroll_to(const GwGraph *graph, const GwCanvas *canvas, GwId id);
