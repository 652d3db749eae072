#include "model/gw-generator.h"

#include "model/gw-error.h"
#include "model/gw-limits.h"
#include "model/gw-random.h"

#include <glib/gi18n-lib.h>

/* With the items' own values, this many links still fit in a file that opens again. */
#define MAX_EXPECTED_LINKS 2500000

static const GwPreset presets[] = {
    {"paper-5x4", N_("Paper, 5 × 4"), {5, 4, 0.5, {1, 10}, {1, 5}, {1, 1}, 1}},
    {"paper-10x8", N_("Paper, 10 × 8"), {10, 8, 0.5, {1, 10}, {1, 5}, {1, 1}, 1}},
    {"paper-20x18", N_("Paper, 20 × 18"), {20, 18, 0.5, {1, 10}, {1, 5}, {1, 1}, 1}},
    {"paper-30x25", N_("Paper, 30 × 25"), {30, 25, 0.5, {1, 10}, {1, 5}, {1, 1}, 1}},
    {"paper-40x35", N_("Paper, 40 × 35"), {40, 35, 0.5, {1, 10}, {1, 5}, {1, 1}, 1}},
    {"paper-50x45", N_("Paper, 50 × 45"), {50, 45, 0.5, {1, 10}, {1, 5}, {1, 1}, 1}},
    {"sparse", N_("Sparse"), {60, 40, 0.06, {1, 10}, {1, 20}, {1, 1}, 1}},
    {"few-heavy", N_("Few heavy setups"), {200, 10, 0.15, {1, 10}, {30, 300}, {1, 1}, 1}},
    {"weighted", N_("Weighted tests"), {40, 30, 0.3, {1, 10}, {1, 5}, {1, 10}, 1}},
    {"large", N_("Large and sparse"), {10000, 2000, 0.0015, {1, 10}, {1, 50}, {1, 5}, 1}},
    {"shards",
     N_("Sharded suite, 8 machines"),
     {600, 40, 0.04, {1, 10}, {10, 120}, {1, 1}, 1, .machines = 8, .cleanups = 4}},
    {"lab",
     N_("Lab with firmware, 3 benches"),
     {40, 8, 0.15, {1, 20}, {10, 40}, {1, 4}, 1, .machines = 3, .transient = 4, .kinds = 1}},
    {"lab-crossed",
     N_("Lab with firmware, rigs and networks"),
     {120, 10, 0.15, {1, 20}, {5, 30}, {1, 4}, 1, .machines = 4, .transient = 10, .kinds = 3}},
};

const GwPreset *
gw_presets(guint *n_presets)
{
  *n_presets = G_N_ELEMENTS(presets);
  return presets;
}

GwRecipe
gw_recipe_paper(guint tests, guint setups)
{
  GwRecipe recipe = presets[0].recipe;

  recipe.tests = tests;
  recipe.setups = setups;
  return recipe;
}

static gboolean
check_range(GwRange range, const char *what, GError **error)
{
  if (range.least > range.most || range.most > GW_MAX_GENERATED_VALUE)
    return gw_fail(error, GW_ERROR_USAGE, _("%s: the range must rise, and end at or below %s"),
                   what, gw_number_text(GW_MAX_GENERATED_VALUE, 0).text);
  return TRUE;
}

static guint
count_kinds(const GwRecipe *recipe)
{
  return recipe->transient > 0 ? MAX(recipe->kinds, 1) : 0;
}

gboolean
gw_recipe_check(const GwRecipe *recipe, GError **error)
{
  double links = recipe->tests * (recipe->setups * recipe->density + count_kinds(recipe));

  if (!(recipe->density >= 0 && recipe->density <= 1))
    return gw_fail(error, GW_ERROR_USAGE, _("the density must be from 0 to 1"));
  if ((guint64)recipe->tests + recipe->setups + recipe->transient + recipe->cleanups > GW_MAX_ITEMS)
    return gw_fail(error, GW_ERROR_USAGE, _("a campaign may have at most %s tests and setups"),
                   gw_number_text(GW_MAX_ITEMS, 0).text);
  if (recipe->machines > GW_MAX_MACHINES)
    return gw_fail(error, GW_ERROR_USAGE, _("a campaign may have at most %s machines"),
                   gw_number_text(GW_MAX_MACHINES, 0).text);
  if (count_kinds(recipe) > recipe->transient)
    return gw_fail(error, GW_ERROR_USAGE, _("there are more kinds than transient setups"));
  if (recipe->cleanups > recipe->setups)
    return gw_fail(error, GW_ERROR_USAGE, _("there are more cleanups than lasting setups"));
  if (links > MAX_EXPECTED_LINKS)
    return gw_fail(error, GW_ERROR_USAGE,
                   _("that would make about %s links, and the limit is %s; lower the density"),
                   gw_number_text(links, 0).text, gw_number_text(MAX_EXPECTED_LINKS, 0).text);

  return check_range(recipe->test_duration, _("Test durations"), error) &&
         check_range(recipe->setup_duration, _("Setup durations"), error) &&
         check_range(recipe->weight, _("Weights"), error);
}

