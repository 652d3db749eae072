#include "io/results/gw-capacity-files.h"
#include "model/gw-limits.h"
#include "solve/capacity/gw-advice.h"
#include "solve/capacity/gw-survey.h"
#include "support/gw-test-wider.h"

static GwCapacity *
survey_from(GwCapacity *start, const GwSurveyOptions *options, GCancellable *cancellable)
{
  g_autoptr(GwSurvey) survey = gw_survey_new(start, options);
  g_autoptr(GError) error = NULL;

  g_assert_true(gw_survey_execute(survey, cancellable, &error));
  g_assert_no_error(error);
  return gw_survey_peek(survey);
}

static GwAmount
earliest_end(const GwCampaign *campaign, guint machines)
{
  g_autoptr(GwCampaign) changed = gw_campaign_copy(campaign);

  gw_campaign_set_machines(changed, machines);
  gw_campaign_set_goal(changed, GW_GOAL_FINISH);
  return (GwAmount)(gw_test_wider_optimum(changed) / GW_AMOUNT_ONE);
}

/* Odd seeds have no time to search, and their claims must hold all the same. */
static void
test_rows_agree_with_exhaustive_search(void)
{
  for (guint seed = 0; seed < 300; seed++) {
    g_autoptr(GwCampaign) campaign = gw_test_wider_campaign(seed, 6, 5);
    g_autoptr(GwCapacity) start = gw_capacity_new(campaign);
    GwSurveyOptions options = gw_survey_options_default();
    GwAmount least = G_MAXINT64;

    options.up_to = 5;
    options.chooses_range = FALSE;
    options.settings.threads = 1;
    options.settings.time_limit = seed % 2 == 0 ? 600 : 1e-6;

    g_autoptr(GwCapacity) capacity = survey_from(start, &options, NULL);
    g_assert_cmpuint(capacity->rows->len, ==, 5);
    for (guint machines = 1; machines <= 5; machines++) {
      const GwCapacityRow *row = gw_capacity_find(capacity, machines);
      GwAmount end = earliest_end(campaign, machines);

      least = MIN(least, end);
      g_assert_cmpint(capacity->floor.time, <=, row->bound);
      g_assert_cmpint(row->bound, <=, least);
      g_assert_cmpint(least, <=, row->finish);
      g_assert_cmpint(row->finish, <=, row->usual_finish);
      g_assert_cmpint(row->busy, <=, row->finish * row->machines_used);
      g_assert_cmpuint(row->machines_used, <=, machines);
      g_assert_true(machines == 1 || row->finish <= row[-1].finish);
      g_assert_true(seed % 2 == 1 || row->bound == row->finish);
    }
  }
}

static GwCampaign *
equal_tests(guint count)
{
  GwCampaign *campaign = gw_campaign_new();

  gw_test_add(campaign, GW_KIND_SETUP, "base", 1, NULL);
  for (guint i = 0; i < count; i++)
    gw_test_add(campaign, GW_KIND_TEST, gw_number_text(i, 0).text, 10, "base");
  return campaign;
}

static void
test_a_deadline_is_found_between_large_counts(void)
{
  g_autoptr(GwCampaign) campaign = equal_tests(74);
  g_autoptr(GwCapacity) start = gw_capacity_new(campaign);
  GwSurveyOptions options = gw_survey_options_default();

  options.deadline = (GwAmount)21 * GW_AMOUNT_ONE;
  options.in_use = 19;

  g_autoptr(GwCapacity) capacity = survey_from(start, &options, NULL);
  GwDeadlineAnswer answer = gw_capacity_answer(capacity, options.deadline);
  g_assert_cmpuint(answer.fewest->machines, ==, 37);
  g_assert_nonnull(gw_capacity_find(capacity, 36));
  g_assert_nonnull(gw_capacity_find(capacity, 19));
}

