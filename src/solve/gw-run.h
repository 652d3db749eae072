/* One method at work on one campaign: compile, solve, check. */
#pragma once

#include "model/gw-schedule.h"
#include "solve/gw-settings.h"

typedef enum {
  GW_STATUS_OPTIMAL,  /* proved */
  GW_STATUS_FEASIBLE, /* the method's best */
  GW_STATUS_FALLBACK, /* the method has found nothing, so this is the listed order */
} GwStatus;

/* What a run has to show at one time, checked and in the campaign's terms. Immutable. */
typedef struct {
  GwSettings settings;
  GwStatus status;
  gboolean finished;
  GwStop stopped_by;
  GwSchedule *schedule;
  GwSchedule *listed; /* the plan of the method `listed` */
  GwSchedule *usual;  /* the best of the usual splits, to compare with; on one machine, `listed` */
  const GwMethod *usual_method;
  GwTotal bound; /* on `schedule->objective`, or GW_NO_BOUND */
  gint64 nodes;  /* or GW_NO_NODES */
  double seconds;
  double found_seconds; /* when the schedule was found */
  GwInsight *insight;   /* or NULL */
} GwResult;

GwResult *gw_result_ref(GwResult *result);
void gw_result_unref(GwResult *result);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwResult, gw_result_unref)

/* How far the schedule may be above the optimum, as a fraction of its cost; -1 with no bound. */
double gw_result_gap(const GwResult *result);

/* As in files. gw_stop_id() gives NULL for GW_STOP_NONE. */
const char *gw_status_id(GwStatus status);
const char *gw_stop_id(GwStop stop);

/* A point on the plot of a run. A value that the run did not yet have is NAN. */
typedef struct {
  double seconds;
  double objective;
  double bound;
  gint64 nodes;
} GwSample;

typedef struct GwRun GwRun;

/* The run keeps `campaign`, which must not change afterwards. */
GwRun *gw_run_new(GwCampaign *campaign, const GwSettings *settings);
GwRun *gw_run_ref(GwRun *run);
void gw_run_unref(GwRun *run);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwRun, gw_run_unref)

GwCampaign *gw_run_get_campaign(GwRun *run);
const GwSettings *gw_run_get_settings(GwRun *run);

/* Does the work, once. Cancelling is no error: the result is the best so far. */
GwResult *gw_run_execute(GwRun *run, GCancellable *cancellable, GError **error);

/* The same in a thread of its own. */
void gw_run_execute_async(GwRun *run, GCancellable *cancellable, GAsyncReadyCallback callback,
                          gpointer user_data);
GwResult *gw_run_execute_finish(GAsyncResult *task, GError **error);

/* The rest may be called from any thread, during the run or after it. */

/* The result as it stands, or NULL while the campaign is being compiled. */
GwResult *gw_run_peek(GwRun *run);

/* The result as it stood after `seconds`, for a replay; NULL as above. */
GwResult *gw_run_replay(GwRun *run, double seconds);

/* The GwSamples so far, ending with the present or with the end of the run. */
GArray *gw_run_samples(GwRun *run);

/* Runs to the end, for callers that need nothing on the way. */
GwResult *gw_solve(GwCampaign *campaign, const GwSettings *settings, GCancellable *cancellable,
                   GError **error);
