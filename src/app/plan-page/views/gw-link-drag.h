/* What dragging from one row onto another would do. */
#pragma once

#include "app/plan-page/gw-edits.h"
#include "draw/graph/gw-arrangement.h"

typedef struct {
  GArray *links; /* NULL if it would do nothing */
  gboolean linked;
  gboolean refused;
  char *hint; /* the effect, or the reason for refusing, in words */
} GwLinkDrag;

/* Across the columns the test requires the setup, whichever way one drags. Within a column the
 * target requires the source, as from a setup to a test. If all the links exist, they go. A
 * selected source stands for all that are selected in its column, and a group for its items. */
GwLinkDrag gw_link_drag_plan(GwDocument *document, const GwArrangement *arrangement,
                             const GwRow *from, const GwRow *to);
void gw_link_drag_clear(GwLinkDrag *drag);
