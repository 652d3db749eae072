#include "draw/graph/gw-outline.h"

#include "model/gw-requirements.h"

void
gw_outline_show_all(GwOutline *outline)
{
  g_clear_pointer(&outline->focus, g_array_unref);
  g_clear_pointer(&outline->charted, g_byte_array_unref);
  g_clear_pointer(&outline->listed, g_byte_array_unref);
  g_clear_pointer(&outline->peeked, g_array_unref);
  g_clear_pointer(&outline->longest, g_array_unref);
}

void
gw_outline_clear(GwOutline *outline)
{
  gw_outline_show_all(outline);
  g_clear_pointer(&outline->tidied, gw_arrangement_free);
  g_clear_pointer(&outline->folds, gw_folds_free);
}

GwArrangement *
gw_outline_arrange(const GwOutline *outline, const GwCampaign *campaign)
{
  const guint8 *shown = outline->charted != NULL ? outline->charted->data : NULL;
  const GArray *const lists[] = {outline->peeked, outline->longest};
  g_autoptr(GArray) peeked = g_array_new(FALSE, FALSE, sizeof(GwId));

  for (guint i = 0; i < G_N_ELEMENTS(lists); i++)
    if (lists[i] != NULL)
      g_array_append_vals(peeked, lists[i]->data, lists[i]->len);
  return gw_arrangement_new_full(campaign,
                                 &(GwArranging){outline->tidied, outline->folds, shown, peeked});
}

/* Gives it an entry for each id, and none for the ids that undo took back: new items get those. */
static GByteArray *
fit_ids(GByteArray *flags, const GwCampaign *campaign, guint8 of_new)
{
  while (flags->len < gw_campaign_id_limit(campaign))
    g_byte_array_append(flags, &of_new, 1);
  return g_byte_array_set_size(flags, gw_campaign_id_limit(campaign));
}

static void
show_nothing(GwOutline *outline, const GwCampaign *campaign)
{
  gw_outline_show_all(outline);
  outline->charted = fit_ids(g_byte_array_sized_new(1), campaign, FALSE);
  outline->listed = fit_ids(g_byte_array_sized_new(1), campaign, FALSE);
}

void
gw_outline_admit(GwOutline *outline, GwId id)
{
  outline->charted->data[id] = outline->listed->data[id] = TRUE;
}

/* A cleanup waits for the users of its setups, so those setups are in focus with it. */
static void
admit_around_focus(GwOutline *outline, const GwCampaign *campaign)
{
  g_autoptr(GArray) ids = g_array_new(FALSE, FALSE, sizeof(GwId));

  for (guint i = 0; i < outline->focus->len; i++) {
    const GwItem *item = gw_campaign_item(campaign, g_array_index(outline->focus, GwId, i));

    if (item != NULL)
      g_array_append_vals(g_array_append_val(ids, item->id), item->undone, item->n_undone);
  }

  g_autofree guint8 *relations = gw_requirements_relate(campaign, (GwId *)ids->data, ids->len);
  for (GwId id = 0; id < gw_campaign_id_limit(campaign); id++) {
    const GwItem *item = gw_campaign_item(campaign, id);

    if (relations[id] != GW_RELATION_NONE)
      gw_outline_admit(outline, id);
    for (guint i = 0; item != NULL && i < item->n_undone; i++)
      if (relations[item->undone[i]] == GW_RELATION_FOCUS)
        gw_outline_admit(outline, id);
  }
}

void
gw_outline_follow(GwOutline *outline, const GwCampaign *campaign)
{
  if (outline->charted != NULL) {
    fit_ids(outline->charted, campaign, TRUE);
    fit_ids(outline->listed, campaign, TRUE);
  }
  if (outline->focus != NULL)
    admit_around_focus(outline, campaign);
}

