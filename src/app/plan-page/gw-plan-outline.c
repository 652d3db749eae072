/* An item that is shown stays so through edits, or it would vanish from under the user's hands. */
#include "app/plan-page/gw-plan-outline.h"

#include "model/gw-requirements.h"

enum {
  MOST_ROWS_IN_PICTURE = 300
};

static const char *const folding_ids[] = {"none", "name", "needs", NULL}; /* by GwFolding */

static GwCampaign *
campaign_of(GwPlanPage *self)
{
  return gw_document_get_campaign(self->document);
}

static GSimpleAction *
action_of(GwPlanPage *self, const char *name)
{
  return G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(self->outline_actions), name));
}

static void
enable_focus(GwPlanPage *self)
{
  g_simple_action_set_enabled(action_of(self, "focus"),
                              self->focus != NULL ||
                                  gw_document_get_selection(self->document)->len > 0);
}

static GwArrangement *
new_arrangement(GwPlanPage *self, GwFolds *folds)
{
  return gw_arrangement_new_full(campaign_of(self), self->tidied, folds,
                                 self->charted != NULL ? self->charted->data : NULL);
}

static void
rearrange(GwPlanPage *self)
{
  g_autoptr(GwArrangement) old = self->arrangement;

  self->arrangement = new_arrangement(self, self->folds);
  gw_item_chart_set_arrangement(self->graph, self->arrangement);
  gw_item_chart_set_arrangement(self->matrix, self->arrangement);
  gw_table_view_set_filter(self->table, self->listed);

  g_simple_action_set_state(action_of(self, "focus"), g_variant_new_boolean(self->focus != NULL));
  g_simple_action_set_state(
      action_of(self, "folding"),
      g_variant_new_string(
          folding_ids[self->folds != NULL ? self->folds->folding : GW_FOLDING_NONE]));
  enable_focus(self);
}

static void
start_at_top(GwPlanPage *self)
{
  rearrange(self);
  gw_chart_reset_view(GW_CHART(self->graph));
  gw_chart_reset_view(GW_CHART(self->matrix));
}

static void
forget_part(GwPlanPage *self)
{
  g_clear_pointer(&self->focus, g_array_unref);
  g_clear_pointer(&self->charted, g_byte_array_unref);
  g_clear_pointer(&self->listed, g_byte_array_unref);
}

/* Gives it an entry for every id. */
static GByteArray *
extend(GwPlanPage *self, GByteArray *flags, guint8 value)
{
  while (flags->len < gw_campaign_id_limit(campaign_of(self)))
    g_byte_array_append(flags, &value, 1);
  return flags;
}

static void
begin_part(GwPlanPage *self)
{
  forget_part(self);
  self->charted = extend(self, g_byte_array_sized_new(1), FALSE);
  self->listed = extend(self, g_byte_array_sized_new(1), FALSE);
  if (self->folds != NULL)
    self->folds->peeked = GW_NO_ID;
}

static void
show_item(GwPlanPage *self, GwId id)
{
  self->charted->data[id] = self->listed->data[id] = TRUE;
}

/* A cleanup waits for the users of its setups, so those setups are in focus with it. */
static void
show_around_focus(GwPlanPage *self)
{
  const GwCampaign *campaign = campaign_of(self);
  g_autoptr(GArray) ids = g_array_new(FALSE, FALSE, sizeof(GwId));

  for (guint i = 0; i < self->focus->len; i++) {
    const GwItem *item = gw_campaign_item(campaign, g_array_index(self->focus, GwId, i));

    if (item != NULL)
      g_array_append_vals(g_array_append_val(ids, item->id), item->undone, item->n_undone);
  }

  g_autofree guint8 *relations = gw_requirements_relate(campaign, (GwId *)ids->data, ids->len);
  for (GwId id = 0; id < gw_campaign_id_limit(campaign); id++) {
    const GwItem *item = gw_campaign_item(campaign, id);

    if (relations[id] != GW_RELATION_NONE)
      show_item(self, id);
    for (guint i = 0; item != NULL && i < item->n_undone; i++)
      if (relations[item->undone[i]] == GW_RELATION_FOCUS)
        show_item(self, id);
  }
}

static void
focus_on_selection(GwPlanPage *self)
{
  begin_part(self);
  self->focus = g_array_copy((GArray *)gw_document_get_selection(self->document));
  show_around_focus(self);
  start_at_top(self);
}

static gboolean
is_focus_selected(GwPlanPage *self)
{
  for (guint i = 0; self->focus != NULL && i < self->focus->len; i++)
    if (!gw_document_is_selected(self->document, g_array_index(self->focus, GwId, i)))
      return FALSE;
  return self->focus != NULL && self->focus->len == gw_document_get_selection(self->document)->len;
}

void
gw_plan_outline_focus(GwPlanPage *self)
{
  if (is_focus_selected(self) || gw_document_get_selection(self->document)->len == 0) {
    gw_plan_outline_show_all(self);
    return;
  }
  focus_on_selection(self);
  gw_document_reveal(self->document, gw_document_get_cursor(self->document));
}

void
gw_plan_outline_filter(GwPlanPage *self, const GArray *matches)
{
  const GwCampaign *campaign = campaign_of(self);
  g_autofree guint8 *relations =
      gw_requirements_relate(campaign, (GwId *)matches->data, matches->len);
  gboolean has_match[GW_N_KINDS] = {FALSE, FALSE};

  begin_part(self);
  for (guint i = 0; i < matches->len; i++) {
    show_item(self, g_array_index(matches, GwId, i));
    has_match[gw_campaign_item(campaign, g_array_index(matches, GwId, i))->kind] = TRUE;
  }
  for (GwId id = 0; id < gw_campaign_id_limit(campaign); id++)
    if (relations[id] != GW_RELATION_NONE && !has_match[gw_campaign_item(campaign, id)->kind])
      self->charted->data[id] = TRUE;
  start_at_top(self);
}

