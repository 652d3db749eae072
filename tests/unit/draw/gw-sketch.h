/* A canvas on an image whose pixels can be read back. */
#pragma once

#include "draw/gw-picture.h"

/* Filled with the background. Clear it with gw_sketch_clear(). */
typedef GwCanvas GwSketch;

static inline GwSketch
gw_sketch_new(int width, int height)
{
  cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height);
  GwSketch sketch = gw_picture_canvas();

  sketch.cr = cairo_create(image);
  cairo_surface_destroy(image);
  sketch.width = width;
  sketch.height = height;
  sketch.pixel_scale = 1;
  gw_canvas_fill(&sketch, (GwRect){0, 0, width, height}, sketch.palette.background);
  return sketch;
}

static inline void
gw_sketch_clear(GwSketch *sketch)
{
  cairo_destroy(sketch->cr);
  gw_canvas_clear(sketch);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(GwSketch, gw_sketch_clear)

static inline GwColor
gw_pixel_at(cairo_surface_t *image, int x, int y)
{
  const guchar *row =
      cairo_image_surface_get_data(image) + y * cairo_image_surface_get_stride(image);
  guint32 pixel = ((const guint32 *)row)[x];

  return (GwColor){(pixel >> 16 & 255) / 255.0, (pixel >> 8 & 255) / 255.0, (pixel & 255) / 255.0,
                   1};
}

static inline gboolean
gw_colors_match(GwColor a, GwColor b)
{
  return ABS(a.red - b.red) + ABS(a.green - b.green) + ABS(a.blue - b.blue) < 0.01;
}

/* How many pixels of `area` have that colour. */
static inline guint
gw_count_pixels(cairo_surface_t *image, GwRect area, GwColor color)
{
  int right = MIN((int)(area.x + area.width), cairo_image_surface_get_width(image));
  int bottom = MIN((int)(area.y + area.height), cairo_image_surface_get_height(image));
  guint count = 0;

  cairo_surface_flush(image);
  for (int y = MAX(0, (int)area.y); y < bottom; y++)
    for (int x = MAX(0, (int)area.x); x < right; x++)
      count += gw_colors_match(gw_pixel_at(image, x, y), color);
  return count;
}

/* How many pixels of `area`, which must lie in the image, are not background. */
static inline guint
gw_count_ink(cairo_surface_t *image, GwRect area)
{
  return (guint)area.width * (guint)area.height -
         gw_count_pixels(image, area, gw_palette(FALSE, FALSE).background);
}
