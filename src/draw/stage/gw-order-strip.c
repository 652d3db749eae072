#include "draw/stage/gw-order-strip.h"

#include "solve/gw-prefix.h"

#include <math.h>

typedef struct {
  const GwScene *scene;
  GwRect track;
  GwRect ends;      /* the line for the times at which tests end */
  double free_from; /* in that line */
} Strip;

static double
x_at(const Strip *strip, gint64 time)
{
  return strip->track.x + strip->track.width * (double)time /
                              (double)MAX(1, strip->scene->lesson->problem->total_time);
}

static GwRect
bar_at(const Strip *strip, gint64 start, gint64 length)
{
  double left = x_at(strip, start);

  return (GwRect){left, strip->track.y, fmax(x_at(strip, start + length) - left - 1, 0.5),
                  strip->track.height};
}

static void
paint_test(const Strip *strip, GwRect bar, guint test, GwColor color)
{
  const GwCanvas *canvas = strip->scene->canvas;
  const char *label = strip->scene->lesson->labels[test].text;
  gboolean fits = gw_canvas_text_width(canvas, label, GW_TEXT_BOLD | GW_TEXT_SMALL) <= bar.width;

  gw_props_plate(canvas, bar, fmin(5, bar.width / 4), color);
  if (fits || bar.width >= 10)
    gw_canvas_text(canvas, bar, label,
                   GW_TEXT_CENTER | GW_TEXT_BOLD | GW_TEXT_SMALL | (fits ? 0 : GW_TEXT_UPRIGHT),
                   canvas->palette.background);
}

/* A test that others require runs as a setup, but is drawn as the test that it is. */
static void
paint_setup(const Strip *strip, GwRect bar, guint setup, GwColor test_color)
{
  const GwCanvas *canvas = strip->scene->canvas;
  const GwProblem *problem = strip->scene->lesson->problem;

  for (guint test = 0; test < problem->n_tests; test++) {
    if (problem->test_id[test] == problem->setup_id[setup]) {
      paint_test(strip, bar, test, test_color);
      return;
    }
  }

  const char *name =
      gw_campaign_item(strip->scene->lesson->campaign, problem->setup_id[setup])->name;
  gw_canvas_box(canvas, bar, GW_KIND_SETUP, 1);
  if (bar.width >= 12)
    gw_canvas_text(canvas, gw_rect_inset(bar, 1, 0), name, GW_TEXT_CENTER | GW_TEXT_SMALL,
                   canvas->palette.label[GW_KIND_SETUP]);
}

static void
paint_end(Strip *strip, gint64 time)
{
  const GwCanvas *canvas = strip->scene->canvas;
  GwText text = gw_lesson_time_text(strip->scene->lesson, time);
  double width = gw_canvas_text_width(canvas, text.text, GW_TEXT_SMALL);
  double x = x_at(strip, time) - 1;
  double left = fmin(x - width / 2, strip->ends.x + strip->ends.width - width);

  gw_canvas_fill(canvas, (GwRect){x - 0.5, strip->ends.y - 1, 1, 4}, canvas->palette.muted);
  if (left < strip->free_from)
    return;
  gw_canvas_text(canvas, (GwRect){left, strip->ends.y + 2, width + 1, strip->ends.height - 2},
                 text.text, GW_TEXT_SMALL, canvas->palette.muted);
  strip->free_from = left + width + 3;
}

static void
append_term(GString *sum, const GwLesson *lesson, guint test, gint64 end)
{
  if (sum->len > 0)
    g_string_append(sum, " + ");
  if (lesson->problem->test_weight[test] * lesson->problem->weight_step != GW_AMOUNT_ONE)
    g_string_append_printf(sum, "%s×", gw_lesson_weight_text(lesson, test).text);
  g_string_append(sum, gw_lesson_time_text(lesson, end).text);
}

static void
paint_caption(const GwScene *scene, GwRect line, const char *title, const GwLessonOrder *order,
              GString *sum)
{
  const GwCanvas *canvas = scene->canvas;
  GwText cost = gw_lesson_cost_text(scene->lesson, order->cost);

  if (order->length > 0)
    gw_rect_cut_right(&line, gw_canvas_text(canvas, line, cost.text, GW_TEXT_RIGHT | GW_TEXT_BOLD,
                                            canvas->palette.text));
  gw_rect_cut_left(&line, 8 + gw_canvas_text(canvas, line, title, GW_TEXT_SMALL | GW_TEXT_BOLD,
                                             canvas->palette.muted));
  g_string_append(sum, " = ");
  if (order->length > 1 && gw_canvas_text_width(canvas, sum->str, GW_TEXT_SMALL) <= line.width)
    gw_canvas_text(canvas, line, sum->str, GW_TEXT_SMALL | GW_TEXT_RIGHT, canvas->palette.muted);
}

void
gw_order_strip_paint(const GwScene *scene, GwRect box, const char *title,
                     const GwLessonOrder *order, GwColor color, gboolean colors_all)
{
  const GwCanvas *canvas = scene->canvas;
  const GwProblem *problem = scene->lesson->problem;
  g_autoptr(GwPrefix) prefix = gw_prefix_new(problem);
  g_autoptr(GString) sum = g_string_new(NULL);
  GwRect caption = gw_rect_cut_top(&box, 22);
  GwRect ends = gw_rect_cut_bottom(&box, 18);
  Strip strip = {scene, box, ends, -INFINITY};

  gw_props_plate(canvas, strip.track, 4, canvas->palette.stripe);
  for (guint i = 0; i < order->length; i++) {
    guint test = order->tests[i];
    GwColor fill =
        colors_all || i + 1 == order->length ? color : canvas->palette.fill[GW_KIND_TEST];
    gint64 now = prefix->now;

    for (guint link = problem->needs.first[test]; link < problem->needs.first[test + 1]; link++) {
      guint setup = problem->needs.to[link];

      if (prefix->n_served[setup] > 0)
        continue;
      paint_setup(&strip, bar_at(&strip, now, problem->setup_time[setup]), setup, fill);
      now += problem->setup_time[setup];
    }
    paint_test(&strip, bar_at(&strip, now, problem->test_time[test]), test, fill);
    gw_prefix_push(prefix, test);
    paint_end(&strip, prefix->now);
    append_term(sum, scene->lesson, test, prefix->now);
  }

  GwLessonOrder priced = *order;
  priced.cost = prefix->cost;
  paint_caption(scene, caption, title, &priced, sum);
}
