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

static void
test_times_are_round_on_a_clock(void)
{
  static const struct {
    GwUnit unit;
    double least;
    GwAmount step;
  } cases[] = {
      {GW_UNIT_S, 0.01, 1},        {GW_UNIT_S, 4100, 5000},     {GW_UNIT_S, 11000, 15000},
      {GW_UNIT_S, 31000, 60000},   {GW_UNIT_S, 130000, 300000}, {GW_UNIT_S, 3.7e6, 7200000},
      {GW_UNIT_MIN, 300, 500},     {GW_UNIT_MIN, 16000, 30000}, {GW_UNIT_MIN, 130000, 300000},
      {GW_UNIT_MS, 4e7, 60000000}, {GW_UNIT_H, 150, 200},       {GW_UNIT_H, 11000, 20000},
  };

  for (guint i = 0; i < G_N_ELEMENTS(cases); i++)
    g_assert_cmpint(gw_axis_round_time(cases[i].least, cases[i].unit), ==, cases[i].step);
}

static void
test_times_read_as_people_say_them(void)
{
  static const struct {
    GwUnit unit;
    GwAmount time;
    const char *clock, *spoken;
  } cases[] = {
      {GW_UNIT_S, 0, "0 s", "0 s"},
      {GW_UNIT_S, 250, "250 ms", "250 ms"},
      {GW_UNIT_S, 59600, "59.6 s", "59.6 s"},
      {GW_UNIT_S, 59990, "59.99 s", "1 min"},
      {GW_UNIT_S, 491250, "8 min 11.25 s", "8 min 11 s"},
      {GW_UNIT_S, 3599900, "59 min 59.9 s", "1 h"},
      {GW_UNIT_S, 7205000, "2 h 5 s", "2 h"},
      {GW_UNIT_MS, 12500, "12.5 ms", "12.5 ms"},
      {GW_UNIT_MS, 61000500, "1 min 1.0005 s", "1 min 1 s"},
      {GW_UNIT_MIN, 14600, "14.6 min", "14.6 min"},
      {GW_UNIT_MIN, 135200, "2 h 15.2 min", "2 h 15 min"},
      {GW_UNIT_H, 100500, "100.5 h", "100 h"},
  };

  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    GwText clock = gw_clock_text(cases[i].time, cases[i].unit);
    GwText spoken = gw_spoken_time_text(gw_amount_to_double(cases[i].time), cases[i].unit);

    g_assert_cmpstr(clock.text, ==, cases[i].clock);
    g_assert_cmpstr(spoken.text, ==, cases[i].spoken);
  }
}

static void
test_digits_are_grouped_in_any_locale(void)
{
  static const struct {
    double value;
    const char *text;
  } cases[] = {
      {999, "999"}, {1000, "1,000"}, {-123456.125, "-123,456.125"}, {1e9, "1,000,000,000"}};

  gw_number_always_group();
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    GwText number = gw_number_text(cases[i].value, 3);

    g_assert_cmpstr(number.text, ==, cases[i].text);
  }
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/labels/names-never-spill", test_names_never_spill);
  g_test_add_func("/labels/right-to-left-names-never-spill", test_right_to_left_names_never_spill);
  g_test_add_func("/labels/ticks-are-round", test_ticks_are_round);
  g_test_add_func("/labels/times-are-round-on-a-clock", test_times_are_round_on_a_clock);
  g_test_add_func("/labels/times-read-as-people-say-them", test_times_read_as_people_say_them);
  g_test_add_func("/labels/digits-are-grouped-in-any-locale",
                  test_digits_are_grouped_in_any_locale);
  return g_test_run();
}
