/* How a row appears, the same in the graph and in the matrix. */
#pragma once

#include "draw/graph/gw-arrangement.h"
#include "draw/gw-canvas.h"
#include "draw/gw-marks.h"

typedef struct {
  const char *label;
  GwText figures; /* "4 min", or for a group "12 · 4 min"; "≈" marks what is assumed */
  GwItem sample;  /* for its box: transient or a cleanup if all of its items are */
  guint n_selected;
  gboolean is_dimmed;
} GwRowLook;

/* Takes time in proportion to the row's items. */
GwRowLook gw_row_look(const GwRow *row, const GwArrangement *arrangement,
                      const GwCampaign *campaign, const GwMarks *marks);

/* Whether the campaign has transient setups, or cleanups, for a legend to explain. */
gboolean gw_row_look_has_special(const GwCampaign *campaign, GwKind kind);

/* How far its depth sets a row in. */
double gw_row_indent(const GwRow *row, const GwCanvas *canvas);

/* The width of the arrow that opens and closes a group, and the arrow around a point. */
double gw_row_toggle_width(const GwCanvas *canvas);
void gw_row_paint_toggle(const GwRow *row, const GwCanvas *canvas, double x, double y,
                         GwColor color);
