#include "model/gw-generator.h"
#include "model/gw-limits.h"
#include "support/gw-test-support.h"

#include <math.h>

static char *
digest_of(GwRecipe recipe)
{
  g_autoptr(GwCampaign) campaign = gw_generate(&recipe, NULL);
  g_autoptr(GString) text = g_string_new(NULL);

  for (GwId id = 0; id < gw_campaign_id_limit(campaign); id++) {
    const GwItem *item = gw_campaign_item(campaign, id);

    g_string_append_printf(text, "\n%s %d %d", item->name, (int)item->duration, (int)item->weight);
    for (guint i = 0; i < item->n_required; i++)
      g_string_append_printf(text, " %u", item->required[i]);
  }
  return g_compute_checksum_for_string(G_CHECKSUM_SHA1, text->str, -1);
}

/* Published tables name campaigns by their seeds, so a seed must keep its meaning. */
static void
test_frozen_digest(void)
{
  GwRecipe recipe = gw_recipe_paper(50, 45);
  g_autofree char *first = digest_of(recipe);

  recipe.seed++;
  g_autofree char *second = digest_of(recipe);
  g_assert_cmpstr(first, ==, "1c9662959b0c8fb82cc19a65f179e9be43f8148d");
  g_assert_cmpstr(second, !=, first);
}

static void
test_density(void)
{
  static const double densities[] = {0, 0.002, 0.1, 0.5, 0.97, 1};
  GwRecipe recipe = gw_recipe_paper(4000, 50);

  for (guint i = 0; i < G_N_ELEMENTS(densities); i++) {
    recipe.density = densities[i];
    g_autoptr(GwCampaign) campaign = gw_generate(&recipe, NULL);
    g_autoptr(GwProblem) problem = gw_problem_new(campaign, NULL);
    double expected = recipe.tests * recipe.density;
    double variance = expected * (1 - recipe.density);

    g_assert_cmpfloat(fabs(problem->needs.first[recipe.tests] - expected * recipe.setups), <=,
                      4 * sqrt(variance * recipe.setups));
    for (guint setup = 0; setup < problem->n_setups; setup++)
      g_assert_cmpfloat(fabs(gw_links_count(&problem->users, setup) - expected), <=,
                        5 * sqrt(variance));
  }
}

static guint64
bit_of(GwAmount amount)
{
  g_assert_cmpint(amount % GW_AMOUNT_ONE, ==, 0);
  return (guint64)1 << (amount / GW_AMOUNT_ONE);
}

static void
test_ranges_are_covered_and_kept(void)
{
  const GwRecipe recipe = {300, 200, 0.1, {4, 7}, {8, 11}, {0, 3}, 5};
  g_autoptr(GwCampaign) campaign = gw_generate(&recipe, NULL);
  guint64 durations[GW_N_KINDS] = {0};
  guint64 weights[GW_N_KINDS] = {0};

  g_assert_cmpuint(gw_campaign_count(campaign, GW_KIND_TEST), ==, 300);
  g_assert_cmpuint(gw_campaign_count(campaign, GW_KIND_SETUP), ==, 200);
  for (GwId id = 0; id < gw_campaign_id_limit(campaign); id++) {
    const GwItem *item = gw_campaign_item(campaign, id);

    durations[item->kind] |= bit_of(item->duration);
    weights[item->kind] |= bit_of(item->weight);
  }
  g_assert_cmphex(weights[GW_KIND_TEST], ==, 0x00f);
  g_assert_cmphex(durations[GW_KIND_TEST], ==, 0x0f0);
  g_assert_cmphex(durations[GW_KIND_SETUP], ==, 0xf00);
}

