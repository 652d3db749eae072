#include "model/gw-edit.h"

#include "model/gw-builder.h"
#include "model/gw-cleanups.h"
#include "model/gw-error.h"
#include "model/gw-limits.h"
#include "model/gw-requirements.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum {
  MOST_LINKS_AT_ONCE = 250000
};

static gboolean
check_room(const GwCampaign *campaign, guint more, GError **error)
{
  if (gw_campaign_count(campaign, GW_KIND_SETUP) + gw_campaign_count(campaign, GW_KIND_TEST) +
          more >
      GW_MAX_ITEMS)
    return gw_fail(error, GW_ERROR_TOO_LARGE, _("a campaign may have at most %s tests and setups"),
                   gw_number_text(GW_MAX_ITEMS, 0).text);
  return TRUE;
}

/* "STEM N" for the first N from `number` on that is free. */
static char *
unused_name(GHashTable *taken, const char *stem, guint number)
{
  for (;; number++) {
    g_autofree char *name = g_strdup_printf("%s %u", stem, number);

    if (!g_hash_table_contains(taken, name))
      return g_steal_pointer(&name);
  }
}

GwId
gw_edit_add(GwCampaign *campaign, GwKind kind, GError **error)
{
  if (!check_room(campaign, 1, error))
    return GW_NO_ID;

  g_autoptr(GHashTable) taken = gw_campaign_index_names(campaign);
  g_autofree char *name =
      unused_name(taken, gw_kind_title(kind), gw_campaign_count(campaign, kind) + 1);
  return gw_campaign_add(campaign, kind, name, GW_AMOUNT_ONE);
}

static GwId
copy_item(GwCampaign *campaign, GHashTable *taken, const GwItem *item, GError **error)
{
  g_autofree char *name = unused_name(taken, item->name, 2);

  if (!gw_name_check(name, error))
    return GW_NO_ID;

  GwId id = gw_campaign_add(campaign, item->kind, name, item->duration);
  gw_campaign_set_weight(campaign, id, item->weight);
  gw_campaign_set_transient(campaign, id, item->is_transient);
  gw_campaign_set_assumed(campaign, id, item->is_assumed);
  gw_campaign_set_item_extra(campaign, id, item->extra);
  g_hash_table_add(taken, gw_campaign_item(campaign, id)->name);
  return id;
}

static GwId *
follow_copies(const GwId *ids, guint n_ids, const GwId *copy_of)
{
  GwId *followed = g_new(GwId, n_ids + 1);

  for (guint i = 0; i < n_ids; i++)
    followed[i] = copy_of[ids[i]] != 0 ? copy_of[ids[i]] : ids[i];
  return followed;
}

GArray *
gw_edit_duplicate(GwCampaign *campaign, const GwId *ids, guint n_ids, GError **error)
{
  g_autoptr(GHashTable) taken = gw_campaign_index_names(campaign);
  g_autoptr(GArray) copies = g_array_new(FALSE, FALSE, sizeof(GwId));
  g_autofree GwId *copy_of = g_new0(GwId, gw_campaign_id_limit(campaign) + 1); /* no copy is 0 */

  if (!check_room(campaign, n_ids, error))
    return NULL;
  for (guint i = 0; i < n_ids; i++) {
    copy_of[ids[i]] = copy_item(campaign, taken, gw_campaign_item(campaign, ids[i]), error);
    if (copy_of[ids[i]] == GW_NO_ID)
      return NULL;
    g_array_append_val(copies, copy_of[ids[i]]);
  }

  for (guint i = 0; i < n_ids; i++) {
    const GwItem *item = gw_campaign_item(campaign, ids[i]);
    g_autofree GwId *required = follow_copies(item->required, item->n_required, copy_of);
    g_autofree GwId *undone = follow_copies(item->undone, item->n_undone, copy_of);

    gw_campaign_set_undone(campaign, copy_of[ids[i]], undone, item->n_undone);
    gw_campaign_set_required(campaign, copy_of[ids[i]], required, item->n_required);
  }
  return gw_cleanups_check(campaign, error) ? g_steal_pointer(&copies) : NULL;
}

gboolean
gw_edit_change_kind(GwCampaign *campaign, const GwId *ids, guint n_ids, GwKind kind, GError **error)
{
  for (guint i = 0; i < n_ids; i++) {
    const GwItem *item = gw_campaign_item(campaign, ids[i]);

    /* A setup keeps it as an unknown key, which a test would then write twice. */
    if (item->kind == GW_KIND_SETUP && kind == GW_KIND_TEST && item->extra != NULL &&
        strstr(item->extra, "\"weight\":") != NULL)
      return gw_fail(error, GW_ERROR_INVALID,
                     _("the setup “%s” has a “weight” in the file; remove that first"), item->name);
  }
  gw_campaign_set_kind(campaign, ids, n_ids, kind);
  return gw_cleanups_check(campaign, error);
}

