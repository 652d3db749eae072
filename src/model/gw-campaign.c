#include "model/gw-campaign.h"

#include <glib/gi18n-lib.h>

typedef struct {
  GwItem item;
  gatomicrefcount holders;
} SharedItem;

struct GwCampaign {
  char *name;
  GwUnit unit;
  guint machines;
  GwGoal goal;
  char *extra;
  GPtrArray *items; /* SharedItem by id, NULL where one was removed */
  GArray *listed[GW_N_KINDS];
};

const char *
gw_kind_id(GwKind kind)
{
  return kind == GW_KIND_TEST ? "test" : "setup";
}

const char *
gw_kind_title(GwKind kind)
{
  return kind == GW_KIND_TEST ? _("Test") : _("Setup");
}

const char *
gw_goal_id(GwGoal goal)
{
  return goal == GW_GOAL_FINISH ? "finish" : "results";
}

gboolean
gw_goal_from_id(const char *id, GwGoal *goal)
{
  for (GwGoal each = 0; each < GW_N_GOALS; each++) {
    if (g_str_equal(id, gw_goal_id(each))) {
      *goal = each;
      return TRUE;
    }
  }
  return FALSE;
}

static void
release_item(gpointer data)
{
  SharedItem *shared = data;

  if (shared == NULL || !g_atomic_ref_count_dec(&shared->holders))
    return;
  g_free(shared->item.name);
  g_free(shared->item.required);
  g_free(shared->item.undone);
  g_free(shared->item.extra);
  g_free(shared);
}

static gpointer
hold_item(gconstpointer data, gpointer unused)
{
  SharedItem *shared = (SharedItem *)data;

  if (shared != NULL)
    g_atomic_ref_count_inc(&shared->holders);
  return shared;
}

static SharedItem *
clone_item(const GwItem *item)
{
  SharedItem *shared = g_new(SharedItem, 1);

  shared->item = *item;
  shared->item.name = g_strdup(item->name);
  shared->item.required = g_memdup2(item->required, item->n_required * sizeof(GwId));
  shared->item.undone = g_memdup2(item->undone, item->n_undone * sizeof(GwId));
  shared->item.extra = g_strdup(item->extra);
  g_atomic_ref_count_init(&shared->holders);
  return shared;
}

static GwItem *
own_item(GwCampaign *campaign, GwId id)
{
  SharedItem *shared = campaign->items->pdata[id];

  if (!g_atomic_ref_count_compare(&shared->holders, 1)) {
    campaign->items->pdata[id] = clone_item(&shared->item);
    release_item(shared);
  }
  return campaign->items->pdata[id];
}

static void
replace_text(char **field, const char *text)
{
  char *copy = g_strdup(text);

  g_free(*field);
  *field = copy;
}

GwCampaign *
gw_campaign_new(void)
{
  GwCampaign *campaign = g_atomic_rc_box_new0(GwCampaign);

  campaign->name = g_strdup("");
  campaign->unit = GW_UNIT_S;
  campaign->machines = 1;
  campaign->goal = GW_N_GOALS;
  campaign->items = g_ptr_array_new_with_free_func(release_item);
  for (GwKind kind = 0; kind < GW_N_KINDS; kind++)
    campaign->listed[kind] = g_array_new(FALSE, FALSE, sizeof(GwId));
  return campaign;
}

GwCampaign *
gw_campaign_copy(const GwCampaign *campaign)
{
  GwCampaign *copy = gw_campaign_new();

  gw_campaign_set_name(copy, campaign->name);
  gw_campaign_set_extra(copy, campaign->extra);
  copy->unit = campaign->unit;
  copy->machines = campaign->machines;
  copy->goal = campaign->goal;
  g_ptr_array_extend(copy->items, campaign->items, hold_item, NULL);
  for (GwKind kind = 0; kind < GW_N_KINDS; kind++)
    g_array_append_vals(copy->listed[kind], campaign->listed[kind]->data,
                        campaign->listed[kind]->len);
  return copy;
}

GwCampaign *
gw_campaign_ref(GwCampaign *campaign)
{
  return g_atomic_rc_box_acquire(campaign);
}

static void
clear_campaign(gpointer data)
{
  GwCampaign *campaign = data;

  g_free(campaign->name);
  g_free(campaign->extra);
  g_ptr_array_unref(campaign->items);
  for (GwKind kind = 0; kind < GW_N_KINDS; kind++)
    g_array_unref(campaign->listed[kind]);
}

void
gw_campaign_unref(GwCampaign *campaign)
{
  g_atomic_rc_box_release_full(campaign, clear_campaign);
}

const char *
gw_campaign_get_name(const GwCampaign *campaign)
{
  return campaign->name;
}

void
gw_campaign_set_name(GwCampaign *campaign, const char *name)
{
  replace_text(&campaign->name, name);
}

GwUnit
gw_campaign_get_unit(const GwCampaign *campaign)
{
  return campaign->unit;
}

