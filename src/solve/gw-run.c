#include "solve/gw-run.h"

#include "model/compiled/gw-rig.h"
#include "model/gw-error.h"
#include "solve/simple/gw-simple.h"

#include <glib/gi18n-lib.h>
#include <math.h>

struct GwRun {
  GwCampaign *campaign;
  GwSettings settings;

  /* Written before `progress` is published, and constant afterwards. */
  GwProblem *problem;
  GwSchedule *listed;
  GwSchedule *usual;
  const GwMethod *usual_method;
  GwProgress *progress; /* atomic */
  GwResult *final;      /* atomic */

  GMutex lock; /* guards the last order that was checked, which readers ask for again and again */
  GBytes *checked_order;
  GwSchedule *checked;
};

GwResult *
gw_result_ref(GwResult *result)
{
  return g_atomic_rc_box_acquire(result);
}

static void
clear_result(gpointer data)
{
  GwResult *result = data;

  gw_schedule_unref(result->schedule);
  gw_schedule_unref(result->listed);
  gw_schedule_unref(result->usual);
  g_clear_pointer(&result->insight, gw_insight_unref);
}

void
gw_result_unref(GwResult *result)
{
  g_atomic_rc_box_release_full(result, clear_result);
}

double
gw_result_gap(const GwResult *result)
{
  GwTotal total = result->schedule->objective;

  if (result->bound == GW_NO_BOUND)
    return -1;
  return total > 0 ? (double)(total - result->bound) / (double)total : 0;
}

const char *
gw_status_id(GwStatus status)
{
  static const char *const ids[] = {"optimal", "feasible", "fallback"};

  return ids[status];
}

const char *
gw_stop_id(GwStop stop)
{
  static const char *const ids[] = {NULL, "time", "memory", "user"};

  return ids[stop];
}

GwRun *
gw_run_new(GwCampaign *campaign, const GwSettings *settings)
{
  GwRun *run = g_atomic_rc_box_new0(GwRun);

  run->campaign = gw_campaign_ref(campaign);
  run->settings = *settings;
  g_mutex_init(&run->lock);
  return run;
}

GwRun *
gw_run_ref(GwRun *run)
{
  return g_atomic_rc_box_acquire(run);
}

static void
clear_run(gpointer data)
{
  GwRun *run = data;

  g_clear_pointer(&run->checked, gw_schedule_unref);
  g_clear_pointer(&run->checked_order, g_bytes_unref);
  g_clear_pointer(&run->final, gw_result_unref);
  g_clear_pointer(&run->progress, gw_progress_free);
  g_clear_pointer(&run->listed, gw_schedule_unref);
  g_clear_pointer(&run->usual, gw_schedule_unref);
  g_clear_pointer(&run->problem, gw_problem_free);
  gw_campaign_unref(run->campaign);
  g_mutex_clear(&run->lock);
}

void
gw_run_unref(GwRun *run)
{
  g_atomic_rc_box_release_full(run, clear_run);
}

GwCampaign *
gw_run_get_campaign(GwRun *run)
{
  return run->campaign;
}

const GwSettings *
gw_run_get_settings(GwRun *run)
{
  return &run->settings;
}

static GwSchedule *
check_plan(GwRun *run, const guint *order, const guint *machine_of, GError **error)
{
  guint n_tests = run->problem->n_tests;
  g_autofree GwId *ids = g_new(GwId, n_tests + 1);
  g_autofree guint *machines = g_new0(guint, n_tests + 1);

  for (guint i = 0; i < n_tests; i++) {
    ids[i] = run->problem->test_id[order[i]];
    machines[i] = run->problem->wider != NULL ? machine_of[order[i]] : 0;
  }
  return gw_schedule_new_plan(run->campaign, ids, machines, n_tests, error);
}

