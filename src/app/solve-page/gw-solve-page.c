#include "app/solve-page/gw-solve-page.h"

#include "app/settings/gw-preferences.h"
#include "app/solve-page/gw-result-view.h"
#include "app/solve-page/gw-run-row.h"
#include "app/widgets/gw-banner.h"
#include "app/widgets/gw-method-editor.h"
#include "document/gw-narrowing.h"

enum {
  MOST_RUNS = 20
};

struct _GwSolvePage {
  GtkBox parent;
  GwMethodEditor *method;
  GtkSpinButton *time_limit, *seed;
  GtkListBox *runs; /* newest first; only the first can be running */
  GtkWidget *runs_group, *offer;
  GwBanner *stale, *narrowed;
  GtkStack *stack;
  AdwStatusPage *status;
  GwResultView *result;

  GwDocument *document;
  guint n_started;
};

G_DEFINE_FINAL_TYPE(GwSolvePage, gw_solve_page, GTK_TYPE_BOX)

static GwRunRow *
nth_run(GwSolvePage *self, int position)
{
  return (GwRunRow *)gtk_list_box_get_row_at_index(self->runs, position);
}

static GwRunRow *
shown_run(GwSolvePage *self)
{
  return (GwRunRow *)gtk_list_box_get_selected_row(self->runs);
}

GwResult *
gw_solve_page_get_result(GwSolvePage *self)
{
  return shown_run(self) != NULL ? gw_run_row_get_result(shown_run(self)) : NULL;
}

static gboolean
shows_narrowed(GwSolvePage *self)
{
  return shown_run(self) != NULL &&
         gw_narrowing_is_narrowed(self->document,
                                  gw_run_get_campaign(gw_run_row_get_run(shown_run(self))));
}

static void
show_status(GwSolvePage *self, const char *title, const char *text)
{
  g_autofree char *markup = g_markup_escape_text(text, -1);

  adw_status_page_set_title(self->status, title);
  adw_status_page_set_description(self->status, markup);
  gtk_widget_set_visible(self->offer, FALSE);
  gtk_stack_set_visible_child(self->stack, GTK_WIDGET(self->status));
}

static void
show_refusal(GwSolvePage *self, GwRunRow *row)
{
  const GwMethod *method = gw_run_get_settings(gw_run_row_get_run(row))->method;
  g_autofree char *cause = gw_ui_sentence(gw_run_row_get_error(row)->message);

  if (shows_narrowed(self) || !gw_narrowing_helps(self->document, method)) {
    show_status(self, _("Could Not Solve"), cause);
    return;
  }

  g_autofree char *text = g_strjoin(
      "\n\n", cause,
      _("It can solve the paper’s form of this campaign instead. The campaign stays as it is."),
      NULL);
  show_status(self, _("A Method for One Machine"), text);
  gtk_widget_set_visible(self->offer, TRUE);
}

static void
plot_run(GwSolvePage *self, GwRunRow *row)
{
  gw_result_view_add_run(self->result, gw_run_row_get_run(row), gw_run_row_get_short_title(row));
}

/* The plot compares the run with the latest others on the same campaign. */
static void
show_result(GwSolvePage *self, GwRunRow *shown, GwResult *result)
{
  GwRunRow *row = NULL;

  gw_result_view_set_result(self->result, result);
  gw_result_view_clear_runs(self->result);
  plot_run(self, shown);
  for (int i = 0; (row = nth_run(self, i)) != NULL; i++)
    if (row != shown && gw_run_row_get_result(row) != NULL &&
        gw_run_get_campaign(gw_run_row_get_run(row)) == result->schedule->campaign)
      plot_run(self, row);
  gtk_stack_set_visible_child(self->stack, GTK_WIDGET(self->result));
}

static void
update(GwSolvePage *self)
{
  GwRunRow *newest = nth_run(self, 0);
  GwRunRow *shown = shown_run(self);
  GwResult *result = gw_solve_page_get_result(self);

  gtk_widget_action_set_enabled(GTK_WIDGET(self), "solve.start",
                                gw_document_has_tests(self->document));
  gtk_widget_action_set_enabled(GTK_WIDGET(self), "solve.stop",
                                newest != NULL && gw_run_row_is_running(newest));
  gtk_widget_set_visible(self->runs_group, newest != NULL);

  if (result != NULL && gw_narrowing_is_stale(self->document, result->schedule->campaign))
    gw_banner_show(self->stale, _("This result is stale: the campaign has changed since."),
                   gw_document_has_tests(self->document) ? _("Solve Again") : NULL);
  else
    gtk_widget_set_visible(GTK_WIDGET(self->stale), FALSE);

  if (result != NULL && shows_narrowed(self))
    gw_banner_show(self->narrowed,
                   _("This result is for one machine with lasting setups, as in the paper."), NULL);
  else
    gtk_widget_set_visible(GTK_WIDGET(self->narrowed), FALSE);

  if (result != NULL) {
    show_result(self, shown, result);
  } else if (shown != NULL && gw_run_row_get_error(shown) != NULL) {
    show_refusal(self, shown);
  } else if (!gw_document_has_tests(self->document)) {
    show_status(self, _("No Tests Yet"), _("Add some on the Plan page."));
  } else if (shown == NULL || self->n_started == 1) {
    /* Between later runs the last result stays, so that the page does not flash. */
    show_status(self, _("Solving…"), "");
  }
}

static void
stop(GtkWidget *widget, const char *action, GVariant *unused)
{
  GwRunRow *newest = nth_run(GW_SOLVE_PAGE(widget), 0);

  if (newest != NULL)
    gw_run_row_stop(newest);
}

