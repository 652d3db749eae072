#include "app/plan-page/gw-plan-outline.h"

#include "app/background/gw-background-job.h"

static const char *const folding_ids[] = {"none", "name", "needs"}; /* by GwFolding */

static GwCampaign *
campaign_of(GwPlanPage *self)
{
  return gw_document_get_campaign(self->document);
}

static const GArray *
selection_of(GwPlanPage *self)
{
  return gw_document_get_selection(self->document);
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
                              self->outline.focus != NULL || selection_of(self)->len > 0);
}

static void
rearrange(GwPlanPage *self)
{
  g_autoptr(GwArrangement) old = self->arrangement;
  const GwOutline *outline = &self->outline;
  GwFolding folding = outline->folds != NULL ? outline->folds->folding : GW_FOLDING_NONE;

  self->arrangement = gw_outline_arrange(outline, campaign_of(self));
  gw_item_chart_set_arrangement(self->graph, self->arrangement);
  gw_item_chart_set_arrangement(self->matrix, self->arrangement);
  gw_table_view_set_filter(self->table, outline->listed);

  g_simple_action_set_state(action_of(self, "focus"),
                            g_variant_new_boolean(outline->focus != NULL));
  g_simple_action_set_state(action_of(self, "folding"), g_variant_new_string(folding_ids[folding]));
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
reveal_cursor(GwPlanPage *self)
{
  gw_document_reveal(self->document, gw_document_get_cursor(self->document));
}

static void
focus_on_selection(GwPlanPage *self)
{
  gw_outline_focus(&self->outline, campaign_of(self), selection_of(self));
  start_at_top(self);
}

static gboolean
is_focus_selected(GwPlanPage *self)
{
  const GArray *focus = self->outline.focus;

  for (guint i = 0; focus != NULL && i < focus->len; i++)
    if (!gw_document_is_selected(self->document, g_array_index(focus, GwId, i)))
      return FALSE;
  return focus != NULL && focus->len == selection_of(self)->len;
}

void
gw_plan_outline_focus(GwPlanPage *self)
{
  if (is_focus_selected(self) || selection_of(self)->len == 0) {
    gw_plan_outline_show_all(self);
    return;
  }
  focus_on_selection(self);
  reveal_cursor(self);
}

void
gw_plan_outline_filter(GwPlanPage *self, const GArray *matches)
{
  gw_outline_filter(&self->outline, campaign_of(self), matches);
  start_at_top(self);
}

void
gw_plan_outline_show_all(GwPlanPage *self)
{
  if (self->outline.charted == NULL)
    return;
  gw_outline_show_all(&self->outline);
  start_at_top(self);
  reveal_cursor(self);
}

/* A large selection stays in its groups, which are marked. */
static void
peek_at_selection(GwPlanPage *self)
{
  const GArray *selection = selection_of(self);

  for (GwKind kind = 0; kind < GW_N_KINDS && selection->len <= GW_SCREENFUL; kind++)
    gw_outline_peek(&self->outline, campaign_of(self), kind, (GwId *)selection->data,
                    selection->len);
}

/* The column of an item that has a row stays as it is, since the pointer may be on it. So do the
 * matrix's columns, among which the keyboard moves. */
static void
uncover(GwPlanPage *self, const GwItem *item)
{
  GwOutline *outline = &self->outline;
  gboolean is_hidden = !gw_arrangement_shows(self->arrangement, item);
  gboolean brings_setups = item->kind == GW_KIND_TEST && selection_of(self)->len == 1 &&
                           (is_hidden || gw_plan_page_get_chart(self) != self->matrix);

  if (is_hidden) {
    g_clear_pointer(&outline->peeked, g_array_unref);
    peek_at_selection(self);
  }
  if (brings_setups) {
    gw_outline_end_peek(outline, campaign_of(self), GW_KIND_SETUP);
    gw_outline_peek(outline, campaign_of(self), GW_KIND_SETUP, item->required, item->n_required);
    gw_outline_peek(outline, campaign_of(self), GW_KIND_SETUP, item->undone, item->n_undone);
  }
  if (is_hidden || brings_setups)
    rearrange(self);
}

static void
reveal(GwPlanPage *self, GwId id)
{
  GwOutline *outline = &self->outline;
  const GByteArray *shown =
      gw_plan_page_get_chart(self) != NULL ? outline->charted : outline->listed;

  if (shown != NULL && !shown->data[id] && outline->focus != NULL) {
    focus_on_selection(self);
  } else if (shown != NULL && !shown->data[id]) {
    gw_outline_admit(outline, id);
    rearrange(self);
  }
  if (outline->folds != NULL)
    uncover(self, gw_campaign_item(campaign_of(self), id));
}

void
gw_plan_outline_select_none(GwPlanPage *self)
{
  gw_document_select(self->document, NULL, 0);
  if (self->outline.peeked != NULL) {
    g_clear_pointer(&self->outline.peeked, g_array_unref);
    rearrange(self);
  }
}

static guint
cursor_row(GwPlanPage *self)
{
  GwId id = gw_document_get_cursor(self->document);

  return id != GW_NO_ID ? self->arrangement->row_of[id] : GW_NO_ROW;
}

/* Takes `folds`. After an edit the view stays where it is, unless the selected item has moved. */
static void
show_folds(GwPlanPage *self, GwFolds *folds)
{
  g_autoptr(GwFolds) old = self->outline.folds;
  gboolean follows_edit = old != NULL && folds != NULL && old->folding == folds->folding;
  const GwItem *item = gw_campaign_item(campaign_of(self), gw_document_get_cursor(self->document));
  guint row = cursor_row(self);

  self->outline.folds = folds;
  self->folding = folds != NULL ? folds->folding : GW_FOLDING_NONE;
  if (follows_edit)
    gw_folds_open_like(folds, old);
  if (gw_arrangement_shows(self->arrangement, item))
    peek_at_selection(self);
  (follows_edit ? rearrange : start_at_top)(self);
  if (!follows_edit || (cursor_row(self) != row && gw_arrangement_shows(self->arrangement, item)))
    reveal_cursor(self);
}

typedef struct {
  GwCampaign *campaign;
  GwFolding folding;
  guint n_choices;
  GwFolds *folds;
} Folding;

static void
free_folding(gpointer data)
{
  Folding *folding = data;

  gw_campaign_unref(folding->campaign);
  g_clear_pointer(&folding->folds, gw_folds_free);
  g_free(folding);
}

static gboolean
fold_in_thread(gpointer data, GCancellable *cancellable, GError **error)
{
  Folding *folding = data;

  folding->folds = gw_folds_new(folding->campaign, folding->folding);
  return !g_cancellable_set_error_if_cancelled(cancellable, error);
}

static void update_folds(GwPlanPage *self);

static void
finish_folding(gpointer owner, gpointer data)
{
  GwPlanPage *self = owner;
  Folding *folding = data;

  self->is_folding = FALSE;
  if (folding->n_choices == self->n_choices)
    show_folds(self, g_steal_pointer(&folding->folds));
  update_folds(self);
}

static gboolean
stay_unfolded(gpointer owner, gpointer data, const GError *error)
{
  g_clear_pointer(&((Folding *)data)->folds, gw_folds_free);
  finish_folding(owner, data);
  return TRUE;
}

/* The old folds serve until the thread is done. */
static void
update_folds(GwPlanPage *self)
{
  const GwFolds *folds = self->outline.folds;

  if (self->is_folding || self->folding == GW_FOLDING_NONE ||
      (folds != NULL && folds->folding == self->folding &&
       gw_folds_still_hold(folds, campaign_of(self))))
    return;

  Folding folding = {gw_campaign_ref(campaign_of(self)), self->folding, self->n_choices};
  self->is_folding = TRUE;
  gw_background_job_start(self, &(GwBackgroundJob){
                                    .title = _("Folding…"),
                                    .work = fold_in_thread,
                                    .done = finish_folding,
                                    .failed = stay_unfolded,
                                    .data = g_memdup2(&folding, sizeof folding),
                                    .free_data = free_folding,
                                });
}

static void
choose_folding(GwPlanPage *self, GwFolding folding)
{
  self->folding = folding;
  self->n_choices++;
  if (folding == GW_FOLDING_NONE && self->outline.folds != NULL)
    show_folds(self, NULL);
  update_folds(self);
}

static void
follow_edit(GwPlanPage *self)
{
  gw_outline_follow(&self->outline, campaign_of(self));
  rearrange(self);
  update_folds(self);
}

void
gw_plan_outline_reset(GwPlanPage *self)
{
  gw_outline_clear(&self->outline);
  start_at_top(self);
  choose_folding(self, gw_folding_suggest(campaign_of(self)));
}

void
gw_plan_outline_set_order(GwPlanPage *self, GwArrangement *tidied)
{
  g_clear_pointer(&self->outline.tidied, gw_arrangement_free);
  self->outline.tidied = tidied;
  rearrange(self);
}

void
gw_plan_outline_close_groups(GwPlanPage *self)
{
  gw_outline_close_groups(&self->outline);
  start_at_top(self);
}

static void
toggle_group(GwPlanPage *self, GwFold *group)
{
  gw_outline_toggle(&self->outline, group);
  rearrange(self);
}

static void
switch_folding(GSimpleAction *action, GVariant *id, gpointer self)
{
  for (GwFolding folding = 0; folding < G_N_ELEMENTS(folding_ids); folding++)
    if (g_str_equal(folding_ids[folding], g_variant_get_string(id, NULL)))
      choose_folding(self, folding);
  gw_plan_page_focus_view(self);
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
      {"folding", NULL, "s", "'none'", switch_folding},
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
  gw_outline_clear(&self->outline);
  g_clear_pointer(&self->arrangement, gw_arrangement_free);
  g_clear_object(&self->outline_actions);
}
