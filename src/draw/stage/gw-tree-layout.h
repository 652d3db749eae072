/* Where the nodes of a search tree stand at one step. Each depth is a row of its own, which gives
 * the room that it has to the nodes that matter most and shrinks the others, down to hairlines. */
#pragma once

#include "solve/lesson/gw-tree-log.h"

typedef enum {
  GW_DETAIL_MARK,
  GW_DETAIL_LABEL,
  GW_DETAIL_BOUND,
  GW_DETAIL_NUMBERS,
  GW_N_DETAILS,
} GwNodeDetail;

typedef struct {
  guint node;
  guint parent; /* its place in the layout */
  double x;     /* of the middle */
  double width; /* with the gap to its neighbours */
  GwNodeDetail detail;
  gboolean is_current; /* on the path to the step's node */
  gboolean is_best;    /* on the path of the best order */
  gboolean is_folded;  /* all beneath it is finished, and hidden */
} GwPlacedNode;

typedef struct {
  double width;
  double node_widths[GW_N_DETAILS]; /* with a gap; a mark may get less */
} GwTreeRoom;

/* The GwPlacedNodes, row by row from the root. They include the children that a visited node has
 * yet to try, so that nothing shifts when it does. */
GArray *gw_tree_layout(const GwTreeLog *log, guint step, GwTreeRoom room);