static void
start_run(GwSolvePage *self, GwSettings settings, gboolean may_narrow)
{
  GwCampaign *campaign = may_narrow && gw_narrowing_helps(self->document, settings.method)
                             ? gw_narrowing_get(self->document)
                             : gw_document_get_campaign(self->document);

  gtk_spin_button_update(self->time_limit);
  gtk_spin_button_update(self->seed);
  settings.time_limit = gtk_spin_button_get_value(self->time_limit);
  settings.seed = (guint32)gtk_spin_button_get_value(self->seed);
  stop(GTK_WIDGET(self), NULL, NULL);

  GwRunRow *row = gw_run_row_new(campaign, &settings, ++self->n_started);
  gw_run_row_compare(row, self->document);
  gw_follow(row, "updated", update, self);
  gtk_list_box_prepend(self->runs, GTK_WIDGET(row));
  gtk_list_box_select_row(self->runs, GTK_LIST_BOX_ROW(row));
  if (nth_run(self, MOST_RUNS) != NULL)
    gtk_list_box_remove(self->runs, GTK_WIDGET(nth_run(self, MOST_RUNS)));
}

/* Whoever is looking at a narrowed result has taken the offer, and is not asked again. */
static void
solve_again(GwSolvePage *self)
{
  start_run(self, gw_method_editor_get_settings(self->method), shows_narrowed(self));
}

static void
solve_narrowed(GwSolvePage *self)
{
  start_run(self, *gw_run_get_settings(gw_run_row_get_run(shown_run(self))), TRUE);
}

static void
start(GtkWidget *widget, const char *action, GVariant *unused)
{
  solve_again(GW_SOLVE_PAGE(widget));
}

/* Whoever comes here wants a schedule, so the first needs no click. */
static void
solve_on_arrival(GwSolvePage *self)
{
  if (self->n_started == 0 && gtk_widget_get_mapped(GTK_WIDGET(self)) &&
      gw_document_has_tests(self->document))
    solve_again(self);
}

static void
follow_edit(GwSolvePage *self)
{
  GwRunRow *row = NULL;

  for (int i = 0; (row = nth_run(self, i)) != NULL; i++)
    gw_run_row_compare(row, self->document);
  solve_on_arrival(self);
  update(self);
}

static void
forget_runs(GwSolvePage *self)
{
  GwRunRow *row = NULL;

  self->n_started = 0;
  while ((row = nth_run(self, 0)) != NULL)
    gtk_list_box_remove(self->runs, GTK_WIDGET(row));
}

static void
store_method(GwSolvePage *self)
{
  g_autofree char *text = gw_method_editor_dup_text(self->method);

  g_settings_set_string(gw_preferences(), "method", text);
}

void
gw_solve_page_bind(GwSolvePage *self, GwDocument *document)
{
  self->document = g_object_ref(document);
  gw_result_view_bind(self->result, document);
  gw_follow(document, "replaced", forget_runs, self);
  gw_follow(document, "changed", follow_edit, self);
  gw_follow(self->runs, "row-selected", update, self);
  gw_follow(self, "map", solve_on_arrival, self);
}

/* Emptying the list moves its selection, which must not reach widgets that are going. */
static void
gw_solve_page_unroot(GtkWidget *widget)
{
  g_signal_handlers_disconnect_by_data(GW_SOLVE_PAGE(widget)->runs, widget);
  GTK_WIDGET_CLASS(gw_solve_page_parent_class)->unroot(widget);
}

static void
gw_solve_page_finalize(GObject *object)
{
  g_clear_object(&GW_SOLVE_PAGE(object)->document);
  G_OBJECT_CLASS(gw_solve_page_parent_class)->finalize(object);
}

static void
gw_solve_page_class_init(GwSolvePageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->finalize = gw_solve_page_finalize;
  widget_class->unroot = gw_solve_page_unroot;
  g_type_ensure(GW_TYPE_BANNER);
  g_type_ensure(GW_TYPE_METHOD_EDITOR);
  g_type_ensure(GW_TYPE_RESULT_VIEW);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              GW_RESOURCE("solve-page/solve-page.ui"));
  gtk_widget_class_bind_template_child(widget_class, GwSolvePage, method);
  gtk_widget_class_bind_template_child(widget_class, GwSolvePage, time_limit);
  gtk_widget_class_bind_template_child(widget_class, GwSolvePage, seed);
  gtk_widget_class_bind_template_child(widget_class, GwSolvePage, runs);
  gtk_widget_class_bind_template_child(widget_class, GwSolvePage, runs_group);
  gtk_widget_class_bind_template_child(widget_class, GwSolvePage, stale);
  gtk_widget_class_bind_template_child(widget_class, GwSolvePage, stack);
  gtk_widget_class_bind_template_child(widget_class, GwSolvePage, status);
  gtk_widget_class_bind_template_child(widget_class, GwSolvePage, result);
  gtk_widget_class_bind_template_child(widget_class, GwSolvePage, narrowed);
  gtk_widget_class_bind_template_child(widget_class, GwSolvePage, offer);
  gtk_widget_class_bind_template_callback(widget_class, solve_again);
  gtk_widget_class_bind_template_callback(widget_class, solve_narrowed);
  gtk_widget_class_install_action(widget_class, "solve.start", NULL, start);
  gtk_widget_class_install_action(widget_class, "solve.stop", NULL, stop);
}

static void
gw_solve_page_init(GwSolvePage *self)
{
  g_autofree char *method = g_settings_get_string(gw_preferences(), "method");

  gtk_widget_init_template(GTK_WIDGET(self));
  gw_ui_set_up_spin(self->time_limit);
  gw_ui_set_up_spin(self->seed);
  gw_method_editor_set_text(self->method, method);
  gw_follow(self->method, "changed", store_method, self);
  g_settings_bind(gw_preferences(), "time-limit", self->time_limit, "value",
                  G_SETTINGS_BIND_DEFAULT);
}
