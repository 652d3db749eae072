#include "gw-paper-support.h"
#include "solve/comparison/gw-option-words.h"
#include "solve/comparison/gw-verdict.h"

static void
keep_task(GObject *source, GAsyncResult *task, gpointer data)
{
  *(GAsyncResult **)data = g_object_ref(task);
}

static gboolean
await(GAsyncResult **task, GError **error)
{
  while (*task == NULL)
    g_main_context_iteration(NULL, TRUE);
  return gw_race_execute_finish(*task, error);
}

static GwRace *
run_pair(GwCampaign *campaign, const char *first, const char *second, GError **error)
{
  GwSettings lanes[] = {gw_test_settings(first, NULL), gw_test_settings(second, NULL)};
  GwRace *race = gw_race_new(campaign, lanes, 2);
  g_autoptr(GAsyncResult) task = NULL;

  gw_race_execute_async(race, NULL, keep_task, &task);
  await(&task, error);
  return race;
}

static void
assert_verdict(GwRace *race, const GwStandings *standings, const char *pattern)
{
  g_autofree char *verdict = gw_race_verdict(race, standings);

  if (!g_pattern_match_simple(pattern, verdict))
    g_error("“%s” does not match “%s”", verdict, pattern);
}

static void
test_verdict_and_replay(void)
{
  g_autoptr(GwCampaign) campaign = gw_test_paper_campaign(14, 12);
  g_autoptr(GwRace) race = run_pair(campaign, "listed", "bb-dfs", NULL);
  g_auto(GwStandings) end = gw_race_peek(race);

  g_assert_true(end.finished);
  g_assert_cmpint(end.finder, ==, 1);
  g_assert_cmpint(end.prover, ==, 1);
  assert_verdict(race, &end, "Depth-First* found the best total*It also proved it optimal*");

  g_auto(GwStandings) before = gw_race_replay(race, -1);
  g_assert_false(before.finished);
  assert_verdict(race, &before, "No lane has found an order yet.");

  g_auto(GwStandings) middle = gw_race_replay(race, end.lanes[1].proved_seconds - 1e-7);
  g_assert_cmpint(middle.prover, ==, GW_NO_LANE);
  assert_verdict(race, &middle, "* leads with a total of *No lane has proved it optimal yet.");

  g_auto(GwStandings) after = gw_race_replay(race, end.seconds);
  g_assert_true(after.finished);
  g_assert_cmpfloat(after.lanes[1].proved_seconds, ==, end.lanes[1].proved_seconds);

  end.finder = 0;
  assert_verdict(race, &end, "Listed Order found *. Depth-First* proved it optimal after *");
}

static void
test_tie_goes_to_the_earlier(void)
{
  g_autoptr(GwCampaign) campaign = gw_test_paper_campaign(10, 8);
  g_autoptr(GwRace) race = run_pair(campaign, "aco", "aco", NULL);
  g_auto(GwStandings) end = gw_race_peek(race);

  g_assert_cmpfloat(end.lanes[end.finder].result->found_seconds, <=,
                    end.lanes[1 - end.finder].result->found_seconds);
  g_assert_cmpstr(gw_race_get_label(race, 1), ==, "Ant Colony in lane 2");
  assert_verdict(race, &end, "*No lane proved it optimal.");
}

static void
test_refusals(void)
{
  g_autoptr(GwCampaign) campaign = gw_test_paper_campaign(4001, 2);
  g_autoptr(GError) error = NULL;
  g_autoptr(GwRace) race = run_pair(campaign, "aco", "greedy", &error);
  g_auto(GwStandings) end = gw_race_peek(race);

  g_assert_no_error(error);
  g_assert_true(end.finished);
  g_assert_null(end.lanes[0].result);
  g_assert_nonnull(strstr(end.lanes[0].refusal, "pheromone"));
  g_assert_cmpint(end.finder, ==, 1);

  g_autoptr(GwRace) hopeless = run_pair(campaign, "aco", "ip-position", &error);
  g_assert_error(error, GW_ERROR, GW_ERROR_TOO_LARGE);
}

static gboolean
all_have_started(GwRace *race)
{
  g_auto(GwStandings) now = gw_race_peek(race);

  g_assert_false(now.finished);
  for (guint lane = 0; lane < now.n_lanes; lane++)
    if (now.lanes[lane].result == NULL || now.lanes[lane].result->seconds < 0.2)
      return FALSE;
  return TRUE;
}

/* None of these would ever end by itself, so they must all be running at once. */
static void
test_stop(void)
{
  g_autoptr(GwCampaign) campaign = gw_test_paper_campaign(50, 45);
  GwSettings lanes[] = {
      gw_test_settings("aco", "generations=1000000000"), gw_test_settings("bb-dfs", "start=none"),
      gw_test_settings("ip-position", NULL), gw_test_settings("ip-ordering", NULL)};
  g_autoptr(GwRace) race = gw_race_new(campaign, lanes, 4);
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  g_autoptr(GAsyncResult) task = NULL;

  gw_race_execute_async(race, cancellable, keep_task, &task);
  while (!all_have_started(race))
    g_usleep(1000);
  g_cancellable_cancel(cancellable);
  g_assert_true(await(&task, NULL));

  g_auto(GwStandings) end = gw_race_peek(race);
  for (guint lane = 0; lane < 4; lane++)
    g_assert_cmpint(end.lanes[lane].result->stopped_by, ==, GW_STOP_USER);
  g_assert_cmpstr(gw_race_get_label(race, 1), ==, "Depth-First Branch and Bound (start=none)");
  g_assert_cmpstr(gw_race_get_title(race, 1), ==, "Depth-First Branch and Bound (from scratch)");
}

static void
test_words(void)
{
  g_autofree char *crowding = gw_race_describe_crowding(g_get_num_processors() + 1);

  g_assert_nonnull(crowding);
  g_assert_null(gw_race_describe_crowding(g_get_num_processors()));
  g_assert_cmpstr(gw_race_time_text(40e-6).text, ==, "40 µs");
}

static void
test_options_in_words(void)
{
  static const char *const cases[][3] = {
      {"aco", NULL, ""},
      {"aco", "generations=1 ants=5 two-opt=off", "1 generation, 5 ants, no 2-opt"},
      {"aco", "rho=0.25", "Evaporation (ρ): 0.25"},
      {"bb-bfs", "bound=off dominance=off start=none", "no bound, no dominance, from scratch"},
      {"ip-ordering", "start=aco", "from the ants’ order"},
  };

  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    GwSettings settings = gw_test_settings(cases[i][0], cases[i][1]);
    g_autofree char *words = gw_option_words_describe_changes(&settings);

    g_assert_cmpstr(words, ==, cases[i][2]);
  }
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/race/verdict", test_verdict_and_replay);
  g_test_add_func("/race/tie", test_tie_goes_to_the_earlier);
  g_test_add_func("/race/refusals", test_refusals);
  g_test_add_func("/race/stop", test_stop);
  g_test_add_func("/race/words", test_words);
  g_test_add_func("/race/options-in-words", test_options_in_words);
  return g_test_run();
}
