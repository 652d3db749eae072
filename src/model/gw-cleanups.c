#include "model/gw-cleanups.h"

#include "model/gw-error.h"
#include "model/gw-limits.h"
#include "model/gw-links.h"
#include "model/gw-requirements.h"

#include <glib/gi18n-lib.h>

static GArray *
new_ids(void)
{
  return g_array_new(FALSE, FALSE, sizeof(GwId));
}

/* By id, the items that require it directly. */
static GwLinks
find_dependents(const GwCampaign *campaign)
{
  guint limit = gw_campaign_id_limit(campaign);
  g_autofree guint *first = g_new0(guint, limit + 1);
  g_autoptr(GArray) required = new_ids();
  GwLinks dependents;

  for (GwId id = 0; id < limit; id++) {
    const GwItem *item = gw_campaign_item(campaign, id);

    if (item != NULL)
      g_array_append_vals(required, item->required, item->n_required);
    first[id + 1] = required->len;
  }
  gw_links_reverse(&(GwLinks){first, (guint *)required->data}, limit, limit, &dependents);
  return dependents;
}

static gboolean
undo_in_common(const GwItem *a, const GwItem *b)
{
  for (guint i = 0; i < a->n_undone; i++)
    if (gw_item_undoes(b, a->undone[i]))
      return TRUE;
  return FALSE;
}

/* Appends the tests that need what `cleanup` undoes, other than its fellows in undoing it. */
static void
collect_users(const GwCampaign *campaign, const GwLinks *dependents, const GwItem *cleanup,
              GwId *seen_by, GArray *users)
{
  g_autoptr(GArray) setups = g_array_append_vals(new_ids(), cleanup->undone, cleanup->n_undone);

  for (guint i = 0; i < setups->len; i++) {
    GW_EACH_LINK (id, *dependents, g_array_index(setups, GwId, i)) {
      const GwItem *item = gw_campaign_item(campaign, id);

      if (seen_by[id] == cleanup->id + 1)
        continue;
      seen_by[id] = cleanup->id + 1;
      if (item->kind == GW_KIND_SETUP)
        g_array_append_val(setups, id);
      else if (!undo_in_common(cleanup, item))
        g_array_append_val(users, id);
    }
  }
}

/* A copy in which each cleanup requires its users. One that has none becomes a plain test. */
static GwCampaign *
require_users(const GwCampaign *campaign, GError **error)
{
  g_autoptr(GwCampaign) resolved = gw_campaign_copy(campaign);
  g_auto(GwLinks) dependents = find_dependents(campaign);
  g_autofree GwId *seen_by = g_new0(GwId, gw_campaign_id_limit(campaign) + 1);
  g_autofree GwId *required_by = g_new0(GwId, gw_campaign_id_limit(campaign) + 1);
  guint64 n_links = 0;

  for (guint i = 0; i < gw_campaign_count(campaign, GW_KIND_TEST); i++) {
    const GwItem *test = gw_campaign_nth(campaign, GW_KIND_TEST, i);

    if (!gw_item_is_cleanup(test))
      continue;

    g_autoptr(GArray) users = new_ids();
    g_autoptr(GArray) required = g_array_append_vals(new_ids(), test->required, test->n_required);
    collect_users(campaign, &dependents, test, seen_by, users);
    for (guint k = 0; k < test->n_required; k++)
      required_by[test->required[k]] = test->id + 1;
    for (guint k = 0; k < users->len; k++) {
      GwId user = g_array_index(users, GwId, k);

      if (required_by[user] != test->id + 1)
        g_array_append_val(required, user);
    }
    n_links += users->len;
    if (n_links > GW_MAX_LINKS) {
      g_set_error(
          error, GW_ERROR, GW_ERROR_TOO_LARGE,
          _("the cleanups wait for too many tests: they pass the limit of %s links at “%s”"),
          gw_number_text(GW_MAX_LINKS, 0).text, test->name);
      return NULL;
    }
    gw_campaign_set_required(resolved, test->id, (GwId *)required->data, required->len);
    if (users->len == 0)
      gw_campaign_set_undone(resolved, test->id, NULL, 0);
  }
  return g_steal_pointer(&resolved);
}

/* All ids, each after what it requires. */
static GArray *
sort_by_requirements(const GwCampaign *campaign)
{
  g_autofree guint *marks = g_new0(guint, gw_campaign_id_limit(campaign) + 1);
  GArray *sorted = new_ids();

  for (GwKind kind = 0; kind < GW_N_KINDS; kind++)
    for (guint i = 0; i < gw_campaign_count(campaign, kind); i++)
      gw_requirements_collect(campaign, gw_campaign_listed(campaign, kind)[i], marks, TRUE, sorted);
  return sorted;
}

