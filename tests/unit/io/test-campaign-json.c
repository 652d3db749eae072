#include "io/campaigns/gw-campaign-json.h"
#include "io/gw-load.h"
#include "support/gw-test-wider.h"
#include "unit/import/gw-same-campaign.h"

/* Apostrophes stand for double quotes, to keep the cases readable. */
static GwLoaded *
load(const char *text, GError **error)
{
  char *json = g_strdelimit(g_strdup(text), "'", '"');
  g_autoptr(GBytes) content = g_bytes_new_take(json, strlen(json));

  return gw_load_bytes(content, "in.json", error);
}

static void
test_round_trip(void)
{
  static const char *const endings[] = {"",     " ",      "\"", "\\", "\n\t\x01\x7f",
                                        "é測😀", "\u2028", "```"};

  for (guint seed = 0; seed < 1000; seed++) {
    g_autoptr(GwCampaign) campaign =
        (seed < 500 ? gw_test_random_campaign : gw_test_wider_campaign)(seed, 12, 12);

    gw_campaign_set_unit(campaign, seed % GW_N_UNITS);
    gw_campaign_set_name(campaign, endings[seed % G_N_ELEMENTS(endings)]);
    for (GwId id = 0; id < gw_campaign_id_limit(campaign); id++) {
      g_autofree char *name =
          g_strdup_printf("%u%s", id, endings[(seed + id) % G_N_ELEMENTS(endings)]);

      gw_campaign_rename_item(campaign, id, name);
    }

    g_autoptr(GBytes) written = gw_campaign_to_json(campaign);
    g_autoptr(GwLoaded) loaded = gw_load_bytes(written, "in.json", NULL);
    g_autoptr(GBytes) rewritten = gw_campaign_to_json(loaded->campaign);
    gw_assert_same_campaign(campaign, loaded->campaign);
    g_assert_cmpstr(gw_campaign_get_name(loaded->campaign), ==, gw_campaign_get_name(campaign));
    g_assert_cmpuint(loaded->notes->len, ==, 0);
    g_assert_true(g_bytes_equal(written, rewritten));
  }
}

static void
test_frozen_version_1(void)
{
  g_autoptr(GFile) file = g_file_new_for_path(
      g_test_get_filename(G_TEST_DIST, "samples", "campaign-version-1.json", NULL));
  g_autoptr(GBytes) content = g_file_load_bytes(file, NULL, NULL, NULL);
  g_autoptr(GwLoaded) loaded = gw_load_file(file, NULL, NULL);
  g_autoptr(GBytes) written = gw_campaign_to_json(loaded->campaign);
  g_autoptr(GwSchedule) listed = gw_schedule_new_listed(loaded->campaign, NULL);

  g_assert_cmpint(loaded->source, ==, GW_SOURCE_CAMPAIGN);
  g_assert_cmpint(gw_campaign_get_unit(loaded->campaign), ==, GW_UNIT_MIN);
  g_assert_nonnull(gw_campaign_find(loaded->campaign, "測試 \"é\" \\"));
  gw_assert_total(listed->total, ==, 2000 * 19500 + 1000 * 19501);
  g_assert_true(g_bytes_equal(written, content));
}

static void
test_frozen_version_2(void)
{
  g_autoptr(GFile) file = g_file_new_for_path(
      g_test_get_filename(G_TEST_DIST, "samples", "campaign-version-2.json", NULL));
  g_autoptr(GBytes) content = g_file_load_bytes(file, NULL, NULL, NULL);
  g_autoptr(GwLoaded) loaded = gw_load_file(file, NULL, NULL);
  const GwCampaign *campaign = loaded->campaign;
  g_autoptr(GBytes) written = gw_campaign_to_json(campaign);

  g_assert_cmpuint(gw_campaign_get_machines(campaign), ==, 2);
  g_assert_cmpint(gw_campaign_get_goal(campaign), ==, GW_GOAL_RESULTS);
  g_assert_true(gw_campaign_find(campaign, "firmware 2.1")->is_transient);
  g_assert_true(gw_campaign_find(campaign, "query")->is_assumed);
  g_assert_true(gw_item_undoes(gw_campaign_find(campaign, "drop database"),
                               gw_campaign_find(campaign, "database")->id));
  g_assert_true(g_bytes_equal(written, content));
}

/* With apostrophes, as for load(). */
static char *
write_out(const GwCampaign *campaign)
{
  g_autoptr(GBytes) written = gw_campaign_to_json(campaign);

  return g_strdelimit(g_strndup(g_bytes_get_data(written, NULL), g_bytes_get_size(written)), "\"",
                      '\'');
}

