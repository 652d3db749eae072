/* What every painter draws on, whether it ends on screen or in a file. A canvas is only as large as
 * what is seen: painters scroll by arithmetic, since Cairo's coordinates end near 8 million. */
#pragma once

#include "draw/gw-palette.h"

#include <pango/pangocairo.h>

typedef struct {
  double x, y, width, height;
} GwRect;

/* The part of a chart that is seen. At zoom 1 a chart has its natural size. */
typedef struct {
  double x, y, zoom;
} GwViewport;

/* A chart's full size, and the headers at its left and top that stay put. */
typedef struct {
  double width, height, fixed_width, fixed_height;
} GwExtent;

typedef struct {
  cairo_t *cr; /* NULL while only measuring or hit testing */
  double width, height;
  double pixel_scale; /* device pixels per unit, or 0 for SVG and PDF */
  GwPalette palette;
  PangoLayout *layout;
  double line_height; /* sizes derive from it, so charts follow large text */
} GwCanvas;

typedef enum {
  GW_TEXT_LEFT = 0,
  GW_TEXT_CENTER = 1 << 0,
  GW_TEXT_RIGHT = 1 << 1,
  GW_TEXT_BOLD = 1 << 2,
  GW_TEXT_SMALL = 1 << 3,
  GW_TEXT_LARGE = 1 << 4,
  GW_TEXT_UPRIGHT = 1 << 5, /* reads upwards; left is then the bottom */
  GW_TEXT_TAIL = 1 << 6,    /* is shortened at its start */
} GwTextStyle;

/* Takes its font from `context`. Call it again when that changes. */
void gw_canvas_set_context(GwCanvas *canvas, PangoContext *context);
void gw_canvas_clear(GwCanvas *canvas);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(GwCanvas, gw_canvas_clear)

/* A canvas for one part of another, clipped and with its own origin, until gw_canvas_leave(). */
GwCanvas gw_canvas_enter(const GwCanvas *canvas, GwRect part);
void gw_canvas_leave(const GwCanvas *part);

void gw_canvas_set_color(const GwCanvas *canvas, GwColor color);
void gw_canvas_fill(const GwCanvas *canvas, GwRect rect, GwColor color);
void gw_canvas_stroke(const GwCanvas *canvas, GwColor color, double width, gboolean dashed);
void gw_canvas_rounded_path(const GwCanvas *canvas, GwRect rect, double radius);

/* A test or a setup as a box. `opacity` below 1 fades it into the background. */
void gw_canvas_box(const GwCanvas *canvas, GwRect rect, GwKind kind, double opacity);

/* The same with the marks of a transient setup or a cleanup. */
void gw_canvas_item_box(const GwCanvas *canvas, GwRect rect, const GwItem *item, double opacity);

/* The colour of text on such a box. */
GwColor gw_item_label_color(const GwPalette *palette, const GwItem *item);

/* Fills the current path with the slanting lines that mark a repeat. They join up across paths. */
void gw_canvas_hatch(const GwCanvas *canvas, GwColor color);

/* The ring around a selected box. */
void gw_canvas_ring(const GwCanvas *canvas, GwRect rect, GwKind kind, GwColor color);

/* The diamond that marks the arrival of a result. */
void gw_canvas_diamond(const GwCanvas *canvas, double x, double y, double radius, GwColor color);

/* One line of plain text, centred vertically in `box`. It never spills: it is shortened, or left
 * out if too little of it would remain. Returns the width that it took. */
double gw_canvas_text(const GwCanvas *canvas, GwRect box, const char *text, GwTextStyle style,
                      GwColor color);
double gw_canvas_text_width(const GwCanvas *canvas, const char *text, GwTextStyle style);

/* Text that wraps, from the top left of `box`, and is shortened at its bottom. Returns the height
 * that it took. On a canvas with no Cairo context it only measures. */
double gw_canvas_paragraph(const GwCanvas *canvas, GwRect box, const char *text, GwTextStyle style,
                           GwColor color);

/* The width of the widest name of one kind, judged from the few with the most letters. */
double gw_canvas_name_width(const GwCanvas *canvas, const GwCampaign *campaign, GwKind kind);

static inline gboolean
gw_rect_contains(GwRect rect, double x, double y)
{
  return x >= rect.x && x < rect.x + rect.width && y >= rect.y && y < rect.y + rect.height;
}

static inline GwRect
gw_rect_inset(GwRect rect, double x, double y)
{
  return (GwRect){rect.x + x, rect.y + y, rect.width - 2 * x, rect.height - 2 * y};
}