static void
test_a_stopped_survey_keeps_its_rows_and_can_go_on(void)
{
  g_autoptr(GwCampaign) campaign = equal_tests(4);
  g_autoptr(GwCapacity) start = gw_capacity_new(campaign);
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  GwSurveyOptions options = gw_survey_options_default();

  g_cancellable_cancel(cancellable);
  g_autoptr(GwCapacity) stopped = survey_from(start, &options, cancellable);
  g_autoptr(GwCapacity) whole = survey_from(stopped, &options, NULL);

  g_assert_true(stopped->stopped_by == GW_STOP_USER && !stopped->is_whole);
  g_assert_cmpuint(stopped->rows->len, ==, 1);
  g_assert_true(whole->stopped_by == GW_STOP_NONE && whole->is_whole);
  g_assert_cmpuint(whole->rows->len, ==, 4);
}

static void
test_only_edits_that_matter_make_it_stale(void)
{
  g_autoptr(GwCampaign) campaign = equal_tests(2);
  g_autoptr(GwCampaign) edited = gw_campaign_copy(campaign);
  g_autoptr(GwCapacity) capacity = gw_capacity_new(campaign);

  gw_campaign_set_machines(edited, 7);
  gw_campaign_set_goal(edited, GW_GOAL_RESULTS);
  g_assert_true(gw_capacity_holds_for(capacity, edited));
  gw_campaign_set_transient(edited, gw_campaign_find(edited, "base")->id, TRUE);
  g_assert_false(gw_capacity_holds_for(capacity, edited));
}

/* `rows` has "MACHINES:END:BOUND" in seconds, and then "!" for a rushed row. Half of all machine
 * time repeats, and a usual split ends 10 s later. */
static GwCapacity *
made_up(guint floor, const char *rows)
{
  g_autoptr(GwCampaign) campaign = equal_tests(1);
  g_auto(GStrv) words = g_strsplit(rows, " ", -1);
  GwCapacity *capacity = gw_capacity_new(campaign);

  capacity->floor.time = (GwAmount)floor * GW_AMOUNT_ONE;
  capacity->floor.test = gw_campaign_find(campaign, "0")->id;
  for (char **word = words; *word != NULL; word++) {
    char *at = *word;
    GwCapacityRow row = {.machines = g_ascii_strtoull(at, &at, 10),
                         .most_repeated = gw_campaign_find(campaign, "base")->id};

    row.finish = g_ascii_strtoll(at + 1, &at, 10) * GW_AMOUNT_ONE;
    row.bound = g_ascii_strtoll(at + 1, &at, 10) * GW_AMOUNT_ONE;
    row.is_rushed = *at == '!';
    row.usual_finish = row.finish + (GwAmount)10 * GW_AMOUNT_ONE;
    row.busy = row.finish * row.machines;
    row.repeated = row.busy / 2;
    gw_capacity_add(capacity, &row);
  }
  return capacity;
}

static void
test_plans_serve_more_machines_and_bounds_fewer(void)
{
  g_autoptr(GwCapacity) capacity = made_up(1, "4:30:18 1:50:10 2:25:12 4:28:5");

  g_assert_cmpuint(capacity->rows->len, ==, 3);
  g_assert_cmpint(gw_capacity_find(capacity, 4)->finish, ==, 25000);
  g_assert_cmpint(gw_capacity_find(capacity, 4)->busy, ==, 50000);
  g_assert_cmpint(gw_capacity_find(capacity, 1)->bound, ==, 18000);
}