gboolean
gw_edit_set_undone(GwCampaign *campaign, GwId test, const GwId *setups, guint n_setups,
                   GError **error)
{
  g_autofree guint8 *seen = g_new0(guint8, gw_campaign_id_limit(campaign) + 1);
  g_autofree GwId *distinct = g_new(GwId, n_setups + 1);
  guint n_distinct = 0;

  for (guint i = 0; i < n_setups; i++) {
    const GwItem *setup = gw_campaign_item(campaign, setups[i]);

    if (setup->kind != GW_KIND_SETUP)
      return gw_fail(error, GW_ERROR_INVALID,
                     _("“%s” is a test, and only a setup can be cleaned up"), setup->name);
    if (!seen[setup->id])
      distinct[n_distinct++] = setup->id;
    seen[setup->id] = TRUE;
  }
  if (n_distinct > 0 && !gw_item_is_cleanup(gw_campaign_item(campaign, test)))
    gw_campaign_set_weight(campaign, test, 0);
  gw_campaign_set_undone(campaign, test, distinct, n_distinct);
  return gw_cleanups_check(campaign, error);
}

gboolean
gw_edit_convert(GwCampaign *campaign, GwUnit unit, GwRounding *rounding, GError **error)
{
  /* In milliseconds, which makes both whole. */
  gint64 from = llround(gw_unit_seconds(gw_campaign_get_unit(campaign)) * 1000);
  gint64 to = llround(gw_unit_seconds(unit) * 1000);

  *rounding = (GwRounding){0};
  for (GwId id = 0; id < gw_campaign_id_limit(campaign); id++) {
    const GwItem *item = gw_campaign_item(campaign, id);

    if (item == NULL)
      continue;

    GwTotal exact = (GwTotal)item->duration * from;
    GwTotal converted = (exact + to / 2) / to;
    double lost = fabs((double)(converted * to - exact)) / (double)to / GW_AMOUNT_ONE;
    if (converted > GW_MAX_AMOUNT)
      return gw_fail(error, GW_ERROR_TOO_LARGE, _("the duration of “%s” would be above %s"),
                     item->name, gw_time_text(GW_MAX_AMOUNT, unit).text);
    rounding->n_rounded += lost > 0;
    rounding->n_zeroed += lost > 0 && converted == 0;
    rounding->worst = MAX(rounding->worst, lost);

    gboolean is_assumed = item->is_assumed;
    gw_campaign_set_duration(campaign, id, (GwAmount)converted);
    gw_campaign_set_assumed(campaign, id, is_assumed);
  }
  gw_campaign_set_unit(campaign, unit);
  return TRUE;
}

gboolean
gw_edit_check_cycles(const GwCampaign *campaign, GError **error)
{
  g_autoptr(GArray) cycle = gw_requirements_find_cycle(campaign);

  if (cycle == NULL)
    return gw_cleanups_check(campaign, error);

  g_autofree char *path = gw_requirements_describe_cycle(campaign, cycle);
  return gw_fail(error, GW_ERROR_INVALID, _("that would close a cycle of requirements: %s"), path);
}

/* Applies links that share their user. `chosen` is scratch by id, all zero before and after. */
static void
relink(GwCampaign *campaign, const GwLink *links, guint n_links, gboolean linked, guint8 *chosen)
{
  const GwItem *user = gw_campaign_item(campaign, links->user);
  g_autofree GwId *required = g_new(GwId, user->n_required + n_links);
  guint n_required = 0;

  for (guint i = 0; i < n_links; i++)
    chosen[links[i].required] = TRUE;
  for (guint i = 0; i < user->n_required; i++) {
    if (linked || !chosen[user->required[i]])
      required[n_required++] = user->required[i];
    chosen[user->required[i]] = FALSE;
  }
  for (guint i = 0; i < n_links; i++) {
    if (linked && chosen[links[i].required])
      required[n_required++] = links[i].required;
    chosen[links[i].required] = FALSE;
  }
  gw_campaign_set_required(campaign, links->user, required, n_required);
}

gboolean
gw_edit_link(GwCampaign *campaign, const GArray *links, gboolean linked, GError **error)
{
  g_autofree guint8 *chosen = g_new0(guint8, gw_campaign_id_limit(campaign) + 1);
  const GwLink *all = (const GwLink *)links->data;

  for (guint first = 0, end = 0; first < links->len; first = end) {
    while (end < links->len && all[end].user == all[first].user)
      end++;
    relink(campaign, all + first, end - first, linked, chosen);
  }
  return !linked || gw_edit_check_cycles(campaign, error);
}

GArray *
gw_links_between(const GwId *users, guint n_users, const GwId *required, guint n_required,
                 GError **error)
{
  if ((guint64)n_users * n_required > MOST_LINKS_AT_ONCE) {
    g_set_error(error, GW_ERROR, GW_ERROR_TOO_LARGE, _("one edit may change at most %s links"),
                gw_number_text(MOST_LINKS_AT_ONCE, 0).text);
    return NULL;
  }

  GArray *links = g_array_new(FALSE, FALSE, sizeof(GwLink));
  for (guint u = 0; u < n_users; u++) {
    for (guint r = 0; r < n_required; r++) {
      GwLink link = {users[u], required[r]};

      if (link.user != link.required)
        g_array_append_val(links, link);
    }
  }
  return links;
}

gboolean
gw_links_all_exist(const GwCampaign *campaign, const GArray *links)
{
  for (guint i = 0; i < links->len; i++) {
    const GwLink *link = &g_array_index(links, GwLink, i);

    if (!gw_item_requires(gw_campaign_item(campaign, link->user), link->required))
      return FALSE;
  }
  return links->len > 0;
}
