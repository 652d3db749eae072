#include "draw/gw-canvas.h"

#include <math.h>

/* No box is wider, and shaping a 10,000-byte name for each frame would be slow. */
enum {
  MOST_LETTERS = 240
};

void
gw_canvas_set_context(GwCanvas *canvas, PangoContext *context)
{
  int height = 0;

  gw_canvas_clear(canvas);
  canvas->layout = pango_layout_new(context);
  pango_layout_set_single_paragraph_mode(canvas->layout, TRUE);
  pango_layout_set_wrap(canvas->layout, PANGO_WRAP_WORD_CHAR);
  pango_layout_set_auto_dir(canvas->layout, FALSE);
  pango_layout_set_text(canvas->layout, "Ag", -1);
  pango_layout_get_pixel_size(canvas->layout, NULL, &height);
  canvas->line_height = height;
}

void
gw_canvas_clear(GwCanvas *canvas)
{
  g_clear_object(&canvas->layout);
}

GwCanvas
gw_canvas_enter(const GwCanvas *canvas, GwRect part)
{
  GwCanvas inner = *canvas;

  inner.width = MAX(part.width, 0);
  inner.height = MAX(part.height, 0);
  cairo_save(canvas->cr);
  cairo_translate(canvas->cr, part.x, part.y);
  cairo_rectangle(canvas->cr, 0, 0, inner.width, inner.height);
  cairo_clip(canvas->cr);
  return inner;
}

void
gw_canvas_leave(const GwCanvas *part)
{
  cairo_restore(part->cr);
}

void
gw_canvas_set_color(const GwCanvas *canvas, GwColor color)
{
  cairo_set_source_rgba(canvas->cr, color.red, color.green, color.blue, color.alpha);
}

void
gw_canvas_fill(const GwCanvas *canvas, GwRect rect, GwColor color)
{
  gw_canvas_set_color(canvas, color);
  cairo_rectangle(canvas->cr, rect.x, rect.y, rect.width, rect.height);
  cairo_fill(canvas->cr);
}

void
gw_canvas_stroke(const GwCanvas *canvas, GwColor color, double width, gboolean dashed)
{
  const double dashes[] = {3 + width, 2 + width};

  gw_canvas_set_color(canvas, color);
  cairo_set_line_width(canvas->cr, width);
  cairo_set_dash(canvas->cr, dashes, dashed ? 2 : 0, 0);
  cairo_stroke(canvas->cr);
  cairo_set_dash(canvas->cr, NULL, 0, 0);
}

void
gw_canvas_rounded_path(const GwCanvas *canvas, GwRect rect, double radius)
{
  double r = MIN(radius, MIN(rect.width, rect.height) / 2);
  double right = rect.x + rect.width;
  double bottom = rect.y + rect.height;

  if (r < 2) {
    cairo_rectangle(canvas->cr, rect.x, rect.y, rect.width, rect.height);
    return;
  }
  cairo_new_sub_path(canvas->cr);
  cairo_arc(canvas->cr, right - r, rect.y + r, r, -G_PI_2, 0);
  cairo_arc(canvas->cr, right - r, bottom - r, r, 0, G_PI_2);
  cairo_arc(canvas->cr, rect.x + r, bottom - r, r, G_PI_2, G_PI);
  cairo_arc(canvas->cr, rect.x + r, rect.y + r, r, G_PI, 3 * G_PI_2);
  cairo_close_path(canvas->cr);
}

static double
corner_radius(GwRect rect, GwKind kind)
{
  return kind == GW_KIND_TEST ? MIN(7, MIN(rect.width, rect.height) / 4) : 0;
}

void
gw_canvas_box(const GwCanvas *canvas, GwRect rect, GwKind kind, double opacity)
{
  const GwPalette *palette = &canvas->palette;
  GwColor fill = gw_color_mix(palette->background, palette->fill[kind], opacity);

  if (kind == GW_KIND_TEST) {
    gw_canvas_rounded_path(canvas, rect, corner_radius(rect, kind));
    gw_canvas_set_color(canvas, fill);
    cairo_fill(canvas->cr);
    return;
  }
  gw_canvas_fill(canvas, rect, gw_color_mix(palette->background, palette->edge[kind], opacity));
  if (rect.width > 2 && rect.height > 2)
    gw_canvas_fill(canvas, gw_rect_inset(rect, 1, 1), fill);
}

