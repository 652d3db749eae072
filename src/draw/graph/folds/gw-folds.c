#include "draw/graph/folds/gw-folds.h"

#include "draw/graph/folds/gw-fold-by-name.h"
#include "draw/graph/folds/gw-fold-by-needs.h"
#include "draw/graph/folds/gw-fold-setups.h"

enum {
  MOST_LEFT_UNFOLDED = 100
};

static GPtrArray *
list_items(const GwCampaign *campaign, GwKind kind)
{
  GPtrArray *items = g_ptr_array_sized_new(gw_campaign_count(campaign, kind));

  for (guint i = 0; i < gw_campaign_count(campaign, kind); i++)
    g_ptr_array_add(items,
                    g_memdup2(&(GwFold){gw_campaign_nth(campaign, kind, i), i, 1}, sizeof(GwFold)));
  return items;
}

static GwFold *
new_root(GPtrArray *parts, guint stem)
{
  return g_memdup2(&(GwFold){.parts = parts, .stem = stem, .is_open = TRUE}, sizeof(GwFold));
}

GwFolding
gw_folding_suggest(const GwCampaign *campaign)
{
  guint most =
      MAX(gw_campaign_count(campaign, GW_KIND_TEST), gw_campaign_count(campaign, GW_KIND_SETUP));

  return most <= MOST_LEFT_UNFOLDED ? GW_FOLDING_NONE : GW_FOLDING_SUITABLE;
}

static GwFolding
choose_folding(const GwCampaign *campaign)
{
  GwFold *root = new_root(gw_fold_by_name(list_items(campaign, GW_KIND_TEST), TRUE), 0);
  gboolean has_structure = root->parts->len <= gw_campaign_count(campaign, GW_KIND_TEST) / 4;

  gw_fold_free(root);
  return has_structure ? GW_FOLDING_BY_NAME : GW_FOLDING_BY_NEEDS;
}

/* Returns the place after its last item. */
static guint
number_places(GwFolds *folds, GwFold *fold, guint place)
{
  fold->first = place;
  if (fold->parts == NULL)
    folds->place_of[fold->item->id] = place++;
  for (guint i = 0; fold->parts != NULL && i < fold->parts->len; i++)
    place = number_places(folds, fold->parts->pdata[i], place);
  fold->count = place - fold->first;
  return place;
}

/* One group of everything would hide the shape. */
static GPtrArray *
unwrap_lone_group(GPtrArray *parts)
{
  GwFold *lone = parts->len == 1 ? parts->pdata[0] : NULL;

  if (lone == NULL || lone->parts == NULL)
    return parts;
  g_ptr_array_unref(parts);
  parts = g_steal_pointer(&lone->parts);
  gw_fold_free(lone);
  return parts;
}

static void
fold_column(GwFolds *folds, GwKind kind, const GwKinship *kinship)
{
  GPtrArray *parts = list_items(folds->campaign, kind);
  guint stem = gw_fold_shared_path(parts);

  if (kinship == NULL || (kind == GW_KIND_TEST && folds->folding == GW_FOLDING_BY_NAME))
    parts = gw_fold_by_name(parts, TRUE);
  else if (kind == GW_KIND_TEST)
    parts = gw_fold_by_needs(parts, kinship);
  else
    parts = gw_fold_setups(parts, kinship, folds->roots[GW_KIND_TEST], folds->place_of);

  parts = gw_fold_into_runs(unwrap_lone_group(parts),
                            kind == GW_KIND_TEST ? GW_MOST_TEST_GROUPS : GW_SCREENFUL, stem);
  folds->roots[kind] = new_root(parts, stem);
  number_places(folds, folds->roots[kind], 0);
}

GwFolds *
gw_folds_new(GwCampaign *campaign, GwFolding folding)
{
  if (folding == GW_FOLDING_NONE)
    return NULL;

  g_autoptr(GwKinship) kinship = gw_kinship_new(campaign);
  GwFolds *folds = g_new(GwFolds, 1);
  *folds = (GwFolds){gw_campaign_ref(campaign),
                     folding == GW_FOLDING_SUITABLE ? choose_folding(campaign) : folding,
                     .place_of = g_new0(guint, gw_campaign_id_limit(campaign) + 1)};
  fold_column(folds, GW_KIND_TEST, kinship);
  fold_column(folds, GW_KIND_SETUP, kinship);
  return folds;
}

