#include "draw/graph/gw-tidy.h"
#include "support/gw-test-support.h"

static guint64
count_pair_by_pair(const GwArrangement *arrangement, const GwCampaign *campaign)
{
  const GwId *tests = arrangement->ids[GW_KIND_TEST];
  const GwId *setups = arrangement->ids[GW_KIND_SETUP];
  guint64 crossings = 0;

  for (guint low_test = 0; low_test < arrangement->count[GW_KIND_TEST]; low_test++)
    for (guint high_test = 0; high_test < low_test; high_test++)
      for (guint low = 0; low < arrangement->count[GW_KIND_SETUP]; low++)
        for (guint high = 0; high < low; high++)
          crossings +=
              gw_item_requires(gw_campaign_item(campaign, tests[high_test]), setups[low]) &&
              gw_item_requires(gw_campaign_item(campaign, tests[low_test]), setups[high]);
  return crossings;
}

static void
assert_holds_each_once(const GwArrangement *arrangement, const GwCampaign *campaign)
{
  for (GwKind kind = 0; kind < GW_N_KINDS; kind++) {
    g_assert_cmpuint(arrangement->count[kind], ==, gw_campaign_count(campaign, kind));
    for (guint i = 0; i < arrangement->count[kind]; i++) {
      GwId id = gw_campaign_listed(campaign, kind)[i];

      g_assert_cmpuint(arrangement->ids[kind][arrangement->row_of[id]], ==, id);
    }
  }
}

static void
test_counts_are_right_and_never_rise(void)
{
  for (guint seed = 0; seed < 400; seed++) {
    g_autoptr(GwCampaign) campaign = gw_test_random_campaign(seed, 14, 12);
    g_autoptr(GwArrangement) listed = gw_arrangement_new(campaign, NULL);
    g_autoptr(GwArrangement) tidy = gw_tidy(campaign, NULL);
    guint64 before = count_pair_by_pair(listed, campaign);
    guint64 after = count_pair_by_pair(tidy, campaign);

    assert_holds_each_once(tidy, campaign);
    g_assert_cmpuint(gw_arrangement_crossings(listed, campaign), ==, before);
    g_assert_cmpuint(gw_arrangement_crossings(tidy, campaign), ==, after);
    g_assert_cmpuint(after, <=, before);
  }
}

static void
test_a_tangle_comes_undone_and_stays_so(void)
{
  g_autoptr(GwCampaign) campaign = gw_campaign_new();

  gw_test_add(campaign, GW_KIND_SETUP, "a", 1, NULL);
  gw_test_add(campaign, GW_KIND_SETUP, "b", 1, NULL);
  gw_test_add(campaign, GW_KIND_SETUP, "c", 1, NULL);
  gw_test_add(campaign, GW_KIND_TEST, "x", 1, "c");
  GwId removed = gw_test_add(campaign, GW_KIND_TEST, "y", 1, "b c");
  gw_test_add(campaign, GW_KIND_TEST, "z", 1, "a");
  g_autoptr(GwArrangement) tidy = gw_tidy(campaign, NULL);
  g_assert_cmpuint(count_pair_by_pair(tidy, campaign), ==, 0);

  gw_campaign_remove(campaign, &removed, 1);
  GwId added = gw_test_add(campaign, GW_KIND_TEST, "new", 1, "c");
  g_autoptr(GwArrangement) edited = gw_arrangement_new(campaign, tidy);
  assert_holds_each_once(edited, campaign);
  g_assert_cmpuint(edited->row_of[added], ==, 2);
  g_assert_cmpuint(count_pair_by_pair(edited, campaign), ==, 0);
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/tidy/counts-are-right-and-never-rise", test_counts_are_right_and_never_rise);
  g_test_add_func("/tidy/a-tangle-comes-undone-and-stays-so",
                  test_a_tangle_comes_undone_and_stays_so);
  return g_test_run();
}
