#include "cli/gw-watch.h"

#include "cli/gw-terminal.h"
#include "solve/gw-summary.h"

#include <glib-unix.h>

enum {
  REFRESH_MS = 200
};

typedef struct {
  GwDescribeFunc describe;
  gpointer user_data;
} Line;

static gboolean
refresh_line(gpointer data)
{
  const Line *line = data;
  g_autofree char *text = line->describe(line->user_data);

  if (text != NULL)
    gw_terminal_show_progress(text);
  return G_SOURCE_CONTINUE;
}

/* Removing the source restores the signal's default action. */
static gboolean
cancel_work(gpointer cancellable)
{
  g_cancellable_cancel(cancellable);
  return G_SOURCE_REMOVE;
}

static GSource *
attach(GSource *source, GSourceFunc callback, gpointer data)
{
  g_source_set_callback(source, callback, data, NULL);
  g_source_attach(source, NULL);
  return source;
}

void
gw_watch_keep_outcome(GObject *source, GAsyncResult *task, gpointer outcome)
{
  *(GAsyncResult **)outcome = g_object_ref(task);
}

void
gw_watch_until(GAsyncResult *const *outcome, GCancellable *cancellable, GwDescribeFunc describe,
               gpointer user_data)
{
  Line line = {describe, user_data};
  GSource *sources[] = {
      attach(g_unix_signal_source_new(SIGINT), cancel_work, cancellable),
      attach(g_unix_signal_source_new(SIGTERM), cancel_work, cancellable),
      attach(g_timeout_source_new(REFRESH_MS), refresh_line, &line),
  };

  while (*outcome == NULL)
    g_main_context_iteration(NULL, TRUE);

  for (guint i = 0; i < G_N_ELEMENTS(sources); i++) {
    g_source_destroy(sources[i]);
    g_source_unref(sources[i]);
  }
  gw_terminal_show_progress(NULL);
}

static char *
describe_run(gpointer run)
{
  g_autoptr(GwResult) result = isatty(STDERR_FILENO) ? gw_run_peek(run) : NULL;

  return result != NULL ? gw_summary_figures(result) : NULL;
}

GwResult *
gw_watch_run(GwRun *run, GError **error)
{
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  g_autoptr(GAsyncResult) outcome = NULL;

  gw_run_execute_async(run, cancellable, gw_watch_keep_outcome, &outcome);
  gw_watch_until(&outcome, cancellable, describe_run, run);
  return gw_run_execute_finish(outcome, error);
}
