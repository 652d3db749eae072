#include "app/plan-page/gw-plan-strip.h"

#include "app/charts/gw-gantt-editor.h"
#include "app/charts/gw-gantt-pane.h"
#include "app/charts/gw-plot.h"
#include "app/charts/gw-schedule-table.h"
#include "app/exchange/gw-export-dialog.h"
#include "app/widgets/gw-model-chooser.h"
#include "app/widgets/gw-notices.h"
#include "solve/gw-summary.h"

struct _GwPlanStrip {
  GtkBox parent;
  GtkLabel *headline, *note, *hint;
  GtkWidget *spinner, *stop, *trial_buttons, *keep;
  GwModelChooser *chooser;
  GtkMenuButton *steps;
  GwScheduleTable *table;
  GwPlot *legend;
  GwGanttView *gantt;

  GwDocument *document;
  GwPlanner *planner;
  GwSchedule *trial;   /* the user's own order, or NULL */
  GwSchedule *dropped; /* the same, kept for Redo */
};

G_DEFINE_FINAL_TYPE(GwPlanStrip, gw_plan_strip, GTK_TYPE_BOX)

static guint updated_signal;

static GwSchedule *
shown_schedule(GwPlanStrip *self)
{
  GwResult *best = gw_planner_get_result(self->planner);

  return self->trial != NULL ? self->trial : best != NULL ? best->schedule : NULL;
}

static char *
describe_trial(GwPlanStrip *self)
{
  return gw_own_plan_compare(self->trial, gw_planner_get_result(self->planner)->schedule);
}

static char *
describe(GwPlanStrip *self)
{
  const GError *error = gw_planner_get_error(self->planner);

  if (error != NULL)
    return gw_ui_sentence(error->message);
  if (gw_planner_is_stale(self->planner))
    return g_strdup(shown_schedule(self) != NULL ? _("This schedule is stale. Solving again…")
                                                 : _("Solving…"));
  if (self->trial != NULL)
    return describe_trial(self);
  if (shown_schedule(self)->n_tests == 0)
    return g_strdup(_("The best order appears here, and follows every edit."));
  return gw_summary_headline(gw_planner_get_result(self->planner));
}

static void
show_schedule(GwPlanStrip *self, GwSchedule *schedule)
{
  g_autofree char *note = NULL;

  if (self->trial != NULL)
    note =
        gw_own_plan_describe_changes(self->trial, gw_planner_get_result(self->planner)->schedule);
  else if (schedule != NULL)
    note = gw_summary_ties(schedule);

  g_autofree char *shown = gw_ui_shorten(note != NULL ? note : "", 300);
  gw_ui_set_wrapping_text(self->note, shown);
  /* Through a trial its line stays, or the rows would shift under the drag. */
  gtk_widget_set_visible(GTK_WIDGET(self->note),
                         note != NULL || (self->trial != NULL && schedule->n_machines > 1));
  gtk_widget_queue_draw(GTK_WIDGET(self->legend));
  gw_gantt_view_set_schedule(self->gantt, schedule);
}

static void
update(GwPlanStrip *self)
{
  g_autofree char *headline = describe(self);
  GwSchedule *schedule = shown_schedule(self);
  gboolean is_stale = gw_planner_is_stale(self->planner);
  gboolean is_running = gw_planner_is_running(self->planner);
  gboolean is_split = schedule != NULL && schedule->n_machines > 1;
  const char *hint = is_split ? _("Drag a test to another machine to see what it costs")
                              : _("Drag a test to try your own order");

  gw_ui_set_wrapping_text(self->headline, headline);
  gtk_widget_set_tooltip_text(GTK_WIDGET(self->headline), headline);
  gtk_widget_set_visible(self->spinner, is_running);
  gtk_widget_set_visible(self->stop, is_running && !is_stale);
  gtk_widget_set_visible(GTK_WIDGET(self->chooser), self->trial == NULL);
  gtk_widget_set_visible(self->trial_buttons, self->trial != NULL);
  /* A list has no place for the machines. */
  gtk_widget_set_visible(self->keep, !is_split);
  gtk_widget_set_sensitive(GTK_WIDGET(self->steps), schedule != NULL && schedule->n_slots > 0);
  gtk_label_set_text(
      self->hint,
      self->trial == NULL && !is_stale && schedule != NULL && schedule->n_tests > 1 ? hint : "");
  gtk_widget_set_opacity(GTK_WIDGET(self->gantt), is_stale ? 0.45 : 1);
  if (schedule != gw_gantt_view_get_schedule(self->gantt) || schedule == NULL ||
      self->trial != NULL)
    show_schedule(self, schedule);
  g_signal_emit(self, updated_signal, 0);
}

