#include "app/plan-page/gw-plan-actions.h"

#include "app/background/gw-background-job.h"
#include "app/exchange/gw-merge.h"
#include "app/plan-page/gw-edits.h"
#include "app/plan-page/gw-plan-outline.h"
#include "app/plan-page/gw-plan-search.h"
#include "app/widgets/gw-field-entry.h"
#include "app/widgets/gw-notices.h"
#include "draw/graph/gw-tidy.h"

static void
rename_item(GwPlanPage *self)
{
  GwId id = gw_document_get_cursor(self->document);

  if (gw_plan_page_get_chart(self) != NULL)
    gw_item_chart_edit(gw_plan_page_get_chart(self), id, FALSE);
  else
    gw_table_view_edit(self->table, id);
}

static void
add_item(GwPlanPage *self, GwKind kind)
{
  if (gw_edits_add(self, self->document, kind) == GW_NO_ID)
    return;
  rename_item(self);
  gw_document_set_step_open(self->document, TRUE);
}

static void
add_test(GwPlanPage *self)
{
  add_item(self, GW_KIND_TEST);
}

static void
add_setup(GwPlanPage *self)
{
  add_item(self, GW_KIND_SETUP);
}

static void
toggle_transient(GwPlanPage *self)
{
  g_autoptr(GArray) setups = gw_edits_selected(self->document, GW_KIND_SETUP);

  gw_edits_toggle_transient(self->document, (GwId *)setups->data, setups->len);
}

static void
duplicate(GwPlanPage *self)
{
  gw_edits_duplicate_selection(self, self->document);
}

static void
make_tests(GwPlanPage *self)
{
  gw_edits_turn_selection_into(self, self->document, GW_KIND_TEST);
}

static void
make_setups(GwPlanPage *self)
{
  gw_edits_turn_selection_into(self, self->document, GW_KIND_SETUP);
}

static void
delete_items(GwPlanPage *self)
{
  gw_edits_delete_selection(self, self->document);
}

static void
link_items(GwPlanPage *self)
{
  gw_edits_link_selection(self, self->document, TRUE);
}

static void
unlink_items(GwPlanPage *self)
{
  gw_edits_link_selection(self, self->document, FALSE);
}

static void
paste(GwPlanPage *self)
{
  gw_merge_clipboard(self, self->document);
}

static void
select_all(GwPlanPage *self)
{
  gboolean is_table = gw_plan_page_get_chart(self) == NULL;
  g_autoptr(GArray) all = g_array_new(FALSE, FALSE, sizeof(GwId));

  for (GwKind kind = 0; kind < GW_N_KINDS; kind++)
    for (guint i = 0; i < self->arrangement->count[kind]; i++)
      if (!is_table || self->outline.listed == NULL ||
          self->outline.listed->data[self->arrangement->ids[kind][i]])
        g_array_append_val(all, self->arrangement->ids[kind][i]);
  gw_document_select(self->document, (GwId *)all->data, all->len);
}

static void
step_back(GwPlanPage *self)
{
  if (self->outline.focus != NULL)
    gw_plan_outline_show_all(self);
  else if (gtk_search_bar_get_search_mode(self->search_bar))
    gtk_search_bar_set_search_mode(self->search_bar, FALSE);
  else
    gw_plan_outline_select_none(self);
}

static void
offer_foldings(GwPlanPage *self)
{
  gtk_menu_button_popup(self->fold_button);
}

static void
find(GwPlanPage *self)
{
  gtk_search_bar_set_search_mode(self->search_bar, TRUE);
  gtk_widget_grab_focus(GTK_WIDGET(self->search));
}

static void
show_view(GwPlanPage *self, const char *name)
{
  gtk_stack_set_visible_child_name(self->views, name);
  gw_plan_page_focus_view(self);
}

static void
show_graph(GwPlanPage *self)
{
  show_view(self, "graph");
}

static void
show_matrix(GwPlanPage *self)
{
  show_view(self, "matrix");
}

static void
show_table(GwPlanPage *self)
{
  show_view(self, "table");
}

static void
find_assumed(GwPlanPage *self)
{
  gw_plan_page_seek_assumed(self);
  show_table(self);
}

static void
confirm_durations(GwPlanPage *self)
{
  const GArray *selection = gw_document_get_selection(self->document);
  g_autoptr(GwCampaign) edited = gw_campaign_copy(gw_document_get_campaign(self->document));

  for (guint i = 0; i < selection->len; i++)
    gw_campaign_set_assumed(edited, g_array_index(selection, GwId, i), FALSE);
  gw_plan_page_focus_view(self);
  gw_document_commit(self->document, edited);
}

typedef struct {
  GwCampaign *campaign;
  GwArrangement *tidied;
  guint64 before, after;
} Tidying;

static void
free_tidying(gpointer data)
{
  Tidying *tidying = data;

  gw_campaign_unref(tidying->campaign);
  g_clear_pointer(&tidying->tidied, gw_arrangement_free);
  g_free(tidying);
}

