/* What the parts of the stage share. The stage has one font and is scaled as a whole, so their
 * sizes are plain numbers. */
#pragma once

#include "draw/gw-canvas.h"
#include "solve/lesson/gw-lesson.h"

#define GW_SMALL_LINE 16
#define GW_CHIP_SIDE 22

/* One step of a lesson, and where to paint it. */
typedef struct {
  const GwCanvas *canvas;
  const GwLesson *lesson;
  guint step;
} GwScene;

static inline GwColor
gw_best_color(const GwPalette *palette)
{
  return palette->series[2];
}

static inline GwColor
gw_pheromone_color(const GwPalette *palette)
{
  return palette->series[3];
}

/* Opaque, so that it hides the lines beneath it. */
static inline GwColor
gw_tint(const GwPalette *palette, GwColor color, double share)
{
  return gw_color_mix(palette->background, color, share);
}

/* Takes a part off that edge of `rest`. */
GwRect gw_rect_cut_top(GwRect *rest, double height);
GwRect gw_rect_cut_bottom(GwRect *rest, double height);
GwRect gw_rect_cut_left(GwRect *rest, double width);
GwRect gw_rect_cut_right(GwRect *rest, double width);

static inline GwRect
gw_rect_around(double x, double y, double width, double height)
{
  return (GwRect){x - width / 2, y - height / 2, width, height};
}

void gw_props_plate(const GwCanvas *canvas, GwRect rect, double radius, GwColor color);

/* The width that the label of any test needs on a plate. */
double gw_props_chip_width(const GwScene *scene);

/* A test's label on a plate. It is solid if `color` is opaque, and else a tint with plain text. */
void gw_props_chip(const GwScene *scene, GwRect rect, guint test, GwColor color);

/* Wrapped text, as large as fits `box` up to `most_scale`, and centred in its height. */
void gw_props_fit_text(const GwCanvas *canvas, GwRect box, const char *text, GwTextStyle style,
                       double most_scale);

/* Numbered rules, each a heading and a text, from the top of `box`. */
void gw_props_rules(const GwCanvas *canvas, GwRect box, const char *const (*rules)[2],
                    guint n_rules);

/* A formatted line that lives until the end of the statement. */
G_GNUC_PRINTF(1, 2)
GwText gw_props_format(const char *format, ...);
