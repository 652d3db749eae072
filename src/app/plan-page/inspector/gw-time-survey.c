#include "app/plan-page/inspector/gw-time-survey.h"

#include "app/plan-page/inspector/gw-ranking.h"
#include "document/gw-remarks.h"

enum {
  MOST_RANKED = 4
};

struct _GwTimeSurvey {
  GtkBox parent;
  GwRanking *halved[GW_N_KINDS], *repeated;
  GwDocument *document;
  GwPlanner *planner;
  GwSchedule *shown;
  gboolean is_working;
};

G_DEFINE_FINAL_TYPE(GwTimeSurvey, gw_time_survey, GTK_TYPE_BOX)

static void follow_plan(GwTimeSurvey *self);

/* Returns the position after the last row. */
static guint
fill(GwRanking *ranking, guint position, const GwSchedule *schedule, const GArray *savings,
     char *(*describe)(const GwSchedule *, const GwSaving *))
{
  for (guint i = 0; i < savings->len; i++) {
    const GwSaving *saving = &g_array_index(savings, GwSaving, i);
    g_autofree char *figure = describe(schedule, saving);

    gw_ranking_set_row(ranking, position++, gw_campaign_item(schedule->campaign, saving->id),
                       saving->n_items, figure);
  }
  return position;
}

static void
show_savings(GwTimeSurvey *self, const GwSchedule *schedule, const GwSavings *savings)
{
  const char *terms =
      _("If one took half the time, in the present plan. A new plan may save more.");
  g_autofree char *repeats = g_strdup_printf(
      _("Repeats take %s of the machine time."),
      gw_percent_text((double)schedule->repeated / (double)MAX(schedule->busy, 1)).text);

  for (GwKind kind = 0; kind < GW_N_KINDS; kind++) {
    guint n_rows = fill(self->halved[kind], 0, schedule, savings->families[kind], gw_remark_saving);

    n_rows = fill(self->halved[kind], n_rows, schedule, savings->halved[kind], gw_remark_saving);
    gw_ranking_show(self->halved[kind], n_rows, terms);
    if (n_rows > 0)
      terms = NULL;
  }
  gw_ranking_show(self->repeated,
                  fill(self->repeated, 0, schedule, savings->repeated, gw_remark_runs), repeats);
}

static void
survey_in_thread(GTask *task, gpointer source, gpointer schedule, GCancellable *cancellable)
{
  g_task_return_pointer(task, gw_savings_new(schedule, MOST_RANKED),
                        (GDestroyNotify)gw_savings_free);
}

static void
finish_survey(GObject *source, GAsyncResult *task, gpointer data)
{
  g_autoptr(GwTimeSurvey) self = data;
  g_autoptr(GwSavings) savings = g_task_propagate_pointer(G_TASK(task), NULL);
  GwSchedule *schedule = g_task_get_task_data(G_TASK(task));

  self->is_working = FALSE;
  if (gtk_widget_get_root(GTK_WIDGET(self)) == NULL)
    return;
  if (schedule->campaign == gw_document_get_campaign(self->document)) {
    g_clear_pointer(&self->shown, gw_schedule_unref);
    self->shown = gw_schedule_ref(schedule);
    show_savings(self, schedule, savings);
  }
  follow_plan(self);
}

/* Stale figures keep their room, greyed, so that nothing jumps while the plan catches up. */
static void
follow_plan(GwTimeSurvey *self)
{
  gtk_widget_set_sensitive(GTK_WIDGET(self),
                           self->shown != NULL &&
                               self->shown->campaign == gw_document_get_campaign(self->document));
  if (self->is_working || !gtk_widget_get_mapped(GTK_WIDGET(self)) ||
      gw_planner_is_stale(self->planner) ||
      gw_planner_get_result(self->planner)->schedule == self->shown)
    return;

  /* The task does not hold the widget, which must not be freed in a thread. */
  g_autoptr(GTask) task = g_task_new(NULL, NULL, finish_survey, g_object_ref(self));
  self->is_working = TRUE;
  g_task_set_task_data(task, gw_schedule_ref(gw_planner_get_result(self->planner)->schedule),
                       (GDestroyNotify)gw_schedule_unref);
  g_task_run_in_thread(task, survey_in_thread);
}

static void
start_afresh(GwTimeSurvey *self)
{
  g_clear_pointer(&self->shown, gw_schedule_unref);
  for (GwKind kind = 0; kind < GW_N_KINDS; kind++)
    gw_ranking_show(self->halved[kind], 0, NULL);
  gw_ranking_show(self->repeated, 0, NULL);
}

static GwRanking *
add_ranking(GwTimeSurvey *self, const char *heading)
{
  GwRanking *ranking = g_object_new(GW_TYPE_RANKING, NULL);

  gw_ranking_bind(ranking, self->document, heading);
  gtk_box_append(GTK_BOX(self), GTK_WIDGET(ranking));
  return ranking;
}

void
gw_time_survey_bind(GwTimeSurvey *self, GwDocument *document, GwPlanner *planner)
{
  self->document = g_object_ref(document);
  self->planner = g_object_ref(planner);
  self->halved[GW_KIND_SETUP] = add_ranking(self, _("Setups to Speed Up"));
  self->halved[GW_KIND_TEST] = add_ranking(self, _("Tests to Speed Up"));
  self->repeated = add_ranking(self, _("Most Repeated Setups"));
  gw_follow(document, "replaced", start_afresh, self);
  gw_follow(planner, "updated", follow_plan, self);
  g_signal_connect_after(self, "map", G_CALLBACK(follow_plan), NULL);
}

static void
gw_time_survey_finalize(GObject *object)
{
  GwTimeSurvey *self = GW_TIME_SURVEY(object);

  g_clear_object(&self->document);
  g_clear_object(&self->planner);
  g_clear_pointer(&self->shown, gw_schedule_unref);
  G_OBJECT_CLASS(gw_time_survey_parent_class)->finalize(object);
}

static void
gw_time_survey_class_init(GwTimeSurveyClass *klass)
{
  G_OBJECT_CLASS(klass)->finalize = gw_time_survey_finalize;
}

static void
gw_time_survey_init(GwTimeSurvey *self)
{
  g_object_set(self, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 9, NULL);
}