static void
test_version_2_is_written_only_when_needed(void)
{
  static const struct {
    const char *top, *setup, *test;
    gboolean is_needed;
  } cases[] = {
      {"'version': 2,", "", "", FALSE},
      {"'machines': 1,", ", 'transient': false", ", 'undoes': []", FALSE},
      {"", ", 'assumed': true", ", 'assumed': true", FALSE},
      {"'machines': 2,", "", "", TRUE},
      {"'goal': 'finish',", "", "", TRUE},
      {"'goal': 'results',", "", "", TRUE},
      {"", ", 'transient': true", "", TRUE},
      {"", "", ", 'undoes': ['s']", TRUE},
  };

  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *text = g_strdup_printf("{%s 'setups': [{'name': 's', 'duration': 1%s}], "
                                            "'tests': [{'name': 't', 'duration': 1%s}]}",
                                            cases[i].top, cases[i].setup, cases[i].test);
    g_autoptr(GwLoaded) loaded = load(text, NULL);
    g_autofree char *written = write_out(loaded->campaign);

    g_assert_cmpuint(loaded->notes->len, ==, 0);
    g_assert_nonnull(strstr(written, cases[i].is_needed ? "'version': 2," : "'version': 1,"));
  }
}

static void
test_a_goal_that_was_not_chosen_follows_the_machines(void)
{
  g_autoptr(GwLoaded) loaded = load("{'machines': 3, 'tests': []}", NULL);
  g_autofree char *written = write_out(loaded->campaign);

  g_assert_cmpint(gw_campaign_get_goal(loaded->campaign), ==, GW_GOAL_FINISH);
  g_assert_null(strstr(written, "goal"));
  gw_campaign_set_machines(loaded->campaign, 1);
  g_assert_cmpint(gw_campaign_get_goal(loaded->campaign), ==, GW_GOAL_RESULTS);
}

static void
test_keys_of_version_2_stay_unknown_in_version_1(void)
{
  g_autoptr(GwLoaded) loaded =
      load("{'version': 1, 'machines': ['rack \\' 1'], 'goal': {'goal': 'goal'}, 'x': 'goal',"
           "'setups': [{'name': 's', 'duration': 1, 'transient': true}],"
           "'tests': [{'name': 't', 'duration': 1, 'undoes': ['nothing']}]}",
           NULL);
  g_autofree char *as_1 = write_out(loaded->campaign);

  g_assert_cmpint(gw_campaign_model(loaded->campaign), ==, GW_MODEL_RESULTS);
  g_assert_false(gw_campaign_has_cleanups(loaded->campaign));
  g_assert_cmpuint(loaded->notes->len, ==, 5);
  g_assert_true(g_pattern_match_simple("The key “machines” * no effect in a file of version 1.*",
                                       loaded->notes->pdata[0]));
  g_assert_true(g_pattern_match_simple("*'version': 1,*'machines': ['rack \\' 1'], 'goal': {*"
                                       "'transient': true*'undoes': ['nothing']*",
                                       as_1));

  gw_campaign_set_machines(loaded->campaign, 4);
  g_autofree char *as_2 = write_out(loaded->campaign);
  g_autoptr(GwLoaded) again = load(as_2, NULL);
  g_assert_true(g_pattern_match_simple(
      "*'version': 2,*'machines': 4,*'machines (version 1)': ['rack \\' 1'], "
      "'goal (version 1)': {'goal': 'goal'}, 'x': 'goal'*"
      "'transient (version 1)': true*'undoes (version 1)': ['nothing']*",
      as_2));
  gw_assert_same_campaign(loaded->campaign, again->campaign);
}

static void
test_assumed_durations(void)
{
  g_autoptr(GwLoaded) loaded =
      load("{'version': 1, 'tests': [{'name': 'a', 'duration': 1, 'assumed': true},"
           "{'name': 'b', 'duration': 1, 'assumed': 'by QA'}, {'name': 'c', 'duration': 1}]}",
           NULL);
  g_autofree char *written = write_out(loaded->campaign);

  g_assert_true(gw_campaign_find(loaded->campaign, "a")->is_assumed);
  g_assert_false(gw_campaign_find(loaded->campaign, "b")->is_assumed);
  g_assert_cmpuint(loaded->notes->len, ==, 1);
  g_assert_true(g_pattern_match_simple("*'a', 'duration': 1, 'assumed': true},*"
                                       "'b', 'duration': 1, 'assumed': 'by QA'},*"
                                       "'c', 'duration': 1}*",
                                       written));

  /* A key twice would make the file unreadable. */
  gw_campaign_set_assumed(loaded->campaign, gw_campaign_find(loaded->campaign, "b")->id, TRUE);
  g_autofree char *rewritten = write_out(loaded->campaign);
  g_assert_cmpstr(rewritten, ==, written);
}

