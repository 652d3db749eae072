#include "draw/stage/gw-stage.h"

#include "draw/gw-picture.h"
#include "draw/stage/gw-cast.h"
#include "draw/stage/gw-colony-panel.h"
#include "draw/stage/gw-order-strip.h"
#include "draw/stage/gw-trail-map.h"
#include "draw/stage/gw-tree-chart.h"
#include "solve/lesson/gw-narration.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define COLONY_SHARE 0.45
#define SENTENCE_SCALE 1.15

enum {
  MARGIN = 14,
  SENTENCE_HEIGHT = 62,
  ENDING_HEIGHT = 84,
  MOST_TESTS_AT_FULL_SCALE = 6,
};

/* What both sides have, from the top. */
typedef struct {
  GwRect title, status, chart, strip, sentence;
} Side;

static Side
divide_side(GwRect box, double sentence_height)
{
  Side side = {.title = gw_rect_cut_top(&box, 28),
               .sentence = gw_rect_cut_bottom(&box, sentence_height)};

  side.status = gw_rect_cut_top(&box, 20);
  gw_rect_cut_bottom(&box, 2);
  side.strip = gw_rect_cut_bottom(&box, GW_ORDER_STRIP_HEIGHT);
  gw_rect_cut_top(&box, 6);
  side.chart = box;
  return side;
}

static void
paint_title(const GwScene *scene, GwRect line, const GwSettings *settings, gint64 best,
            gboolean is_new, gboolean is_proved)
{
  const GwCanvas *canvas = scene->canvas;
  const GwPalette *palette = &canvas->palette;
  GwText text = best == GW_NO_COST ? gw_props_format("%s", _("No order yet"))
                                   : gw_props_format(is_proved ? _("Proved best: %s")
                                                     : is_new  ? _("New best: %s")
                                                               : _("Best: %s"),
                                                     gw_lesson_cost_text(scene->lesson, best).text);
  GwRect pill = gw_rect_inset(
      gw_rect_cut_right(&line, gw_canvas_text_width(canvas, text.text, GW_TEXT_BOLD) + 20), 0, 2);
  gboolean is_solid = is_new || is_proved;

  gw_props_plate(canvas, pill, 12,
                 best == GW_NO_COST
                     ? palette->stripe
                     : gw_tint(palette, gw_best_color(palette), is_solid ? 1 : 0.16));
  gw_canvas_text(canvas, pill, text.text, GW_TEXT_CENTER | (best != GW_NO_COST ? GW_TEXT_BOLD : 0),
                 is_solid ? palette->background : palette->text);
  gw_props_fit_text(canvas, line, _(settings->method->title), GW_TEXT_BOLD, 1.2);
}

static GwRect
paint_card(const GwCanvas *canvas, GwRect box, const GwColor *color)
{
  gw_props_plate(canvas, box, 9,
                 color != NULL ? gw_tint(&canvas->palette, *color, 0.13)
                               : gw_tint(&canvas->palette, canvas->palette.text, 0.055));
  return gw_rect_inset(box, 12, 3);
}

static gboolean
has_sentences(const GwScene *scene)
{
  return scene->step > 0 && scene->step < scene->lesson->last_step;
}

static void
paint_colony(const GwScene *scene, Side side)
{
  const GwPalette *palette = &scene->canvas->palette;
  const GwLesson *lesson = scene->lesson;
  const GwColonyStep *now = gw_colony_log_at(&lesson->colony, scene->step);
  gboolean improves = gw_lesson_colony_improves(lesson, scene->step);
  GwColor best = gw_best_color(palette);
  GwColor plain = palette->fill[GW_KIND_TEST];

  paint_title(scene, side.title, &lesson->settings.colony, now->best.cost, improves, FALSE);
  gw_colony_panel_paint_phases(scene, side.status);
  gw_colony_panel_paint(
      scene, gw_rect_cut_right(&side.chart, round(CLAMP(side.chart.width * 0.4, 196, 240))));
  gw_rect_cut_right(&side.chart, 10);
  gw_trail_map_paint(scene, side.chart);

  if (now->phase == GW_COLONY_START)
    gw_order_strip_paint(scene, side.strip, _("Greedy: always the quickest result"),
                         &lesson->greedy, plain, TRUE);
  else if (now->phase == GW_COLONY_EVAPORATION || now->phase == GW_COLONY_END)
    gw_order_strip_paint(scene, side.strip, _("Best order"), &now->best, best, TRUE);
  else
    gw_order_strip_paint(scene, side.strip, _("The ant’s order"), &now->order,
                         improves ? best : plain, TRUE);
  if (has_sentences(scene)) {
    g_autofree char *sentence = gw_narrate_colony(lesson, scene->step);

    gw_props_fit_text(scene->canvas,
                      paint_card(scene->canvas, side.sentence, improves ? &best : NULL), sentence,
                      GW_TEXT_LEFT, SENTENCE_SCALE);
  }
}

