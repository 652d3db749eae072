#include "draw/stage/gw-cast.h"

#include <math.h>

enum {
  GAP = 10,
  PADDING = 4,
  LEAST_WIDE_CARD = 130, /* for a name and a duration in one line */
  MOST_WIDTH = 260,
  MOST_NAMED_SETUPS = 4,
  MOST_SHOWN_BYTES = 60,
};

static GwText
duration_text(const GwLesson *lesson, const GwItem *item)
{
  GwText time = gw_time_text(item->duration, gw_campaign_get_unit(lesson->campaign));

  if (item->weight == GW_AMOUNT_ONE)
    return time;
  return gw_props_format("%s ×%s", time.text,
                         gw_number_text(gw_amount_to_double(item->weight), 3).text);
}

static char *
name_setup(const GwLesson *lesson, guint setup)
{
  return g_strjoin(" ", gw_campaign_item(lesson->campaign, lesson->problem->setup_id[setup])->name,
                   gw_lesson_time_text(lesson, lesson->problem->setup_time[setup]).text, NULL);
}

static double
paint_setup(const GwCanvas *canvas, GwRect line, const char *text)
{
  line.width = gw_canvas_text_width(canvas, text, GW_TEXT_SMALL) + 2 * PADDING;
  if (canvas->cr != NULL) {
    gw_canvas_box(canvas, line, GW_KIND_SETUP, 1);
    gw_canvas_text(canvas, line, text, GW_TEXT_SMALL | GW_TEXT_CENTER,
                   canvas->palette.label[GW_KIND_SETUP]);
  }
  return line.width + 2;
}

/* Each by its name, or else all as one sum. Returns their width; with no context it only measures.
 */
static double
paint_setups(const GwScene *scene, GwRect line, guint test, gboolean by_name)
{
  const GwProblem *problem = scene->lesson->problem;
  double left = line.x;
  gint64 time = 0;

  for (guint i = problem->needs.first[test]; i < problem->needs.first[test + 1]; i++) {
    guint setup = problem->needs.to[i];

    /* A test that others require is a setup of its own. */
    if (problem->setup_id[setup] == problem->test_id[test])
      continue;
    time += problem->setup_time[setup];
    if (by_name) {
      g_autofree char *name = name_setup(scene->lesson, setup);

      gw_rect_cut_left(&line, paint_setup(scene->canvas, line, name));
    }
  }
  if (!by_name && time > 0)
    return paint_setup(scene->canvas, line,
                       gw_props_format("+ %s", gw_lesson_time_text(scene->lesson, time).text).text);
  return line.x - left;
}

static double
measure_setups(const GwScene *scene, guint test, gboolean by_name)
{
  GwCanvas ruler = *scene->canvas;

  ruler.cr = NULL;
  return paint_setups(&(GwScene){&ruler, scene->lesson}, (GwRect){0}, test, by_name);
}

static gboolean
can_name_setups(const GwScene *scene, double width)
{
  const GwProblem *problem = scene->lesson->problem;

  for (guint test = 0; test < problem->n_tests; test++)
    if (gw_links_count(&problem->needs, test) > MOST_NAMED_SETUPS ||
        measure_setups(scene, test, TRUE) > width)
      return FALSE;
  return TRUE;
}

/* Long names tend to share their start, so one that does not fit loses that first. */
static char *
shorten_name(const GwScene *scene, guint test, GwTextStyle style, double width)
{
  const GwLesson *lesson = scene->lesson;
  const char *name = gw_campaign_item(lesson->campaign, lesson->problem->test_id[test])->name;
  char *shown = g_strdup(name);
  gsize shared = 0;

  for (guint other = 0; other < lesson->problem->n_tests; other++) {
    const char *rival = gw_campaign_item(lesson->campaign, lesson->problem->test_id[other])->name;
    gsize length = 0;

    while (other != test && name[length] != '\0' && name[length] == rival[length])
      length++;
    shared = MAX(shared, length);
  }
  for (gsize i = shared - MIN(shared, MOST_SHOWN_BYTES); i < shared && name[i + 1] != '\0'; i++) {
    if (!g_ascii_ispunct(name[i]) && name[i] != ' ')
      continue;
    if (gw_canvas_text_width(scene->canvas, shown, style) <= width)
      break;
    g_free(shown);
    shown = g_strconcat("…", name + i + 1, NULL);
  }
  return shown;
}

static void
paint_test(const GwScene *scene, GwRect card, guint test, double chip_width, gboolean names_setups)
{
  const GwCanvas *canvas = scene->canvas;
  const GwItem *item =
      gw_campaign_item(scene->lesson->campaign, scene->lesson->problem->test_id[test]);
  GwText duration = duration_text(scene->lesson, item);
  double duration_width = gw_canvas_text_width(canvas, duration.text, GW_TEXT_SMALL) + PADDING;
  GwRect first = gw_rect_cut_top(&card, 20);
  GwRect second = gw_rect_cut_bottom(&card, 17);
  gboolean is_narrow = first.width < LEAST_WIDE_CARD;

  gw_props_chip(scene, gw_rect_cut_left(&first, chip_width), test,
                canvas->palette.fill[GW_KIND_TEST]);
  gw_rect_cut_left(&first, PADDING);
  if (!g_str_equal(item->name, scene->lesson->labels[test].text)) {
    GwRect box = {first.x, first.y, first.width - (is_narrow ? 0 : duration_width), first.height};
    GwTextStyle style = is_narrow ? GW_TEXT_SMALL : GW_TEXT_LEFT;
    g_autofree char *name = shorten_name(scene, test, style, box.width);

    gw_rect_cut_left(&first,
                     gw_canvas_text(canvas, box, name, style, canvas->palette.text) + PADDING);
    if (is_narrow)
      first = gw_rect_cut_left(&second, fmin(duration_width, second.width));
  }
  gw_canvas_text(canvas, first, duration.text, GW_TEXT_SMALL, canvas->palette.muted);
  if (measure_setups(scene, test, names_setups) <= second.width + GAP / 2.0)
    paint_setups(scene, second, test, names_setups);
}

void
gw_cast_paint(const GwScene *scene, GwRect box)
{
  guint n_tests = scene->lesson->problem->n_tests;
  double pitch = floor(fmin((box.width + GAP) / n_tests, MOST_WIDTH));
  double chip_width = gw_props_chip_width(scene);
  gboolean names_setups = pitch - GAP >= LEAST_WIDE_CARD && can_name_setups(scene, pitch - GAP);

  for (guint test = 0; test < n_tests; test++)
    paint_test(scene, (GwRect){box.x + test * pitch, box.y, pitch - GAP, box.height}, test,
               chip_width, names_setups);
}