static void
paint_legend(const GwCanvas *canvas, gpointer owner)
{
  const GwSchedule *schedule = gw_gantt_view_get_schedule(GW_PLAN_STRIP(owner)->gantt);

  if (schedule != NULL && schedule->n_slots > 0)
    gw_gantt_paint_legend(canvas, (GwRect){12, 0, canvas->width - 24, canvas->height}, schedule);
}

static void
list_steps(GwPlanStrip *self)
{
  if (gtk_widget_get_sensitive(GTK_WIDGET(self->steps)))
    gtk_menu_button_popup(self->steps);
}

static void
activate_list_steps(GtkWidget *widget, const char *action, GVariant *unused)
{
  list_steps(GW_PLAN_STRIP(widget));
}

GwSchedule *
gw_plan_strip_get_trial(GwPlanStrip *self)
{
  return self->trial;
}

void
gw_plan_strip_drop_trial(GwPlanStrip *self)
{
  g_clear_pointer(&self->dropped, gw_schedule_unref);
  self->dropped = g_steal_pointer(&self->trial);
  update(self);
}

gboolean
gw_plan_strip_can_restore_trial(GwPlanStrip *self)
{
  return self->dropped != NULL;
}

void
gw_plan_strip_restore_trial(GwPlanStrip *self)
{
  self->trial = g_steal_pointer(&self->dropped);
  update(self);
}

static void
forget_trials(GwPlanStrip *self)
{
  g_clear_pointer(&self->trial, gw_schedule_unref);
  g_clear_pointer(&self->dropped, gw_schedule_unref);
}

static void
move_test(gpointer owner, GwSchedule *from, GwMove move)
{
  GwPlanStrip *self = owner;
  g_autoptr(GError) error = NULL;

  if (gw_planner_is_stale(self->planner))
    return;

  GwSchedule *moved = gw_own_plan_move(from, move, &error);
  if (error != NULL)
    gw_notices_show_error(self, error);
  if (moved == NULL && from == shown_schedule(self))
    return;

  /* A drag may have come back to where it began. */
  if (moved == NULL && from != gw_planner_get_result(self->planner)->schedule)
    moved = gw_schedule_ref(from);
  forget_trials(self);
  self->trial = moved;
  update(self);
}

static void
keep_order(GwPlanStrip *self)
{
  g_autoptr(GwCampaign) edited = gw_campaign_copy(self->trial->campaign);
  g_autofree GwId *order = gw_schedule_order(self->trial);

  gw_campaign_reorder(edited, GW_KIND_TEST, order);
  gw_document_commit(self->document, edited);
  gw_notices_show(self, _("The tests are now listed in your order."));
}

typedef struct {
  GwSchedule *schedule;
  char *caption;
} Trial;

static void
free_trial(gpointer data)
{
  Trial *trial = data;

  gw_schedule_unref(trial->schedule);
  g_free(trial->caption);
  g_free(trial);
}

static GBytes *
render_trial(gpointer data, GwFormat format, const GwExportOptions *options,
             GCancellable *cancellable, GError **error)
{
  const Trial *trial = data;

  return gw_export_schedule(trial->schedule, trial->caption, format, options, cancellable, error);
}

