#include "app/exchange/gw-merge.h"

#include "app/background/gw-background-job.h"
#include "app/dialogs/gw-dialogs.h"
#include "app/exchange/gw-import-dialog.h"
#include "app/widgets/gw-notices.h"

typedef struct {
  GwDocument *document;
  GwRequest *request;
  GwLoaded *merged;
} Merge;

static void
free_merge(gpointer data)
{
  Merge *merge = data;

  g_object_unref(merge->document);
  gw_request_free(merge->request);
  g_clear_pointer(&merge->merged, gw_loaded_free);
  g_free(merge);
}

static gboolean
merge_in_thread(gpointer data, GCancellable *cancellable, GError **error)
{
  Merge *merge = data;

  merge->merged = gw_load_for_preview(merge->request, cancellable, error);
  return merge->merged != NULL;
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
commit_timings(GwLoaded *accepted, gpointer document)
{
  g_autoptr(GwLoaded) loaded = accepted;

  gw_document_commit(document, loaded->campaign);
}

static void
finish_merge(gpointer owner, gpointer data)
{
  Merge *merge = data;

  if (merge->request->base != gw_document_get_campaign(merge->document)) {
    gw_notices_show(owner, _("The campaign changed in the meantime. Please try again."));
  } else if (merge->request->inputs->len > 0) {
    gw_import_dialog_present(owner, _("Paste Cells"), g_steal_pointer(&merge->merged), commit_paste,
                             merge->document);
  } else if (merge->merged->has_failures) {
    gw_import_dialog_present(owner, _("Update Durations"), g_steal_pointer(&merge->merged),
                             commit_timings, merge->document);
  } else {
    g_autofree char *notes = gw_join_notes(merge->merged->notes);

    gw_document_commit(merge->document, merge->merged->campaign);
    gw_dialogs_tell(owner, _("Durations Updated"), notes);
  }
}

/* One of `pasted` and `timings` is NULL. */
static void
start_merge(gpointer owner, GwDocument *document, GBytes *pasted, const GPtrArray *timings)
{
  Merge merge = {g_object_ref(document), gw_request_new()};

  merge.request->base = gw_campaign_ref(gw_document_get_campaign(document));
  if (pasted != NULL)
    gw_inputs_add(merge.request->inputs, _("Clipboard"), NULL, pasted);
  else
    gw_inputs_add_files(merge.request->timings, timings);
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
  g_autoptr(GBytes) pasted = text != NULL ? g_bytes_new_take(text, strlen(text)) : NULL;

  if (text != NULL)
    start_merge(held->pdata[0], held->pdata[1], pasted, NULL);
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
take_timings(gpointer owner, const GPtrArray *files, gpointer data)
{
  g_autoptr(GwDocument) document = data;

  if (files->len > 0)
    start_merge(owner, document, NULL, files);
}

void
gw_merge_timings(gpointer owner, GwDocument *document, gboolean from_folder)
{
  gw_dialogs_choose_inputs(owner,
                           from_folder ? _("Choose a Folder of Reports") : _("Choose Timings"),
                           from_folder, take_timings, g_object_ref(document));
}
