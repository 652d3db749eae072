#include "gw-same-campaign.h"
#include "io/gw-load.h"
#include "io/tables/gw-table-writer.h"
#include "model/gw-error.h"
#include "model/gw-limits.h"
#include "support/gw-test-support.h"

static GwLoaded *
load(const char *text, GError **error)
{
  g_autoptr(GBytes) content = g_bytes_new_static(text, strlen(text));

  return gw_load_bytes(content, "t", error);
}

static void
test_durations(void)
{
  static const struct {
    const char *heading;
    const char *cell;
    GwAmount expected;
    GwUnit unit;
  } cases[] = {
      {"time", "90", 90000, GW_UNIT_S},
      {"time", "1,5", 1500, GW_UNIT_S},
      {"time", ".5", 500, GW_UNIT_S},
      {"time", "1.234", 1234, GW_UNIT_S},
      {"time", "0,125", 125, GW_UNIT_S},
      {"time", "1,234.5", 1234500, GW_UNIT_S},
      {"time", "1.234,5", 1234500, GW_UNIT_S},
      {"time", "1\u202f234,5", 1234500, GW_UNIT_S},
      {"time", "1'234", 1234000, GW_UNIT_S},
      {"time", "1,234,567", 1234567000, GW_UNIT_S},
      {"time", "1.250E+02", 125000, GW_UNIT_S},
      {"time", "0.33333", 333, GW_UNIT_S},
      {"time", "1m30s", 90000, GW_UNIT_S},
      {"time", "1 hour, 2 mins", 62000, GW_UNIT_MIN},
      {"time", "PT1M30S", 90000, GW_UNIT_S},
      {"time", "0:01:30", 90000, GW_UNIT_S},
      {"time", "01:30.5", 90500, GW_UNIT_S},
      {"time", "250 ms", 250000, GW_UNIT_MS},
      {"time (mm:ss)", "1:30", 90000, GW_UNIT_S},
      {"time (h:mm)", "1:30", 5400000, GW_UNIT_S},
      {"Time [Min]", "1:30", 1500, GW_UNIT_MIN},
      {"time in hours", "90 min", 1500, GW_UNIT_H},
      {"duration_ms", "2s", 2000000, GW_UNIT_MS},
      {"durationMs", "7", 7000, GW_UNIT_MS},
      {"time (µs)", "1500", 1500, GW_UNIT_MS},
      {"Minutes", "３", 3000, GW_UNIT_MIN},
  };

  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *text = g_strdup_printf("name\t%s\na\t%s", cases[i].heading, cases[i].cell);
    g_autoptr(GError) error = NULL;
    g_autoptr(GwLoaded) loaded = load(text, &error);

    g_assert_no_error(error);
    g_assert_cmpint(gw_campaign_find(loaded->campaign, "a")->duration, ==, cases[i].expected);
    g_assert_cmpint(gw_campaign_get_unit(loaded->campaign), ==, cases[i].unit);
  }
}

static void
widen(GwCampaign *campaign, GwRandom *random)
{
  GwId cleanup = gw_campaign_add(campaign, GW_KIND_TEST, "cleanup", GW_AMOUNT_ONE);
  guint n_setups = gw_campaign_count(campaign, GW_KIND_SETUP);
  const GwId *setups = gw_campaign_listed(campaign, GW_KIND_SETUP);

  gw_campaign_set_machines(campaign, 1 + gw_random_below(random, 3));
  gw_campaign_set_goal(campaign, gw_random_below(random, GW_N_GOALS + 1));
  gw_campaign_set_undone(campaign, cleanup, setups, gw_random_below(random, n_setups + 1));
  for (guint i = 0; i < n_setups; i++)
    gw_campaign_set_transient(campaign, setups[i], gw_random_below(random, 3) == 0);
}

