#include "support/gw-test-wider.h"

#include "model/gw-cleanups.h"

#define BIT(id) ((guint64)1 << (id))
#define EACH_BIT(id, set)                                                                          \
  for (guint64 id##_rest = (set), id; id##_rest != 0 && ((id) = __builtin_ctzll(id##_rest), TRUE); \
       id##_rest &= id##_rest - 1)
#define IMPOSSIBLE ((GwTotal)1 << 120)

GwCampaign *
gw_test_wider_campaign(guint64 seed, guint most_tests, guint most_setups)
{
  GwCampaign *campaign = gw_test_random_campaign(seed, most_tests, most_setups);
  GwRandom random = {~seed};
  guint n_setups = gw_campaign_count(campaign, GW_KIND_SETUP);
  guint transience = gw_random_below(&random, 4);
  gboolean has_cleanups = gw_random_below(&random, 3) == 0;

  gw_campaign_set_machines(campaign, 1 + gw_random_below(&random, 4));
  gw_campaign_set_goal(campaign, gw_random_below(&random, GW_N_GOALS));
  for (guint i = 0; i < n_setups; i++)
    gw_campaign_set_transient(campaign, gw_campaign_listed(campaign, GW_KIND_SETUP)[i],
                              gw_random_below(&random, 4) + 1 < transience);

  for (guint i = 0; has_cleanups && n_setups > 0 && i < gw_campaign_count(campaign, GW_KIND_TEST);
       i++) {
    GwId test = gw_campaign_listed(campaign, GW_KIND_TEST)[i];
    GwId undone[2];

    if (gw_random_below(&random, 3) > 0)
      continue;
    for (guint k = 0; k < 2; k++)
      undone[k] = gw_campaign_listed(campaign, GW_KIND_SETUP)[gw_random_below(&random, n_setups)];
    gw_campaign_set_undone(campaign, test, undone, undone[0] < undone[1] ? 2 : 1);
    if (gw_random_below(&random, 2))
      gw_campaign_set_weight(campaign, test, 0);
    if (!gw_cleanups_check(campaign, NULL))
      gw_campaign_set_undone(campaign, test, NULL, 0);
  }
  return campaign;
}

/* Sets of items, as bits by id. */
typedef struct {
  const GwCampaign *campaign;
  guint64 setups;
  guint64 transient;
  guint64 required[64];
  guint64 needs[64];
  guint64 undone[64];
} Rules;

static Rules
read_rules(const GwCampaign *campaign)
{
  Rules rules = {campaign};
  guint limit = gw_campaign_id_limit(campaign);

  g_assert_cmpuint(limit, <=, 64);
  for (GwId id = 0; id < limit; id++) {
    const GwItem *item = gw_campaign_item(campaign, id);

    rules.setups |= item->kind == GW_KIND_SETUP ? BIT(id) : 0;
    rules.transient |= item->is_transient ? BIT(id) : 0;
    for (guint i = 0; i < item->n_required; i++)
      rules.required[id] |= BIT(item->required[i]);
    for (guint i = 0; i < item->n_undone; i++)
      rules.undone[id] |= BIT(item->undone[i]);
  }
  for (guint pass = 0; pass < limit; pass++)
    for (GwId id = 0; id < limit; id++)
      EACH_BIT (setup, rules.required[id] & rules.setups)
        rules.needs[id] |= BIT(setup) | rules.needs[setup];
  return rules;
}

static guint64
after_test(const Rules *rules, guint64 stands, GwId test)
{
  EACH_BIT (setup, stands & rules->setups)
    if ((rules->needs[setup] | BIT(setup)) & rules->transient & ~rules->needs[test])
      stands &= ~BIT(setup);
  return stands;
}

typedef struct {
  guint64 stands;
  guint64 ran;
  GwTotal now;
  GwTotal total;
} Machine;

static Machine
run_test(const Rules *rules, Machine machine, GwId test)
{
  guint64 steps = (rules->needs[test] & ~machine.stands) | BIT(test);

  EACH_BIT (id, steps)
    machine.now += gw_campaign_item(rules->campaign, id)->duration;
  machine.total += machine.now * gw_campaign_item(rules->campaign, test)->weight;
  machine.ran |= steps;
  machine.stands = after_test(rules, machine.stands | steps, test);
  return machine;
}

typedef struct {
  Rules rules;
  GArray *tests;
  GArray *cleanups;
  guint64 awaited[10]; /* the tests that each requires, itself or through its setups */
  gboolean aims_to_finish;
  GwTotal best[1 << 10];
} Search;

static void
try_orders(Search *search, guint set, Machine machine)
{
  Machine ended = machine;

  for (guint i = 0; i < search->cleanups->len; i++)
    if (ended.ran & search->rules.undone[g_array_index(search->cleanups, GwId, i)])
      ended = run_test(&search->rules, ended, g_array_index(search->cleanups, GwId, i));
  search->best[set] =
      MIN(search->best[set], search->aims_to_finish ? ended.now * GW_AMOUNT_ONE : ended.total);
  for (guint i = 0; i < search->tests->len; i++)
    if (!(set >> i & 1) && (search->awaited[i] & ~machine.ran) == 0)
      try_orders(search, set | 1U << i,
                 run_test(&search->rules, machine, g_array_index(search->tests, GwId, i)));
}

GwTotal
gw_test_wider_optimum(const GwCampaign *campaign)
{
  g_autoptr(GwCampaign) resolved = gw_cleanups_resolve(campaign, NULL);
  g_autoptr(GArray) tests = g_array_new(FALSE, FALSE, sizeof(GwId));
  g_autoptr(GArray) cleanups = gw_cleanups_in_order(resolved);
  Search search = {read_rules(resolved), tests, cleanups,
                   .aims_to_finish = gw_campaign_get_goal(campaign) == GW_GOAL_FINISH};
  GwTotal divided[1 << 10];

  g_assert_cmpuint(gw_campaign_count(campaign, GW_KIND_TEST), <=, 10);
  for (guint i = 0; i < gw_campaign_count(resolved, GW_KIND_TEST); i++) {
    GwId id = gw_campaign_listed(resolved, GW_KIND_TEST)[i];

    if (search.rules.undone[id] != 0)
      continue;
    EACH_BIT (item, search.rules.needs[id] | BIT(id))
      search.awaited[tests->len] |= search.rules.required[item] & ~search.rules.setups;
    g_array_append_val(tests, id);
  }

  guint all = (1U << tests->len) - 1;
  for (guint set = 0; set <= all; set++)
    search.best[set] = IMPOSSIBLE;
  try_orders(&search, 0, (Machine){0});
  memcpy(divided, search.best, sizeof divided);
  for (guint machine = 1; machine < gw_campaign_get_machines(campaign); machine++) {
    for (guint set = all; set > 0; set--) {
      for (guint own = set; own > 0; own = (own - 1) & set) {
        GwTotal others = divided[set ^ own];

        divided[set] = MIN(divided[set], search.aims_to_finish ? MAX(others, search.best[own])
                                                               : others + search.best[own]);
      }
    }
  }
  return divided[all];
}

static Machine
replay_track(const Rules *rules, const GwSchedule *schedule, guint number)
{
  const GwTrack *track = &schedule->tracks[number];
  const GwSlot *slots = schedule->slots + track->first_slot;
  Machine machine = {0};
  guint64 cleaned = 0;
  guint64 all = 0;

  for (guint i = 0; i < track->n_slots; i++)
    all |= BIT(slots[i].item->id);
  for (const GwSlot *slot = slots; slot < slots + track->n_slots; slot++) {
    GwId id = slot->item->id;
    gboolean is_cleanup = rules->undone[id] != 0;

    g_assert_cmpuint(slot->machine, ==, number);
    g_assert_false(machine.stands & BIT(id));
    g_assert_false(rules->required[id] & ~machine.stands &
                   (is_cleanup ? all | rules->setups : G_MAXUINT64));
    gw_assert_total(slot->start, ==, machine.now);
    machine.now += slot->item->duration;
    gw_assert_total(slot->end, ==, machine.now);
    machine.stands |= BIT(id);
    machine.ran |= BIT(id);
    if (slot->item->kind == GW_KIND_TEST) {
      g_assert_true(is_cleanup || !(rules->needs[id] & cleaned));
      cleaned |= rules->undone[id];
      machine.total += machine.now * slot->item->weight;
      machine.stands = after_test(rules, machine.stands, id);
    }
  }
  for (GwId id = 0; id < gw_campaign_id_limit(rules->campaign); id++)
    EACH_BIT (user, all & ~rules->setups)
      g_assert_true((all & BIT(id)) || rules->undone[user] != 0 ||
                    !(rules->needs[user] & rules->undone[id]));
  gw_assert_total(track->end, ==, machine.now);
  return machine;
}

void
gw_test_check_schedule(const GwSchedule *schedule)
{
  Rules rules = read_rules(schedule->campaign);
  Machine all = {0};
  GwAmount first_runs = 0;

  for (guint number = 0; number < schedule->n_machines; number++) {
    Machine machine = replay_track(&rules, schedule, number);

    EACH_BIT (test, machine.ran & all.ran & ~rules.setups)
      g_assert_true(rules.undone[test] != 0);
    all = (Machine){0, all.ran | machine.ran, MAX(all.now, machine.now), all.total + machine.total};
  }
  for (GwId id = 0; id < gw_campaign_id_limit(schedule->campaign); id++) {
    g_assert_true((all.ran | rules.setups) & BIT(id));
    first_runs += (all.ran & BIT(id)) ? gw_campaign_item(schedule->campaign, id)->duration : 0;
  }
  gw_assert_total(schedule->length, ==, all.now);
  gw_assert_total(schedule->total, ==, all.total);
  gw_assert_total(schedule->busy - schedule->repeated, ==, first_runs);
}
