#include "draw/graph/gw-strands.h"

#include <math.h>

enum {
  MOST_STROKED = 48,
  SEGMENTS = 24,
};

typedef struct {
  guint8 *pixels;
  int size[2];   /* by axis: width, height */
  int stride[2]; /* by axis */
  guint opacity; /* 0 to 256 */
} Mask;

void
gw_strand_path(const GwCanvas *canvas, const GwStrand *strand)
{
  cairo_move_to(canvas->cr, strand->x[0], strand->y[0]);
  cairo_curve_to(canvas->cr, strand->x[1], strand->y[1], strand->x[2], strand->y[2], strand->x[3],
                 strand->y[3]);
}

static inline void
blend(guint8 *pixel, guint cover)
{
  *pixel += (255U - *pixel) * cover >> 16;
}

/* Wu's line: one step a pixel along the longer axis, shared between two pixels across it. */
static void
draw_segment(const Mask *mask, const double *from, const double *to)
{
  int along = fabs(to[1] - from[1]) > fabs(to[0] - from[0]);
  int across = !along;
  const double *start = from[along] < to[along] ? from : to;
  const double *end = start == from ? to : from;
  int first = (int)ceil(MAX(start[along], 0));
  int last = (int)ceil(MIN(end[along], mask->size[along]));

  if (first >= last || MAX(from[across], to[across]) < 0 ||
      MIN(from[across], to[across]) > mask->size[across])
    return;

  double slope = (end[across] - start[across]) / (end[along] - start[along]);
  gint64 position = (gint64)((start[across] + (first - start[along]) * slope) * 65536);
  gint64 step = (gint64)(slope * 65536);
  guint8 *line = mask->pixels + (gsize)first * mask->stride[along];
  const gsize next = mask->stride[across];
  const gsize advance = mask->stride[along];
  const guint64 limit = mask->size[across] - 1;
  const guint opacity = mask->opacity;

  for (int i = first; i < last; i++, position += step, line += advance) {
    guint64 cell = (guint64)(position >> 16);
    guint share = (position >> 8) & 0xff;

    if (cell < limit) {
      blend(line + cell * next, (256 - share) * opacity);
      blend(line + (cell + 1) * next, share * opacity);
    }
  }
}

static double
bezier(const double *points, double t)
{
  double u = 1 - t;

  return u * u * (u * points[0] + 3 * t * points[1]) + t * t * (3 * u * points[2] + t * points[3]);
}

static void
draw_strand(const Mask *mask, const GwStrand *strand, double scale, double offset)
{
  double points[2][2];

  for (int i = 0; i <= SEGMENTS; i++) {
    points[i % 2][0] = bezier(strand->x, (double)i / SEGMENTS) * scale + offset - 0.5;
    points[i % 2][1] = bezier(strand->y, (double)i / SEGMENTS) * scale + offset - 0.5;
    if (i > 0)
      draw_segment(mask, points[0], points[1]);
  }
}

static void
paint_through_mask(const GwCanvas *canvas, const GArray *strands, GwColor color, double width)
{
  double scale = canvas->pixel_scale;
  int columns = (int)ceil(canvas->width * scale);
  int rows = (int)ceil(canvas->height * scale);
  cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_A8, columns, rows);
  Mask mask = {
      .pixels = cairo_image_surface_get_data(surface),
      .size = {columns, rows},
      .stride = {1, cairo_image_surface_get_stride(surface)},
      .opacity = (guint)(color.alpha * 256),
  };
  int passes = MAX(1, (int)(width * scale));

  for (guint i = 0; mask.pixels != NULL && i < strands->len; i++)
    for (int pass = 0; pass < passes; pass++)
      draw_strand(&mask, &g_array_index(strands, GwStrand, i), scale, pass - (passes - 1) / 2.0);

  cairo_surface_mark_dirty(surface);
  cairo_save(canvas->cr);
  cairo_scale(canvas->cr, 1 / scale, 1 / scale);
  cairo_set_source_rgb(canvas->cr, color.red, color.green, color.blue);
  cairo_mask_surface(canvas->cr, surface, 0, 0);
  cairo_restore(canvas->cr);
  cairo_surface_destroy(surface);
}

void
gw_strands_paint(const GwCanvas *canvas, const GArray *strands, GwColor color, double width)
{
  if (strands->len > MOST_STROKED && canvas->pixel_scale > 0 && canvas->height >= 1) {
    paint_through_mask(canvas, strands, color, width);
    return;
  }
  for (guint i = 0; i < strands->len; i++) {
    gw_strand_path(canvas, &g_array_index(strands, GwStrand, i));
    gw_canvas_stroke(canvas, color, width, FALSE);
  }
}
