#include "bench/gw-shapes.h"

#include "model/gw-random.h"

#include <math.h>

#define CLASSES_A_MODULE 5

/* Nine in ten are within a factor of `spread` of `median`. */
static GwId
add(GwCampaign *campaign, GwKind kind, GwRandom *random, double median, double spread)
{
  g_autofree char *name =
      g_strdup_printf("%s %u", gw_kind_id(kind), gw_campaign_count(campaign, kind) + 1);
  double normal =
      sqrt(-2 * log(1 - gw_random_fraction(random))) * cos(2 * G_PI * gw_random_fraction(random));

  return gw_campaign_add(campaign, kind, name,
                         (GwAmount)ceil(median * pow(spread, normal / 1.645)));
}

static GwCampaign *
begin(const GwRecipe *recipe)
{
  GwCampaign *campaign = gw_campaign_new();

  gw_campaign_set_machines(campaign, MAX(recipe->machines, 1));
  gw_campaign_set_goal(campaign, recipe->has_goal ? recipe->goal : GW_N_GOALS);
  return campaign;
}

/* `tickets` holds each package once, and again for each that requires it. */
static void
require_popular(GwCampaign *campaign, GwId id, GArray *tickets, GwRandom *random)
{
  GwId required[3];
  guint n_required = 0;

  for (guint n_draws = gw_random_below(random, 4); n_draws > 0 && tickets->len > 0; n_draws--) {
    GwId drawn = g_array_index(tickets, GwId, gw_random_below(random, tickets->len));

    if (!gw_item_requires(gw_campaign_item(campaign, id), drawn)) {
      required[n_required++] = drawn;
      gw_campaign_set_required(campaign, id, required, n_required);
    }
  }
  g_array_append_vals(tickets, required, n_required);
}

GwCampaign *
gw_shape_packages(const GwRecipe *recipe)
{
  GwCampaign *campaign = begin(recipe);
  GwRandom random = {recipe->seed};
  g_autoptr(GArray) tickets = g_array_new(FALSE, FALSE, sizeof(GwId));

  for (guint i = 0; i < recipe->setups; i++) {
    GwId package = add(campaign, GW_KIND_SETUP, &random, 200, 5);

    require_popular(campaign, package, tickets, &random);
    g_array_append_val(tickets, package);
    if (i + recipe->tests >= recipe->setups)
      gw_campaign_set_required(campaign, add(campaign, GW_KIND_TEST, &random, 200, 3), &package, 1);
  }
  return campaign;
}

GwCampaign *
gw_shape_scopes(const GwRecipe *recipe)
{
  GwCampaign *campaign = begin(recipe);
  GwRandom random = {recipe->seed};
  GwId module = GW_NO_ID;

  for (guint i = 0; i < recipe->setups; i++) {
    GwId scope = add(campaign, GW_KIND_SETUP, &random, 30, 30);

    gw_campaign_set_transient(campaign, scope, TRUE);
    if (i % (1 + CLASSES_A_MODULE) == 0)
      module = scope;
    else
      gw_campaign_set_required(campaign, scope, &module, 1);
    while (gw_campaign_count(campaign, GW_KIND_TEST) <
           (guint64)recipe->tests * (i + 1) / recipe->setups)
      gw_campaign_set_required(campaign, add(campaign, GW_KIND_TEST, &random, 4, 20), &scope, 1);
  }
  return campaign;
}