void
gw_campaign_set_unit(GwCampaign *campaign, GwUnit unit)
{
  campaign->unit = unit;
}

const char *
gw_campaign_get_extra(const GwCampaign *campaign)
{
  return campaign->extra;
}

void
gw_campaign_set_extra(GwCampaign *campaign, const char *extra)
{
  replace_text(&campaign->extra, extra);
}

guint
gw_campaign_get_machines(const GwCampaign *campaign)
{
  return campaign->machines;
}

void
gw_campaign_set_machines(GwCampaign *campaign, guint machines)
{
  campaign->machines = machines;
}

GwGoal
gw_campaign_get_goal(const GwCampaign *campaign)
{
  if (campaign->goal != GW_N_GOALS)
    return campaign->goal;
  return campaign->machines > 1 ? GW_GOAL_FINISH : GW_GOAL_RESULTS;
}

GwGoal
gw_campaign_get_chosen_goal(const GwCampaign *campaign)
{
  return campaign->goal;
}

void
gw_campaign_set_goal(GwCampaign *campaign, GwGoal goal)
{
  campaign->goal = goal;
}

GwModel
gw_campaign_model(const GwCampaign *campaign)
{
  GwModel model = 1 << gw_campaign_get_goal(campaign);

  if (campaign->machines > 1)
    model |= GW_MODEL_MACHINES;
  for (guint i = 0; i < gw_campaign_count(campaign, GW_KIND_SETUP); i++)
    if (gw_campaign_nth(campaign, GW_KIND_SETUP, i)->is_transient)
      return model | GW_MODEL_TRANSIENT;
  return model;
}

gboolean
gw_campaign_has_cleanups(const GwCampaign *campaign)
{
  for (guint i = 0; i < gw_campaign_count(campaign, GW_KIND_TEST); i++)
    if (gw_item_is_cleanup(gw_campaign_nth(campaign, GW_KIND_TEST, i)))
      return TRUE;
  return FALSE;
}

guint
gw_campaign_count(const GwCampaign *campaign, GwKind kind)
{
  return campaign->listed[kind]->len;
}

const GwId *
gw_campaign_listed(const GwCampaign *campaign, GwKind kind)
{
  return (const GwId *)campaign->listed[kind]->data;
}

const GwItem *
gw_campaign_nth(const GwCampaign *campaign, GwKind kind, guint position)
{
  return campaign->items->pdata[gw_campaign_listed(campaign, kind)[position]];
}

const GwItem *
gw_campaign_item(const GwCampaign *campaign, GwId id)
{
  return id < campaign->items->len ? campaign->items->pdata[id] : NULL;
}

guint
gw_campaign_id_limit(const GwCampaign *campaign)
{
  return campaign->items->len;
}

const GwItem *
gw_campaign_find(const GwCampaign *campaign, const char *name)
{
  for (GwId id = 0; id < campaign->items->len; id++) {
    const GwItem *item = campaign->items->pdata[id];

    if (item != NULL && g_str_equal(item->name, name))
      return item;
  }
  return NULL;
}

GHashTable *
gw_campaign_index_names(const GwCampaign *campaign)
{
  GHashTable *index = g_hash_table_new(g_str_hash, g_str_equal);

  for (GwId id = 0; id < campaign->items->len; id++) {
    GwItem *item = campaign->items->pdata[id];

    if (item != NULL)
      g_hash_table_insert(index, item->name, item);
  }
  return index;
}

static gboolean
holds(const GwId *ids, guint n_ids, GwId id)
{
  for (guint i = 0; i < n_ids; i++)
    if (ids[i] == id)
      return TRUE;
  return FALSE;
}

gboolean
gw_item_requires(const GwItem *item, GwId required)
{
  return holds(item->required, item->n_required, required);
}

gboolean
gw_item_undoes(const GwItem *item, GwId setup)
{
  return holds(item->undone, item->n_undone, setup);
}

static GwAmount
first_weight(GwKind kind)
{
  return kind == GW_KIND_TEST ? GW_AMOUNT_ONE : 0;
}

GwId
gw_campaign_add(GwCampaign *campaign, GwKind kind, const char *name, GwAmount duration)
{
  GwItem item = {
      .id = campaign->items->len,
      .kind = kind,
      .name = (char *)name,
      .duration = duration,
      .weight = first_weight(kind),
  };

  g_ptr_array_add(campaign->items, clone_item(&item));
  g_array_append_val(campaign->listed[kind], item.id);
  return item.id;
}

/* Closes the gaps that removed items leave in `ids`, and returns the new length. */
static guint
keep_present(const GwCampaign *campaign, GwId *ids, guint n_ids)
{
  guint kept = 0;

  for (guint i = 0; i < n_ids; i++)
    if (campaign->items->pdata[ids[i]] != NULL)
      ids[kept++] = ids[i];
  return kept;
}

