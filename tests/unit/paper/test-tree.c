#include "gw-paper-support.h"
#include "solve/branch-and-bound/gw-relaxation.h"

#define PLAIN "start=none bound=false dominance=false"

static const char *const trees[] = {"bb-dfs", "bb-bfs", "bb-best"};

static guint64
count(const GwResult *result, GwNodeFate fate)
{
  return gw_insight_count_nodes(result->insight, fate);
}

static void
test_plain_node_counts(void)
{
  g_autoptr(GwCampaign) five = gw_test_paper_campaign(5, 4);
  g_autoptr(GwCampaign) ten = gw_test_paper_campaign(10, 8);
  g_autoptr(GwResult) long_run = gw_test_run(ten, "bb-dfs", PLAIN);
  static const double by_depth[] = {5, 20, 60, 120, 120};

  g_assert_cmpint(long_run->nodes, ==, 9864100);
  for (guint tree = 0; tree < G_N_ELEMENTS(trees); tree++) {
    g_autoptr(GwResult) result = gw_test_run(five, trees[tree], PLAIN);

    g_assert_cmpint(result->nodes, ==, 325);
    for (guint row = 0; row < 5; row++)
      g_assert_cmpfloat(result->insight->cells[row * GW_N_NODE_FATES], ==, by_depth[row]);
  }
}

/* Each child of a visited node meets exactly one fate. */
static void
check_fates(const GwResult *result)
{
  const GwInsight *insight = result->insight;
  double n_parents = 1;

  g_assert_cmpint(insight->kind, ==, GW_INSIGHT_TREE);
  g_assert_cmpuint(count(result, GW_NODE_VISITED), ==, result->nodes);
  for (guint row = 0; row < insight->n_rows; row++) {
    const double *fates = insight->cells + row * GW_N_NODE_FATES;

    g_assert_cmpfloat(fates[0] + fates[1] + fates[2], ==, n_parents * (insight->n_tests - row));
    n_parents = fates[GW_NODE_VISITED];
  }
}

static void
test_agrees_with_exhaustive_search(gconstpointer method)
{
  for (guint seed = 0; seed < 1000; seed++) {
    g_autoptr(GwCampaign) campaign = gw_test_random_campaign(seed, 6, 6);
    GwTotal optimum = gw_test_optimum(campaign);

    /* The ants take far longer than these trees, so only some campaigns start with them. */
    for (guint switches = 0; switches < (seed % 20 == 0 ? 8 : 4); switches++) {
      g_autofree char *options = g_strdup_printf("bound=%u dominance=%u start=%s", switches & 1,
                                                 switches >> 1 & 1, switches & 4 ? "aco" : "none");
      g_autoptr(GwResult) result = gw_test_run(campaign, method, options);

      g_assert_cmpint(result->status, ==, GW_STATUS_OPTIMAL);
      gw_assert_total(result->schedule->total, ==, optimum);
      check_fates(result);
      g_assert_true(switches & 1 || count(result, GW_NODE_CUT_BY_BOUND) == 0);
      g_assert_true(switches & 2 || count(result, GW_NODE_CUT_BY_DOMINANCE) == 0);
    }
  }
}

static void
test_equal_tests_leave_one_path(void)
{
  g_autoptr(GwCampaign) campaign = gw_campaign_new();

  gw_test_add(campaign, GW_KIND_TEST, "a", 2, NULL);
  gw_test_add(campaign, GW_KIND_TEST, "b", 2, NULL);
  gw_test_add(campaign, GW_KIND_TEST, "c", 2, NULL);
  g_autoptr(GwResult) result = gw_test_run(campaign, "bb-dfs", "start=none bound=false");
  g_assert_cmpint(result->nodes, ==, 3);
  g_assert_cmpuint(count(result, GW_NODE_CUT_BY_DOMINANCE), ==, 3);
}

static gint64
root_bound(GwCampaign *campaign)
{
  g_autoptr(GwProblem) problem = gw_problem_new(campaign, NULL);
  g_autoptr(GwPrefix) root = gw_prefix_new(problem);
  g_autoptr(GwRelaxation) relaxation = gw_relaxation_new(problem);

  return gw_relaxation_bound(relaxation, root);
}