static void
paint_search(const GwScene *scene, Side side)
{
  const GwPalette *palette = &scene->canvas->palette;
  const GwLesson *lesson = scene->lesson;
  const GwSearchStep *now = gw_tree_log_at(&lesson->tree, scene->step);
  gboolean improves = gw_lesson_tree_improves(lesson, scene->step);
  gboolean has_ended = now->move == GW_SEARCH_END;
  gboolean is_hopeless = now->move == GW_SEARCH_CUT_BY_BOUND || now->move == GW_SEARCH_DROP;
  GwLessonOrder path = gw_tree_log_path(&lesson->tree, now->node);
  GwLessonOrder best_order = gw_tree_log_best(&lesson->tree, scene->step);
  GwColor color = improves                                  ? gw_best_color(palette)
                  : is_hopeless                             ? palette->danger
                  : now->move == GW_SEARCH_CUT_BY_DOMINANCE ? palette->muted
                                                            : palette->fill[GW_KIND_TEST];

  paint_title(scene, side.title, &lesson->settings.tree, now->best, improves,
              has_ended && lesson->tree.is_complete);
  gw_tree_chart_paint_counts(scene, side.status);
  gw_tree_chart_paint(scene, side.chart);

  if (now->move == GW_SEARCH_START)
    gw_order_strip_paint(scene, side.strip, _("Listed order"), &lesson->listed, color, TRUE);
  else if (has_ended && best_order.length > 0)
    gw_order_strip_paint(scene, side.strip, _("Best order"), &best_order, gw_best_color(palette),
                         TRUE);
  else
    gw_order_strip_paint(scene, side.strip, _("The current path"), &path, color, improves);
  if (has_sentences(scene)) {
    g_autofree char *sentence = gw_narrate_tree(lesson, scene->step);

    gw_props_fit_text(
        scene->canvas,
        paint_card(scene->canvas, side.sentence, improves || is_hopeless ? &color : NULL), sentence,
        GW_TEXT_LEFT, SENTENCE_SCALE);
  }
}

static void
paint_ending(const GwScene *scene, GwRect box)
{
  g_auto(GwEnding) ending = gw_narrate_ending(scene->lesson);
  g_autofree char *rest = g_strjoin(" ", ending.proof, ending.savings, NULL);
  GwColor color = gw_best_color(&scene->canvas->palette);

  box = gw_rect_inset(paint_card(scene->canvas, box, &color), 0, 2);
  gw_props_fit_text(scene->canvas, gw_rect_cut_top(&box, 27), ending.finding, GW_TEXT_BOLD, 1.25);
  gw_props_fit_text(scene->canvas, box, rest, GW_TEXT_LEFT, SENTENCE_SCALE);
}

static void
paint_scene(const GwScene *scene)
{
  const GwCanvas *canvas = scene->canvas;
  GwRect rest =
      gw_rect_inset((GwRect){0, 0, floor(canvas->width), floor(canvas->height)}, MARGIN, 9);
  gboolean is_ending = scene->step >= scene->lesson->last_step;
  double sentence_height = is_ending ? ENDING_HEIGHT : SENTENCE_HEIGHT;
  GwRect band = {rest.x, rest.y + rest.height - sentence_height, rest.width, sentence_height};

  gw_cast_paint(scene, gw_rect_cut_top(&rest, GW_CAST_HEIGHT));
  gw_canvas_fill(canvas, gw_rect_inset(gw_rect_cut_top(&rest, 13), 0, 6), canvas->palette.grid);

  GwRect left = gw_rect_cut_left(&rest, round(rest.width * COLONY_SHARE) - MARGIN);
  GwRect divider = gw_rect_inset(gw_rect_cut_left(&rest, 2 * MARGIN + 1), MARGIN, 0);
  divider.height -= sentence_height + 8;
  gw_canvas_fill(canvas, divider, canvas->palette.grid);
  paint_colony(scene, divide_side(left, sentence_height));
  paint_search(scene, divide_side(rest, sentence_height));
  if (is_ending) {
    paint_ending(scene, band);
  } else if (scene->step == 0) {
    g_autofree char *task = gw_narrate_task(scene->lesson);

    gw_props_fit_text(canvas, paint_card(canvas, band, NULL), task, GW_TEXT_LEFT, SENTENCE_SCALE);
  }
}

/* A deeper tree has more use for room than for larger text. */
static double
choose_scale(const GwCanvas *canvas, guint n_tests)
{
  double fit = fmin(canvas->width / GW_STAGE_WIDTH, canvas->height / GW_STAGE_HEIGHT);
  double share = 1 - 0.07 * (MAX(n_tests, MOST_TESTS_AT_FULL_SCALE) - MOST_TESTS_AT_FULL_SCALE);

  return fmax(fmin(fit, 1), fit * fmax(share, 0.7));
}

void
gw_stage_paint(const GwCanvas *canvas, const GwLesson *lesson, guint step)
{
  double scale = choose_scale(canvas, lesson->problem->n_tests);
  g_auto(GwCanvas) stage = gw_picture_canvas();

  if (scale <= 0)
    return;
  stage.cr = canvas->cr;
  stage.palette = canvas->palette;
  stage.pixel_scale = canvas->pixel_scale * scale;
  stage.width = canvas->width / scale;
  stage.height = canvas->height / scale;
  cairo_save(canvas->cr);
  cairo_scale(canvas->cr, scale, scale);
  paint_scene(&(GwScene){&stage, lesson, step});
  cairo_restore(canvas->cr);
}
