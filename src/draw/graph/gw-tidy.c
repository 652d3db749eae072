/* The barycentre heuristic of Sugiyama, Tagawa and Toda: sort one column by the mean position of
 * each item's neighbours, then the other, and keep the best round. */
#include "draw/graph/gw-tidy.h"

enum {
  ROUNDS = 24
};

guint64
gw_arrangement_crossings(const GwArrangement *arrangement, const GwCampaign *campaign)
{
  /* A Fenwick tree of the links seen so far, indexed from the bottom of the setups. */
  guint n_setups = arrangement->count[GW_KIND_SETUP];
  g_autofree guint *seen = g_new0(guint, n_setups + 1);
  guint64 crossings = 0;

  for (guint row = 0; row < arrangement->count[GW_KIND_TEST]; row++) {
    const GwItem *test = gw_campaign_item(campaign, arrangement->ids[GW_KIND_TEST][row]);

    /* A test's own links share an end and do not cross: count them all, then add them all. */
    for (guint i = 0; i < 2 * test->n_required; i++) {
      GwId id = test->required[i < test->n_required ? i : i - test->n_required];
      guint index = n_setups - arrangement->row_of[id];

      if (gw_campaign_item(campaign, id)->kind != GW_KIND_SETUP)
        continue;
      if (i < test->n_required)
        for (guint below = index - 1; below > 0; below &= below - 1)
          crossings += seen[below];
      else
        for (; index <= n_setups; index += index & -index)
          seen[index]++;
    }
  }
  return crossings;
}

static int
compare_centres(gconstpointer a, gconstpointer b, gpointer centres)
{
  double first = ((double *)centres)[*(const GwId *)a];
  double second = ((double *)centres)[*(const GwId *)b];

  return (first > second) - (first < second);
}

static double
height_of(const GwArrangement *arrangement, const GwItem *item)
{
  return (arrangement->row_of[item->id] + 0.5) / arrangement->count[item->kind];
}

static void
sort_column(GwArrangement *arrangement, const GwCampaign *campaign, GwKind kind)
{
  g_autofree double *centres = g_new0(double, arrangement->size + 1);
  g_autofree double *pulls = g_new0(double, arrangement->size + 1);

  for (GwId id = 0; id < arrangement->size; id++) {
    const GwItem *user = gw_campaign_item(campaign, id);

    for (guint i = 0; user != NULL && i < user->n_required; i++) {
      const GwItem *required = gw_campaign_item(campaign, user->required[i]);
      /* A side arc matters less than a link across. */
      double pull = user->kind == required->kind ? 0.25 : 1;

      centres[id] += pull * height_of(arrangement, required);
      centres[required->id] += pull * height_of(arrangement, user);
      pulls[id] += pull;
      pulls[required->id] += pull;
    }
  }
  /* Items with no link go last, out of the way. */
  for (GwId id = 0; id < arrangement->size; id++)
    centres[id] = pulls[id] > 0 ? centres[id] / pulls[id] : 1;

  g_qsort_with_data(arrangement->ids[kind], (int)arrangement->count[kind], sizeof(GwId),
                    compare_centres, centres);
  for (guint row = 0; row < arrangement->count[kind]; row++)
    arrangement->row_of[arrangement->ids[kind][row]] = row;
}

GwArrangement *
gw_tidy(const GwCampaign *campaign, GCancellable *cancellable)
{
  g_autoptr(GwArrangement) current = gw_arrangement_new(campaign, NULL);
  GwArrangement *best = gw_arrangement_new(campaign, NULL);
  guint64 fewest = gw_arrangement_crossings(best, campaign);

  for (guint round = 0; round < ROUNDS && !g_cancellable_is_cancelled(cancellable); round++) {
    sort_column(current, campaign, round % 2 == 0 ? GW_KIND_TEST : GW_KIND_SETUP);

    guint64 crossings = gw_arrangement_crossings(current, campaign);
    if (crossings < fewest) {
      fewest = crossings;
      gw_arrangement_free(best);
      best = gw_arrangement_new(campaign, current);
    }
  }
  return best;
}