static void
test_round_trip(void)
{
  static const char *const names[] = {
      "a;b",        "a,b",       "a\\",
      "a\\;b",      "=1+1",      "'quoted",
      "say \"hi\"", " padded ",  "padded",
      "two\nlines", "-",         "none",
      "# 1",        "name",      "duration",
      "weight",     "Type",      "requires",
      "test",       "setup",     "setup duration",
      "12",         "x",         "測試",
      "a|b",        "tab\there", "Start",
      "Total",      "goal",      "machines",
      "undoes",     "transient", "setup transient",
  };
  static const GwCsvStyle styles[] = {
      {',', FALSE, FALSE}, {';', TRUE, TRUE}, {'\t', FALSE, TRUE}, {',', FALSE, TRUE}};

  for (guint seed = 0; seed < 1500; seed++) {
    g_autoptr(GwCampaign) campaign = gw_test_random_campaign(seed, 8, 6);
    GwRandom random = {seed};
    guint first = gw_random_below(&random, G_N_ELEMENTS(names));

    if (seed % 2 == 0)
      widen(campaign, &random);
    gw_campaign_set_unit(campaign, gw_random_below(&random, GW_N_UNITS));
    for (GwId id = 0; id < gw_campaign_id_limit(campaign); id++) {
      if (gw_campaign_item(campaign, id) == NULL)
        continue;
      gw_campaign_rename_item(campaign, id, names[(first + id) % G_N_ELEMENTS(names)]);
      if (seed % 3 == 0)
        gw_campaign_set_duration(campaign, id, gw_random_below(&random, 2000000));
    }
    for (GwTableLayout layout = GW_TABLE_LIST; layout <= GW_TABLE_MATRIX; layout++) {
      g_autoptr(GBytes) table =
          gw_table_write(campaign, layout, styles[seed % G_N_ELEMENTS(styles)], NULL);
      g_autoptr(GError) error = NULL;
      g_autoptr(GwLoaded) loaded = gw_load_bytes(table, "t", &error);

      if (error != NULL)
        g_test_message("%.*s", (int)g_bytes_get_size(table),
                       (const char *)g_bytes_get_data(table, NULL));
      g_assert_no_error(error);
      gw_assert_same_campaign(campaign, loaded->campaign);
    }
  }
}

static void
assert_too_large(const char *start, const char *piece, guint count, const char *cause)
{
  g_autoptr(GString) text = g_string_new(start);
  g_autoptr(GError) error = NULL;

  for (guint i = 0; i < count; i++)
    g_string_append(text, piece);
  g_assert_null(load(text->str, &error));
  g_assert_error(error, GW_ERROR, GW_ERROR_TOO_LARGE);
  g_assert_nonnull(strstr(error->message, cause));
}

static void
test_limits(void)
{
  assert_too_large("name,time\n", "a,1\n", 2 * GW_MAX_ITEMS, "rows or columns");
  assert_too_large("name,time\na,1", ",", 2 * GW_MAX_ITEMS, "rows or columns");
  assert_too_large("name\ttime\tneeds\na\t1\t", ";;;;;;;;;;", GW_MAX_LINKS / 9, "requirements");
  assert_too_large("time,name\n1,", "a", GW_MAX_NAME_BYTES + 1, "bytes long");
  assert_too_large("<testsuite>", "<a>", 1000, "nested deeper");
  assert_too_large("<testsuite>", "<testcase name='a'/>", GW_MAX_ITEMS + 1, "test cases");
}

static void
test_long_chain(void)
{
  g_autoptr(GString) text = g_string_new("name,time,needs\nt0,1,\n");

  for (guint i = 1; i < 100000; i++)
    g_string_append_printf(text, "t%u,1,t%u\n", i, i - 1);

  g_autoptr(GwLoaded) loaded = load(text->str, NULL);
  g_assert_cmpuint(gw_campaign_count(loaded->campaign, GW_KIND_SETUP), ==, 99999);
  g_assert_cmpstr(gw_campaign_nth(loaded->campaign, GW_KIND_TEST, 0)->name, ==, "t99999");
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/tables/durations", test_durations);
  g_test_add_func("/tables/round-trip", test_round_trip);
  g_test_add_func("/tables/limits", test_limits);
  g_test_add_func("/tables/long-chain", test_long_chain);
  return g_test_run();
}