/* Makes plain tests of the cleanups that cannot be free. */
static void
bind_cleanups(GwCampaign *resolved)
{
  guint limit = gw_campaign_id_limit(resolved);
  g_autoptr(GArray) sorted = sort_by_requirements(resolved);
  g_autofree guint8 *stays_put = g_new0(guint8, limit + 1); /* it needs a test on its machine */
  g_autofree guint *awaited = g_new0(guint, limit + 1);

  for (guint i = 0; i < sorted->len; i++) {
    const GwItem *item = gw_campaign_item(resolved, g_array_index(sorted, GwId, i));

    for (guint k = 0; k < item->n_required; k++)
      stays_put[item->id] |= gw_campaign_item(resolved, item->required[k])->kind == GW_KIND_TEST
                                 ? item->kind == GW_KIND_SETUP
                                 : stays_put[item->required[k]];
  }

  g_array_set_size(sorted, 0);
  for (guint i = 0; i < gw_campaign_count(resolved, GW_KIND_TEST); i++) {
    const GwItem *test = gw_campaign_nth(resolved, GW_KIND_TEST, i);

    if (!gw_item_is_cleanup(test) || stays_put[test->id] || gw_campaign_get_machines(resolved) == 1)
      gw_requirements_collect(resolved, test->id, awaited, TRUE, sorted);
  }
  for (guint i = 0; i < sorted->len; i++)
    if (gw_item_is_cleanup(gw_campaign_item(resolved, g_array_index(sorted, GwId, i))))
      gw_campaign_set_undone(resolved, g_array_index(sorted, GwId, i), NULL, 0);
}

/* At the end of a machine, every other test has run. */
static void
release_free_cleanups(GwCampaign *resolved)
{
  for (guint i = 0; i < gw_campaign_count(resolved, GW_KIND_TEST); i++) {
    const GwItem *test = gw_campaign_nth(resolved, GW_KIND_TEST, i);

    if (!gw_item_is_cleanup(test))
      continue;

    g_autoptr(GArray) kept = new_ids();
    for (guint k = 0; k < test->n_required; k++) {
      const GwItem *required = gw_campaign_item(resolved, test->required[k]);

      if (required->kind == GW_KIND_SETUP || gw_item_is_cleanup(required))
        g_array_append_val(kept, required->id);
    }
    gw_campaign_set_required(resolved, test->id, (GwId *)kept->data, kept->len);
  }
}

static GwCampaign *
resolve(const GwCampaign *campaign, GArray **cycle, GError **error)
{
  if (!gw_campaign_has_cleanups(campaign))
    return gw_campaign_ref((GwCampaign *)campaign);

  g_autoptr(GwCampaign) resolved = require_users(campaign, error);
  if (resolved == NULL)
    return NULL;

  *cycle = gw_requirements_find_cycle(resolved);
  if (*cycle != NULL) {
    g_autofree char *path = gw_requirements_describe_cycle(resolved, *cycle);

    g_set_error(
        error, GW_ERROR, GW_ERROR_INVALID,
        _("a cleanup waits for all tests that need what it undoes, which closes a cycle: %s"),
        path);
    return NULL;
  }
  bind_cleanups(resolved);
  release_free_cleanups(resolved);
  return g_steal_pointer(&resolved);
}

GwCampaign *
gw_cleanups_resolve(const GwCampaign *campaign, GError **error)
{
  g_autoptr(GArray) cycle = NULL;

  return resolve(campaign, &cycle, error);
}

GArray *
gw_cleanups_find_cycle(const GwCampaign *campaign)
{
  GArray *cycle = NULL;
  G_GNUC_UNUSED g_autoptr(GwCampaign) resolved = resolve(campaign, &cycle, NULL);

  return cycle;
}

static int
compare_latest_first(gconstpointer a, gconstpointer b, gpointer data)
{
  const guint *rank = data;

  return (int)rank[*(const GwId *)b] - (int)rank[*(const GwId *)a];
}

GArray *
gw_cleanups_in_order(const GwCampaign *resolved)
{
  GArray *cleanups = new_ids();

  if (!gw_campaign_has_cleanups(resolved))
    return cleanups;

  g_autoptr(GArray) sorted = sort_by_requirements(resolved);
  g_autofree guint *rank = g_new0(guint, gw_campaign_id_limit(resolved) + 1);
  g_autofree guint *marks = g_new0(guint, gw_campaign_id_limit(resolved) + 1);
  g_autoptr(GArray) roots = new_ids();

  for (guint i = 0; i < sorted->len; i++) {
    const GwItem *item = gw_campaign_item(resolved, g_array_index(sorted, GwId, i));

    marks[item->id] = !gw_item_is_cleanup(item);
    if (item->kind == GW_KIND_SETUP)
      rank[item->id] = i;
    else if (gw_item_is_cleanup(item))
      g_array_append_val(roots, item->id);
  }
  for (guint i = 0; i < roots->len; i++) {
    const GwItem *item = gw_campaign_item(resolved, g_array_index(roots, GwId, i));

    for (guint k = 0; k < item->n_undone; k++)
      rank[item->id] = MAX(rank[item->id], rank[item->undone[k]]);
  }
  g_array_sort_with_data(roots, compare_latest_first, rank);
  for (guint i = 0; i < roots->len; i++)
    gw_requirements_collect(resolved, g_array_index(roots, GwId, i), marks, TRUE, cleanups);
  return cleanups;
}

gboolean
gw_cleanups_check(const GwCampaign *campaign, GError **error)
{
  g_autoptr(GwCampaign) resolved = gw_cleanups_resolve(campaign, error);

  return resolved != NULL;
}
