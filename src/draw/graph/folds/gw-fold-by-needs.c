#include "draw/graph/folds/gw-fold-by-needs.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum {
  MOST_NAMED = 3,
  MOST_DEPTH = 3,
  MOST_UNGATHERED = 40, /* below the top, where a list may scroll */
  LEAST_SHARE = 32,     /* a setup gathers at least one test in this many */
};

typedef struct {
  const GwKinship *kinship;
  double *class_time; /* setups that serve the same tests count as one */
  guint *n_users;     /* by id, among the tests still to gather; all zero between uses */
} Gatherer;

/* Returns the name of a group of tests, and sets `audience`. */
static char *
name_after(const char *setups, char **audience)
{
  /* Translators: the name of the group of setups that serve the tests which need %s. */
  *audience = g_strdup_printf(_("For users of “%s”"), setups);
  /* Translators: the name of the group of tests that need %s, the name of a setup. */
  return g_strdup_printf(_("Need “%s”"), setups);
}

static void
wrap_as_needing(GPtrArray *into, GPtrArray *parts, const char *setups)
{
  g_autofree char *audience = NULL;
  GwFold *group = gw_fold_wrap(
      into, parts, *setups != '\0' ? name_after(setups, &audience) : g_strdup(_("Need no setup")));

  if (group != NULL)
    group->audience = g_steal_pointer(&audience);
}

static char *
list_setups(const GwCampaign *campaign, const GwItem *test)
{
  GString *names = g_string_new(NULL);

  for (guint i = 0, n_named = 0; i < test->n_required && n_named <= MOST_NAMED; i++) {
    const GwItem *required = gw_campaign_item(campaign, test->required[i]);

    if (required->kind == GW_KIND_TEST)
      continue;
    g_string_append(names, n_named > 0 ? ", " : "");
    g_string_append(names, n_named++ < MOST_NAMED ? required->name : "…");
  }
  return g_string_free(names, FALSE);
}

static void
count_users(const Gatherer *gatherer, const GwFold *alike, int sign)
{
  GW_EACH_LINK (setup, gatherer->kinship->needs, gatherer->kinship->class_of[alike->item->id])
    gatherer->n_users[setup] += sign * (int)alike->count;
}

static gboolean
needs(const GwKinship *kinship, const GwFold *alike, GwId wanted)
{
  GW_EACH_LINK (setup, kinship->needs, kinship->class_of[alike->item->id])
    if (setup == wanted)
      return TRUE;
  return FALSE;
}

/* One that takes long and divides the tests well, or NULL. */
static const GwItem *
choose_setup(const Gatherer *gatherer, guint n_left, guint n_tests)
{
  const GwCampaign *campaign = gatherer->kinship->campaign;
  const GwItem *best = NULL;
  double best_score = 0;

  for (guint i = 0; i < gw_campaign_count(campaign, GW_KIND_SETUP); i++) {
    GwId id = gw_campaign_listed(campaign, GW_KIND_SETUP)[i];
    guint smaller_side = MIN(gatherer->n_users[id], n_left - gatherer->n_users[id]);

    if (smaller_side < MAX(2, n_tests / LEAST_SHARE))
      continue;

    const GwItem *setup = gw_campaign_item(campaign, id);
    double score = (1 + gatherer->class_time[gatherer->kinship->class_of[id]]) * sqrt(smaller_side);
    if (best == NULL || score > best_score ||
        (score == best_score && setup->duration > best->duration)) {
      best = setup;
      best_score = score;
    }
  }
  return best;
}

/* Moves those of `left` that need the setup to a new array. */
static GPtrArray *
take_users(const Gatherer *gatherer, GPtrArray *left, GwId setup)
{
  GPtrArray *taken = g_ptr_array_new();
  guint n_kept = 0;

  for (guint i = 0; i < left->len; i++) {
    if (needs(gatherer->kinship, left->pdata[i], setup)) {
      count_users(gatherer, left->pdata[i], -1);
      g_ptr_array_add(taken, left->pdata[i]);
    } else {
      left->pdata[n_kept++] = left->pdata[i];
    }
  }
  g_ptr_array_set_size(left, (int)n_kept);
  return taken;
}

/* Each of `left` is a test, or a group of tests with the same needs. */
static GPtrArray *
gather(const Gatherer *gatherer, GPtrArray *left, guint depth)
{
  GPtrArray *taken[GW_MOST_TEST_GROUPS];
  const GwItem *chosen[GW_MOST_TEST_GROUPS];
  guint n_groups = 0;
  guint n_tests = 0;

  if (depth == MOST_DEPTH || left->len <= (depth == 0 ? GW_MOST_TEST_GROUPS : MOST_UNGATHERED))
    return left;

  for (guint i = 0; i < left->len; i++) {
    count_users(gatherer, left->pdata[i], 1);
    n_tests += ((GwFold *)left->pdata[i])->count;
  }
  for (guint n_left = n_tests; n_groups + 1 < GW_MOST_TEST_GROUPS; n_groups++) {
    if ((chosen[n_groups] = choose_setup(gatherer, n_left, n_tests)) == NULL)
      break;
    n_left -= gatherer->n_users[chosen[n_groups]->id];
    taken[n_groups] = take_users(gatherer, left, chosen[n_groups]->id);
  }
  for (guint i = 0; i < left->len; i++)
    count_users(gatherer, left->pdata[i], -1);
  if (n_groups == 0)
    return left;

  GPtrArray *parts = g_ptr_array_new();
  for (guint i = 0; i < n_groups; i++)
    wrap_as_needing(parts, gather(gatherer, taken[i], depth + 1), chosen[i]->name);
  if (left->len == 1) {
    g_ptr_array_extend_and_steal(parts, left);
    return parts;
  }
  GwFold *others =
      gw_fold_wrap(parts, gather(gatherer, left, depth + 1), g_strdup(_("Other tests")));
  others->audience = g_strdup(_("For the other tests"));
  return parts;
}

GPtrArray *
gw_fold_by_needs(GPtrArray *tests, const GwKinship *kinship)
{
  const GwCampaign *campaign = kinship->campaign;
  g_autoptr(GPtrArray) classes = gw_fold_classes(tests, kinship->class_of);
  g_autofree double *class_time = g_new0(double, kinship->n_classes[GW_KIND_SETUP] + 1);
  g_autofree guint *n_users = g_new0(guint, gw_campaign_id_limit(campaign) + 1);
  GPtrArray *alike = g_ptr_array_new();

  for (guint i = 0; i < classes->len; i++) {
    GPtrArray *members = classes->pdata[i];
    g_autofree char *setups = list_setups(campaign, ((GwFold *)members->pdata[0])->item);

    wrap_as_needing(alike, members, setups);
  }
  for (guint i = 0; i < gw_campaign_count(campaign, GW_KIND_SETUP); i++) {
    const GwItem *setup = gw_campaign_nth(campaign, GW_KIND_SETUP, i);

    class_time[kinship->class_of[setup->id]] += (double)setup->duration;
  }
  return gather(&(Gatherer){kinship, class_time, n_users}, alike, 0);
}