void
gw_plan_strip_export_trial(GwPlanStrip *self)
{
  Trial trial = {gw_schedule_ref(self->trial), describe_trial(self)};
  gw_export_dialog_present(self, self->document,
                           &(GwExport){
                               .title = _("Export Your Order"),
                               .suffix = C_("file name", "own-order"),
                               .formats = GW_PICTURE_FORMATS | GW_FORMAT_BIT(GW_FORMAT_CSV),
                               .has_layout = TRUE,
                               .render = render_trial,
                               .subject = g_memdup2(&trial, sizeof trial),
                               .free_subject = free_trial,
                           });
}

static void
stop_planner(GwPlanStrip *self)
{
  gw_planner_stop(self->planner);
}

static void
follow_planner(GwPlanStrip *self)
{
  if (gw_planner_is_stale(self->planner))
    forget_trials(self);
  update(self);
}

void
gw_plan_strip_bind(GwPlanStrip *self, GwDocument *document, GwPlanner *planner)
{
  self->document = g_object_ref(document);
  self->planner = g_object_ref(planner);
  gw_gantt_view_bind(self->gantt, document);
  gw_gantt_pane_follow(self->gantt, 0, 0.36);
  gw_schedule_table_bind(self->table, document, self->gantt);
  gw_model_chooser_bind(self->chooser, document);
  gw_follow(planner, "updated", follow_planner, self);
}

static void
gw_plan_strip_finalize(GObject *object)
{
  GwPlanStrip *self = GW_PLAN_STRIP(object);

  g_clear_object(&self->document);
  g_clear_object(&self->planner);
  forget_trials(self);
  G_OBJECT_CLASS(gw_plan_strip_parent_class)->finalize(object);
}

static void
gw_plan_strip_class_init(GwPlanStripClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->finalize = gw_plan_strip_finalize;
  updated_signal = g_signal_new("updated", GW_TYPE_PLAN_STRIP, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 0);
  g_type_ensure(GW_TYPE_GANTT_VIEW);
  g_type_ensure(GW_TYPE_MODEL_CHOOSER);
  g_type_ensure(GW_TYPE_PLOT);
  g_type_ensure(GW_TYPE_SCHEDULE_TABLE);
  gtk_widget_class_set_template_from_resource(widget_class, GW_RESOURCE("plan-page/plan-strip.ui"));
  gtk_widget_class_bind_template_child(widget_class, GwPlanStrip, headline);
  gtk_widget_class_bind_template_child(widget_class, GwPlanStrip, spinner);
  gtk_widget_class_bind_template_child(widget_class, GwPlanStrip, stop);
  gtk_widget_class_bind_template_child(widget_class, GwPlanStrip, trial_buttons);
  gtk_widget_class_bind_template_child(widget_class, GwPlanStrip, hint);
  gtk_widget_class_bind_template_child(widget_class, GwPlanStrip, gantt);
  gtk_widget_class_bind_template_child(widget_class, GwPlanStrip, note);
  gtk_widget_class_bind_template_child(widget_class, GwPlanStrip, keep);
  gtk_widget_class_bind_template_child(widget_class, GwPlanStrip, chooser);
  gtk_widget_class_bind_template_child(widget_class, GwPlanStrip, steps);
  gtk_widget_class_bind_template_child(widget_class, GwPlanStrip, table);
  gtk_widget_class_bind_template_child(widget_class, GwPlanStrip, legend);
  gtk_widget_class_install_action(widget_class, "strip.list-steps", NULL, activate_list_steps);
  gtk_widget_class_bind_template_callback(widget_class, list_steps);
  gtk_widget_class_bind_template_callback(widget_class, gw_plan_strip_drop_trial);
  gtk_widget_class_bind_template_callback(widget_class, stop_planner);
  gtk_widget_class_bind_template_callback(widget_class, keep_order);
}

static void
gw_plan_strip_init(GwPlanStrip *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
  gw_plot_set_painter(self->legend, paint_legend, self);
  gw_gantt_editor_attach(self->gantt, move_test, self);
  gw_notices_keep_above(self);
}