static gboolean
requires_removed(const GwCampaign *campaign, const GwItem *item)
{
  for (guint i = 0; i < item->n_required; i++)
    if (campaign->items->pdata[item->required[i]] == NULL)
      return TRUE;
  return FALSE;
}

/* Only a setup can be undone. */
static void
forget_undone_strangers(GwCampaign *campaign)
{
  for (guint position = 0; position < gw_campaign_count(campaign, GW_KIND_TEST); position++) {
    const GwItem *test = gw_campaign_nth(campaign, GW_KIND_TEST, position);
    g_autofree GwId *kept = g_new(GwId, test->n_undone);
    guint n_kept = 0;

    for (guint i = 0; i < test->n_undone; i++) {
      const GwItem *undone = gw_campaign_item(campaign, test->undone[i]);

      if (undone != NULL && undone->kind == GW_KIND_SETUP)
        kept[n_kept++] = undone->id;
    }
    if (n_kept < test->n_undone)
      gw_campaign_set_undone(campaign, test->id, kept, n_kept);
  }
}

void
gw_campaign_remove(GwCampaign *campaign, const GwId *ids, guint n_ids)
{
  for (guint i = 0; i < n_ids; i++)
    g_clear_pointer(&campaign->items->pdata[ids[i]], release_item);

  for (GwKind kind = 0; kind < GW_N_KINDS; kind++) {
    GArray *listed = campaign->listed[kind];

    g_array_set_size(listed, keep_present(campaign, (GwId *)listed->data, listed->len));
    for (guint position = 0; position < listed->len; position++) {
      if (requires_removed(campaign, gw_campaign_nth(campaign, kind, position))) {
        GwItem *item = own_item(campaign, g_array_index(listed, GwId, position));

        item->n_required = keep_present(campaign, item->required, item->n_required);
      }
    }
  }
  forget_undone_strangers(campaign);
}

void
gw_campaign_reorder(GwCampaign *campaign, GwKind kind, const GwId *permutation)
{
  GArray *listed = campaign->listed[kind];

  for (guint position = 0; position < listed->len; position++)
    g_array_index(listed, GwId, position) = permutation[position];
}

void
gw_campaign_set_kind(GwCampaign *campaign, const GwId *ids, guint n_ids, GwKind kind)
{
  GArray *others = campaign->listed[kind == GW_KIND_TEST ? GW_KIND_SETUP : GW_KIND_TEST];
  guint kept = 0;

  for (guint i = 0; i < n_ids; i++) {
    if (gw_campaign_item(campaign, ids[i])->kind != kind) {
      GwItem *item = own_item(campaign, ids[i]);

      item->kind = kind;
      item->weight = first_weight(kind);
      item->is_transient = FALSE;
      item->n_undone = 0;
    }
  }
  for (guint position = 0; position < others->len; position++) {
    GwId id = g_array_index(others, GwId, position);

    if (gw_campaign_item(campaign, id)->kind == kind)
      g_array_append_val(campaign->listed[kind], id);
    else
      g_array_index(others, GwId, kept++) = id;
  }
  g_array_set_size(others, kept);
  forget_undone_strangers(campaign);
}

void
gw_campaign_rename_item(GwCampaign *campaign, GwId id, const char *name)
{
  replace_text(&own_item(campaign, id)->name, name);
}

void
gw_campaign_set_duration(GwCampaign *campaign, GwId id, GwAmount duration)
{
  own_item(campaign, id)->duration = duration;
  gw_campaign_set_assumed(campaign, id, FALSE);
}

void
gw_campaign_set_assumed(GwCampaign *campaign, GwId id, gboolean is_assumed)
{
  own_item(campaign, id)->is_assumed = is_assumed;
}

void
gw_campaign_set_weight(GwCampaign *campaign, GwId id, GwAmount weight)
{
  own_item(campaign, id)->weight = weight;
}

void
gw_campaign_set_item_extra(GwCampaign *campaign, GwId id, const char *extra)
{
  replace_text(&own_item(campaign, id)->extra, extra);
}

void
gw_campaign_set_required(GwCampaign *campaign, GwId id, const GwId *required, guint n_required)
{
  GwId *copy = g_memdup2(required, n_required * sizeof(GwId));
  GwItem *item = own_item(campaign, id);

  g_free(item->required);
  item->required = copy;
  item->n_required = n_required;
}

void
gw_campaign_set_transient(GwCampaign *campaign, GwId setup, gboolean is_transient)
{
  own_item(campaign, setup)->is_transient = is_transient;
}

void
gw_campaign_set_undone(GwCampaign *campaign, GwId test, const GwId *setups, guint n_setups)
{
  GwId *copy = g_memdup2(setups, n_setups * sizeof(GwId));
  GwItem *item = own_item(campaign, test);

  g_free(item->undone);
  item->undone = copy;
  item->n_undone = n_setups;
}