static GwSchedule *
check_order(GwRun *run, GBytes *order, GError **error)
{
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&run->lock);

  if (order != run->checked_order &&
      (run->checked_order == NULL || !g_bytes_equal(order, run->checked_order))) {
    const guint *plan = g_bytes_get_data(order, NULL);
    GwSchedule *schedule = check_plan(run, plan, plan + run->problem->n_tests, error);

    if (schedule == NULL)
      return NULL;
    g_clear_pointer(&run->checked, gw_schedule_unref);
    g_clear_pointer(&run->checked_order, g_bytes_unref);
    run->checked = schedule;
    run->checked_order = g_bytes_ref(order);
  }
  return gw_schedule_ref(run->checked);
}

/* A run that is stopped at once ends with the best of them, which is then checked already. */
static gboolean
check_usual_splits(GwRun *run, GError **error)
{
  guint n_tests = run->problem->n_tests;
  g_autofree guint *plan = g_new(guint, 2 * (gsize)n_tests + 1);

  run->usual_method = gw_best_usual_split(run->problem, plan, plan + n_tests);
  g_autoptr(GBytes) packed = g_bytes_new(plan, 2 * (gsize)n_tests * sizeof *plan);
  run->usual = check_order(run, packed, error);
  if (run->usual == NULL || run->usual_method == &gw_method_listed) {
    run->listed = run->usual != NULL ? gw_schedule_ref(run->usual) : NULL;
  } else {
    gw_usual_split(run->problem, &gw_method_listed, plan, plan + n_tests);
    run->listed = check_plan(run, plan, plan + n_tests, error);
  }
  return run->listed != NULL;
}

static GwResult *
result_at(GwRun *run, const GwMoment *moment, GError **error)
{
  GwSchedule *schedule =
      moment->order != NULL ? check_order(run, moment->order, error) : gw_schedule_ref(run->listed);

  if (schedule == NULL)
    return NULL;

  GwResult *result = g_atomic_rc_box_new0(GwResult);
  result->settings = run->settings;
  result->schedule = schedule;
  result->listed = gw_schedule_ref(run->listed);
  result->usual = gw_schedule_ref(run->usual);
  result->usual_method = run->usual_method;
  result->bound =
      moment->bound == GW_NO_BOUND ? GW_NO_BOUND : gw_problem_total(run->problem, moment->bound);
  result->nodes = moment->nodes;
  result->seconds = moment->seconds;
  result->found_seconds = moment->found_seconds;
  result->insight = moment->insight != NULL ? gw_insight_ref(moment->insight) : NULL;
  result->status = moment->order == NULL                  ? GW_STATUS_FALLBACK
                   : result->bound == schedule->objective ? GW_STATUS_OPTIMAL
                                                          : GW_STATUS_FEASIBLE;
  return result;
}

/* The checker may find an order cheaper than the problem prices it, as a test that others require
 * can finish before its turn. It must never find it dearer, nor beat the bound. */
static gboolean
check_claims(GwRun *run, const GwMoment *moment, const GwResult *result, GError **error)
{
  GwTotal total = result->schedule->objective;

  if (result->bound > MIN(total, run->usual->objective) ||
      (moment->order != NULL && total > gw_problem_total(run->problem, moment->cost)))
    return gw_fail(error, GW_ERROR_INTERNAL,
                   _("the checker rejected the answer of the method %s; please report this fault"),
                   run->settings.method->id);
  return TRUE;
}

GwResult *
gw_run_execute(GwRun *run, GCancellable *cancellable, GError **error)
{
  gint64 started = g_get_monotonic_time();

  g_return_val_if_fail(run->problem == NULL, NULL);

  if (!gw_method_check_model(run->settings.method, gw_campaign_model(run->campaign), error))
    return NULL;
  run->problem = gw_problem_new(run->campaign, error);
  if (run->problem == NULL || !check_usual_splits(run, error))
    return NULL;

  GwProgress *progress =
      gw_progress_new(run->problem, started, run->settings.time_limit, cancellable);
  g_atomic_pointer_set(&run->progress, progress);
  if (!run->settings.method->solve(run->problem, &run->settings, progress, error))
    return NULL;

  g_auto(GwMoment) moment = gw_progress_latest(progress);
  g_autoptr(GwResult) result = result_at(run, &moment, error);
  if (result == NULL || !check_claims(run, &moment, result, error))
    return NULL;

  result->finished = TRUE;
  if (result->status != GW_STATUS_OPTIMAL)
    result->stopped_by = gw_progress_stopped_by(progress);
  g_atomic_pointer_set(&run->final, gw_result_ref(result));
  return g_steal_pointer(&result);
}

