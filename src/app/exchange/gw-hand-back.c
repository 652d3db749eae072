#include "app/exchange/gw-hand-back.h"

#include "app/background/gw-background-job.h"
#include "app/dialogs/gw-dialogs.h"
#include "app/exchange/gw-commands-dialog.h"
#include "app/exchange/gw-details-dialog.h"
#include "app/exchange/gw-export-dialog.h"
#include "io/gw-file.h"
#include "io/results/gw-result-json.h"
#include "io/runners/gw-ctest-build.h"
#include "io/runners/gw-ctest-folder.h"
#include "io/runners/gw-host-path.h"
#include "io/runners/gw-runner-commands.h"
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

enum {
  TARGET, /* the place that is written */
  BUILD,
};

enum {
  MOST_MACHINES_SHOWN = 4
};

/* Counted, as it passes through choosers, threads and dialogs. */
typedef struct {
  GwSchedule *schedule;
  GwDetails details;
  GFile *campaign_file; /* or NULL */
  char *warning;        /* or NULL */
} Handover;

static void
clear_handover(gpointer data)
{
  Handover *handover = data;

  gw_schedule_unref(handover->schedule);
  gw_details_clear(&handover->details);
  g_clear_object(&handover->campaign_file);
  g_free(handover->warning);
}

static void
release_handover(gpointer handover)
{
  g_rc_box_release_full(handover, clear_handover);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Handover, release_handover)

static Handover *
new_handover(GwSchedule *schedule)
{
  Handover *handover = g_rc_box_new0(Handover);

  handover->schedule = gw_schedule_ref(schedule);
  return handover;
}

static void
start_job(gpointer owner, Handover *handover, gboolean (*work)(gpointer, GCancellable *, GError **),
          void (*done)(gpointer, gpointer))
{
  gw_background_job_start(owner, &(GwBackgroundJob){
                                     .title = _("Exporting…"),
                                     .failure = _("Could Not Export"),
                                     .work = work,
                                     .done = done,
                                     .data = g_rc_box_acquire(handover),
                                     .free_data = release_handover,
                                 });
}

/* Returns FALSE if the user cancelled, or chose what no runner can reach. */
static gboolean
take_place(gpointer owner, GFile *file, const char *title, GwHostPlace *place)
{
  if (file == NULL)
    return FALSE;
  place->title = title;
  place->path = g_file_get_path(file);
  if (place->path == NULL)
    gw_dialogs_tell(owner, _("Could Not Export"), _("A test runner needs files on this computer."));
  return place->path != NULL;
}

/* Of many machines, the first and the last show the pattern. */
static void
add_machines(GwCommandsDialog *dialog, const Handover *handover,
             char *(*command_for)(const char *path, guint machine))
{
  guint count = handover->schedule->n_machines;

  for (guint machine = 1; machine <= count;
       machine += count > MOST_MACHINES_SHOWN ? count - 1 : 1) {
    g_autofree char *caption = g_strdup_printf(_("Machine %u of %u"), machine, count);
    g_autofree char *command = command_for(handover->details.places[TARGET].host_path, machine);

    gw_commands_dialog_add(dialog, caption, command);
  }
}

static void
show_ctest_commands(gpointer owner, gpointer data)
{
  const Handover *handover = data;
  gboolean has_machines = handover->schedule->n_machines > 1;
  g_autofree char *all =
      gw_ctest_command(handover->details.places[TARGET].host_path, handover->details.configuration);
  GwCommandsDialog *dialog = gw_commands_dialog_new(
      owner, _("Run the Plan with CTest"),
      has_machines ? _("Each machine runs the script with its number, and needs the whole folder. "
                       "Further arguments go to ctest.")
                   : _("The folder takes in the tests of the build, which stays as it is."),
      handover->warning);

  if (has_machines)
    add_machines(dialog, handover, gw_ctest_machine_command);
  else
    gw_commands_dialog_add(dialog, _("All tests, in the planned order"), all);
  gw_ui_present_dialog(dialog);
}

static gboolean
write_ctest_folder(gpointer data, GCancellable *cancellable, GError **error)
{
  Handover *handover = data;
  const GwHostPlace *places = handover->details.places;
  GwCtestTarget target = {places[BUILD].path, places[TARGET].path, places[BUILD].host_path,
                          places[TARGET].host_path, handover->details.configuration};

  if (!gw_ctest_folder_write(handover->schedule, &target, error))
    return FALSE;
  handover->warning = gw_ctest_folder_describe_missing(&target, cancellable);
  return TRUE;
}

static void
start_ctest_folder(gpointer owner, gpointer handover)
{
  start_job(owner, handover, write_ctest_folder, show_ctest_commands);
}

static void
complete_ctest_details(gpointer owner, gpointer data)
{
  Handover *handover = g_rc_box_acquire(data);

  gw_details_complete(owner, &handover->details, start_ctest_folder, handover, release_handover);
}

