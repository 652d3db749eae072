#include "support/gw-test-support.h"

void
gw_test_expect_error(GError **error, GwError code, const char *pattern)
{
  if (*error == NULL)
    g_error("no error, where \"%s\" was expected", pattern);
  else if (!g_pattern_match_simple(pattern, (*error)->message))
    g_error("\"%s\" does not match \"%s\"", (*error)->message, pattern);
  g_assert_error(*error, GW_ERROR, (int)code);
  g_clear_error(error);
}

static GwAmount
draw_amount(GwRandom *random, guint style)
{
  switch (style) {
  case 0:
    return GW_AMOUNT_ONE;
  case 1:
    return (GwAmount)gw_random_below(random, 3) * GW_AMOUNT_ONE;
  case 2:
    return gw_random_below(random, 20000);
  case 3:
    return (GwAmount)(1 + gw_random_below(random, 100)) * GW_AMOUNT_ONE;
  default:
    return (GwAmount)(1 + gw_random_below(random, 10)) * GW_AMOUNT_ONE;
  }
}

GwCampaign *
gw_test_random_campaign(guint64 seed, guint most_tests, guint most_setups)
{
  GwRandom random = {seed};
  GwCampaign *campaign = gw_campaign_new();
  guint left[GW_N_KINDS];
  guint time_style[GW_N_KINDS];

  left[GW_KIND_SETUP] = gw_random_below(&random, most_setups + 1);
  left[GW_KIND_TEST] = gw_random_below(&random, most_tests + 1);
  time_style[GW_KIND_SETUP] = gw_random_below(&random, 6);
  time_style[GW_KIND_TEST] = gw_random_below(&random, 6);
  guint weight_style = gw_random_below(&random, 2) ? 0 : gw_random_below(&random, 5);
  double density = 0.1 + 0.6 * gw_random_fraction(&random);
  gboolean bipartite = gw_random_below(&random, 3) > 0;
  g_autoptr(GArray) required = g_array_new(FALSE, FALSE, sizeof(GwId));

  /* Items require only earlier ones, so there is no cycle. */
  while (left[GW_KIND_SETUP] + left[GW_KIND_TEST] > 0) {
    gboolean setup = left[GW_KIND_SETUP] > 0 &&
                     (bipartite || left[GW_KIND_TEST] == 0 || gw_random_below(&random, 4) > 0);
    GwKind kind = setup ? GW_KIND_SETUP : GW_KIND_TEST;
    g_autofree char *name = g_strdup_printf("%c%u", setup ? 's' : 't', left[kind]--);
    GwId id = gw_campaign_add(campaign, kind, name, draw_amount(&random, time_style[kind]));

    if (!setup)
      gw_campaign_set_weight(campaign, id, draw_amount(&random, weight_style));
    g_array_set_size(required, 0);
    for (GwId earlier = 0; earlier < id; earlier++) {
      gboolean plain = !setup && gw_campaign_item(campaign, earlier)->kind == GW_KIND_SETUP;

      if (gw_random_fraction(&random) < (plain ? density : bipartite ? 0 : 0.12))
        g_array_append_val(required, earlier);
    }
    gw_campaign_set_required(campaign, id, (GwId *)required->data, required->len);
  }
  return campaign;
}

/* The item and all that it needs, as bits by id. */
static guint64
closure(const GwCampaign *campaign, GwId id)
{
  guint64 items = (guint64)1 << id;

  for (guint64 before = 0; before != items;) {
    before = items;
    for (GwId each = 0; each < gw_campaign_id_limit(campaign); each++) {
      const GwItem *item = gw_campaign_item(campaign, each);

      for (guint i = 0; (before >> each & 1) && i < item->n_required; i++)
        items |= (guint64)1 << item->required[i];
    }
  }
  return items;
}

GwTotal
gw_test_optimum(const GwCampaign *campaign)
{
  guint n_tests = gw_campaign_count(campaign, GW_KIND_TEST);
  guint64 needs[20];

  g_assert_cmpuint(n_tests, <=, G_N_ELEMENTS(needs));
  g_assert_cmpuint(gw_campaign_id_limit(campaign), <=, 64);
  for (guint test = 0; test < n_tests; test++)
    needs[test] = closure(campaign, gw_campaign_nth(campaign, GW_KIND_TEST, test)->id);

  /* best[set] is the least cost of running those tests first; they end at the same time in any
   * order. A test that is charged later than it really ran only makes that order look worse. */
  g_autofree GwTotal *best = g_new0(GwTotal, (gsize)1 << n_tests);
  for (guint set = 1; set < 1U << n_tests; set++) {
    guint64 items = 0;
    GwTotal end = 0;

    for (guint test = 0; test < n_tests; test++)
      items |= (set >> test & 1) ? needs[test] : 0;
    for (; items != 0; items &= items - 1)
      end += gw_campaign_item(campaign, __builtin_ctzll(items))->duration;

    best[set] = -1;
    for (guint last = 0; last < n_tests; last++) {
      if (!(set >> last & 1))
        continue;
      GwTotal cost =
          best[set & ~(1U << last)] + end * gw_campaign_nth(campaign, GW_KIND_TEST, last)->weight;
      if (best[set] < 0 || cost < best[set])
        best[set] = cost;
    }
  }
  return best[(1U << n_tests) - 1];
}

GwSettings
gw_test_settings(const char *method, const char *options)
{
  g_autoptr(GError) error = NULL;
  const GwMethod *found = gw_method_find(method, &error);
  g_auto(GStrv) assignments = g_strsplit(options != NULL ? options : "", " ", -1);

  g_assert_no_error(error);
  GwSettings settings = gw_settings_default(found);
  settings.time_limit = GW_MAX_TIME_LIMIT; /* a slow machine must not change an answer */
  for (char **each = assignments; *each != NULL; each++) {
    gw_settings_assign(&settings, *each, &error);
    g_assert_no_error(error);
  }
  return settings;
}

GwResult *
gw_test_solve(GwCampaign *campaign, const GwSettings *settings)
{
  g_autoptr(GError) error = NULL;
  GwResult *result = gw_solve(campaign, settings, NULL, &error);

  g_assert_no_error(error);
  return result;
}

GwId
gw_test_add(GwCampaign *campaign, GwKind kind, const char *name, guint duration,
            const char *required)
{
  g_auto(GStrv) names = g_strsplit(required != NULL ? required : "", " ", -1);
  guint n_names = g_strv_length(names);
  g_autofree GwId *ids = g_new(GwId, n_names + 1);
  GwId id = gw_campaign_add(campaign, kind, name, (GwAmount)duration * GW_AMOUNT_ONE);

  for (guint i = 0; i < n_names; i++)
    ids[i] = gw_campaign_find(campaign, names[i])->id;
  gw_campaign_set_required(campaign, id, ids, n_names);
  return id;
}
