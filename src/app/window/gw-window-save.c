#include "app/window/gw-window-save.h"

#include "app/background/gw-background-job.h"
#include "app/dialogs/gw-dialogs.h"
#include "app/settings/gw-preferences.h"
#include "app/widgets/gw-field-entry.h"
#include "io/gw-file.h"

typedef struct {
  GwCampaign *campaign;
  GwOrigin origin;
} Saving;

static void save_to(GwWindow *self, GFile *file, const char *etag);

static Saving *
new_saving(GwWindow *self, GFile *file, const char *etag)
{
  Saving *saving = g_new0(Saving, 1);

  saving->campaign = gw_campaign_ref(gw_document_get_campaign(self->document));
  gw_origin_set(&saving->origin, file, etag);
  return saving;
}

static void
free_saving(gpointer data)
{
  Saving *saving = data;

  gw_campaign_unref(saving->campaign);
  gw_origin_clear(&saving->origin);
  g_free(saving);
}

static gboolean
save_in_thread(gpointer data, GCancellable *cancellable, GError **error)
{
  Saving *saving = data;

  return gw_storage_save(saving->campaign, &saving->origin, cancellable, error);
}

static void
finish_saving(gpointer owner, gpointer data)
{
  GwWindow *self = owner;
  const Saving *saving = data;

  self->is_saving = FALSE;
  self->has_warned_of_change = FALSE;
  gtk_widget_set_visible(GTK_WIDGET(self->changed_on_disk), FALSE);
  gw_document_mark_saved(self->document, saving->campaign, &saving->origin);
  gw_preferences_set_recent(saving->origin.file, TRUE);

  /* It asks again if there were edits during the save. */
  if (self->next_step != NULL)
    gw_window_confirm_discard(self, self->next_step);
}

static void
answer_conflict(gpointer owner, GwAnswer answer)
{
  GwWindow *self = owner;

  if (answer == GW_ANSWER_DESTRUCTIVE)
    save_to(self, gw_document_get_origin(self->document)->file, NULL);
  else if (answer == GW_ANSWER_SUGGESTED)
    gw_window_save_as(self);
  else
    self->next_step = NULL;
}

static gboolean
fail_saving(gpointer owner, gpointer data, const GError *error)
{
  GwWindow *self = owner;

  self->is_saving = FALSE;
  g_signal_emit_by_name(self, "saving-changed");
  if (!g_error_matches(error, G_IO_ERROR, G_IO_ERROR_WRONG_ETAG)) {
    self->next_step = NULL;
    return FALSE;
  }
  gw_dialogs_ask(
      self, _("The File Has Changed on Disk"),
      _("Something else changed it after it was opened here. Overwriting it loses those changes."),
      _("_Overwrite"), _("Save _As…"), answer_conflict);
  return TRUE;
}

static void
save_to(GwWindow *self, GFile *file, const char *etag)
{
  self->is_saving = TRUE;
  gw_background_job_start(self, &(GwBackgroundJob){
                                    .title = _("Saving…"),
                                    .failure = _("Could Not Save"),
                                    .work = save_in_thread,
                                    .done = finish_saving,
                                    .failed = fail_saving,
                                    .data = new_saving(self, file, etag),
                                    .free_data = free_saving,
                                });
  g_signal_emit_by_name(self, "saving-changed");
}

static void
save_to_chosen(gpointer owner, GFile *file, gpointer unused)
{
  if (file != NULL)
    save_to(owner, file, NULL);
  else
    ((GwWindow *)owner)->next_step = NULL;
}

void
gw_window_save_as(GwWindow *self)
{
  GFile *file = gw_document_get_origin(self->document)->file;
  g_autofree char *stem = file != NULL ? gw_file_stem(file) : gw_document_dup_title(self->document);

  gw_dialogs_choose_to_save(self, _("Save Campaign"), file, stem, GW_CAMPAIGN_EXTENSION,
                            save_to_chosen, NULL);
}

void
gw_window_save(GwWindow *self)
{
  const GwOrigin *origin = gw_document_get_origin(self->document);

  if (origin->file != NULL)
    save_to(self, origin->file, origin->etag);
  else
    gw_window_save_as(self);
}

static void
answer_discard(gpointer owner, GwAnswer answer)
{
  GwWindow *self = owner;
  GwWindowStep next_step = self->next_step;

  if (answer == GW_ANSWER_SUGGESTED) {
    gw_window_save(self);
    return;
  }
  self->next_step = NULL;
  if (answer == GW_ANSWER_DESTRUCTIVE && next_step != NULL)
    next_step(self);
}

void
gw_window_confirm_discard(GwWindow *self, GwWindowStep next_step)
{
  gw_field_entry_commit_focused(self);
  self->next_step = next_step;
  if (self->is_saving)
    return;

  if (!gw_document_is_modified(self->document)) {
    answer_discard(self, GW_ANSWER_DESTRUCTIVE);
    return;
  }

  g_autofree char *name = gw_document_dup_title(self->document);
  g_autofree char *text =
      g_strdup_printf(_("“%s” has changes that will be lost unless they are saved."), name);
  gw_dialogs_ask(self, _("Save Changes?"), text, _("_Discard"), _("_Save"), answer_discard);
}

/* Borrows Saving for its origin, which it clears if the file is as expected. */
static gboolean
compare_in_thread(gpointer data, GCancellable *cancellable, GError **error)
{
  Saving *saving = data;

  if (!gw_storage_has_changed(&saving->origin))
    gw_origin_clear(&saving->origin);
  return TRUE;
}

static void
warn_if_changed(gpointer owner, gpointer data)
{
  GwWindow *self = owner;
  const char *compared = ((Saving *)data)->origin.etag;

  /* Our own save changes the file too, and then the document's tag moves on. */
  if (compared == NULL || self->is_saving ||
      g_strcmp0(compared, gw_document_get_origin(self->document)->etag) != 0)
    return;
  gw_banner_show(self->changed_on_disk, _("The file has changed on disk."), _("Reload"));
  self->has_warned_of_change = TRUE;
}

static void
check_file(GwWindow *self)
{
  const GwOrigin *origin = gw_document_get_origin(self->document);

  gw_background_job_start(self, &(GwBackgroundJob){
                                    .title = _("Checking the file…"),
                                    .work = compare_in_thread,
                                    .done = warn_if_changed,
                                    .data = new_saving(self, origin->file, origin->etag),
                                    .free_data = free_saving,
                                });
}

void
gw_window_check_file_on_return(GwWindow *self)
{
  if (self->watched != NULL && !self->has_warned_of_change &&
      gtk_window_is_active(GTK_WINDOW(self)))
    check_file(self);
}

void
gw_window_watch_file(GwWindow *self)
{
  GFile *file = gw_document_get_origin(self->document)->file;

  if (!g_set_object(&self->watched, file))
    return;
  g_clear_object(&self->monitor);
  if (file == NULL)
    return;

  /* Without a monitor, saving still compares before it writes. */
  self->monitor = g_file_monitor_file(file, G_FILE_MONITOR_NONE, NULL, NULL);
  if (self->monitor != NULL)
    gw_follow(self->monitor, "changed", check_file, self);
  check_file(self);
}
