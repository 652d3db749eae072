#include "app/window/gw-window-open.h"

#include "app/background/gw-background-job.h"
#include "app/exchange/gw-import-dialog.h"
#include "app/settings/gw-preferences.h"
#include "app/window/gw-window-save.h"
#include "io/gw-file.h"
#include "io/gw-gather.h"
#include "model/gw-error.h"

void
gw_window_clear_arrival(GwWindow *self)
{
  g_clear_pointer(&self->arrival.campaign, gw_campaign_unref);
  g_clear_pointer(&self->arrival.notes, g_free);
  gw_origin_clear(&self->arrival.origin);
}

static void
show_arrival(GwWindow *self)
{
  const GwArrival *arrival = &self->arrival;

  self->has_warned_of_change = FALSE;
  gtk_widget_set_visible(GTK_WIDGET(self->changed_on_disk), FALSE);
  gtk_widget_set_visible(GTK_WIDGET(self->notes), FALSE);
  if (arrival->notes != NULL && *arrival->notes != '\0')
    gw_banner_show(self->notes, arrival->notes, NULL);
  if (gw_campaign_count(arrival->campaign, GW_KIND_TEST) == 0)
    adw_view_stack_set_visible_child(self->pages, GTK_WIDGET(self->plan));

  gw_document_replace(self->document, arrival->campaign, &arrival->origin, arrival->modified);
  gtk_stack_set_visible_child(self->content, GTK_WIDGET(self->pages));
  if (arrival->origin.file != NULL)
    gw_preferences_set_recent(arrival->origin.file, TRUE);
  gw_window_clear_arrival(self);
  gtk_widget_grab_focus(adw_view_stack_get_visible_child(self->pages));
}

void
gw_window_take(GwWindow *self, const GwArrival *arrival)
{
  gw_window_clear_arrival(self);
  self->arrival = (GwArrival){gw_campaign_ref(arrival->campaign), .modified = arrival->modified,
                              .notes = g_strdup(arrival->notes)};
  gw_origin_set(&self->arrival.origin, arrival->origin.file, arrival->origin.etag);
  gw_window_confirm_discard(self, show_arrival);
}

typedef struct {
  GFile *file;
  char *draft_folder; /* instead of `file` */
  GwRequest *reports; /* likewise */
  GwLoaded *loaded;
  GwOrigin origin;
} Opening;

static void
free_opening(gpointer data)
{
  Opening *opening = data;

  g_clear_object(&opening->file);
  g_free(opening->draft_folder);
  g_clear_pointer(&opening->reports, gw_request_free);
  g_clear_pointer(&opening->loaded, gw_loaded_free);
  gw_origin_clear(&opening->origin);
  g_free(opening);
}

static gboolean
read_in_thread(gpointer data, GCancellable *cancellable, GError **error)
{
  Opening *opening = data;

  if (opening->draft_folder != NULL)
    opening->loaded = gw_draft_read(opening->draft_folder, &opening->origin, error);
  else if (opening->reports != NULL)
    opening->loaded = gw_load(opening->reports, cancellable, error);
  else
    opening->loaded = gw_storage_open(opening->file, &opening->origin, cancellable, error);
  return opening->loaded != NULL && !g_cancellable_set_error_if_cancelled(cancellable, error);
}

static void
take_imported(GwLoaded *loaded, gpointer owner)
{
  GwWindow *self = owner;
  g_autofree char *stem = gw_file_stem(g_array_index(loaded->request->inputs, GwInput, 0).file);

  if (*gw_campaign_get_name(loaded->campaign) == '\0')
    gw_campaign_set_name(loaded->campaign, stem);
  g_clear_pointer(&self->imported, gw_loaded_free);
  self->imported = loaded;
  gw_window_take(self, &(GwArrival){loaded->campaign, .modified = TRUE});
}

void
gw_window_compare_with_runner(GwWindow *self, GwPlanner *planner)
{
  const GwResult *result = gw_planner_get_result(planner);

  if (self->imported == NULL || result == NULL || !result->finished ||
      result->schedule->campaign != self->imported->campaign)
    return;

  g_autoptr(GwLoaded) imported = g_steal_pointer(&self->imported);
  g_autofree char *comparison = gw_loaded_compare_with_runner(imported, result->schedule);
  if (comparison != NULL)
    gw_banner_show(self->comparison, comparison, NULL);
}

static void
take_opened(gpointer owner, gpointer data)
{
  Opening *opening = data;

  if (opening->loaded->source == GW_SOURCE_CAMPAIGN) {
    g_autofree char *notes = gw_join_notes(opening->loaded->notes);

    gw_window_take(owner, &(GwArrival){opening->loaded->campaign, opening->origin, .notes = notes});
    return;
  }

  g_autofree char *name = gw_inputs_name(opening->loaded->request->inputs);
  g_autofree char *title = g_strdup_printf(_("Import “%s”"), name);
  gw_import_dialog_present(owner, title, g_steal_pointer(&opening->loaded), take_imported, owner);
}

