#include "app/exchange/gw-hand-back.h"

#include "app/background/gw-background-job.h"
#include "app/dialogs/gw-dialogs.h"
#include "app/exchange/gw-export-dialog.h"
#include "io/runners/gw-ctest-folder.h"
#include "model/gw-error.h"

static GBytes *
render_list(gpointer campaign, GwFormat format, const GwExportOptions *options,
            GCancellable *cancellable, GError **error)
{
  return gw_table_write(campaign, GW_TABLE_LIST, options->csv, error);
}

static GBytes *
render_matrix(gpointer campaign, GwFormat format, const GwExportOptions *options,
              GCancellable *cancellable, GError **error)
{
  return gw_table_write(campaign, GW_TABLE_MATRIX, options->csv, error);
}

void
gw_hand_back_table(gpointer owner, GwDocument *document, GwTableLayout layout)
{
  gboolean is_list = layout == GW_TABLE_LIST;

  gw_export_dialog_present(
      owner, document,
      &(GwExport){
          .title = is_list ? _("Export as List") : _("Export as Matrix"),
          .suffix = is_list ? C_("file name", "list") : C_("file name", "matrix"),
          .formats = GW_FORMAT_BIT(GW_FORMAT_CSV),
          .render = is_list ? render_list : render_matrix,
          .subject = gw_campaign_ref(gw_document_get_campaign(document)),
          .free_subject = (GDestroyNotify)gw_campaign_unref,
      });
}

typedef struct {
  GwSchedule *schedule;
  char *build;
  char *folder;
} Handover;

static void
free_handover(gpointer data)
{
  Handover *handover = data;

  gw_schedule_unref(handover->schedule);
  g_free(handover->build);
  g_free(handover->folder);
  g_free(handover);
}

static gboolean
write_in_thread(gpointer data, GCancellable *cancellable, GError **error)
{
  const Handover *handover = data;

  if (handover->build == NULL || handover->folder == NULL)
    return gw_fail(error, GW_ERROR_USAGE, _("CTest needs folders on this computer"));
  return gw_ctest_folder_write(handover->schedule, handover->build, handover->folder, error);
}

static void
show_command(gpointer owner, gpointer data)
{
  g_autofree char *command = gw_ctest_folder_command(((Handover *)data)->folder);

  gw_dialogs_offer_text(owner, _("Run the Tests in This Order"), command);
}

static void
take_folder(gpointer owner, GFile *folder, gpointer data)
{
  Handover *handover = data;

  if (folder == NULL) {
    free_handover(handover);
    return;
  }
  handover->folder = g_file_get_path(folder);
  gw_background_job_start(owner, &(GwBackgroundJob){
                                     .title = _("Exporting…"),
                                     .failure = _("Could Not Export"),
                                     .work = write_in_thread,
                                     .done = show_command,
                                     .data = handover,
                                     .free_data = free_handover,
                                 });
}

static void
take_build(gpointer owner, GFile *build, gpointer data)
{
  Handover *handover = data;

  if (build == NULL) {
    free_handover(handover);
    return;
  }

  g_autoptr(GError) error = NULL;
  handover->build = g_file_get_path(build);
  if (handover->build != NULL && !gw_ctest_build_check(handover->build, &error)) {
    gw_dialogs_show_error(owner, _("Could Not Export"), error);
    free_handover(handover);
    return;
  }
  gw_dialogs_choose_folder(owner, _("Step 2 of 2: Choose an Empty Folder for the Order"),
                           take_folder, handover);
}

void
gw_hand_back_to_ctest(gpointer owner, GwSchedule *schedule)
{
  Handover handover = {gw_schedule_ref(schedule)};

  gw_dialogs_choose_folder(owner, _("Step 1 of 2: Choose the CMake Build Folder"), take_build,
                           g_memdup2(&handover, sizeof handover));
}