static GwAmount
draw_amount(GwRandom *random, GwRange range)
{
  return (GwAmount)(range.least + gw_random_below(random, range.most - range.least + 1)) *
         GW_AMOUNT_ONE;
}

/* Drawing the gap to the next link, not each pair, keeps large sparse campaigns quick. It uses only
 * products, which round alike everywhere; logarithms do not. */
enum {
  GAP_BITS = 21
};
G_STATIC_ASSERT(1 << GAP_BITS > GW_MAX_ITEMS);

typedef struct {
  double none_in[GAP_BITS]; /* the chance of no link in 2^i pairs */
} Gaps;

static Gaps
gaps_for(double density)
{
  Gaps gaps = {{1 - density}};

  for (guint i = 1; i < GAP_BITS; i++)
    gaps.none_in[i] = gaps.none_in[i - 1] * gaps.none_in[i - 1];
  return gaps;
}

static guint
draw_gap(GwRandom *random, const Gaps *gaps)
{
  double drawn = gw_random_fraction(random);
  double chance = 1;
  guint gap = 0;

  for (guint i = GAP_BITS; i-- > 0;) {
    double longer = chance * gaps->none_in[i];

    if (longer > drawn) {
      chance = longer;
      gap += 1U << i;
    }
  }
  return gap;
}

static GwId
add_numbered(GwCampaign *campaign, GwKind kind, char letter, guint index, GwAmount duration)
{
  char name[16];

  g_snprintf(name, sizeof name, "%c%u", letter, index + 1);
  return gw_campaign_add(campaign, kind, name, duration);
}

/* The kinds are runs of nearly equal length. */
static void
add_transient(GwCampaign *campaign, const GwRecipe *recipe, GwRandom *random)
{
  guint n_kinds = count_kinds(recipe);
  g_autoptr(GArray) required = g_array_new(FALSE, FALSE, sizeof(GwId));

  for (guint i = 0; i < recipe->transient; i++) {
    GwAmount duration = draw_amount(random, recipe->setup_duration);

    gw_campaign_set_transient(campaign, add_numbered(campaign, GW_KIND_SETUP, 'x', i, duration),
                              TRUE);
  }

  const GwId *setups = gw_campaign_listed(campaign, GW_KIND_SETUP);
  for (guint i = 0; n_kinds > 0 && i < recipe->tests; i++) {
    const GwItem *test = gw_campaign_nth(campaign, GW_KIND_TEST, i);

    g_array_append_vals(g_array_set_size(required, 0), test->required, test->n_required);
    for (guint64 kind = 0; kind < n_kinds; kind++) {
      guint first = (guint)(kind * recipe->transient / n_kinds);
      guint end = (guint)((kind + 1) * recipe->transient / n_kinds);
      guint chosen = recipe->setups + first + gw_random_below(random, end - first);

      g_array_append_val(required, setups[chosen]);
    }
    gw_campaign_set_required(campaign, test->id, (GwId *)required->data, required->len);
  }
}

static void
add_cleanups(GwCampaign *campaign, const GwRecipe *recipe, GwRandom *random)
{
  for (guint i = 0; i < recipe->cleanups; i++) {
    GwId id =
        add_numbered(campaign, GW_KIND_TEST, 'c', i, draw_amount(random, recipe->test_duration));

    gw_campaign_set_weight(campaign, id, 0);
    gw_campaign_set_undone(campaign, id, &gw_campaign_listed(campaign, GW_KIND_SETUP)[i], 1);
  }
}

GwCampaign *
gw_generate(const GwRecipe *recipe, GError **error)
{
  if (!gw_recipe_check(recipe, error))
    return NULL;

  GwCampaign *campaign = gw_campaign_new();
  GwRandom random = {recipe->seed};
  Gaps gaps = gaps_for(recipe->density);
  g_autofree GwId *required = g_new(GwId, recipe->setups + 1);
  /* Not translated: the file must be the same in every locale. */
  g_autofree char *name = g_strdup_printf("%u × %u #%u", recipe->tests,
                                          recipe->setups + recipe->transient, recipe->seed);

  gw_campaign_set_name(campaign, name);
  for (guint setup = 0; setup < recipe->setups; setup++)
    add_numbered(campaign, GW_KIND_SETUP, 's', setup, draw_amount(&random, recipe->setup_duration));

  for (guint test = 0; test < recipe->tests; test++) {
    GwId id = add_numbered(campaign, GW_KIND_TEST, 't', test,
                           draw_amount(&random, recipe->test_duration));
    guint n_required = 0;

    gw_campaign_set_weight(campaign, id, draw_amount(&random, recipe->weight));
    for (guint setup = draw_gap(&random, &gaps); setup < recipe->setups;
         setup += 1 + draw_gap(&random, &gaps))
      required[n_required++] = gw_campaign_listed(campaign, GW_KIND_SETUP)[setup];
    gw_campaign_set_required(campaign, id, required, n_required);
  }

  add_transient(campaign, recipe, &random);
  add_cleanups(campaign, recipe, &random);
  gw_campaign_set_machines(campaign, MAX(recipe->machines, 1));
  gw_campaign_set_goal(campaign, recipe->has_goal ? recipe->goal : GW_N_GOALS);
  return campaign;
}