static gboolean
forget_if_missing(gpointer owner, gpointer data, const GError *error)
{
  if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND))
    gw_preferences_set_recent(((Opening *)data)->file, FALSE);
  return FALSE;
}

static void
start_opening(GwWindow *self, GFile *file, void (*done)(gpointer owner, gpointer data))
{
  gw_background_job_start(self,
                          &(GwBackgroundJob){
                              .title = _("Opening…"),
                              .failure = _("Could Not Open the File"),
                              .work = read_in_thread,
                              .done = done,
                              .failed = forget_if_missing,
                              .data = g_memdup2(&(Opening){g_object_ref(file)}, sizeof(Opening)),
                              .free_data = free_opening,
                          });
}

GwWindow *
gw_window_find_showing(GtkApplication *application, GFile *file)
{
  for (const GList *each = gtk_application_get_windows(application); each != NULL;
       each = each->next) {
    GFile *shown = ADW_IS_APPLICATION_WINDOW(each->data)
                       ? gw_document_get_origin(((GwWindow *)each->data)->document)->file
                       : NULL;

    if (shown != NULL && g_file_equal(shown, file))
      return each->data;
  }
  return NULL;
}

void
gw_window_open(GwWindow *self, GFile *file)
{
  GwWindow *showing = gw_window_find_showing(GTK_APPLICATION(g_application_get_default()), file);

  /* Two windows on one file would overwrite each other's work. */
  if (showing != NULL && showing != self)
    gtk_window_present(GTK_WINDOW(showing));
  else
    start_opening(self, file, take_opened);
}

static gboolean
open_one_by_one(gpointer owner, gpointer data, const GError *error)
{
  const GArray *inputs = ((Opening *)data)->reports->inputs;

  if (!g_error_matches(error, GW_ERROR, GW_ERROR_USAGE))
    return FALSE;
  for (guint i = 0; i < inputs->len; i++) {
    GwWindow *window = i == 0 ? owner
                              : g_object_new(G_OBJECT_TYPE(owner), "application",
                                             gtk_window_get_application(owner), NULL);

    gtk_window_present(GTK_WINDOW(window));
    gw_window_open(window, g_array_index(inputs, GwInput, i).file);
  }
  return TRUE;
}

void
gw_window_open_all(GwWindow *self, const GPtrArray *files)
{
  if (files->len == 1)
    gw_window_open(self, files->pdata[0]);
  if (files->len <= 1)
    return;

  Opening opening = {.reports = gw_request_new()};
  gw_inputs_add_files(opening.reports->inputs, files);
  gw_background_job_start(self, &(GwBackgroundJob){
                                    .title = _("Opening…"),
                                    .failure = _("Could Not Open the Files"),
                                    .work = read_in_thread,
                                    .done = take_opened,
                                    .failed = open_one_by_one,
                                    .data = g_memdup2(&opening, sizeof opening),
                                    .free_data = free_opening,
                                });
}

void
gw_window_reload(GwWindow *self)
{
  start_opening(self, gw_document_get_origin(self->document)->file, take_opened);
}

static void
take_example(gpointer owner, gpointer data)
{
  gw_window_take(owner, &(GwArrival){((Opening *)data)->loaded->campaign});
}

void
gw_window_open_example(GwWindow *self, const char *name)
{
  g_autofree char *uri = g_strconcat("resource://" GW_RESOURCE("examples/"), name, ".json", NULL);
  g_autoptr(GFile) file = g_file_new_for_uri(uri);

  start_opening(self, file, take_example);
}

static void
take_draft(gpointer owner, gpointer data)
{
  GwWindow *self = owner;
  const Opening *opening = data;

  /* If the user got there first, the draft waits for the next start. */
  if (gw_window_has_campaign(self))
    return;
  gw_window_take(self, &(GwArrival){opening->loaded->campaign, opening->origin, TRUE,
                                    _("Groundwork closed with unsaved changes. Here they are.")});
  gw_draft_adopt(self->draft, opening->draft_folder);
}

void
gw_window_recover(GwWindow *self, const char *draft_folder)
{
  gw_background_job_start(
      self,
      &(GwBackgroundJob){
          .title = _("Recovering…"),
          .failure = _("Could Not Recover Unsaved Changes"),
          .work = read_in_thread,
          .done = take_draft,
          .data = g_memdup2(&(Opening){.draft_folder = g_strdup(draft_folder)}, sizeof(Opening)),
          .free_data = free_opening,
      });
}