static gboolean
inspect_ctest_folders(gpointer data, GCancellable *cancellable, GError **error)
{
  Handover *handover = data;
  GwDetails *details = &handover->details;

  for (guint i = 0; i < GW_MAX_PLACES; i++)
    details->places[i].host_path = gw_host_path(details->places[i].path);
  details->configurations = gw_ctest_build_configurations(details->places[BUILD].path);
  details->configuration = gw_ctest_noted_configuration(handover->schedule->campaign);
  return gw_ctest_folder_check(details->places[BUILD].path, details->places[TARGET].path, error);
}

static void
take_folder(gpointer owner, GFile *folder, gpointer data)
{
  g_autoptr(Handover) handover = data;

  if (take_place(owner, folder, _("Folder for the plan"), &handover->details.places[TARGET]))
    start_job(owner, handover, inspect_ctest_folders, complete_ctest_details);
}

static void
take_build(gpointer owner, GFile *build, gpointer data)
{
  g_autoptr(Handover) handover = data;
  g_autoptr(GError) error = NULL;
  GwHostPlace *place = &handover->details.places[BUILD];

  if (!take_place(owner, build, _("Build folder"), place))
    return;
  if (!gw_ctest_build_check(place->path, &error))
    gw_dialogs_show_error(owner, _("Could Not Export"), error);
  else
    gw_dialogs_choose_folder(owner, _("Step 2 of 2: Choose an Empty Folder for the Order"),
                             take_folder, g_steal_pointer(&handover));
}

void
gw_hand_back_to_ctest(gpointer owner, GwSchedule *schedule)
{
  gw_dialogs_choose_folder(owner, _("Step 1 of 2: Choose the CMake Build Folder"), take_build,
                           new_handover(schedule));
}

static void
show_pytest_commands(gpointer owner, gpointer data)
{
  const Handover *handover = data;
  const char *plan = handover->details.places[TARGET].host_path;
  guint n_machines = handover->schedule->n_machines;
  g_autofree char *all =
      n_machines > 1 ? gw_pytest_workers_command(plan, n_machines) : gw_pytest_command(plan);
  GwCommandsDialog *dialog = gw_commands_dialog_new(
      owner, _("Run the Plan with pytest"),
      _("Run pytest where the tests were recorded, with the plugin pytest-groundwork installed."),
      handover->warning);

  if (n_machines > 1)
    add_machines(dialog, handover, gw_pytest_machine_command);
  gw_commands_dialog_add(dialog,
                         n_machines > 1 ? _("Or all on one computer, with pytest-xdist")
                                        : _("All tests, in the planned order"),
                         all);
  gw_ui_present_dialog(dialog);
}

static void
complete_pytest_details(gpointer owner, gpointer data)
{
  Handover *handover = g_rc_box_acquire(data);

  gw_details_complete(owner, &handover->details, show_pytest_commands, handover, release_handover);
}

static gboolean
has_pytest_ids(const GwCampaign *campaign)
{
  for (guint i = 0; i < gw_campaign_count(campaign, GW_KIND_TEST); i++) {
    const char *name = gw_campaign_nth(campaign, GW_KIND_TEST, i)->name;

    if (strstr(name, "::") != NULL || g_str_has_suffix(name, ".py"))
      return TRUE;
  }
  return FALSE;
}

static gboolean
write_pytest_plan(gpointer data, GCancellable *cancellable, GError **error)
{
  Handover *handover = data;
  GwHostPlace *place = &handover->details.places[TARGET];
  g_autoptr(GFile) file = g_file_new_for_path(place->path);
  g_autofree char *name = gw_file_display_name(file);

  if (handover->campaign_file != NULL && g_file_equal(file, handover->campaign_file))
    return gw_fail(error, GW_ERROR_USAGE, _("%s: the export would replace the campaign itself"),
                   name);

  g_autoptr(GBytes) content = gw_schedule_to_json(handover->schedule);
  if (!gw_file_write(file, content, cancellable, error))
    return FALSE;
  place->host_path = gw_host_path(place->path);
  if (!has_pytest_ids(handover->schedule->campaign))
    handover->warning = g_strdup(_("No test here is named as pytest names them. Record the suite "
                                   "with “pytest --groundwork-record=FILE”, and open that file."));
  return TRUE;
}

static void
take_plan_file(gpointer owner, GFile *file, gpointer data)
{
  g_autoptr(Handover) handover = data;

  if (take_place(owner, file, _("Plan file"), &handover->details.places[TARGET]))
    start_job(owner, handover, write_pytest_plan, complete_pytest_details);
}

void
gw_hand_back_to_pytest(gpointer owner, GwDocument *document, GwSchedule *schedule)
{
  Handover *handover = new_handover(schedule);

  g_set_object(&handover->campaign_file, gw_document_get_origin(document)->file);
  gw_dialogs_choose_to_save(owner, _("Export Plan for pytest"), handover->campaign_file,
                            C_("file name", "plan"), "json", take_plan_file, handover);
}