static void
test_advice(void)
{
  static const struct {
    guint floor;
    int deadline;
    const char *rows;
    const char *pattern;
  } cases[] = {
      {1, -1, "1:48:1 2:24:1 4:12:1",
       "On 4 machines * 12 s, and more may still pay.|“0” takes 1 s*"},
      {19, -1, "1:40:1 2:20:1", "Little is gained past 2 machines, * 20 s.|“0” takes 19 s*"},
      {5, -1, "1:40:1 2:20:1 4:19:1",
       "* past 2 machines, *: on 4 it ends only 5% sooner.|Repeated setups * 50% * “base” most*"},
      /* A plateau is no knee, and neither is one more machine that gains little. */
      {10, -1, "1:40:1 2:20:1 3:20:1 4:10:1", "Little is gained past 4 machines*"},
      {1, -1, "1:40:1 4:20:1 5:19:1", "On 5 machines *may still pay*"},
      {5, -1, "1:40:1 2:20:1 4:19:1!", "On 4 machines *may still pay*"},
      {5, -1, "1:40:1 2:20:1 4:19:1! 4:19:1", "Little is gained past 2 machines*"},
      {0, -1, "1:0:0 2:0:0", "Little is gained past 1 machine,*"},
      {1, 40, "1:40:1", "1 machine meets the deadline of 40 s, and ends after 40 s.|The usual*"},
      {1, 30, "1:40:31 2:30:1 3:20:1", "2 machines meet *|Fewer are proved *|* splits need 3 *"},
      {1, 30, "1:40:30 2:30:1 4:20:1", "2 machines *|Fewer are not proved *|Of the counts *"},
      {1, 20, "1:40:31 2:30:20 3:20:1", "3 machines *|Fewer might do: * up to 1 machine.|* miss *"},
      {1, 10, "1:40:31 2:30:10",
       "No plan was found * up to 2 machines.|It is proved * 1 machine.*"},
      {11, 10, "1:40:31", "No number of machines meets *|“0” takes 11 s *|On 1 machine * 40 s."},
  };

  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(GwCapacity) capacity = made_up(cases[i].floor, cases[i].rows);
    g_auto(GStrv) sentences = gw_advice_sentences(
        capacity,
        cases[i].deadline < 0 ? GW_NO_DEADLINE : (GwAmount)cases[i].deadline * GW_AMOUNT_ONE);
    g_autofree char *advice = g_strjoinv("|", sentences);

    if (!g_pattern_match_simple(cases[i].pattern, advice))
      g_error("%s: %s", cases[i].rows, advice);
  }
}

static void
test_deadlines_as_people_write_them(void)
{
  static const struct {
    const char *text;
    GwUnit unit;
    GwAmount deadline;
  } cases[] = {
      {"90", GW_UNIT_MIN, 90000},   {"10 min", GW_UNIT_S, 600000},
      {"1h30", GW_UNIT_MIN, 90000}, {"0:07:30", GW_UNIT_S, 450000},
      {"4.35", GW_UNIT_S, 4350},    {"40 s", GW_UNIT_MIN, 666},
      {"0", GW_UNIT_S, 0},          {"1e9 h", GW_UNIT_MS, GW_MAX_AMOUNT},
  };

  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    GwAmount deadline = -1;

    g_assert_true(gw_deadline_parse(cases[i].text, cases[i].unit, &deadline, NULL));
    g_assert_cmpint(deadline, ==, cases[i].deadline);
  }
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/capacity/rows-agree-with-exhaustive-search",
                  test_rows_agree_with_exhaustive_search);
  g_test_add_func("/capacity/a-deadline-is-found-between-large-counts",
                  test_a_deadline_is_found_between_large_counts);
  g_test_add_func("/capacity/a-stopped-survey-keeps-its-rows-and-can-go-on",
                  test_a_stopped_survey_keeps_its_rows_and_can_go_on);
  g_test_add_func("/capacity/only-edits-that-matter-make-it-stale",
                  test_only_edits_that_matter_make_it_stale);
  g_test_add_func("/capacity/plans-serve-more-machines-and-bounds-fewer",
                  test_plans_serve_more_machines_and_bounds_fewer);
  g_test_add_func("/capacity/advice", test_advice);
  g_test_add_func("/capacity/deadlines-as-people-write-them", test_deadlines_as_people_write_them);
  return g_test_run();
}