void
gw_folds_free(GwFolds *folds)
{
  for (GwKind kind = 0; kind < GW_N_KINDS; kind++)
    gw_fold_free(folds->roots[kind]);
  gw_campaign_unref(folds->campaign);
  g_free(folds->place_of);
  g_free(folds);
}

gboolean
gw_folds_group_has(const GwFolds *folds, const GwFold *group, GwId id)
{
  const GwItem *item = gw_campaign_item(folds->campaign, id);

  return item != NULL && item->kind == group->item->kind &&
         folds->place_of[id] - group->first < group->count;
}

static void
close_parts(GwFold *group)
{
  for (guint i = 0; group->parts != NULL && i < group->parts->len; i++) {
    ((GwFold *)group->parts->pdata[i])->is_open = FALSE;
    close_parts(group->parts->pdata[i]);
  }
}

void
gw_folds_close_all(GwFolds *folds)
{
  for (GwKind kind = 0; kind < GW_N_KINDS; kind++)
    close_parts(folds->roots[kind]);
}

static gboolean
folds_alike(const GwItem *a, const GwItem *b)
{
  return a == b ||
         (a->id == b->id && g_str_equal(a->name, b->name) && a->n_required == b->n_required &&
          (a->n_required == 0 ||
           memcmp(a->required, b->required, a->n_required * sizeof(GwId)) == 0));
}

gboolean
gw_folds_still_hold(const GwFolds *folds, const GwCampaign *campaign)
{
  for (GwKind kind = 0; kind < GW_N_KINDS; kind++) {
    if (gw_campaign_count(campaign, kind) != gw_campaign_count(folds->campaign, kind))
      return FALSE;
    for (guint i = 0; i < gw_campaign_count(campaign, kind); i++)
      if (!folds_alike(gw_campaign_nth(campaign, kind, i),
                       gw_campaign_nth(folds->campaign, kind, i)))
        return FALSE;
  }
  return TRUE;
}

/* Sets `n_open`, by id, to the number of open groups around an item, down to the first closed. */
static void
note_open(const GwFold *fold, guint depth, guint n_above, guint *n_open)
{
  if (fold->parts == NULL)
    n_open[fold->item->id] = n_above;
  else if (n_above == depth && fold->is_open)
    n_above++;
  for (guint i = 0; fold->parts != NULL && i < fold->parts->len; i++)
    note_open(fold->parts->pdata[i], depth + 1, n_above, n_open);
}

static guint
count_deeper(const GwFold *fold, guint depth, const guint *n_open)
{
  guint count = fold->parts == NULL && n_open[fold->item->id] > depth;

  for (guint i = 0; fold->parts != NULL && i < fold->parts->len; i++)
    count += count_deeper(fold->parts->pdata[i], depth, n_open);
  return count;
}

static void
reopen_parts(GwFold *group, guint depth, const guint *n_open)
{
  for (guint i = 0; i < group->parts->len; i++) {
    GwFold *part = group->parts->pdata[i];

    part->is_open = part->parts != NULL && 2 * count_deeper(part, depth, n_open) > part->count;
    if (part->is_open)
      reopen_parts(part, depth + 1, n_open);
  }
}

void
gw_folds_open_like(GwFolds *folds, const GwFolds *earlier)
{
  g_autofree guint *n_open = g_new0(
      guint,
      MAX(gw_campaign_id_limit(folds->campaign), gw_campaign_id_limit(earlier->campaign)) + 1);

  for (GwKind kind = 0; kind < GW_N_KINDS; kind++)
    note_open(earlier->roots[kind], 0, 0, n_open);
  for (GwKind kind = 0; kind < GW_N_KINDS; kind++)
    reopen_parts(folds->roots[kind], 1, n_open);
}