static void
execute_in_thread(GTask *task, gpointer source, gpointer run, GCancellable *cancellable)
{
  GError *error = NULL;
  GwResult *result = gw_run_execute(run, cancellable, &error);

  if (result != NULL)
    g_task_return_pointer(task, result, (GDestroyNotify)gw_result_unref);
  else
    g_task_return_error(task, error);
}

void
gw_run_execute_async(GwRun *run, GCancellable *cancellable, GAsyncReadyCallback callback,
                     gpointer user_data)
{
  g_autoptr(GTask) task = g_task_new(NULL, cancellable, callback, user_data);

  /* Otherwise a cancelled task would hide the best schedule behind an error. */
  g_task_set_check_cancellable(task, FALSE);
  g_task_set_task_data(task, gw_run_ref(run), (GDestroyNotify)gw_run_unref);
  g_task_run_in_thread(task, execute_in_thread);
}

GwResult *
gw_run_execute_finish(GAsyncResult *task, GError **error)
{
  return g_task_propagate_pointer(G_TASK(task), error);
}

GwResult *
gw_run_peek(GwRun *run)
{
  GwResult *final = g_atomic_pointer_get(&run->final);
  GwProgress *progress = g_atomic_pointer_get(&run->progress);

  if (final != NULL)
    return gw_result_ref(final);
  if (progress == NULL)
    return NULL;

  g_auto(GwMoment) moment = gw_progress_latest(progress);
  return result_at(run, &moment, NULL);
}

GwResult *
gw_run_replay(GwRun *run, double seconds)
{
  GwResult *final = g_atomic_pointer_get(&run->final);
  GwProgress *progress = g_atomic_pointer_get(&run->progress);
  GwMoment then = {.cost = GW_NO_COST, .bound = GW_NO_BOUND, .nodes = GW_NO_NODES};

  if (progress == NULL || (final != NULL && seconds >= final->seconds))
    return gw_run_peek(run);

  g_autoptr(GArray) history = gw_progress_history(progress);
  for (guint i = 0; i < history->len && g_array_index(history, GwMoment, i).seconds <= seconds; i++)
    then = g_array_index(history, GwMoment, i);
  then.seconds = seconds;
  return result_at(run, &then, NULL);
}

static void
append_sample(GArray *samples, const GwProblem *problem, const GwMoment *moment)
{
  GwSample sample = {moment->seconds, NAN, NAN, moment->nodes};

  if (moment->cost != GW_NO_COST)
    sample.objective = gw_total_to_double(gw_problem_total(problem, moment->cost));
  if (moment->bound != GW_NO_BOUND)
    sample.bound = gw_total_to_double(gw_problem_total(problem, moment->bound));
  g_array_append_val(samples, sample);
}

GArray *
gw_run_samples(GwRun *run)
{
  GwResult *final = g_atomic_pointer_get(&run->final);
  GwProgress *progress = g_atomic_pointer_get(&run->progress);
  GArray *samples = g_array_new(FALSE, FALSE, sizeof(GwSample));

  if (progress == NULL)
    return samples;

  g_autoptr(GArray) history = gw_progress_history(progress);
  for (guint i = 0; i < history->len; i++)
    append_sample(samples, run->problem, &g_array_index(history, GwMoment, i));

  g_auto(GwMoment) latest = gw_progress_latest(progress);
  append_sample(samples, run->problem, &latest);
  if (final != NULL) {
    GwSample *last = &g_array_index(samples, GwSample, samples->len - 1);

    last->seconds = final->seconds;
    if (final->status != GW_STATUS_FALLBACK)
      last->objective = gw_total_to_double(final->schedule->objective);
  }
  return samples;
}

GwResult *
gw_solve(GwCampaign *campaign, const GwSettings *settings, GCancellable *cancellable,
         GError **error)
{
  g_autoptr(GwRun) run = gw_run_new(campaign, settings);

  return gw_run_execute(run, cancellable, error);
}