void
gw_canvas_item_box(const GwCanvas *canvas, GwRect rect, const GwItem *item, double opacity)
{
  const GwPalette *palette = &canvas->palette;
  GwColor edge = gw_color_mix(palette->background, palette->edge[item->kind], opacity);
  GwColor inside = gw_item_is_cleanup(item) ? palette->hollow : palette->fill[item->kind];

  if (!(item->is_transient || gw_item_is_cleanup(item)) || rect.width < 5 || rect.height < 5) {
    gw_canvas_box(canvas, rect, item->kind, opacity);
    return;
  }
  gw_canvas_rounded_path(canvas, gw_rect_inset(rect, 1, 1), corner_radius(rect, item->kind));
  gw_canvas_set_color(canvas, gw_color_mix(palette->background, inside, opacity));
  cairo_fill_preserve(canvas->cr);
  gw_canvas_stroke(canvas, edge, 2, item->is_transient);
}

GwColor
gw_item_label_color(const GwPalette *palette, const GwItem *item)
{
  return gw_item_is_cleanup(item) ? palette->text : palette->label[item->kind];
}

enum {
  HATCH_PITCH = 6
};

static guint32
premultiply(GwColor color, double coverage)
{
  double alpha = 255 * color.alpha * coverage;

  return (guint32)alpha << 24 | (guint32)(alpha * color.red) << 16 |
         (guint32)(alpha * color.green) << 8 | (guint32)(alpha * color.blue);
}

/* On a screen, a tile is many times faster than lines. */
static void
hatch_with_tile(const GwCanvas *canvas, GwColor color)
{
  int scale = (int)ceil(canvas->pixel_scale);
  int side = HATCH_PITCH * scale * 8; /* Cairo repeats a small tile slowly */
  cairo_surface_t *tile = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, side, side);
  guchar *row = cairo_image_surface_get_data(tile);
  guint32 shades[HATCH_PITCH] = {premultiply(color, 1), premultiply(color, 0.43)};

  for (int y = 0; y < side; y++, row += cairo_image_surface_get_stride(tile))
    for (int x = 0; x < side; x++)
      ((guint32 *)row)[x] = shades[(x + y) / scale % HATCH_PITCH];
  cairo_surface_mark_dirty(tile);
  cairo_surface_set_device_scale(tile, scale, scale);
  cairo_set_source_surface(canvas->cr, tile, 0, 0);
  cairo_pattern_set_extend(cairo_get_source(canvas->cr), CAIRO_EXTEND_REPEAT);
  cairo_fill(canvas->cr);
  cairo_surface_destroy(tile);
}

static void
hatch_with_lines(const GwCanvas *canvas, GwColor color)
{
  double left, top, right, bottom;

  cairo_path_extents(canvas->cr, &left, &top, &right, &bottom);
  cairo_clip(canvas->cr);
  for (int line = (int)((left + top) / HATCH_PITCH); line * HATCH_PITCH < right + bottom; line++) {
    cairo_move_to(canvas->cr, line * HATCH_PITCH - bottom, bottom);
    cairo_line_to(canvas->cr, line * HATCH_PITCH - top, top);
  }
  gw_canvas_stroke(canvas, color, 1, FALSE);
}

void
gw_canvas_hatch(const GwCanvas *canvas, GwColor color)
{
  cairo_save(canvas->cr);
  (canvas->pixel_scale > 0 ? hatch_with_tile : hatch_with_lines)(canvas, color);
  cairo_restore(canvas->cr);
}

void
gw_canvas_ring(const GwCanvas *canvas, GwRect rect, GwKind kind, GwColor color)
{
  double radius = corner_radius(rect, kind);

  gw_canvas_rounded_path(canvas, gw_rect_inset(rect, -2, -2), radius > 0 ? radius + 2 : 0);
  gw_canvas_stroke(canvas, color, 2, FALSE);
}

void
gw_canvas_diamond(const GwCanvas *canvas, double x, double y, double radius, GwColor color)
{
  cairo_move_to(canvas->cr, x, y - radius);
  cairo_line_to(canvas->cr, x + radius, y);
  cairo_line_to(canvas->cr, x, y + radius);
  cairo_line_to(canvas->cr, x - radius, y);
  gw_canvas_set_color(canvas, color);
  cairo_fill(canvas->cr);
}

static void
set_style(const GwCanvas *canvas, GwTextStyle style)
{
  PangoAttrList *attributes = pango_attr_list_new();

  if (style & GW_TEXT_BOLD)
    pango_attr_list_insert(attributes, pango_attr_weight_new(PANGO_WEIGHT_BOLD));
  if (style & (GW_TEXT_SMALL | GW_TEXT_LARGE))
    pango_attr_list_insert(attributes, pango_attr_scale_new(style & GW_TEXT_SMALL ? 0.85 : 1.45));
  /* A hyphen at a break would pass for a part of a name. */
  pango_attr_list_insert(attributes, pango_attr_insert_hyphens_new(FALSE));
  pango_layout_set_attributes(canvas->layout, attributes);
  pango_attr_list_unref(attributes);
}