static void
test_defaults(void)
{
  g_autoptr(GwLoaded) loaded =
      load("{'tests': [{'name': 'a', 'duration': 2, 'requires': null}]}", NULL);

  g_assert_cmpint(gw_campaign_get_unit(loaded->campaign), ==, GW_UNIT_S);
  g_assert_cmpstr(gw_campaign_get_name(loaded->campaign), ==, "");
  g_assert_cmpint(gw_campaign_find(loaded->campaign, "a")->weight, ==, GW_AMOUNT_ONE);
}

static void
test_unknown_keys_are_kept_and_noted_once(void)
{
  g_autoptr(GwLoaded) loaded = load("{'ci': 1e400, 'tests': [\n"
                                    "{'name': 'a', 'duration': 1, 'requirs': ['b']},\n"
                                    "{'name': 'b', 'duration': 1, 'requirs': []}]}",
                                    NULL);

  g_assert_cmpuint(loaded->notes->len, ==, 2);
  g_assert_cmpstr(loaded->notes->pdata[0], ==,
                  "The key “ci” (line 1, column 8) is kept but has no effect.");
  g_assert_true(g_pattern_match_simple("*“requirs” (line 2, *Did you mean “requires”?",
                                       loaded->notes->pdata[1]));
  g_assert_cmpstr(gw_campaign_get_extra(loaded->campaign), ==, "\"ci\": 1e400");
  g_assert_cmpstr(gw_campaign_find(loaded->campaign, "a")->extra, ==, "\"requirs\": [\"b\"]");
  g_assert_cmpuint(gw_campaign_find(loaded->campaign, "a")->n_required, ==, 0);
}

/* A caret in `marked` stands before the place that the message must give. */
static void
assert_refused(const char *marked, const char *cause)
{
  g_auto(GStrv) halves = g_strsplit(marked, "^", 2);
  g_autofree char *text = g_strjoinv("", halves);
  g_auto(GStrv) lines = g_strsplit(halves[0], "\n", -1);
  guint line = MAX(1, g_strv_length(lines));
  glong column = lines[0] != NULL ? g_utf8_strlen(lines[line - 1], -1) + 1 : 1;
  g_autofree char *pattern =
      g_strdup_printf("in.json: line %u, column %ld: %s", line, column, cause);
  g_autoptr(GError) error = NULL;

  g_assert_null(load(text, &error));
  gw_test_expect_error(&error, GW_ERROR_INVALID, pattern);
}

static void
test_syntax_errors(void)
{
  assert_refused("{'tests': [^", "*the file ends too soon");
  assert_refused("{'tests': [],\n^}", "*a comma too many*");
  assert_refused("{'tests': [] ^'name': 'a'}", "*a comma or } should come here");
  assert_refused("{'tests': [1 ^2]}", "*a comma or ] should come here");
  assert_refused("{^tests: []}", "*a key in double quotes*");
  assert_refused("{'tests' ^[]}", "*a colon should follow the key");
  assert_refused("{'name': ^five}", "*text needs double quotes");
  assert_refused("{'name': 'é測^\n'}", "*no closing quote*");
  assert_refused("{'name': 'C:^\\path'}", "*not a valid escape*");
  assert_refused("{'name': '^\\u0000'}", "*not a valid escape*");
  assert_refused("{'name': '^\\ud800'}", "*not a valid escape*");
  assert_refused("{'version': 0^1}", "*not a valid number");
  assert_refused("{\r\n^// why\r\n}", "*comments are not allowed");
  assert_refused("{'tests': []} ^x", "*more after the last bracket");
  assert_refused("{'tests': [], ^'t\\u0065sts': []}", "the key “tests” appears twice*");
}

static void
test_header_errors(void)
{
  assert_refused("^{}", "this is not a campaign: it has no “tests” list");
  assert_refused("^[1]", "this is not a campaign*");
  assert_refused("{'format': ^'other'}", "the format is “other”, not “groundwork-campaign”");
  assert_refused("{'version': ^0}", "there is no version 0 *");
  assert_refused("{'version': ^'1'}", "“version” takes a number, not \"1\"");
  assert_refused("{'tests': [], 'unit': ^'weeks'}",
                 "the unit must be ms, s, min or h, not “weeks”");
  assert_refused("{'tests': [], 'name': ^4}", "“name” takes text*, not 4");
  assert_refused("{'tests': [], 'machines': ^0}", "“machines” must be a whole number *, not 0");
  assert_refused("{'tests': [], 'machines': ^1001}", "* from 1 to 1000, not 1001");
  assert_refused("{'tests': [], 'machines': ^2.5}", "“machines” must be a whole number *");
  assert_refused("{'tests': [], 'machines': ^'4'}", "“machines” takes a number*");
  assert_refused("{'tests': [], 'goal': ^'soon'}",
                 "the goal must be results or finish, not “soon”");
  assert_refused("{'tests': [], 'setups': [{'name': 's', 'duration': 1, 'transient': ^1}]}",
                 "“transient” must be true or false");
  assert_refused("{'tests': ^{}}", "“tests” takes a list*");
}

