#include "draw/graph/gw-arrangement.h"

typedef struct {
  GwArrangement *arrangement;
  const GwCampaign *campaign;
  const guint8 *shown;
  const guint8 *is_peeked; /* by id */
  GwKind kind;
  GArray *rows;
} Builder;

/* An earlier order, or the folds, may still have an item that is gone or has changed its kind. */
static gboolean
is_shown(const Builder *builder, GwId id)
{
  const GwItem *item = gw_campaign_item(builder->campaign, id);

  return item != NULL && item->kind == builder->kind &&
         (builder->shown == NULL || builder->shown[id]);
}

static void
add_row(Builder *builder, GwRow row)
{
  row.kind = builder->kind;
  row.first = builder->arrangement->count[builder->kind];
  g_array_append_val(builder->rows, row);
}

/* In the row that was added last. */
static void
place(Builder *builder, GwId id)
{
  GwArrangement *arrangement = builder->arrangement;

  arrangement->row_of[id] = builder->rows->len - 1;
  arrangement->ids[builder->kind][arrangement->count[builder->kind]++] = id;
}

static void
add_flat(Builder *builder, const GwId *ids, guint n_ids)
{
  for (guint i = 0; i < n_ids; i++) {
    if (is_shown(builder, ids[i]) && builder->arrangement->row_of[ids[i]] == GW_NO_ROW) {
      add_row(builder, (GwRow){.count = 1});
      place(builder, ids[i]);
      builder->arrangement->is_wide |=
          strlen(gw_campaign_item(builder->campaign, ids[i])->name) > GW_LONG_NAME;
    }
  }
}

static guint
count_shown(const Builder *builder, GwFold *fold)
{
  fold->n_shown = fold->parts == NULL && is_shown(builder, fold->item->id);
  for (guint i = 0; fold->parts != NULL && i < fold->parts->len; i++)
    fold->n_shown += count_shown(builder, fold->parts->pdata[i]);
  return fold->n_shown;
}

/* Past the groups of which only one part is shown. */
static GwFold *
skip_to_fork(GwFold *fold)
{
  for (guint i = 0; fold->parts != NULL && i < fold->parts->len; i++)
    if (((GwFold *)fold->parts->pdata[i])->n_shown == fold->n_shown)
      return skip_to_fork(fold->parts->pdata[i]);
  return fold;
}

static GPtrArray *
shown_parts(const GwFold *group)
{
  GPtrArray *parts = g_ptr_array_new();

  for (guint i = 0; i < group->parts->len; i++)
    if (((GwFold *)group->parts->pdata[i])->n_shown > 0)
      g_ptr_array_add(parts, skip_to_fork(group->parts->pdata[i]));
  return parts;
}

/* Replaces the smallest group whose parts would fit the screen with them. */
static gboolean
dissolve_one(GPtrArray *top)
{
  g_autoptr(GPtrArray) best = NULL;
  guint position = 0;

  for (guint i = 0; i < top->len; i++) {
    const GwFold *fold = top->pdata[i];
    g_autoptr(GPtrArray) parts = fold->parts != NULL ? shown_parts(fold) : NULL;

    if (parts != NULL && top->len - 1 + parts->len <= GW_SCREENFUL &&
        (best == NULL || fold->n_shown < ((GwFold *)top->pdata[position])->n_shown)) {
      g_clear_pointer(&best, g_ptr_array_unref);
      best = g_steal_pointer(&parts);
      position = i;
    }
  }
  if (best == NULL)
    return FALSE;
  g_ptr_array_remove_index(top, position);
  for (guint i = 0; i < best->len; i++)
    g_ptr_array_insert(top, (int)(position + i), best->pdata[i]);
  return TRUE;
}

static void
place_all(Builder *builder, const GwFold *fold)
{
  if (fold->parts == NULL && fold->n_shown > 0)
    place(builder, fold->item->id);
  for (guint i = 0; fold->parts != NULL && i < fold->parts->len; i++)
    place_all(builder, fold->parts->pdata[i]);
}

/* `stem`, unless the item has been renamed since it was folded. */
static guint
stem_of(const Builder *builder, const GwFold *leaf, guint stem)
{
  const char *name = gw_campaign_item(builder->campaign, leaf->item->id)->name;

  return g_str_equal(name, leaf->item->name) ? stem : 0;
}

/* Gives rows to the peeked items in a fold that has been placed from `first` on. Returns the place
 * after it. */
static guint
add_peeked(Builder *builder, const GwFold *fold, guint first, guint depth, guint stem)
{
  if (fold->parts == NULL && fold->n_shown > 0 && builder->is_peeked[fold->item->id]) {
    GwRow row = {builder->kind, first, 1, depth, stem_of(builder, fold, stem)};

    builder->arrangement->row_of[fold->item->id] = builder->rows->len;
    g_array_append_val(builder->rows, row);
  }
  for (guint i = 0, next = first; fold->parts != NULL && i < fold->parts->len; i++)
    next = add_peeked(builder, fold->parts->pdata[i], next, depth, stem);
  return first + fold->n_shown;
}

