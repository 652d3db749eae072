/* A set is known by the sum of a random 64-bit number for each member. */
#include "draw/graph/folds/gw-kinship.h"

#include "model/gw-random.h"
#include "model/gw-requirements.h"

enum {
  MOST_LINKS_WALKED = 10000000
};

static guint64
scramble(guint number)
{
  return gw_random_next(&(GwRandom){number});
}

/* `classes` keeps `sum`. */
static guint
find_class(GHashTable *classes, guint64 *sum)
{
  gpointer found = NULL;

  if (!g_hash_table_lookup_extended(classes, sum, NULL, &found))
    g_hash_table_insert(classes, sum, found = GUINT_TO_POINTER(g_hash_table_size(classes)));
  return GPOINTER_TO_UINT(found);
}

/* Leaves in `sums`, which is by id, the set of each test's setups and of each setup's tests. */
static gboolean
classify_tests(GwKinship *kinship, guint64 *sums)
{
  const GwCampaign *campaign = kinship->campaign;
  g_autoptr(GHashTable) classes = g_hash_table_new(g_int64_hash, g_int64_equal);
  g_autofree guint *marks = g_new0(guint, gw_campaign_id_limit(campaign) + 1);
  g_autoptr(GArray) needs = g_array_new(FALSE, FALSE, sizeof(GwId));
  GwLinksDraft draft = gw_links_begin();
  guint64 walked = 0;

  for (guint i = 0; i < gw_campaign_count(campaign, GW_KIND_TEST) && walked <= MOST_LINKS_WALKED;
       i++) {
    GwId test = gw_campaign_listed(campaign, GW_KIND_TEST)[i];

    walked += gw_requirements_collect_needs(campaign, test, marks, i + 1,
                                            g_array_set_size(needs, 0), NULL);
    for (guint k = 0; k < needs->len; k++) {
      GwId setup = g_array_index(needs, GwId, k);

      sums[test] += scramble(setup);
      sums[setup] += scramble(test);
      kinship->n_served[setup]++;
    }
    kinship->class_of[test] = find_class(classes, &sums[test]);
    if (kinship->class_of[test] == kinship->n_classes[GW_KIND_TEST]) {
      kinship->n_classes[GW_KIND_TEST]++;
      g_array_append_vals(draft.to, needs->data, needs->len);
      gw_links_end_row(&draft);
    }
  }
  kinship->needs = gw_links_finish(&draft);
  return walked <= MOST_LINKS_WALKED;
}

GwKinship *
gw_kinship_new(const GwCampaign *campaign)
{
  guint n_ids = gw_campaign_id_limit(campaign) + 1;
  g_autoptr(GwKinship) kinship = g_new0(GwKinship, 1);
  g_autofree guint64 *sums = g_new0(guint64, n_ids);
  g_autoptr(GHashTable) classes = g_hash_table_new(g_int64_hash, g_int64_equal);

  kinship->campaign = campaign;
  kinship->class_of = g_new0(guint, n_ids);
  kinship->n_served = g_new0(guint, n_ids);
  if (!classify_tests(kinship, sums))
    return NULL;

  for (guint i = 0; i < gw_campaign_count(campaign, GW_KIND_SETUP); i++) {
    GwId setup = gw_campaign_listed(campaign, GW_KIND_SETUP)[i];

    kinship->class_of[setup] = find_class(classes, &sums[setup]);
  }
  kinship->n_classes[GW_KIND_SETUP] = g_hash_table_size(classes);
  return g_steal_pointer(&kinship);
}

void
gw_kinship_free(GwKinship *kinship)
{
  g_free(kinship->class_of);
  g_free(kinship->n_served);
  gw_links_clear(&kinship->needs);
  g_free(kinship);
}