static void
peek_at_longest(GwOutline *outline, const GwCampaign *campaign)
{
  g_autoptr(GwArrangement) closed = gw_outline_arrange(outline, campaign);

  outline->longest = g_array_new(FALSE, FALSE, sizeof(GwId));
  for (GwKind kind = 0; kind < GW_N_KINDS; kind++) {
    GwId *ids = closed->ids[kind];

    /* Two rows are left for the selection's own. */
    for (guint n_rows = closed->n_rows[kind]; n_rows + 2 < GW_SCREENFUL; n_rows++) {
      GwId *best = NULL;
      GwAmount longest = 0;

      for (GwId *id = ids; id < ids + closed->count[kind]; id++) {
        const GwItem *item = gw_campaign_item(campaign, *id);

        if (item != NULL && item->duration > longest && !gw_arrangement_shows(closed, item)) {
          best = id;
          longest = item->duration;
        }
      }
      if (best == NULL)
        break;
      g_array_append_val(outline->longest, *best);
      *best = GW_NO_ID;
    }
  }
}

void
gw_outline_focus(GwOutline *outline, const GwCampaign *campaign, const GArray *ids)
{
  show_nothing(outline, campaign);
  outline->focus = g_array_copy((GArray *)ids);
  admit_around_focus(outline, campaign);
  peek_at_longest(outline, campaign);
}

void
gw_outline_filter(GwOutline *outline, const GwCampaign *campaign, const GArray *ids)
{
  g_autofree guint8 *relations = gw_requirements_relate(campaign, (GwId *)ids->data, ids->len);
  gboolean has_match[GW_N_KINDS] = {FALSE, FALSE};

  show_nothing(outline, campaign);
  for (guint i = 0; i < ids->len; i++) {
    gw_outline_admit(outline, g_array_index(ids, GwId, i));
    has_match[gw_campaign_item(campaign, g_array_index(ids, GwId, i))->kind] = TRUE;
  }
  for (GwId id = 0; id < gw_campaign_id_limit(campaign); id++)
    if (relations[id] != GW_RELATION_NONE && !has_match[gw_campaign_item(campaign, id)->kind])
      outline->charted->data[id] = TRUE;
}

void
gw_outline_peek(GwOutline *outline, const GwCampaign *campaign, GwKind kind, const GwId *ids,
                guint n_ids)
{
  if (outline->peeked == NULL)
    outline->peeked = g_array_new(FALSE, FALSE, sizeof(GwId));
  for (guint i = 0, n_taken = 0; i < n_ids && n_taken < GW_SCREENFUL; i++) {
    if (gw_campaign_item(campaign, ids[i])->kind == kind) {
      g_array_append_val(outline->peeked, ids[i]);
      n_taken++;
    }
  }
}

void
gw_outline_end_peek(GwOutline *outline, const GwCampaign *campaign, GwKind kind)
{
  for (guint i = outline->peeked != NULL ? outline->peeked->len : 0; i-- > 0;) {
    const GwItem *item = gw_campaign_item(campaign, g_array_index(outline->peeked, GwId, i));

    if (item == NULL || item->kind == kind)
      g_array_remove_index_fast(outline->peeked, i);
  }
}

void
gw_outline_close_groups(GwOutline *outline)
{
  gw_folds_close_all(outline->folds);
  g_clear_pointer(&outline->peeked, g_array_unref);
  g_clear_pointer(&outline->longest, g_array_unref);
}

static void
drop_members(GArray *ids, const GwFolds *folds, const GwFold *group)
{
  for (guint i = ids != NULL ? ids->len : 0; i-- > 0;)
    if (gw_folds_group_has(folds, group, g_array_index(ids, GwId, i)))
      g_array_remove_index_fast(ids, i);
}

void
gw_outline_toggle(GwOutline *outline, GwFold *group)
{
  group->is_open = !group->is_open;
  if (!group->is_open) {
    drop_members(outline->peeked, outline->folds, group);
    drop_members(outline->longest, outline->folds, group);
  }
}