static void
test_bound_values(void)
{
  g_autoptr(GwCampaign) campaign = gw_campaign_new();

  gw_test_add(campaign, GW_KIND_SETUP, "s", 2, NULL);
  gw_test_add(campaign, GW_KIND_TEST, "long", 4, NULL);
  GwId brief = gw_test_add(campaign, GW_KIND_TEST, "brief", 1, "s");

  /* "long" runs from 0 to 2 and from 3 to 5, around "brief". */
  g_assert_cmpint(root_bound(campaign), ==, 3 + 5);

  /* Its mean busy time is 2.5, so it counts 4.5, rounded down. */
  gw_campaign_set_weight(campaign, brief, 3 * GW_AMOUNT_ONE);
  g_assert_cmpint(root_bound(campaign), ==, 3 * 3 + 4);
}

static void
test_memory_limit(void)
{
  g_autoptr(GwCampaign) campaign = gw_test_paper_campaign(20, 18);
  GwTotal optimum = gw_test_optimum(campaign);

  for (guint tree = 1; tree < G_N_ELEMENTS(trees); tree++) {
    g_autoptr(GwResult) result = gw_test_run(campaign, trees[tree], "start=none memory=1");

    g_assert_cmpint(result->stopped_by, ==, GW_STOP_MEMORY);
    g_assert_cmpint(result->status, ==, GW_STATUS_FALLBACK);
    gw_assert_total(result->bound, <=, optimum);
    gw_assert_total(result->bound, >, (GwTotal)root_bound(campaign) * 1000000);
  }
}

static void
test_bound_is_live(gconstpointer method)
{
  g_autoptr(GwCampaign) campaign = gw_test_paper_campaign(16, 14);
  GwSettings settings = gw_test_settings(method, "start=none memory=8");
  g_autoptr(GwRun) run = gw_run_new(campaign, &settings);
  g_autoptr(GwResult) result = gw_run_execute(run, NULL, NULL);
  g_autoptr(GArray) samples = gw_run_samples(run);
  double optimum = gw_total_to_double(gw_test_optimum(campaign));
  guint n_between = 0;

  for (guint i = 0; i < samples->len; i++) {
    double bound = g_array_index(samples, GwSample, i).bound;

    g_assert_false(bound > optimum);
    n_between += bound > (double)root_bound(campaign) && bound < optimum;
  }
  g_assert_cmpuint(n_between, >, 0);
  g_assert_nonnull(result);
}

static void
test_deep_trees_share_rows(void)
{
  g_autoptr(GwCampaign) campaign = gw_test_paper_campaign(200, 0);
  g_autoptr(GwResult) result = gw_test_run(campaign, "bb-dfs", "start=none");

  g_assert_cmpuint(result->insight->n_rows, ==, GW_INSIGHT_MAX_SIDE);
  g_assert_cmpuint(count(result, GW_NODE_VISITED), ==, 200);
  g_assert_cmpuint(count(result, GW_NODE_CUT_BY_DOMINANCE), ==, 200 * 199 / 2);
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/tree/plain-counts", test_plain_node_counts);
  g_test_add_func("/tree/ties", test_equal_tests_leave_one_path);
  g_test_add_func("/tree/bound-values", test_bound_values);
  g_test_add_func("/tree/memory", test_memory_limit);
  g_test_add_func("/tree/deep", test_deep_trees_share_rows);
  for (guint tree = 0; tree < G_N_ELEMENTS(trees); tree++) {
    g_autofree char *exact = g_strconcat("/tree/exact/", trees[tree], NULL);
    g_autofree char *live = g_strconcat("/tree/live-bound/", trees[tree], NULL);

    g_test_add_data_func(exact, trees[tree], test_agrees_with_exhaustive_search);
    g_test_add_data_func(live, trees[tree], test_bound_is_live);
  }
  return g_test_run();
}
