#include "draw/stage/gw-trail-map.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define BEND 0.11 /* of a trail's length, to its right, which keeps the two directions apart */
#define CLEARANCE 16.0

typedef struct {
  double x, y;
} Point;

typedef struct {
  const GwScene *scene;
  const GwColonyStep *now;
  const GwTrails *trails;
  guint nest;
  Point places[GW_LESSON_MOST_TESTS + 1];
  GwRect taken[2 * GW_LESSON_MOST_TESTS + 2]; /* by chips, labels and the ant */
  guint n_taken;
} Map;

static GwTrail
trail_into(const GwLessonOrder *order, guint position, guint nest)
{
  return (GwTrail){position > 0 ? order->tests[position - 1] : nest, order->tests[position]};
}

static GwTrail
strongest_into(const GwTrails *trails, guint to, guint nest)
{
  GwTrail trail = {nest, to};

  for (guint from = 0; from < nest; from++)
    if (from != to && trails->level[from][to] > trails->level[trail.from][to])
      trail.from = from;
  return trail;
}

guint
gw_trails_in_focus(const GwScene *scene, GwTrail *trails)
{
  const GwColonyStep *now = gw_colony_log_at(&scene->lesson->colony, scene->step);
  guint nest = scene->lesson->problem->n_tests;
  guint count = 0;

  for (guint i = 0; i < nest; i++) {
    if (now->phase == GW_COLONY_CHOICE && now->chance[i] >= 0)
      trails[count++] = (GwTrail){trail_into(&now->order, now->order.length - 1, nest).from, i};
    else if (now->phase == GW_COLONY_DEPOSIT || now->phase == GW_COLONY_END)
      trails[count++] = trail_into(&now->order, i, nest);
    else if (now->phase == GW_COLONY_EVAPORATION)
      trails[count++] =
          strongest_into(gw_colony_log_trails(&scene->lesson->colony, scene->step), i, nest);
  }
  return count;
}

static double
length_of(const Map *map, GwTrail trail)
{
  return hypot(map->places[trail.to].x - map->places[trail.from].x,
               map->places[trail.to].y - map->places[trail.from].y);
}

/* A trail is a parabola, and `share` runs from 0 to 1 along it. */
static Point
point_on(const Map *map, GwTrail trail, double share)
{
  Point from = map->places[trail.from];
  Point along = {map->places[trail.to].x - from.x, map->places[trail.to].y - from.y};
  double aside = 2 * BEND * share * (1 - share);

  return (Point){from.x + along.x * share - along.y * aside,
                 from.y + along.y * share + along.x * aside};
}

/* Until cairo_restore(), the origin is on the trail and x runs along it. */
static void
stand_on(const Map *map, GwTrail trail, double share)
{
  cairo_t *cr = map->scene->canvas->cr;
  Point here = point_on(map, trail, share);
  Point behind = point_on(map, trail, share - 0.02);

  cairo_save(cr);
  cairo_translate(cr, here.x, here.y);
  cairo_rotate(cr, atan2(here.y - behind.y, here.x - behind.x));
}

static void
paint_trail(const Map *map, GwTrail trail, GwColor color, double width, gboolean has_arrow)
{
  enum {
    N_PIECES = 12
  };
  const GwCanvas *canvas = map->scene->canvas;
  double head = has_arrow ? 5 + width : 0;
  double length = fmax(length_of(map, trail), 1);
  double end = fmax(0.5, 1 - (has_arrow ? CLEARANCE + head : 0) / length);

  for (guint piece = 0; piece <= N_PIECES; piece++) {
    Point point = point_on(map, trail, end * piece / N_PIECES);

    cairo_line_to(canvas->cr, point.x, point.y);
  }
  gw_canvas_stroke(canvas, color, width, FALSE);
  if (!has_arrow)
    return;
  stand_on(map, trail, end);
  cairo_move_to(canvas->cr, head, 0);
  cairo_line_to(canvas->cr, 0, 2.5 + width * 0.7);
  cairo_line_to(canvas->cr, 0, -2.5 - width * 0.7);
  cairo_fill(canvas->cr);
  cairo_restore(canvas->cr);
}