static void
add_folds(Builder *builder, const GPtrArray *folds, guint depth, guint stem)
{
  for (guint i = 0; i < folds->len; i++) {
    GwFold *fold = folds->pdata[i];
    GwRow row = {.count = fold->n_shown, .depth = depth, .stem = stem};
    guint first = builder->arrangement->count[builder->kind];

    if (fold->parts != NULL) {
      row.is_open = fold->is_open;
      row.label = g_strdup(gw_fold_label(fold, stem));
      row.fold = fold;
    } else {
      row.stem = stem_of(builder, fold, stem);
    }
    add_row(builder, row);
    if (row.is_open) {
      g_autoptr(GPtrArray) parts = shown_parts(fold);

      add_folds(builder, parts, depth + 1, MAX(stem, fold->stem));
    } else {
      place_all(builder, fold);
      if (fold->parts != NULL)
        add_peeked(builder, fold, first, depth + 1, MAX(stem, fold->stem));
    }
  }
}

static void
add_tree(Builder *builder, GwFold *root)
{
  count_shown(builder, root);

  g_autoptr(GPtrArray) top = shown_parts(root);
  while (builder->shown != NULL && dissolve_one(top))
    continue;
  add_folds(builder, top, 0, root->stem);

  for (guint i = 0; i < builder->rows->len; i++) {
    GwRow *row = &g_array_index(builder->rows, GwRow, i);
    const GwId *ids = gw_row_ids(builder->arrangement, row);

    for (guint k = 0; gw_row_is_group(row) && k < row->count; k++)
      row->time += gw_amount_to_double(gw_campaign_item(builder->campaign, ids[k])->duration);
  }
}

GwArrangement *
gw_arrangement_new_full(const GwCampaign *campaign, const GwArranging *how)
{
  GwArrangement *arrangement = g_new0(GwArrangement, 1);
  g_autofree guint8 *is_peeked = g_new0(guint8, gw_campaign_id_limit(campaign) + 1);

  for (guint i = 0; how->peeked != NULL && i < how->peeked->len; i++)
    is_peeked[MIN(g_array_index(how->peeked, GwId, i), gw_campaign_id_limit(campaign))] = TRUE;
  arrangement->is_folded = arrangement->is_wide = how->folds != NULL;
  arrangement->size = gw_campaign_id_limit(campaign);
  arrangement->row_of = g_new(guint, arrangement->size + 1);
  memset(arrangement->row_of, 0xff, arrangement->size * sizeof(guint));

  for (GwKind kind = 0; kind < GW_N_KINDS; kind++) {
    Builder builder = {arrangement, campaign, how->shown,
                       is_peeked,   kind,     g_array_new(FALSE, FALSE, sizeof(GwRow))};

    arrangement->ids[kind] = g_new0(GwId, gw_campaign_count(campaign, kind) + 1);
    if (how->folds != NULL)
      add_tree(&builder, how->folds->roots[kind]);
    else if (how->earlier != NULL)
      add_flat(&builder, how->earlier->ids[kind], how->earlier->count[kind]);
    add_flat(&builder, gw_campaign_listed(campaign, kind), gw_campaign_count(campaign, kind));
    arrangement->n_rows[kind] = builder.rows->len;
    arrangement->rows[kind] = (GwRow *)g_array_free(builder.rows, FALSE);
  }
  return arrangement;
}

GwArrangement *
gw_arrangement_new(const GwCampaign *campaign, const GwArrangement *earlier)
{
  return gw_arrangement_new_full(campaign, &(GwArranging){earlier});
}

void
gw_arrangement_free(GwArrangement *arrangement)
{
  for (GwKind kind = 0; kind < GW_N_KINDS; kind++) {
    for (guint i = 0; i < arrangement->n_rows[kind]; i++)
      g_free(arrangement->rows[kind][i].label);
    g_free(arrangement->rows[kind]);
    g_free(arrangement->ids[kind]);
  }
  g_free(arrangement->row_of);
  g_free(arrangement);
}

const GwRow *
gw_arrangement_find(const GwArrangement *arrangement, const GwItem *item)
{
  if (item == NULL || arrangement->row_of[item->id] == GW_NO_ROW)
    return NULL;
  return &arrangement->rows[item->kind][arrangement->row_of[item->id]];
}

gboolean
gw_arrangement_shows(const GwArrangement *arrangement, const GwItem *item)
{
  const GwRow *row = gw_arrangement_find(arrangement, item);

  return row != NULL && !gw_row_is_group(row);
}

gboolean
gw_arrangement_hides_all(const GwArrangement *arrangement, const GwCampaign *campaign)
{
  return arrangement->count[GW_KIND_SETUP] + arrangement->count[GW_KIND_TEST] == 0 &&
         gw_campaign_count(campaign, GW_KIND_SETUP) + gw_campaign_count(campaign, GW_KIND_TEST) > 0;
}
