#include "app/solve-page/gw-run-row.h"

#include "document/gw-narrowing.h"
#include "solve/comparison/gw-option-words.h"
#include "solve/gw-summary.h"

enum {
  LOOK_EVERY_MS = 100
};

struct _GwRunRow {
  AdwActionRow parent;
  GwRun *run;
  char *short_title;
  GCancellable *cancellable;
  guint timer; /* 0 once the run has ended */
  GwResult *result;
  GError *error;
  gboolean is_stale, is_narrowed;
};

G_DEFINE_FINAL_TYPE(GwRunRow, gw_run_row, ADW_TYPE_ACTION_ROW)

static guint updated_signal;

static const char *
describe_state(GwRunRow *self)
{
  if (self->timer != 0)
    return _("running");
  if (self->is_stale)
    return _("stale");
  return self->result->status == GW_STATUS_OPTIMAL ? _("optimal") : _("not proved");
}

static void
describe(GwRunRow *self)
{
  const GwResult *result = self->result;

  if (result == NULL) {
    adw_action_row_set_subtitle(ADW_ACTION_ROW(self),
                                self->error != NULL ? _("refused") : _("running"));
    return;
  }

  g_autofree char *subtitle = g_strjoin(
      " · ", gw_summary_cost(result->schedule->campaign, result->schedule->objective).text,
      describe_state(self), gw_rough_time_text(result->seconds, GW_UNIT_S).text, NULL);
  g_autofree char *changes = gw_option_words_describe_changes(&result->settings);
  g_autoptr(GString) lines = g_string_new(subtitle);

  if (self->is_narrowed)
    g_string_append_printf(lines, "\n%s", _("One machine, lasting setups"));
  if (*changes != '\0')
    g_string_append_printf(lines, "\n%s", changes);
  adw_action_row_set_subtitle(ADW_ACTION_ROW(self), lines->str);
}

static void
take_result(GwRunRow *self, GwResult *result)
{
  g_clear_pointer(&self->result, gw_result_unref);
  self->result = result;
  describe(self);
  g_signal_emit(self, updated_signal, 0);
}

static gboolean
look_at_run(gpointer data)
{
  GwRunRow *self = data;

  take_result(self, gw_run_peek(self->run));
  return G_SOURCE_CONTINUE;
}

static void
finish_run(GObject *source, GAsyncResult *task, gpointer data)
{
  g_autoptr(GwRunRow) self = data;

  g_clear_handle_id(&self->timer, g_source_remove);
  if (gtk_widget_get_root(GTK_WIDGET(self)) != NULL)
    take_result(self, gw_run_execute_finish(task, &self->error));
}

GwRunRow *
gw_run_row_new(GwCampaign *campaign, const GwSettings *settings, guint number)
{
  /* Translators: the number of a run and its method: "3. Ant Colony". */
  g_autofree char *title = g_strdup_printf(_("%u. %s"), number, _(settings->method->title));
  g_autofree char *tooltip =
      g_strdup_printf(_("Time limit %s, seed %u"),
                      gw_rough_time_text(settings->time_limit, GW_UNIT_S).text, settings->seed);

  GwRunRow *self = g_object_new(GW_TYPE_RUN_ROW, "use-markup", FALSE, "title", title, "title-lines",
                                1, "subtitle-lines", 1, "tooltip-text", tooltip, NULL);

  self->run = gw_run_new(campaign, settings);
  self->short_title = g_strdup_printf(_("%u. %s"), number, settings->method->id);
  self->timer = g_timeout_add(LOOK_EVERY_MS, look_at_run, self);
  describe(self);
  gw_run_execute_async(self->run, self->cancellable, finish_run, g_object_ref(self));
  return self;
}

void
gw_run_row_stop(GwRunRow *self)
{
  g_cancellable_cancel(self->cancellable);
}

gboolean
gw_run_row_is_running(GwRunRow *self)
{
  return self->timer != 0;
}

GwRun *
gw_run_row_get_run(GwRunRow *self)
{
  return self->run;
}

const char *
gw_run_row_get_short_title(GwRunRow *self)
{
  return self->short_title;
}

GwResult *
gw_run_row_get_result(GwRunRow *self)
{
  return self->result;
}

const GError *
gw_run_row_get_error(GwRunRow *self)
{
  return self->error;
}

void
gw_run_row_compare(GwRunRow *self, GwDocument *document)
{
  self->is_stale = gw_narrowing_is_stale(document, gw_run_get_campaign(self->run));
  self->is_narrowed = gw_narrowing_is_narrowed(document, gw_run_get_campaign(self->run));
  describe(self);
}

static void
gw_run_row_unroot(GtkWidget *widget)
{
  GwRunRow *self = GW_RUN_ROW(widget);

  gw_run_row_stop(self);
  g_clear_handle_id(&self->timer, g_source_remove);
  GTK_WIDGET_CLASS(gw_run_row_parent_class)->unroot(widget);
}

static void
gw_run_row_finalize(GObject *object)
{
  GwRunRow *self = GW_RUN_ROW(object);

  g_clear_pointer(&self->result, gw_result_unref);
  g_clear_pointer(&self->run, gw_run_unref);
  g_clear_error(&self->error);
  g_free(self->short_title);
  g_object_unref(self->cancellable);
  G_OBJECT_CLASS(gw_run_row_parent_class)->finalize(object);
}

static void
gw_run_row_class_init(GwRunRowClass *klass)
{
  G_OBJECT_CLASS(klass)->finalize = gw_run_row_finalize;
  GTK_WIDGET_CLASS(klass)->unroot = gw_run_row_unroot;
  updated_signal = g_signal_new("updated", GW_TYPE_RUN_ROW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                G_TYPE_NONE, 0);
}

static void
gw_run_row_init(GwRunRow *self)
{
  self->cancellable = g_cancellable_new();
}
