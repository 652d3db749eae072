/* Where the parts of the graph are: two columns, setups at the left and tests at the right.
 *
 * Each column scrolls in proportion to its length, so both reach their ends together, and one that
 * fits stays in view. Zoom changes the height of the rows, down to where a column fits.
 * While the chosen test is in view, so are its setups: they dock at the edge that they would pass.
 */
#pragma once

#include "draw/graph/gw-arrangement.h"
#include "draw/gw-canvas.h"
#include "draw/gw-marks.h"

typedef struct {
  const GwCampaign *campaign;
  const GwArrangement *arrangement;
  GwViewport view;
  GwMarks marks;
  gboolean spread;      /* stretch the shorter column to the length of the longer */
  gboolean in_picture;  /* take the time to draw far more links */
  const GwItem *chosen; /* the only selected item, or NULL */
} GwGraph;

/* A row of setups that is held in view. */
typedef struct {
  guint index;
  double middle;
} GwDock;

/* The measures of one view, for painters that need many. */
typedef struct {
  double head;   /* the height of the headings */
  double room;   /* the height below them */
  double margin; /* beside the columns, for the arcs */
  double node_width;
  double node_height[GW_N_KINDS];
  double pitch[GW_N_KINDS];
  double length[GW_N_KINDS];
  double left[GW_N_KINDS];
  double top[GW_N_KINDS]; /* of the first row */
  GwDock docks[GW_SCREENFUL];
  guint n_docks;
  double open_top, open_bottom; /* of the setups' column, between the docks */
} GwGraphFrame;

GwGraphFrame gw_graph_frame(const GwGraph *graph, const GwCanvas *canvas);
GwRect gw_graph_frame_node(const GwGraph *graph, const GwCanvas *canvas, const GwGraphFrame *frame,
                           const GwRow *row);

/* The side of a node that faces the other column, or faces away. */
double gw_graph_frame_side(const GwCanvas *canvas, const GwGraphFrame *frame, const GwRow *row,
                           gboolean inner);

static inline double
gw_graph_frame_middle(const GwGraphFrame *frame, GwKind kind, guint index)
{
  for (guint i = 0; kind == GW_KIND_SETUP && i < frame->n_docks; i++)
    if (frame->docks[i].index == index)
      return frame->docks[i].middle;
  return frame->top[kind] + (index + 0.5) * frame->pitch[kind];
}

GwExtent gw_graph_extent(const GwGraph *graph, const GwCanvas *canvas);

/* The zoom, at most 1, at which all rows fit. */
double gw_graph_fitting_zoom(const GwGraph *graph, const GwCanvas *canvas);

/* Where a row is, perhaps outside the canvas. */
GwRect gw_graph_node(const GwGraph *graph, const GwCanvas *canvas, const GwRow *row);

/* Where the next item of a kind would go. */
GwRect gw_graph_vacancy(const GwGraph *graph, const GwCanvas *canvas, GwKind kind);

/* The strip that holds a column's nodes, below the headings. */
GwRect gw_graph_column(const GwGraph *graph, const GwCanvas *canvas, GwKind kind);

/* The row of a column at a height: 0 is the top of the first, and it may be out of range. */
double gw_graph_row_at(const GwGraph *graph, const GwCanvas *canvas, GwKind kind, double y);

/* The row under a point, or NULL. */
const GwRow *gw_graph_node_at(const GwGraph *graph, const GwCanvas *canvas, double x, double y);

/* The view.y at which a column has moved up by `shift`. */
double gw_graph_scroll_by(const GwGraph *graph, const GwCanvas *canvas, GwKind kind, double shift);

/* The view.y nearest to the present one at which a row is seen. */
double gw_graph_scroll_to(const GwGraph *graph, const GwCanvas *canvas, const GwRow *row);
