#include "model/gw-limits.h"
#include "support/gw-test-support.h"

#include <math.h>

static void
test_from_double(void)
{
  static const struct {
    double value;
    GwAmount amount;
  } cases[] = {{0, 0},     {-0.0, 0},        {12.5, 12500},
               {0.001, 1}, {0.1 + 0.2, 300}, {1e12, GW_MAX_AMOUNT}};

  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    GwAmount amount = -1;

    g_assert_true(gw_amount_from_double(cases[i].value, &amount, NULL));
    g_assert_cmpint(amount, ==, cases[i].amount);
  }
}

static void
test_refusals(void)
{
  g_autoptr(GError) error = NULL;
  GwAmount amount = 7;

  g_assert_false(gw_amount_from_double(-0.001, &amount, &error));
  gw_test_expect_error(&error, GW_ERROR_INVALID, "*negative");
  g_assert_false(gw_amount_from_double(1.0005, &amount, &error));
  gw_test_expect_error(&error, GW_ERROR_INVALID, "*three decimals");
  g_assert_false(gw_amount_from_double(1000000000000.001, &amount, &error));
  gw_test_expect_error(&error, GW_ERROR_TOO_LARGE, "*above 1000000000000");
  g_assert_false(gw_amount_from_double(NAN, &amount, NULL));
  g_assert_false(gw_amount_from_double(INFINITY, &amount, NULL));
  g_assert_cmpint(amount, ==, 7);
}

static void
test_text_reads_back_at_every_size(void)
{
  GwRandom random = {1};

  for (guint i = 0; i < 100000; i++) {
    GwAmount amount = (GwAmount)(gw_random_next(&random) % GW_MAX_AMOUNT) >> (i % 50);
    GwAmount read = -1;

    g_assert_true(
        gw_amount_from_double(g_ascii_strtod(gw_amount_plain(amount).text, NULL), &read, NULL));
    g_assert_cmpint(read, ==, amount);
  }
}

#define assert_text(value, expected)                                                               \
  G_STMT_START                                                                                     \
  {                                                                                                \
    GwText kept = (value);                                                                         \
    g_assert_cmpstr(kept.text, ==, expected);                                                      \
  }                                                                                                \
  G_STMT_END

static void
test_plain_text(void)
{
  assert_text(gw_amount_plain(0), "0");
  assert_text(gw_amount_plain(1), "0.001");
  assert_text(gw_amount_plain(100000), "100");
  assert_text(gw_amount_plain(-12500), "-12.5");
  assert_text(gw_total_plain(1), "0.000001");
  assert_text(gw_total_plain((GwTotal)1 << 120), "1329227995784915872903807060280.344576");
}

static void
test_text_for_people(void)
{
  assert_text(gw_number_text(100, 0), "100");
  assert_text(gw_number_text(100.004, 2), "100");
  assert_text(gw_time_text(12500, GW_UNIT_MIN), "12.5 min");
  assert_text(gw_rough_time_text(72000, GW_UNIT_S), "20 h");
  assert_text(gw_rough_time_text(0.05, GW_UNIT_S), "50 ms");
  assert_text(gw_rough_time_text(0, GW_UNIT_MIN), "0 min");
}

static void
test_spoken_times(void)
{
  static const struct {
    double time;
    GwUnit unit;
    const char *text;
  } cases[] = {
      {0, GW_UNIT_S, "0 s"},
      {0.392, GW_UNIT_S, "392 ms"},
      {0.9996, GW_UNIT_S, "1 s"},
      {40.327, GW_UNIT_S, "40.3 s"},
      {59.96, GW_UNIT_S, "1 min"},
      {119.6, GW_UNIT_S, "2 min"},
      {491.25, GW_UNIT_S, "8 min 11 s"},
      {3599.4, GW_UNIT_S, "59 min 59 s"},
      {3599.6, GW_UNIT_S, "1 h"},
      {3689, GW_UNIT_S, "1 h 1 min"},
      {7199, GW_UNIT_S, "2 h"},
      {250, GW_UNIT_MS, "250 ms"},
      {1500, GW_UNIT_MS, "1.5 s"},
      {491250, GW_UNIT_MS, "8 min 11 s"},
      {14.6, GW_UNIT_MIN, "14.6 min"},
      {59.96, GW_UNIT_MIN, "1 h"},
      {139.4, GW_UNIT_MIN, "2 h 19 min"},
      {1.5, GW_UNIT_H, "1.5 h"},
      {250.4, GW_UNIT_H, "250 h"},
  };

  for (guint i = 0; i < G_N_ELEMENTS(cases); i++)
    assert_text(gw_spoken_time_text(cases[i].time, cases[i].unit), cases[i].text);
}

static void
test_clock_times_keep_every_digit(void)
{
  assert_text(gw_clock_text(491250, GW_UNIT_S), "8 min 11.25 s");
  assert_text(gw_clock_text(3600001, GW_UNIT_S), "1 h 0.001 s");
  assert_text(gw_clock_text(61000001, GW_UNIT_MS), "1 min 1.000001 s");
  assert_text(gw_clock_text(90500, GW_UNIT_MIN), "1 h 30.5 min");
}

static void
test_percentages_never_round_to_none_or_all(void)
{
  assert_text(gw_percent_text(0), "0%");
  assert_text(gw_percent_text(0.000012), "0.0012%");
  assert_text(gw_percent_text(0.234), "23%");
  assert_text(gw_percent_text(0.996), "99.6%");
  assert_text(gw_percent_text(0.99997), "99.997%");
  assert_text(gw_percent_text(1), "100%");
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/amount/from-double", test_from_double);
  g_test_add_func("/amount/refusals", test_refusals);
  g_test_add_func("/amount/text-reads-back-at-every-size", test_text_reads_back_at_every_size);
  g_test_add_func("/amount/plain-text", test_plain_text);
  g_test_add_func("/amount/text-for-people", test_text_for_people);
  g_test_add_func("/amount/spoken-times", test_spoken_times);
  g_test_add_func("/amount/clock-times-keep-every-digit", test_clock_times_keep_every_digit);
  g_test_add_func("/amount/percentages-never-round-to-none-or-all",
                  test_percentages_never_round_to_none_or_all);
  return g_test_run();
}
