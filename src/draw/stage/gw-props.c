#include "draw/stage/gw-props.h"

#include <math.h>

#define LEAST_TEXT_SCALE 0.7
#define TEXT_SCALE_STEP 0.05

GwRect
gw_rect_cut_top(GwRect *rest, double height)
{
  rest->y += height;
  rest->height -= height;
  return (GwRect){rest->x, rest->y - height, rest->width, height};
}

GwRect
gw_rect_cut_bottom(GwRect *rest, double height)
{
  rest->height -= height;
  return (GwRect){rest->x, rest->y + rest->height, rest->width, height};
}

GwRect
gw_rect_cut_left(GwRect *rest, double width)
{
  rest->x += width;
  rest->width -= width;
  return (GwRect){rest->x - width, rest->y, width, rest->height};
}

GwRect
gw_rect_cut_right(GwRect *rest, double width)
{
  rest->width -= width;
  return (GwRect){rest->x + rest->width, rest->y, width, rest->height};
}

void
gw_props_plate(const GwCanvas *canvas, GwRect rect, double radius, GwColor color)
{
  gw_canvas_rounded_path(canvas, rect, radius);
  gw_canvas_set_color(canvas, color);
  cairo_fill(canvas->cr);
}

double
gw_props_chip_width(const GwScene *scene)
{
  double width = GW_CHIP_SIDE;

  for (guint test = 0; test < scene->lesson->problem->n_tests; test++)
    width = fmax(width, 5 + gw_canvas_text_width(scene->canvas, scene->lesson->labels[test].text,
                                                 GW_TEXT_BOLD));
  return width;
}

void
gw_props_chip(const GwScene *scene, GwRect rect, guint test, GwColor color)
{
  const GwPalette *palette = &scene->canvas->palette;
  double share = color.alpha;

  color.alpha = 1;
  gw_props_plate(scene->canvas, rect, 5, gw_tint(palette, color, share));
  gw_canvas_text(scene->canvas, rect, scene->lesson->labels[test].text,
                 GW_TEXT_CENTER | GW_TEXT_BOLD, share < 1 ? palette->text : palette->background);
}

/* The height of a paragraph that is painted at `scale`. */
static double
measure(const GwCanvas *canvas, double width, const char *text, GwTextStyle style, double scale)
{
  GwCanvas ruler = *canvas;

  ruler.cr = NULL;
  return scale * gw_canvas_paragraph(&ruler, (GwRect){0, 0, width / scale, G_MAXINT16}, text, style,
                                     canvas->palette.text);
}

static double
paint_scaled(const GwCanvas *canvas, GwRect box, const char *text, GwTextStyle style, double scale)
{
  cairo_save(canvas->cr);
  cairo_translate(canvas->cr, box.x, box.y);
  cairo_scale(canvas->cr, scale, scale);

  double height =
      gw_canvas_paragraph(canvas, (GwRect){0, 0, box.width / scale, box.height / scale + 1}, text,
                          style, canvas->palette.text);
  cairo_restore(canvas->cr);
  return scale * height;
}

void
gw_props_fit_text(const GwCanvas *canvas, GwRect box, const char *text, GwTextStyle style,
                  double most_scale)
{
  double scale = most_scale;

  while (scale > LEAST_TEXT_SCALE && measure(canvas, box.width, text, style, scale) > box.height)
    scale -= TEXT_SCALE_STEP;
  gw_rect_cut_top(&box, fmax(0, box.height - measure(canvas, box.width, text, style, scale)) / 2);
  paint_scaled(canvas, box, text, style, scale);
}

enum {
  RULE_INDENT = 26,
  RULE_GAP = 8,
};

static double
measure_rules(const GwCanvas *canvas, double width, const char *const (*rules)[2], guint n_rules,
              double scale)
{
  double height = -RULE_GAP;

  for (guint i = 0; i < n_rules; i++)
    height += measure(canvas, width, rules[i][0], GW_TEXT_BOLD, scale) +
              measure(canvas, width, rules[i][1], GW_TEXT_LEFT, scale) + RULE_GAP;
  return height;
}

void
gw_props_rules(const GwCanvas *canvas, GwRect box, const char *const (*rules)[2], guint n_rules)
{
  double left = gw_rect_cut_left(&box, RULE_INDENT).x;
  double scale = 1;

  while (scale > LEAST_TEXT_SCALE &&
         measure_rules(canvas, box.width, rules, n_rules, scale) > box.height)
    scale -= TEXT_SCALE_STEP;
  for (guint i = 0; i < n_rules; i++) {
    GwRect number = {left, box.y, 19, 19};

    gw_props_plate(canvas, number, 10, canvas->palette.grid);
    gw_canvas_text(canvas, number, gw_number_text(i + 1, 0).text,
                   GW_TEXT_CENTER | GW_TEXT_SMALL | GW_TEXT_BOLD, canvas->palette.text);
    gw_rect_cut_top(&box, paint_scaled(canvas, box, rules[i][0], GW_TEXT_BOLD, scale));
    gw_rect_cut_top(&box, paint_scaled(canvas, box, rules[i][1], GW_TEXT_LEFT, scale) + RULE_GAP);
  }
}

GwText
gw_props_format(const char *format, ...)
{
  GwText out;
  const char *end = NULL;
  va_list arguments;

  va_start(arguments, format);
  g_vsnprintf(out.text, sizeof out.text, format, arguments);
  va_end(arguments);

  /* A text that was too long may end within a letter. */
  g_utf8_validate(out.text, -1, &end);
  out.text[end - out.text] = '\0';
  return out;
}
