#include "draw/gw-picture.h"

#include "model/gw-error.h"
#include "model/gw-limits.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <glib/gi18n-lib.h>
#include <math.h>

enum {
  MARGIN = 20,
  LARGEST_PDF_SIDE = 14400, /* in points; some readers show no larger page */
};

GwCanvas
gw_picture_canvas(void)
{
  PangoContext *context = pango_font_map_create_context(pango_cairo_font_map_get_default());
  PangoFontDescription *font = pango_font_description_from_string("Cantarell, Sans 14px");
  cairo_font_options_t *options = cairo_font_options_create();
  GwCanvas canvas = {.palette = gw_palette(FALSE, FALSE)};

  /* Unhinted text measures the same at every scale. */
  cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
  cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
  cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
  pango_cairo_context_set_font_options(context, options);
  pango_context_set_round_glyph_positions(context, FALSE);
  pango_context_set_font_description(context, font);
  cairo_font_options_destroy(options);
  pango_font_description_free(font);

  gw_canvas_set_context(&canvas, context);
  g_object_unref(context);
  return canvas;
}

static cairo_status_t
append_output(void *output, const unsigned char *data, unsigned int length)
{
  g_byte_array_append(output, data, length);
  return CAIRO_STATUS_SUCCESS;
}

static cairo_surface_t *
create_surface(GwPictureFormat format, double width, double height, GByteArray *output)
{
  if (format == GW_PICTURE_PNG)
    return cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)width, (int)height);
  if (format == GW_PICTURE_PDF)
    return cairo_pdf_surface_create_for_stream(append_output, output, width, height);

  cairo_surface_t *surface =
      cairo_svg_surface_create_for_stream(append_output, output, width, height);
  cairo_svg_surface_set_document_unit(surface, CAIRO_SVG_UNIT_PX);
  return surface;
}

cairo_t *
gw_picture_begin(GwPictureFormat format, double width, double height, GByteArray *output)
{
  cairo_surface_t *surface = create_surface(format, width, height, output);
  cairo_t *cr = cairo_create(surface);

  cairo_surface_destroy(surface);
  return cr;
}

gboolean
gw_picture_finish(cairo_t *cr, GByteArray *output, GError **error)
{
  cairo_surface_t *surface = cairo_surface_reference(cairo_get_target(cr));
  cairo_status_t status = cairo_status(cr);

  cairo_destroy(cr);
  if (status == CAIRO_STATUS_SUCCESS && cairo_surface_get_type(surface) == CAIRO_SURFACE_TYPE_IMAGE)
    status = cairo_surface_write_to_png_stream(surface, append_output, output);
  cairo_surface_finish(surface);
  if (status == CAIRO_STATUS_SUCCESS)
    status = cairo_surface_status(surface);
  cairo_surface_destroy(surface);
  return status == CAIRO_STATUS_SUCCESS ||
         gw_fail(error, GW_ERROR_INTERNAL, _("could not draw the picture: %s"),
                 cairo_status_to_string(status));
}

static double
heading_height(const GwPicture *picture, const GwCanvas *canvas)
{
  guint lines = (picture->captions[0] != NULL) + (picture->captions[1] != NULL);

  return round(MARGIN + canvas->line_height * (2.3 + 1.2 * lines));
}

static void
paint_page(const GwPicture *picture, const GwCanvas *canvas, GwRect body)
{
  GwRect line = {MARGIN + 12, MARGIN, canvas->width - 2 * MARGIN - 24, canvas->line_height * 1.8};

  gw_canvas_set_color(canvas, canvas->palette.background);
  cairo_paint(canvas->cr);
  gw_canvas_text(canvas, line, picture->title, GW_TEXT_LARGE | GW_TEXT_BOLD, canvas->palette.text);
  for (guint i = 0; i < G_N_ELEMENTS(picture->captions) && picture->captions[i] != NULL; i++) {
    line.y += line.height;
    line.height = canvas->line_height * 1.2;
    gw_canvas_text(canvas, line, picture->captions[i], i == 0 ? GW_TEXT_LEFT : GW_TEXT_SMALL,
                   i == 0 ? canvas->palette.text : canvas->palette.muted);
  }

  GwCanvas inner = gw_canvas_enter(canvas, body);
  picture->paint(&inner, picture->data);
  gw_canvas_leave(&inner);
}

GBytes *
gw_picture_render(const GwPicture *picture, GwPictureFormat format, double scale, GError **error)
{
  g_auto(GwCanvas) canvas = gw_picture_canvas();
  g_autoptr(GByteArray) output = g_byte_array_new();
  GwRect body = {MARGIN, heading_height(picture, &canvas), GW_PICTURE_WIDTH - 2 * MARGIN, 0};

  canvas.width = body.width;
  canvas.height = GW_MAX_PICTURE_SIDE - body.y - MARGIN - 1;
  body.height = ceil(picture->measure(&canvas, picture->data));
  canvas.width = GW_PICTURE_WIDTH;
  canvas.height = body.y + body.height + MARGIN;
  canvas.pixel_scale = format == GW_PICTURE_PNG ? scale : 0;
  if (format == GW_PICTURE_PDF)
    scale = MIN(scale * 72 / 96, LARGEST_PDF_SIDE / canvas.height);

  double width = round(canvas.width * scale);
  double height = round(canvas.height * scale);
  if (format == GW_PICTURE_PNG &&
      (height > GW_MAX_PICTURE_SIDE || width * height > GW_MAX_PICTURE_PIXELS)) {
    g_set_error(error, GW_ERROR, GW_ERROR_TOO_LARGE,
                _("a picture of %s × %s pixels is past the limit of %s a side or %s in all; lower "
                  "the scale, or choose SVG or PDF"),
                gw_number_text(width, 0).text, gw_number_text(height, 0).text,
                gw_number_text(GW_MAX_PICTURE_SIDE, 0).text,
                gw_number_text(GW_MAX_PICTURE_PIXELS, 0).text);
    return NULL;
  }

  canvas.cr = gw_picture_begin(format, width, height, output);
  cairo_scale(canvas.cr, scale, scale);
  paint_page(picture, &canvas, body);
  return gw_picture_finish(canvas.cr, output, error)
             ? g_byte_array_free_to_bytes(g_steal_pointer(&output))
             : NULL;
}