static void
test_a_newer_version_is_refused_whatever_it_holds(void)
{
  assert_refused("{'tests': 'new', 'version': ^3}", "*version 3, which needs a newer Groundwork");
  assert_refused("{'version': ^18446744073709551617}", "*needs a newer Groundwork");
}

static void
test_item_errors(void)
{
  static const char *const cases[][2] = {
      {"^'a'", "“tests” takes an object*"},
      {"^{'duration': 1}", "this entry has no “name”"},
      {"^{'name': 'a'}", "“a” has no “duration”"},
      {"{'name': ^'', 'duration': 1}", "a name must not be empty"},
      {"{'name': ^'base', 'duration': 1}", "the name “base” is already used at line 1, column 22"},
      {"{'name': 'a', 'duration': ^true}", "“duration” takes a number, not true"},
      {"{'name': 'a', 'duration': ^-1}", "the “duration” of “a” is wrong: it must not be negative"},
      {"{'name': 'a', 'duration': ^0.0005}", "*at most three decimals"},
      {"{'name': 'a', 'duration': ^18446744073709551617}", "*must not be above*"},
      {"{'name': 'a', 'duration': ^1e999}", "*must not be above*"},
      {"{'name': 'a', 'duration': 1, 'weight': ^-2}", "the “weight” of “a” is wrong*"},
      {"{'name': 'a', 'duration': 1, 'requires': ^'base'}", "“requires” takes a list*"},
      {"{'name': 'a', 'duration': 1, 'requires': [^null]}", "“requires” takes text*"},
      {"{'name': 'a', 'duration': 1, 'requires': ['base', ^'bse']}", "*Did you mean “base”?"},
      {"{'name': 'a', 'duration': 1, 'undoes': ^'base'}", "“undoes” takes a list*"},
      {"{'name': 'a', 'duration': 1, 'undoes': [^'bse']}", "*Did you mean “base”?"},
      {"{'name': ^'a', 'duration': 1, 'requires': ['a']}", "*cycle: “a” → “a”"},
  };

  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *text = g_strdup_printf(
        "{'setups': [{'name': 'base', 'duration': 1}],\n'tests': [\n%s]}", cases[i][0]);

    assert_refused(text, cases[i][1]);
  }
}

static void
test_every_truncation_is_refused(void)
{
  static const char whole[] = "{'tests': [{'name': 'a\\u00e9', 'duration': 1.5e1, 'x': [true]}]}";

  for (gsize length = 0; length < strlen(whole); length++) {
    g_autofree char *text = g_strndup(whole, length);
    g_autoptr(GError) error = NULL;

    g_assert_null(load(text, &error));
    gw_test_expect_error(&error, GW_ERROR_INVALID, "in.json: *");
  }
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/campaign-json/round-trip", test_round_trip);
  g_test_add_func("/campaign-json/frozen-version-1", test_frozen_version_1);
  g_test_add_func("/campaign-json/frozen-version-2", test_frozen_version_2);
  g_test_add_func("/campaign-json/version-2-is-written-only-when-needed",
                  test_version_2_is_written_only_when_needed);
  g_test_add_func("/campaign-json/a-goal-that-was-not-chosen-follows-the-machines",
                  test_a_goal_that_was_not_chosen_follows_the_machines);
  g_test_add_func("/campaign-json/keys-of-version-2-stay-unknown-in-version-1",
                  test_keys_of_version_2_stay_unknown_in_version_1);
  g_test_add_func("/campaign-json/assumed-durations", test_assumed_durations);
  g_test_add_func("/campaign-json/defaults", test_defaults);
  g_test_add_func("/campaign-json/unknown-keys-are-kept-and-noted-once",
                  test_unknown_keys_are_kept_and_noted_once);
  g_test_add_func("/campaign-json/syntax-errors", test_syntax_errors);
  g_test_add_func("/campaign-json/header-errors", test_header_errors);
  g_test_add_func("/campaign-json/a-newer-version-is-refused-whatever-it-holds",
                  test_a_newer_version_is_refused_whatever_it_holds);
  g_test_add_func("/campaign-json/item-errors", test_item_errors);
  g_test_add_func("/campaign-json/every-truncation-is-refused", test_every_truncation_is_refused);
  return g_test_run();
}
