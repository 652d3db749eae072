#include "app/solve-page/gw-result-view.h"

#include "app/charts/gw-gantt-pane.h"
#include "app/charts/gw-plot.h"
#include "app/charts/gw-schedule-table.h"
#include "app/charts/gw-zoom-buttons.h"
#include "app/settings/gw-preferences.h"
#include "draw/race/gw-trace.h"
#include "draw/schedule/gw-curve.h"
#include "solve/gw-summary.h"

#include <math.h>

struct _GwResultView {
  GtkBox parent;
  GtkLabel *headline, *figures;
  GtkProgressBar *progress;
  GtkToggleButton *rows_toggle, *machine_toggle;
  GwZoomButtons *zoom;
  GwGanttView *gantt;
  GwScheduleTable *table;
  GwPlot *legend, *curve, *trace;

  GwResult *result;
  char *notes; /* on its schedule, or NULL */
  GwSeries series[GW_N_SERIES];
  guint n_series;
};

G_DEFINE_FINAL_TYPE(GwResultView, gw_result_view, GTK_TYPE_BOX)

void
gw_result_view_bind(GwResultView *self, GwDocument *document)
{
  gw_gantt_view_bind(self->gantt, document);
  gw_schedule_table_bind(self->table, document, self->gantt);
  gw_gantt_pane_follow(self->gantt, 10, 0.55);
}

static char *
describe_notes(const GwSchedule *schedule)
{
  g_autofree char *unused = gw_schedule_describe_unused(schedule);
  g_autofree char *ties = gw_summary_ties(schedule);

  return unused != NULL ? g_strjoin("\n", unused, ties, NULL) : g_steal_pointer(&ties);
}

void
gw_result_view_set_result(GwResultView *self, GwResult *result)
{
  if (self->result == NULL || self->result->schedule != result->schedule) {
    g_free(self->notes);
    self->notes = describe_notes(result->schedule);
  }

  const char *rows = result->schedule->n_machines > 1 ? _("Row per Machine") : _("One Row");
  g_autofree char *headline = gw_summary_headline(result);
  g_autofree char *figures = gw_summary_figures(result);
  g_autofree char *details = g_strjoin("\n", figures, self->notes, NULL);

  gw_result_ref(result);
  g_clear_pointer(&self->result, gw_result_unref);
  self->result = result;

  gw_ui_set_wrapping_text(self->headline, headline);
  gtk_label_set_text(self->figures, details);
  gtk_widget_set_tooltip_text(
      GTK_WIDGET(self->figures),
      gw_campaign_get_goal(result->schedule->campaign) == GW_GOAL_FINISH
          ? _("The end is that of the last machine. No plan ends before the bound.")
          : _("The total is the sum of weight × time to a result, over all tests. No order has a "
              "total below the bound."));
  gtk_progress_bar_set_fraction(self->progress,
                                MIN(1, result->seconds / result->settings.time_limit));
  gtk_widget_set_opacity(GTK_WIDGET(self->progress), result->finished ? 0 : 1);
  gw_gantt_view_set_schedule(self->gantt, result->schedule);
  gtk_button_set_label(GTK_BUTTON(self->machine_toggle), rows);
  gw_name_for_screen_readers(self->machine_toggle, rows);
  gtk_widget_queue_draw(GTK_WIDGET(self->legend));
  gtk_widget_queue_draw(GTK_WIDGET(self->curve));
}

void
gw_result_view_clear_runs(GwResultView *self)
{
  for (; self->n_series > 0; self->n_series--) {
    g_array_unref((GArray *)self->series[self->n_series - 1].samples);
    g_free((char *)self->series[self->n_series - 1].label);
  }
}

void
gw_result_view_add_run(GwResultView *self, GwRun *run, const char *label)
{
  if (self->n_series < GW_N_SERIES)
    self->series[self->n_series++] =
        (GwSeries){gw_run_samples(run), g_strdup(label), gw_run_get_campaign(run)};
  gtk_widget_queue_draw(GTK_WIDGET(self->trace));
}