/* On one scale for the whole lesson, so that evaporation and deposits can be seen. */
static double
strength_of(const Map *map, GwTrail trail)
{
  return map->trails->level[trail.from][trail.to] / map->scene->lesson->colony.strongest;
}

static double
width_of(const Map *map, GwTrail trail)
{
  return 0.5 + 7 * strength_of(map, trail);
}

static void
paint_all_trails(const Map *map)
{
  GwColor color = gw_pheromone_color(&map->scene->canvas->palette);
  gboolean is_backdrop =
      map->now->phase == GW_COLONY_CHOICE || map->now->phase == GW_COLONY_REVERSAL;
  double opacity = (is_backdrop ? 0.3 : 0.8) * fmin(1, 7.0 / map->nest);

  for (guint from = 0; from <= map->nest; from++) {
    for (guint to = 0; to < map->nest; to++) {
      GwTrail trail = {from, to};

      if (from != to)
        paint_trail(map, trail,
                    gw_color_fade(color, opacity * (0.2 + 0.8 * strength_of(map, trail))),
                    width_of(map, trail), FALSE);
    }
  }
}

static void
add_oval(cairo_t *cr, double x, double length, double width)
{
  cairo_save(cr);
  cairo_translate(cr, x, 0);
  cairo_scale(cr, length, width);
  cairo_new_sub_path(cr);
  cairo_arc(cr, 0, 0, 1, 0, 2 * G_PI);
  cairo_restore(cr);
}

/* Once wide in the background's colour and once in the text's, so that it stands clear of trails.
 */
static void
paint_ant(Map *map, GwTrail trail)
{
  static const double limbs[][6] = {
      {2, 0, 5, 5, 8, 7}, {1, 0, 0, 6, -2, 9}, {0, 0, -5, 5, -10, 7}, {8, 0, 10, 3, 13, 4}};
  const GwCanvas *canvas = map->scene->canvas;
  double share = fmin(0.42, 34 / fmax(length_of(map, trail), 1));
  Point middle = point_on(map, trail, share);

  stand_on(map, trail, share);
  for (int pass = 0; pass < 2; pass++) {
    for (guint i = 0; i < 2 * G_N_ELEMENTS(limbs); i++) {
      const double *limb = limbs[i / 2];
      double side = i % 2 == 0 ? 1 : -1;

      cairo_move_to(canvas->cr, limb[0], side * limb[1]);
      cairo_line_to(canvas->cr, limb[2], side * limb[3]);
      cairo_line_to(canvas->cr, limb[4], side * limb[5]);
    }
    gw_canvas_stroke(canvas, pass == 0 ? canvas->palette.background : canvas->palette.text,
                     pass == 0 ? 4 : 1.2, FALSE);
    add_oval(canvas->cr, -7, 5.5 + 1.5 * !pass, 3.6 + 1.5 * !pass);
    add_oval(canvas->cr, 1, 3.4 + 1.5 * !pass, 2 + 1.5 * !pass);
    add_oval(canvas->cr, 6.6, 2.9 + 1.5 * !pass, 2.6 + 1.5 * !pass);
    cairo_fill(canvas->cr);
  }
  cairo_restore(canvas->cr);
  map->taken[map->n_taken++] = gw_rect_around(middle.x, middle.y, 20, 20);
}

static gboolean
is_free(const Map *map, GwRect rect)
{
  for (const GwRect *other = map->taken; other < map->taken + map->n_taken; other++)
    if (rect.x < other->x + other->width && other->x < rect.x + rect.width &&
        rect.y < other->y + other->height && other->y < rect.y + rect.height)
      return FALSE;
  return TRUE;
}