void
gw_plan_outline_show_all(GwPlanPage *self)
{
  if (self->charted == NULL)
    return;
  forget_part(self);
  start_at_top(self);
  gw_document_reveal(self->document, gw_document_get_cursor(self->document));
}

/* Opens the groups around an item, unless it is one of many that are selected. */
static void
uncover(GwPlanPage *self, GwId id)
{
  const GwItem *item = gw_campaign_item(campaign_of(self), id);

  if (self->folds != NULL && !gw_arrangement_shows(self->arrangement, item) &&
      gw_document_get_selection(self->document)->len <= GW_SCREENFUL) {
    self->folds->peeked = id;
    rearrange(self);
  }
}

static void
reveal(GwPlanPage *self, GwId id)
{
  if (self->charted != NULL && !self->charted->data[id] && self->focus != NULL) {
    focus_on_selection(self);
  } else if (self->charted != NULL &&
             !(gw_plan_page_get_chart(self) != NULL ? self->charted : self->listed)->data[id]) {
    show_item(self, id);
    rearrange(self);
  }
  uncover(self, id);
}

static void
follow_edit(GwPlanPage *self)
{
  /* Undo takes ids back, and the next new item has one of them. */
  if (self->charted != NULL) {
    extend(self, g_byte_array_set_size(self->charted, self->arrangement->size), TRUE);
    extend(self, g_byte_array_set_size(self->listed, self->arrangement->size), TRUE);
  }
  if (self->focus != NULL)
    show_around_focus(self);

  const GwFolds *earlier = self->folds;
  self->folds = gw_folds_follow(self->folds, campaign_of(self));
  rearrange(self);
  if (self->folds != earlier && gw_document_get_selection(self->document)->len == 1)
    uncover(self, gw_document_get_cursor(self->document));
}

static void
set_folding(GwPlanPage *self, GwFolding folding)
{
  g_autoptr(GwFolds) old = self->folds;

  self->folds = gw_folds_new(campaign_of(self), folding);
  start_at_top(self);
}

void
gw_plan_outline_reset(GwPlanPage *self)
{
  forget_part(self);
  g_clear_pointer(&self->tidied, gw_arrangement_free);
  set_folding(self, gw_folding_suggest(campaign_of(self)));
}

void
gw_plan_outline_set_order(GwPlanPage *self, GwArrangement *tidied)
{
  g_clear_pointer(&self->tidied, gw_arrangement_free);
  self->tidied = tidied;
  rearrange(self);
}

void
gw_plan_outline_close_groups(GwPlanPage *self)
{
  gw_folds_close_all(self->folds);
  start_at_top(self);
}

static void
toggle_group(GwPlanPage *self, GwFold *group)
{
  gw_folds_toggle(self->folds, group);
  rearrange(self);
}

GwArrangement *
gw_plan_outline_copy(GwPlanPage *self)
{
  const guint *n_rows = self->arrangement->n_rows;

  if (MAX(n_rows[GW_KIND_SETUP], n_rows[GW_KIND_TEST]) <= MOST_ROWS_IN_PICTURE)
    return new_arrangement(self, self->folds);

  g_autoptr(GwFolds) closed =
      gw_folds_new(campaign_of(self), self->folds != NULL ? self->folds->folding
                                                          : gw_folding_suggest(campaign_of(self)));
  return new_arrangement(self, closed);
}

static void
choose_folding(GSimpleAction *action, GVariant *id, gpointer self)
{
  for (GwFolding folding = 0; folding_ids[folding] != NULL; folding++)
    if (g_str_equal(folding_ids[folding], g_variant_get_string(id, NULL)))
      set_folding(self, folding);
}

static void
switch_focus(GSimpleAction *action, GVariant *state, gpointer self)
{
  (g_variant_get_boolean(state) ? gw_plan_outline_focus : gw_plan_outline_show_all)(self);
}

void
gw_plan_outline_set_up(GwPlanPage *self)
{
  static const GActionEntry entries[] = {
      {"folding", NULL, "s", "'none'", choose_folding},
      {"focus", NULL, NULL, "false", switch_focus},
  };

  self->outline_actions = g_simple_action_group_new();
  g_action_map_add_action_entries(G_ACTION_MAP(self->outline_actions), entries,
                                  G_N_ELEMENTS(entries), self);
  gtk_widget_insert_action_group(GTK_WIDGET(self), "outline",
                                 G_ACTION_GROUP(self->outline_actions));
  gw_follow(self->document, "replaced", gw_plan_outline_reset, self);
  gw_follow(self->document, "changed", follow_edit, self);
  gw_follow(self->document, "reveal", reveal, self);
  gw_follow(self->document, "selection-changed", enable_focus, self);
  gw_follow(self->graph, "toggled", toggle_group, self);
  gw_follow(self->matrix, "toggled", toggle_group, self);
}

void
gw_plan_outline_clear(GwPlanPage *self)
{
  forget_part(self);
  g_clear_pointer(&self->arrangement, gw_arrangement_free);
  g_clear_pointer(&self->tidied, gw_arrangement_free);
  g_clear_pointer(&self->folds, gw_folds_free);
  g_clear_object(&self->outline_actions);
}