static gboolean
tidy_in_thread(gpointer data, GCancellable *cancellable, GError **error)
{
  Tidying *tidying = data;
  g_autoptr(GwArrangement) listed = gw_arrangement_new(tidying->campaign, NULL);

  tidying->tidied = gw_tidy(tidying->campaign, cancellable);
  tidying->before = gw_arrangement_crossings(listed, tidying->campaign);
  tidying->after = gw_arrangement_crossings(tidying->tidied, tidying->campaign);
  return !g_cancellable_set_error_if_cancelled(cancellable, error);
}

static void
show_tidied(gpointer self, gpointer data)
{
  Tidying *tidying = data;

  gw_plan_outline_set_order(self, g_steal_pointer(&tidying->tidied));
  gw_plan_page_enable_actions(self);
  gw_notices_show(self, _("Crossings: %s, down from %s. The listed order has not changed."),
                  gw_number_text((double)tidying->after, 0).text,
                  gw_number_text((double)tidying->before, 0).text);
}

static void
tidy(GwPlanPage *self)
{
  Tidying tidying = {gw_campaign_ref(gw_document_get_campaign(self->document))};

  gw_background_job_start(self, &(GwBackgroundJob){
                                    .title = _("Tidying…"),
                                    .work = tidy_in_thread,
                                    .done = show_tidied,
                                    .data = g_memdup2(&tidying, sizeof tidying),
                                    .free_data = free_tidying,
                                });
}

static void
untidy(GwPlanPage *self)
{
  gw_plan_outline_set_order(self, NULL);
  gw_plan_page_enable_actions(self);
}

static const struct {
  const char *name;
  void (*run)(GwPlanPage *self);
  guint fewest_selected;
} actions[] = {
    {"plan.add-test", add_test, 0},
    {"plan.add-setup", add_setup, 0},
    {"plan.rename", rename_item, 1},
    {"plan.duplicate", duplicate, 1},
    {"plan.make-tests", make_tests, 1},
    {"plan.make-setups", make_setups, 1},
    {"plan.make-transient", toggle_transient, 1},
    {"plan.make-lasting", toggle_transient, 1},
    {"plan.delete", delete_items, 1},
    {"plan.link", link_items, 2},
    {"plan.unlink", unlink_items, 2},
    {"plan.select-all", select_all, 0},
    {"plan.select-none", gw_plan_outline_select_none, 0},
    {"plan.offer-foldings", offer_foldings, 0},
    {"plan.step-back", step_back, 0},
    {"plan.focus", gw_plan_outline_focus, 0},
    {"plan.close-groups", gw_plan_outline_close_groups, 0},
    {"plan.find-assumed", find_assumed, 0},
    {"plan.confirm-durations", confirm_durations, 1},
    {"plan.find", find, 0},
    {"plan.enter-view", gw_plan_page_focus_view, 0},
    {"plan.show-graph", show_graph, 0},
    {"plan.show-matrix", show_matrix, 0},
    {"plan.show-table", show_table, 0},
    {"plan.paste", paste, 0},
    {"plan.tidy", tidy, 0},
    {"plan.untidy", untidy, 0},
};

static void
activate(GtkWidget *widget, const char *name, GVariant *unused)
{
  gw_field_entry_commit_focused(widget);
  gw_document_set_step_open(((GwPlanPage *)widget)->document, FALSE);
  for (guint i = 0; i < G_N_ELEMENTS(actions); i++)
    if (g_str_equal(name, actions[i].name))
      actions[i].run((GwPlanPage *)widget);
}

void
gw_plan_page_install_actions(GtkWidgetClass *widget_class)
{
  for (guint i = 0; i < G_N_ELEMENTS(actions); i++)
    gtk_widget_class_install_action(widget_class, actions[i].name, NULL, activate);
}

void
gw_plan_page_enable_actions(GwPlanPage *self)
{
  const GArray *selection = gw_document_get_selection(self->document);
  guint n_selected = selection->len;
  g_autoptr(GArray) tests = gw_edits_selected(self->document, GW_KIND_TEST);
  guint n_setups = n_selected - tests->len;
  guint n_transient = gw_edits_count_transient(self->document, (GwId *)selection->data, n_selected);

  for (guint i = 0; i < G_N_ELEMENTS(actions); i++) {
    gboolean enabled = n_selected >= actions[i].fewest_selected;

    if (actions[i].run == tidy || actions[i].run == untidy)
      enabled = gw_plan_page_get_chart(self) != NULL && self->outline.folds == NULL &&
                (actions[i].run == tidy || self->outline.tidied != NULL);
    if (actions[i].run == gw_plan_outline_focus)
      enabled = n_selected > 0 || self->outline.focus != NULL;
    if (actions[i].run == gw_plan_outline_close_groups)
      enabled = self->outline.folds != NULL;
    if (actions[i].run == make_tests || actions[i].run == make_setups)
      enabled = actions[i].run == make_tests ? tests->len < n_selected : tests->len > 0;
    gtk_widget_action_set_enabled(GTK_WIDGET(self), actions[i].name, enabled);
  }
  gtk_widget_action_set_enabled(GTK_WIDGET(self), "plan.make-transient", n_transient < n_setups);
  gtk_widget_action_set_enabled(GTK_WIDGET(self), "plan.make-lasting",
                                n_setups > 0 && n_transient == n_setups);
}
