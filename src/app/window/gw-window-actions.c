#include "app/window/gw-window-actions.h"

#include "app/dialogs/gw-dialogs.h"
#include "app/dialogs/gw-generator-dialog.h"
#include "app/exchange/gw-export-dialog.h"
#include "app/exchange/gw-hand-back.h"
#include "app/exchange/gw-merge.h"
#include "app/widgets/gw-field-entry.h"
#include "app/widgets/gw-notices.h"
#include "app/window/gw-manual.h"
#include "app/window/gw-window-open.h"
#include "app/window/gw-window-save.h"
#include "document/gw-narrowing.h"

static void
new_campaign(GwWindow *self)
{
  g_autoptr(GwCampaign) campaign = gw_campaign_new();

  gw_campaign_set_unit(campaign, GW_UNIT_MIN);
  gw_window_take(self, &(GwArrival){campaign});
}

static void
open_chosen(gpointer self, const GPtrArray *files, gpointer unused)
{
  gw_window_open_all(self, files);
}

static void
choose_and_open(GwWindow *self)
{
  gw_dialogs_choose_inputs(self, _("Open Campaign"), FALSE, open_chosen, NULL);
}

static void
open_reports(GwWindow *self)
{
  gw_dialogs_choose_inputs(self, _("Choose a Folder of Reports"), TRUE, open_chosen, NULL);
}

static void
take_generated(GwWindow *self, GwCampaign *campaign)
{
  gw_window_take(self, &(GwArrival){campaign});
}

static void
generate(GwWindow *self)
{
  GtkWindow *dialog = g_object_new(GW_TYPE_GENERATOR_DIALOG, "transient-for", self, NULL);

  gw_follow(dialog, "generated", take_generated, self);
  gw_ui_present_dialog(dialog);
}

static void
open_lesson(GwWindow *self)
{
  adw_view_stack_set_visible_child(self->pages, GTK_WIDGET(self->race));
  gw_race_page_show_lesson(self->race);
  gw_window_open_example(self, GW_LESSON_EXAMPLE);
}

static gboolean
is_on_page(GwWindow *self, gpointer page)
{
  return adw_view_stack_get_visible_child(self->pages) == page;
}

static gboolean
shows_trial(GwWindow *self)
{
  return is_on_page(self, self->plan) &&
         gw_plan_strip_get_trial(gw_plan_page_get_strip(self->plan)) != NULL;
}

static void
undo(GwWindow *self)
{
  if (shows_trial(self))
    gw_plan_strip_drop_trial(gw_plan_page_get_strip(self->plan));
  else
    gw_document_undo(self->document);
}

static gboolean
can_redo_trial(GwWindow *self)
{
  return is_on_page(self, self->plan) &&
         gw_plan_strip_can_restore_trial(gw_plan_page_get_strip(self->plan));
}

static void
redo(GwWindow *self)
{
  if (can_redo_trial(self))
    gw_plan_strip_restore_trial(gw_plan_page_get_strip(self->plan));
  else
    gw_document_redo(self->document);
}

/* The result that the page on show is about, or NULL. */
static GwResult *
result_on_show(GwWindow *self)
{
  if (is_on_page(self, self->solve))
    return gw_solve_page_get_result(self->solve);
  if (is_on_page(self, self->race))
    return gw_race_page_get_best_result(self->race);
  return gw_planner_get_result(gw_plan_page_get_planner(self->plan));
}

static void
export_schedule(GwWindow *self)
{
  GwResult *result = result_on_show(self);

  if (shows_trial(self))
    gw_plan_strip_export_trial(gw_plan_page_get_strip(self->plan));
  else if (result != NULL && result->schedule->n_tests > 0)
    gw_export_dialog_present_result(self, self->document, result);
  else
    gw_notices_show(self, _("There is no schedule to export yet."));
}

static void
export_graph(GwWindow *self)
{
  gw_plan_page_export_graph(self->plan);
}

static void
export_race(GwWindow *self)
{
  if (!gw_race_page_export(self->race))
    gw_notices_show(self, _("There is no race to export yet. Start one on the Race page."));
}

static void
export_capacity(GwWindow *self)
{
  if (!gw_capacity_page_export(self->capacity))
    gw_notices_show(self, _("There is no capacity to export yet. Open the Capacity page."));
}

static void
export_list(GwWindow *self)
{
  gw_hand_back_table(self, self->document, GW_TABLE_LIST);
}

static void
export_matrix(GwWindow *self)
{
  gw_hand_back_table(self, self->document, GW_TABLE_MATRIX);
}