/* Lays the text out at its natural width. */
static PangoRectangle
lay_out(const GwCanvas *canvas, const char *text, GwTextStyle style)
{
  const char *end = text;
  PangoRectangle size;

  for (guint i = 0; i < MOST_LETTERS && *end != '\0'; i++)
    end = g_utf8_next_char(end);
  set_style(canvas, style);
  pango_layout_set_width(canvas->layout, -1);
  pango_layout_set_text(canvas->layout, text, (int)(end - text));
  pango_layout_get_pixel_extents(canvas->layout, NULL, &size);
  return size;
}

double
gw_canvas_text_width(const GwCanvas *canvas, const char *text, GwTextStyle style)
{
  return lay_out(canvas, text, style).width;
}

double
gw_canvas_text(const GwCanvas *canvas, GwRect box, const char *text, GwTextStyle style,
               GwColor color)
{
  gboolean upright = (style & GW_TEXT_UPRIGHT) != 0;
  double room = upright ? box.height : box.width;
  double across = upright ? box.width : box.height;

  if (room < canvas->line_height * 0.35)
    return 0;

  PangoRectangle size = lay_out(canvas, text, style);
  if (size.width > room) {
    if (room < canvas->line_height * 2.2)
      return 0;
    /* Long names tend to share their start, and differ at their end. */
    pango_layout_set_ellipsize(canvas->layout, style & GW_TEXT_TAIL ? PANGO_ELLIPSIZE_START
                                               : room > canvas->line_height * 6
                                                   ? PANGO_ELLIPSIZE_MIDDLE
                                                   : PANGO_ELLIPSIZE_END);
    pango_layout_set_width(canvas->layout, (int)(room * PANGO_SCALE));
    pango_layout_get_pixel_extents(canvas->layout, NULL, &size);
  }

  double spare = room - size.width;
  double along = style & GW_TEXT_RIGHT ? spare : style & GW_TEXT_CENTER ? spare / 2 : 0;
  cairo_save(canvas->cr);
  if (upright) {
    cairo_translate(canvas->cr, round(box.x + (across - size.height) / 2),
                    round(box.y + room - along));
    cairo_rotate(canvas->cr, -G_PI_2);
  } else {
    cairo_translate(canvas->cr, round(box.x + along), round(box.y + (across - size.height) / 2));
  }
  gw_canvas_set_color(canvas, color);
  cairo_move_to(canvas->cr, 0, 0);
  pango_cairo_show_layout(canvas->cr, canvas->layout);
  cairo_new_path(canvas->cr);
  cairo_restore(canvas->cr);
  return size.width;
}

double
gw_canvas_paragraph(const GwCanvas *canvas, GwRect box, const char *text, GwTextStyle style,
                    GwColor color)
{
  PangoRectangle size;

  set_style(canvas, style);
  pango_layout_set_text(canvas->layout, text, -1);
  pango_layout_set_ellipsize(canvas->layout, PANGO_ELLIPSIZE_END);
  pango_layout_set_width(canvas->layout, (int)(MAX(1, box.width) * PANGO_SCALE));
  pango_layout_set_height(canvas->layout, (int)(box.height * PANGO_SCALE));
  pango_layout_get_pixel_extents(canvas->layout, NULL, &size);
  if (canvas->cr != NULL) {
    gw_canvas_set_color(canvas, color);
    cairo_move_to(canvas->cr, box.x, box.y);
    pango_cairo_show_layout(canvas->cr, canvas->layout);
    cairo_new_path(canvas->cr);
  }
  pango_layout_set_height(canvas->layout, -1);
  return size.height;
}

double
gw_canvas_name_width(const GwCanvas *canvas, const GwCampaign *campaign, GwKind kind)
{
  enum {
    MOST_MEASURED = 24
  };
  guint count = gw_campaign_count(campaign, kind);
  gsize longest = 0;
  double widest = 0;

  for (guint i = 0; i < count; i++)
    longest = MAX(longest, strlen(gw_campaign_nth(campaign, kind, i)->name));

  /* The longest names first; then some nearly as long, whose letters may be wider. */
  for (guint round = 0; round < 2; round++) {
    for (guint i = 0, measured = 0; i < count && measured < MOST_MEASURED; i++) {
      const char *name = gw_campaign_nth(campaign, kind, i)->name;
      gsize length = strlen(name);

      if (round == 0 ? length == longest : length < longest && 4 * length >= 3 * longest) {
        double width = gw_canvas_text_width(canvas, name, GW_TEXT_LEFT);

        widest = MAX(widest, width);
        measured++;
      }
    }
  }
  return widest;
}
