/* A saving is what the checker finds when the item is halved and the plan is kept. */
#include "document/gw-savings.h"
#include "model/gw-requirements.h"
#include "support/gw-test-support.h"

static GwSchedule *
draw_schedule(guint seed)
{
  g_autoptr(GwCampaign) campaign = gw_test_random_campaign(seed, 12, 8);
  guint n_tests = gw_campaign_count(campaign, GW_KIND_TEST);
  g_autofree GwId *ties = gw_requirements_ties(campaign);
  g_autofree guint *machines = g_new(guint, n_tests + 1);
  GwRandom random = {seed};

  gw_campaign_set_machines(campaign, 1 + seed % 4);
  gw_campaign_set_goal(campaign, seed / 4 % GW_N_GOALS);
  for (GwId id = 0; id < gw_campaign_id_limit(campaign); id++) {
    gw_campaign_set_duration(campaign, id, 2 * gw_campaign_item(campaign, id)->duration);
    if (gw_campaign_item(campaign, id)->kind == GW_KIND_SETUP)
      gw_campaign_set_transient(campaign, id, gw_random_below(&random, 3) == 0);
  }
  for (guint i = 0; i < n_tests; i++)
    machines[i] = ties[gw_campaign_listed(campaign, GW_KIND_TEST)[i]] % (1 + seed % 4);
  return gw_schedule_new_plan(campaign, gw_campaign_listed(campaign, GW_KIND_TEST), machines,
                              n_tests, NULL);
}

static double
replay_halved(const GwSchedule *schedule, const GwId *ids, guint n_ids)
{
  g_autoptr(GwCampaign) faster = gw_campaign_copy(schedule->campaign);
  g_autofree GwId *order = gw_schedule_order(schedule);
  g_autofree guint *machines = gw_schedule_machines(schedule);

  for (guint i = 0; i < n_ids; i++)
    gw_campaign_set_duration(faster, ids[i], gw_campaign_item(faster, ids[i])->duration / 2);
  g_autoptr(GwSchedule) replayed =
      gw_schedule_new_plan(faster, order, machines, schedule->n_tests, NULL);
  if (gw_campaign_get_goal(faster) == GW_GOAL_FINISH)
    return gw_amount_to_double(schedule->length - replayed->length);
  return gw_schedule_mean(schedule) - gw_schedule_mean(replayed);
}

static void
test_savings_match_a_replay(void)
{
  guint n_repeated = 0;

  for (guint seed = 0; seed < 400; seed++) {
    g_autoptr(GwSchedule) schedule = draw_schedule(seed);
    g_autoptr(GwSavings) savings = gw_savings_new(schedule, 3);
    gboolean ranks_by_saving =
        schedule->n_machines == 1 || gw_campaign_get_goal(schedule->campaign) == GW_GOAL_RESULTS;

    for (GwId id = 0; id < gw_campaign_id_limit(schedule->campaign); id++) {
      GwSaving saving = gw_saving_of(schedule, id);
      const GwId pair[] = {id / 2, id};
      const GArray *best = savings->halved[gw_campaign_item(schedule->campaign, id)->kind];

      g_assert_cmpfloat_with_epsilon(saving.saved, replay_halved(schedule, &id, 1), 1e-6);
      if (id > 0)
        g_assert_cmpfloat_with_epsilon(gw_saving_of_all(schedule, pair, 2).saved,
                                       replay_halved(schedule, pair, 2), 1e-6);
      if (ranks_by_saving && saving.saved > 0)
        g_assert_cmpfloat(g_array_index(best, GwSaving, 0).saved, >=, saving.saved);
      n_repeated += saving.n_runs > saving.n_machines;
    }
  }
  g_assert_cmpuint(n_repeated, >, 20);
}

static void
test_freed_time_ranks_what_does_not_move_the_end(void)
{
  g_autoptr(GwCampaign) campaign = gw_campaign_new();
  GwId shared = gw_test_add(campaign, GW_KIND_SETUP, "shared", 2, NULL);
  GwId large = gw_test_add(campaign, GW_KIND_SETUP, "large", 30, NULL);

  gw_test_add(campaign, GW_KIND_TEST, "a", 1, "shared large");
  gw_test_add(campaign, GW_KIND_TEST, "b", 31, "shared");
  gw_campaign_set_machines(campaign, 2);
  g_autoptr(GwSchedule) schedule = gw_schedule_new_plan(
      campaign, gw_campaign_listed(campaign, GW_KIND_TEST), (guint[]){0, 1}, 2, NULL);
  g_autoptr(GwSavings) savings = gw_savings_new(schedule, 3);
  const GwSaving *setups = (GwSaving *)savings->halved[GW_KIND_SETUP]->data;

  g_assert_cmpuint(setups[0].id, ==, large);
  g_assert_cmpfloat(setups[0].saved, ==, 0);
  g_assert_cmpfloat(setups[1].saved, ==, 1);
  g_assert_cmpuint(savings->repeated->len, ==, 1);
  g_assert_cmpuint(g_array_index(savings->repeated, GwSaving, 0).id, ==, shared);
}

static void
test_parameters_add_up_to_a_family(void)
{
  g_autoptr(GwCampaign) campaign = gw_campaign_new();
  GwId first = gw_test_add(campaign, GW_KIND_TEST, "fit[a[0]] @ x", 4, NULL);

  gw_test_add(campaign, GW_KIND_TEST, "fit[b] @ x", 4, NULL);
  gw_test_add(campaign, GW_KIND_TEST, "fit[b] @ y", 6, NULL);
  gw_test_add(campaign, GW_KIND_TEST, "small[1]", 1, NULL);
  gw_test_add(campaign, GW_KIND_TEST, "small[2]", 1, NULL);
  gw_test_add(campaign, GW_KIND_TEST, "]odd[", 1, NULL);
  gw_campaign_set_goal(campaign, GW_GOAL_FINISH);
  g_autoptr(GwSchedule) schedule = gw_schedule_new_listed(campaign, NULL);
  g_autoptr(GwSavings) savings = gw_savings_new(schedule, 4);
  const GwSaving *family = (GwSaving *)savings->families[GW_KIND_TEST]->data;
  g_autofree char *name = gw_family_name(gw_campaign_item(campaign, first));
  g_autoptr(GArray) members = gw_family_members(campaign, gw_campaign_item(campaign, first));

  g_assert_cmpuint(savings->families[GW_KIND_TEST]->len, ==, 1);
  g_assert_cmpuint(family->id, ==, first);
  g_assert_cmpuint(family->n_items, ==, 2);
  g_assert_cmpfloat(family->saved, ==, 4);
  g_assert_cmpstr(name, ==, "fit[…] @ x");
  g_assert_cmpuint(members->len, ==, 2);
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/savings/match-a-replay", test_savings_match_a_replay);
  g_test_add_func("/savings/freed-time", test_freed_time_ranks_what_does_not_move_the_end);
  g_test_add_func("/savings/family", test_parameters_add_up_to_a_family);
  return g_test_run();
}