/* NULL, with a notice, if there is none that a runner should follow. */
static GwSchedule *
schedule_to_hand_back(GwWindow *self)
{
  const GwResult *result = result_on_show(self);

  if (shows_trial(self))
    return gw_plan_strip_get_trial(gw_plan_page_get_strip(self->plan));
  if (result == NULL || result->schedule->n_tests == 0)
    gw_notices_show(self, _("There is no schedule to export yet."));
  else if (gw_narrowing_is_stale(self->document, result->schedule->campaign))
    gw_notices_show(self, _("This result is stale: the campaign has changed since."));
  else
    return result->schedule;
  return NULL;
}

static void
export_ctest(GwWindow *self)
{
  GwSchedule *schedule = schedule_to_hand_back(self);

  if (schedule != NULL)
    gw_hand_back_to_ctest(self, schedule);
}

static void
export_pytest(GwWindow *self)
{
  GwSchedule *schedule = schedule_to_hand_back(self);

  if (schedule != NULL)
    gw_hand_back_to_pytest(self, self->document, schedule);
}

static void
update_durations(GwWindow *self)
{
  gw_merge_timings(self, self->document, FALSE);
}

static void
update_from_folder(GwWindow *self)
{
  gw_merge_timings(self, self->document, TRUE);
}

static void
show_help(GwWindow *self)
{
  gw_manual_open(GTK_WINDOW(self));
}

static gboolean
can_save(GwWindow *self)
{
  return gw_window_has_campaign(self) && !self->is_saving;
}

static gboolean
can_undo(GwWindow *self)
{
  return shows_trial(self) || gw_document_can_undo(self->document);
}

static gboolean
can_redo(GwWindow *self)
{
  return can_redo_trial(self) || (gw_document_can_redo(self->document) && !shows_trial(self));
}

static const struct {
  const char *name;
  GwWindowStep run;
  gboolean (*is_enabled)(GwWindow *self); /* NULL for always */
} actions[] = {
    {"new", new_campaign, NULL},
    {"open", choose_and_open, NULL},
    {"open-reports", open_reports, NULL},
    {"generate", generate, NULL},
    {"help", show_help, NULL},
    {"open-lesson", open_lesson, NULL},
    {"save", gw_window_save, can_save},
    {"save-as", gw_window_save_as, can_save},
    {"undo", undo, can_undo},
    {"redo", redo, can_redo},
    {"export-schedule", export_schedule, gw_window_has_campaign},
    {"export-graph", export_graph, gw_window_has_campaign},
    {"export-race", export_race, gw_window_has_campaign},
    {"export-capacity", export_capacity, gw_window_has_campaign},
    {"export-list", export_list, gw_window_has_campaign},
    {"export-matrix", export_matrix, gw_window_has_campaign},
    {"export-ctest", export_ctest, gw_window_has_campaign},
    {"export-pytest", export_pytest, gw_window_has_campaign},
    {"update-durations", update_durations, gw_window_has_campaign},
    {"update-from-folder", update_from_folder, gw_window_has_campaign},
};

static void
activate(GSimpleAction *action, GVariant *unused, gpointer self)
{
  gw_field_entry_commit_focused(self);
  for (guint i = 0; i < G_N_ELEMENTS(actions); i++)
    if (g_str_equal(g_action_get_name(G_ACTION(action)), actions[i].name))
      actions[i].run(self);
}

static void
open_uri(GSimpleAction *action, GVariant *uri, gpointer self)
{
  g_autoptr(GFile) file = g_file_new_for_uri(g_variant_get_string(uri, NULL));

  gw_window_open(self, file);
}

static void
open_example(GSimpleAction *action, GVariant *name, gpointer self)
{
  gw_window_open_example(self, g_variant_get_string(name, NULL));
}

static void
show_page(GSimpleAction *action, GVariant *name, gpointer self)
{
  adw_view_stack_set_visible_child_name(((GwWindow *)self)->pages,
                                        g_variant_get_string(name, NULL));
}

void
gw_window_add_actions(GwWindow *self)
{
  static const GActionEntry with_targets[] = {
      {"open-uri", open_uri, "s"}, {"open-example", open_example, "s"}, {"page", show_page, "s"}};

  g_action_map_add_action_entries(G_ACTION_MAP(self), with_targets, G_N_ELEMENTS(with_targets),
                                  self);
  for (guint i = 0; i < G_N_ELEMENTS(actions); i++)
    g_action_map_add_action_entries(G_ACTION_MAP(self), &(GActionEntry){actions[i].name, activate},
                                    1, self);
}

void
gw_window_enable_actions(GwWindow *self)
{
  for (guint i = 0; i < G_N_ELEMENTS(actions); i++)
    g_simple_action_set_enabled(
        G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(self), actions[i].name)),
        actions[i].is_enabled == NULL || actions[i].is_enabled(self));
}
