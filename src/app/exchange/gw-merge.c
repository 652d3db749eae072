#include "app/exchange/gw-merge.h"

#include "app/background/gw-background-job.h"
#include "app/dialogs/gw-dialogs.h"
#include "app/exchange/gw-import-dialog.h"
#include "app/widgets/gw-notices.h"

typedef struct {
  GwDocument *document;
  GwCampaign *base;
  GBytes *pasted; /* or else `file` */
  GFile *file;
  GwLoaded *merged;
} Merge;

static void
free_merge(gpointer data)
{
  Merge *merge = data;

  g_object_unref(merge->document);
  gw_campaign_unref(merge->base);
  g_clear_pointer(&merge->pasted, g_bytes_unref);
  g_clear_object(&merge->file);
  g_clear_pointer(&merge->merged, gw_loaded_free);
  g_free(merge);
}

static gboolean
merge_in_thread(gpointer data, GCancellable *cancellable, GError **error)
{
  Merge *merge = data;

  if (merge->pasted != NULL) {
    merge->merged = gw_load_into(merge->base, merge->pasted, _("Clipboard"), error);
    return merge->merged != NULL;
  }

  g_autoptr(GwTimings) timings = gw_load_timings_file(merge->file, cancellable, error);
  merge->merged = gw_loaded_new();
  if (timings != NULL)
    merge->merged->campaign = gw_timings_apply(timings, merge->base, merge->merged->notes, error);
  return merge->merged->campaign != NULL;
}

/* The preview is modal, so the campaign cannot have changed under it. */
static void
commit_paste(GwLoaded *accepted, gpointer document)
{
  g_autoptr(GwLoaded) loaded = accepted;

  g_array_append_vals(loaded->added, loaded->updated->data, loaded->updated->len);
  gw_document_commit(document, loaded->campaign);
  gw_document_select(document, (GwId *)loaded->added->data, loaded->added->len);
  gw_document_reveal(document, gw_document_get_cursor(document));
}

static void
finish_merge(gpointer owner, gpointer data)
{
  Merge *merge = data;

  if (merge->base != gw_document_get_campaign(merge->document)) {
    gw_notices_show(owner, _("The campaign changed in the meantime. Please try again."));
  } else if (merge->pasted != NULL) {

    gw_import_dialog_present(owner, _("Paste Cells"), g_steal_pointer(&merge->merged), commit_paste,
                             merge->document);
  } else {
    g_autofree char *notes = gw_join_notes(merge->merged->notes);

    gw_document_commit(merge->document, merge->merged->campaign);
    gw_dialogs_tell(owner, _("Durations Updated"), notes);
  }
}

static void
start_merge(gpointer owner, GwDocument *document, GBytes *pasted, GFile *file)
{
  Merge merge = {g_object_ref(document), gw_campaign_ref(gw_document_get_campaign(document)),
                 pasted, file};

  gw_background_job_start(
      owner, &(GwBackgroundJob){
                 .title = pasted != NULL ? _("Reading the cells…") : _("Reading the timings…"),
                 .failure = pasted != NULL ? _("Could Not Paste") : _("Could Not Use the Timings"),
                 .work = merge_in_thread,
                 .done = finish_merge,
                 .data = g_memdup2(&merge, sizeof merge),
                 .free_data = free_merge,
             });
}

static void
take_clipboard(GObject *clipboard, GAsyncResult *result, gpointer data)
{
  g_autoptr(GPtrArray) held = data;
  char *text = gdk_clipboard_read_text_finish(GDK_CLIPBOARD(clipboard), result, NULL);

  if (text != NULL)
    start_merge(held->pdata[0], held->pdata[1], g_bytes_new_take(text, strlen(text)), NULL);
  else
    gw_notices_show(held->pdata[0],
                    _("The clipboard holds no text. Copy cells in a spreadsheet first."));
}

void
gw_merge_clipboard(gpointer owner, GwDocument *document)
{
  GPtrArray *held = g_ptr_array_new_with_free_func(g_object_unref);

  g_ptr_array_add(held, g_object_ref(owner));
  g_ptr_array_add(held, g_object_ref(document));
  gdk_clipboard_read_text_async(gtk_widget_get_clipboard(owner), NULL, take_clipboard, held);
}

static void
take_timings(gpointer owner, GFile *file, gpointer data)
{
  g_autoptr(GwDocument) document = data;

  if (file != NULL)
    start_merge(owner, document, NULL, g_object_ref(file));
}

void
gw_merge_timings(gpointer owner, GwDocument *document)
{
  gw_dialogs_choose_to_open(owner, _("Choose Timings"), take_timings, g_object_ref(document));
}