/* Where the trail has room for it. The panel beside the map has every level in any case. */
static void
paint_level(Map *map, GwTrail trail)
{
  static const double shares[] = {0.55, 0.65, 0.45, 0.72, 0.35, 0.27};
  const GwCanvas *canvas = map->scene->canvas;
  GwText text = gw_number_text(map->trails->level[trail.from][trail.to], 2);
  double width = gw_canvas_text_width(canvas, text.text, GW_TEXT_SMALL) + 7;

  for (guint i = 0; i < G_N_ELEMENTS(shares); i++) {
    Point point = point_on(map, trail, shares[i]);
    GwRect label = gw_rect_around(point.x, point.y, width, 15);

    if (!is_free(map, label))
      continue;
    gw_props_plate(canvas, label, 7,
                   gw_tint(&canvas->palette, gw_pheromone_color(&canvas->palette), 0.18));
    gw_canvas_text(canvas, label, text.text, GW_TEXT_SMALL | GW_TEXT_CENTER, canvas->palette.text);
    map->taken[map->n_taken++] = label;
    return;
  }
}

static void
paint_places(Map *map, GwColor walked_color)
{
  const GwCanvas *canvas = map->scene->canvas;
  double width = gw_props_chip_width(map->scene) + 4;
  GwRect nest = gw_rect_around(
      map->places[map->nest].x, map->places[map->nest].y,
      gw_canvas_text_width(canvas, _("Nest"), GW_TEXT_SMALL | GW_TEXT_BOLD) + 14, 24);

  gw_props_plate(canvas, nest, 12, canvas->palette.muted);
  gw_canvas_text(canvas, nest, _("Nest"), GW_TEXT_CENTER | GW_TEXT_SMALL | GW_TEXT_BOLD,
                 canvas->palette.background);
  map->taken[map->n_taken++] = nest;
  for (guint test = 0; test < map->nest; test++) {
    GwRect chip = gw_rect_around(map->places[test].x, map->places[test].y, width, 26);
    gboolean is_ahead = map->now->phase == GW_COLONY_CHOICE &&
                        memchr(map->now->order.tests, (int)test, map->now->order.length) == NULL;

    gw_props_chip(map->scene, chip, test, gw_color_fade(walked_color, is_ahead ? 0.22 : 1));
    map->taken[map->n_taken++] = chip;
  }
}

void
gw_trail_map_paint(const GwScene *scene, GwRect box)
{
  const GwPalette *palette = &scene->canvas->palette;
  const GwColonyLog *log = &scene->lesson->colony;
  Map map = {scene, gw_colony_log_at(log, scene->step), gw_colony_log_trails(log, scene->step),
             scene->lesson->problem->n_tests};
  const GwLessonOrder *order = &map.now->order;
  GwTrail focus[GW_LESSON_MOST_TESTS];
  guint n_focus = gw_trails_in_focus(scene, focus);
  GwColor walked =
      map.now->phase == GW_COLONY_END ? gw_best_color(palette) : palette->fill[GW_KIND_TEST];
  GwRect caption = gw_rect_cut_bottom(&box, GW_SMALL_LINE + 2);
  double across = box.width / 2 - CLEARANCE;
  double down = fmin(box.height / 2 - CLEARANCE, 1.45 * across);

  for (guint place = 0; place <= map.nest; place++) {
    double angle = 2 * G_PI * (place + 1) / (map.nest + 1);

    map.places[place] = (Point){round(box.x + box.width / 2 + across * sin(angle)),
                                round(box.y + box.height / 2 - down * cos(angle))};
  }

  gw_canvas_text(scene->canvas, caption, _("A trail’s width is its pheromone"),
                 GW_TEXT_SMALL | GW_TEXT_CENTER, palette->muted);
  paint_all_trails(&map);
  for (guint i = 0; i < n_focus && map.now->phase != GW_COLONY_EVAPORATION; i++)
    paint_trail(&map, focus[i], gw_pheromone_color(palette), width_of(&map, focus[i]), TRUE);
  for (guint i = 0; i < order->length && map.now->phase <= GW_COLONY_REVERSAL; i++)
    paint_trail(&map, trail_into(order, i, map.nest), walked,
                fmax(3, width_of(&map, trail_into(order, i, map.nest))), TRUE);
  paint_places(&map, walked);
  if (map.now->phase == GW_COLONY_CHOICE)
    paint_ant(&map, trail_into(order, order->length - 1, map.nest));
  for (guint i = 0; i < n_focus; i++)
    paint_level(&map, focus[i]);
}