static void
test_wider_recipe_adds_to_the_plain_one(void)
{
  GwRecipe recipe = gw_recipe_paper(200, 6);
  g_autoptr(GwCampaign) plain = gw_generate(&recipe, NULL);
  guint64 used = 0;

  recipe.machines = 3;
  recipe.transient = 5;
  recipe.kinds = 2;
  recipe.cleanups = 4;
  g_autoptr(GwCampaign) wide = gw_generate(&recipe, NULL);
  g_assert_cmphex(gw_campaign_model(plain), ==, GW_MODEL_RESULTS);
  g_assert_cmphex(gw_campaign_model(wide), ==,
                  GW_MODEL_FINISH | GW_MODEL_MACHINES | GW_MODEL_TRANSIENT);
  g_assert_cmpuint(gw_campaign_count(wide, GW_KIND_SETUP), ==, 11);
  g_assert_cmpuint(gw_campaign_count(wide, GW_KIND_TEST), ==, 204);

  for (guint i = 0; i < recipe.tests; i++) {
    const GwItem *before = gw_campaign_nth(plain, GW_KIND_TEST, i);
    const GwItem *after = gw_campaign_nth(wide, GW_KIND_TEST, i);

    g_assert_cmpint(after->duration, ==, before->duration);
    g_assert_cmpuint(after->n_required, ==, before->n_required + 2);
    g_assert_cmpmem(after->required, before->n_required * sizeof(GwId), before->required,
                    before->n_required * sizeof(GwId));
    for (guint kind = 0; kind < 2; kind++) {
      const GwItem *setup = gw_campaign_item(wide, after->required[before->n_required + kind]);

      g_assert_true(setup->is_transient);
      used |= 1U << (8 * kind + setup->name[1] - '1');
    }
  }
  g_assert_cmphex(used, ==, 0x1c03);
  for (guint i = 0; i < recipe.cleanups; i++)
    g_assert_true(gw_item_undoes(gw_campaign_nth(wide, GW_KIND_TEST, recipe.tests + i),
                                 gw_campaign_listed(wide, GW_KIND_SETUP)[i]));

  recipe.has_goal = TRUE;
  g_autoptr(GwCampaign) for_results = gw_generate(&recipe, NULL);
  g_assert_cmpint(gw_campaign_get_goal(for_results), ==, GW_GOAL_RESULTS);
}

static void
test_recipes_are_checked(void)
{
  static const struct {
    GwRecipe recipe;
    const char *message;
  } cases[] = {
      {{5, 4, 1.5}, "the density must be from 0 to 1"},
      {{5, 4, NAN}, "the density must be from 0 to 1"},
      {{GW_MAX_ITEMS, 1}, "*at most 500000 tests and setups"},
      {{G_MAXUINT, 2}, "*at most 500000 tests and setups"},
      {{5000, 5000, 0.5}, "*about 12500000 links*"},
      {{5, 4, .transient = G_MAXUINT}, "*at most 500000 tests and setups"},
      {{5, 4, .machines = GW_MAX_MACHINES + 1}, "*at most 1000 machines"},
      {{5, 4, .transient = 2, .kinds = 3}, "*more kinds than transient setups"},
      {{5, 4, .cleanups = 5}, "*more cleanups than lasting setups"},
      {{5, 4, 0.5, {2, 1}}, "Test durations: the range must rise*"},
      {{5, 4, 0.5, .weight = {0, GW_MAX_GENERATED_VALUE + 1}}, "Weights: *"},
  };
  g_autoptr(GError) error = NULL;
  guint n_presets = 0;
  const GwPreset *presets = gw_presets(&n_presets);

  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_assert_null(gw_generate(&cases[i].recipe, &error));
    gw_test_expect_error(&error, GW_ERROR_USAGE, cases[i].message);
  }
  for (guint i = 0; i < n_presets; i++)
    g_assert_true(gw_recipe_check(&presets[i].recipe, NULL));
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/generator/frozen-digest", test_frozen_digest);
  g_test_add_func("/generator/density", test_density);
  g_test_add_func("/generator/ranges-are-covered-and-kept", test_ranges_are_covered_and_kept);
  g_test_add_func("/generator/wider-recipe", test_wider_recipe_adds_to_the_plain_one);
  g_test_add_func("/generator/recipes-are-checked", test_recipes_are_checked);
  return g_test_run();
}