static void
paint_legend(const GwCanvas *canvas, gpointer owner)
{
  const GwResult *result = GW_RESULT_VIEW(owner)->result;

  if (result != NULL)
    gw_gantt_paint_legend(canvas, (GwRect){12, 0, canvas->width - 24, canvas->height},
                          result->schedule);
}

static void
paint_curve(const GwCanvas *canvas, gpointer owner)
{
  const GwResult *result = GW_RESULT_VIEW(owner)->result;

  if (result != NULL)
    gw_curve_paint(canvas, result->schedule, result->usual,
                   result->schedule->n_machines > 1 ? _("Best usual split") : _("Listed order"));
}

static void
paint_trace(const GwCanvas *canvas, gpointer owner)
{
  GwResultView *self = owner;

  gw_trace_paint(canvas, self->series, self->n_series, INFINITY);
}

static void
change_layout(GwResultView *self)
{
  gw_gantt_view_set_layout(self->gantt, gtk_toggle_button_get_active(self->rows_toggle)
                                            ? GW_GANTT_ROWS
                                            : GW_GANTT_MACHINE);
}

static void
focus_table(GwResultView *self)
{
  gtk_widget_grab_focus(GTK_WIDGET(self->table));
}

static void
gw_result_view_finalize(GObject *object)
{
  GwResultView *self = GW_RESULT_VIEW(object);

  gw_result_view_clear_runs(self);
  g_clear_pointer(&self->result, gw_result_unref);
  g_free(self->notes);
  G_OBJECT_CLASS(gw_result_view_parent_class)->finalize(object);
}

static void
gw_result_view_class_init(GwResultViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->finalize = gw_result_view_finalize;
  g_type_ensure(GW_TYPE_GANTT_VIEW);
  g_type_ensure(GW_TYPE_PLOT);
  g_type_ensure(GW_TYPE_SCHEDULE_TABLE);
  g_type_ensure(GW_TYPE_ZOOM_BUTTONS);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              GW_RESOURCE("solve-page/result-view.ui"));
  gtk_widget_class_bind_template_child(widget_class, GwResultView, headline);
  gtk_widget_class_bind_template_child(widget_class, GwResultView, figures);
  gtk_widget_class_bind_template_child(widget_class, GwResultView, progress);
  gtk_widget_class_bind_template_child(widget_class, GwResultView, rows_toggle);
  gtk_widget_class_bind_template_child(widget_class, GwResultView, machine_toggle);
  gtk_widget_class_bind_template_child(widget_class, GwResultView, zoom);
  gtk_widget_class_bind_template_child(widget_class, GwResultView, gantt);
  gtk_widget_class_bind_template_child(widget_class, GwResultView, table);
  gtk_widget_class_bind_template_child(widget_class, GwResultView, legend);
  gtk_widget_class_bind_template_child(widget_class, GwResultView, curve);
  gtk_widget_class_bind_template_child(widget_class, GwResultView, trace);
  gtk_widget_class_bind_template_callback(widget_class, change_layout);
}

static void
gw_result_view_init(GwResultView *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
  gw_zoom_buttons_set_chart(self->zoom, GW_CHART(self->gantt));
  gw_follow(self->gantt, "machine-activated", focus_table, self);
  gw_plot_set_painter(self->legend, paint_legend, self);
  gw_plot_set_painter(self->curve, paint_curve, self);
  gw_plot_set_painter(self->trace, paint_trace, self);

  gtk_toggle_button_set_active(g_settings_get_boolean(gw_preferences(), "gantt-rows")
                                   ? self->rows_toggle
                                   : self->machine_toggle,
                               TRUE);
  g_settings_bind(gw_preferences(), "gantt-rows", self->rows_toggle, "active", G_SETTINGS_BIND_SET);
}
