#include "draw/gw-axis.h"
#include "gw-sketch.h"

enum {
  SIDE = 300,
  EDGE = 40
};

/* Returns whether any of it was drawn. */
static gboolean
assert_stays_inside(const char *text, GwTextStyle style, int room)
{
  g_auto(GwSketch) sketch = gw_sketch_new(SIDE, SIDE);
  int across = (int)(sketch.line_height * (style & GW_TEXT_LARGE ? 1.8 : 1.3));
  GwRect box = style & GW_TEXT_UPRIGHT ? (GwRect){EDGE, EDGE, across, room}
                                       : (GwRect){EDGE, EDGE, room, across};
  double taken = gw_canvas_text(&sketch, box, text, style, sketch.palette.text);
  /* Smoothing may tint the next pixel. */
  guint inside = gw_count_ink(cairo_get_target(sketch.cr), gw_rect_inset(box, -1, -1));
  guint outside = gw_count_ink(cairo_get_target(sketch.cr), (GwRect){0, 0, SIDE, SIDE}) - inside;

  if (outside > 0 || taken > room)
    g_error("“%s” in style %d spills from a box of %d", text, style, room);
  g_assert_cmpint(inside > 0, ==, taken > 0);
  return inside > 0;
}

static void
check_texts(const char *const *texts)
{
  static const GwTextStyle styles[] = {GW_TEXT_LEFT, GW_TEXT_CENTER | GW_TEXT_SMALL,
                                       GW_TEXT_RIGHT | GW_TEXT_BOLD | GW_TEXT_LARGE,
                                       GW_TEXT_UPRIGHT};

  for (; *texts != NULL; texts++) {
    for (guint i = 0; i < G_N_ELEMENTS(styles); i++) {
      for (int room = 0; room < 130; room += 13)
        assert_stays_inside(*texts, styles[i], room);
      g_assert_true(assert_stays_inside(*texts, styles[i], 200));
    }
  }
}

static void
test_names_never_spill(void)
{
  g_autofree char *longest = g_strnfill(10000, 'W');

  check_texts((const char *[]){"t1", "tests/test_login.py::test_wrong_password[admin]", longest,
                               "Größenänderung prüfen", "安裝資料庫伺服器並載入測試資料",
                               "<b>R&D</b>", "two\nlines\tand a tab", NULL});
}

static void
test_right_to_left_names_never_spill(void)
{
  check_texts((const char *[]){"בדיקה", "בדיקת כניסה למערכת עם סיסמה שגויה של מנהל", NULL});
}

static void
test_ticks_are_round(void)
{
  static const double cases[][2] = {{0.7, 1},  {1, 1},       {1.01, 2},   {2.5, 5},
                                    {5.1, 10}, {1000, 1000}, {3e14, 5e14}};

  for (guint i = 0; i < G_N_ELEMENTS(cases); i++)
    g_assert_cmpfloat_with_epsilon(gw_axis_round_step(cases[i][0]) / cases[i][1], 1, 1e-12);
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/labels/names-never-spill", test_names_never_spill);
  g_test_add_func("/labels/right-to-left-names-never-spill", test_right_to_left_names_never_spill);
  g_test_add_func("/labels/ticks-are-round", test_ticks_are_round);
  return g_test_run();
}
