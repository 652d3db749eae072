#include "document/gw-planner.h"

#define TIME_LIMIT 5.0
enum {
  FIRST_LOOK_MS = 30,
  LATER_LOOKS_MS = 200
};

struct _GwPlanner {
  GObject parent;
  GwDocument *document;
  gboolean active;
  gboolean settled; /* the present campaign has had its run */
  GwRun *run;
  GCancellable *cancellable; /* of `run`; NULL when none is running */
  guint timer;
  GwResult *result;
  GError *error;
};

G_DEFINE_FINAL_TYPE(GwPlanner, gw_planner, G_TYPE_OBJECT)

static guint updated_signal;

static void
take_result(GwPlanner *self, GwResult *result)
{
  g_clear_pointer(&self->result, gw_result_unref);
  self->result = result;
}

static void
abandon_run(GwPlanner *self)
{
  g_cancellable_cancel(self->cancellable);
  g_clear_object(&self->cancellable);
  g_clear_pointer(&self->run, gw_run_unref);
  g_clear_handle_id(&self->timer, g_source_remove);
}

static void
look_at_run(gpointer data)
{
  GwPlanner *self = data;
  g_autoptr(GwResult) result = gw_run_peek(self->run);
  gboolean has_order = result != NULL && result->status != GW_STATUS_FALLBACK;

  self->timer = g_timeout_add_once(has_order ? LATER_LOOKS_MS : FIRST_LOOK_MS, look_at_run, self);
  if (has_order) {
    take_result(self, g_steal_pointer(&result));
    g_signal_emit(self, updated_signal, 0);
  }
}

static void
finish_run(GObject *source, GAsyncResult *task, gpointer data)
{
  g_autoptr(GwPlanner) self = data;

  if (g_task_get_cancellable(G_TASK(task)) != self->cancellable)
    return;
  take_result(self, gw_run_execute_finish(task, &self->error));
  abandon_run(self);
  self->settled = TRUE;
  g_signal_emit(self, updated_signal, 0);
}

static void
start_run(GwPlanner *self)
{
  GwSettings settings = gw_settings_default(gw_method_nth(0));

  settings.time_limit = TIME_LIMIT;
  settings.threads = 1; /* the window stays fluid, and the same campaign gets the same order */
  self->run = gw_run_new(gw_document_get_campaign(self->document), &settings);
  self->cancellable = g_cancellable_new();
  self->timer = g_timeout_add_once(FIRST_LOOK_MS, look_at_run, self);
  gw_run_execute_async(self->run, self->cancellable, finish_run, g_object_ref(self));
}

static void
restart(GwPlanner *self)
{
  abandon_run(self);
  if (self->active && !self->settled)
    start_run(self);
  g_signal_emit(self, updated_signal, 0);
}

static void
follow_edit(GwPlanner *self)
{
  self->settled = FALSE;
  g_clear_error(&self->error);
  restart(self);
}

static void
forget_result(GwPlanner *self)
{
  take_result(self, NULL);
}

GwPlanner *
gw_planner_new(GwDocument *document)
{
  GwPlanner *self = g_object_new(GW_TYPE_PLANNER, NULL);

  self->document = g_object_ref(document);
  g_signal_connect_object(document, "replaced", G_CALLBACK(forget_result), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(document, "changed", G_CALLBACK(follow_edit), self, G_CONNECT_SWAPPED);
  return self;
}

void
gw_planner_set_active(GwPlanner *self, gboolean active)
{
  self->active = active;
  restart(self);
}

void
gw_planner_stop(GwPlanner *self)
{
  g_cancellable_cancel(self->cancellable);
}

gboolean
gw_planner_is_running(GwPlanner *self)
{
  return self->run != NULL;
}

GwResult *
gw_planner_get_result(GwPlanner *self)
{
  return self->result;
}

gboolean
gw_planner_is_stale(GwPlanner *self)
{
  return self->result == NULL ||
         self->result->schedule->campaign != gw_document_get_campaign(self->document);
}

const GError *
gw_planner_get_error(GwPlanner *self)
{
  return self->error;
}

static void
gw_planner_finalize(GObject *object)
{
  GwPlanner *self = GW_PLANNER(object);

  forget_result(self);
  g_clear_error(&self->error);
  g_object_unref(self->document);
  G_OBJECT_CLASS(gw_planner_parent_class)->finalize(object);
}

static void
gw_planner_class_init(GwPlannerClass *klass)
{
  G_OBJECT_CLASS(klass)->finalize = gw_planner_finalize;
  updated_signal = g_signal_new("updated", GW_TYPE_PLANNER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                G_TYPE_NONE, 0);
}

static void
gw_planner_init(GwPlanner *self)
{
}
