#include "app/background/gw-background-job.h"

#include "app/dialogs/gw-dialogs.h"
#include "app/widgets/gw-notices.h"
#include "io/gw-headway.h"

enum {
  QUIET_MS = 300,
  UPDATE_MS = 100,
};

typedef struct {
  GwBackgroundJob job;
  GWeakRef owner;
  GCancellable *cancellable;
  guint timer;
  AdwToast *toast;
  GtkProgressBar *bar; /* in the toast */
} Running;

static AdwToastOverlay *
find_overlay(gpointer owner)
{
  return ADW_IS_TOAST_OVERLAY(owner) && gtk_widget_get_root(owner) != NULL &&
                 gtk_widget_get_visible(GTK_WIDGET(gtk_widget_get_root(owner)))
             ? owner
             : gw_notices_find_overlay(owner);
}

static GtkWidget *
ref_open_owner(Running *running)
{
  g_autoptr(GtkWidget) owner = g_weak_ref_get(&running->owner);

  return owner != NULL && find_overlay(owner) != NULL ? g_steal_pointer(&owner) : NULL;
}

static gboolean
show_headway(gpointer data)
{
  Running *running = data;
  double fraction = gw_headway_get(running->cancellable);

  gtk_progress_bar_set_fraction(running->bar, fraction);
  gtk_widget_set_visible(GTK_WIDGET(running->bar), fraction > 0);
  return G_SOURCE_CONTINUE;
}

static void
show_toast(gpointer data)
{
  Running *running = data;
  g_autoptr(GtkWidget) owner = ref_open_owner(running);

  running->timer = 0;
  if (owner == NULL)
    return;

  GtkBox *title = GTK_BOX(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 9));
  gtk_box_append(title, g_object_new(GTK_TYPE_SPINNER, "spinning", TRUE, NULL));
  gtk_box_append(title, gtk_label_new(running->job.title));
  running->bar = g_object_new(GTK_TYPE_PROGRESS_BAR, "valign", GTK_ALIGN_CENTER, NULL);
  gtk_accessible_update_property(GTK_ACCESSIBLE(running->bar), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                 _("Progress"), -1);
  gtk_box_append(title, GTK_WIDGET(running->bar));
  running->toast = g_object_new(ADW_TYPE_TOAST, "custom-title", title, "button-label", _("Stop"),
                                "timeout", 0, "priority", ADW_TOAST_PRIORITY_HIGH, NULL);
  gw_follow(running->toast, "button-clicked", g_cancellable_cancel, running->cancellable);
  adw_toast_overlay_add_toast(find_overlay(owner), g_object_ref(running->toast));
  for (GtkWidget *shown = GTK_WIDGET(title); shown != NULL; shown = gtk_widget_get_parent(shown))
    if (ADW_IS_TOAST_OVERLAY(gtk_widget_get_parent(shown)))
      gw_mend_for_screen_readers(shown);
  running->timer = g_timeout_add(UPDATE_MS, show_headway, running);
  show_headway(running);
}

static void
work_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  const Running *running = data;
  GError *error = NULL;

  if (running->job.work(running->job.data, cancellable, &error))
    g_task_return_boolean(task, TRUE);
  else
    g_task_return_error(task, error);
}

static void
finish(GObject *source, GAsyncResult *task, gpointer data)
{
  g_autofree Running *running = data;
  const GwBackgroundJob *job = &running->job;
  g_autoptr(GtkWidget) owner = ref_open_owner(running);
  g_autoptr(GError) error = NULL;

  g_clear_handle_id(&running->timer, g_source_remove);
  if (running->toast != NULL && owner != NULL)
    adw_toast_dismiss(running->toast);

  if (g_task_propagate_boolean(G_TASK(task), &error)) {
    if (owner != NULL)
      job->done(owner, job->data);
  } else if (!(owner != NULL && job->failed != NULL && job->failed(owner, job->data, error)) &&
             !g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED)) {
    gw_dialogs_show_error(owner, job->failure, error);
  }

  job->free_data(job->data);
  g_clear_object(&running->toast);
  g_object_unref(running->cancellable);
  g_weak_ref_clear(&running->owner);
  g_application_release(g_application_get_default());
}

void
gw_background_job_start(gpointer owner, const GwBackgroundJob *job)
{
  Running *running = g_new0(Running, 1);

  running->job = *job;
  g_weak_ref_init(&running->owner, owner);
  running->cancellable = g_cancellable_new();
  running->timer = g_timeout_add_once(QUIET_MS, show_toast, running);
  g_application_hold(g_application_get_default());

  /* The work itself says whether it stopped: a file that got written must count as written. */
  g_autoptr(GTask) task = g_task_new(NULL, running->cancellable, finish, running);
  g_task_set_check_cancellable(task, FALSE);
  g_task_set_task_data(task, running, NULL);
  g_task_run_in_thread(task, work_in_thread);
}
