/* A chart as a PNG, SVG or PDF file, under a title, on an opaque background. Safe in any thread. */
#pragma once

#include "draw/gw-canvas.h"

typedef enum {
  GW_PICTURE_PNG,
  GW_PICTURE_SVG,
  GW_PICTURE_PDF,
} GwPictureFormat;

#define GW_PICTURE_WIDTH 1400
#define GW_MIN_PICTURE_SCALE 0.25
#define GW_MAX_PICTURE_SCALE 8

/* The canvas has no Cairo context in `measure`, which returns the height that `paint` needs. It
 * should not need more than canvas->height. */
typedef struct {
  const char *title;
  const char *captions[2]; /* lines under the title, or NULL */
  double (*measure)(const GwCanvas *canvas, gconstpointer data);
  void (*paint)(const GwCanvas *canvas, gconstpointer data);
  gconstpointer data;
} GwPicture;

/* Refuses a PNG that the scale would make larger than the limits. */
GBytes *gw_picture_render(const GwPicture *picture, GwPictureFormat format, double scale,
                          GError **error);

/* A canvas with the font and palette of pictures, and no size. Clear it with gw_canvas_clear(). */
GwCanvas gw_picture_canvas(void);

/* For whoever lays out pages: a context that writes to `output`, until gw_picture_finish() frees
 * it.
 */
cairo_t *gw_picture_begin(GwPictureFormat format, double width, double height, GByteArray *output);
gboolean gw_picture_finish(cairo_t *cr, GByteArray *output, GError **error);
