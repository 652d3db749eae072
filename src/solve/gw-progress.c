#include "solve/gw-progress.h"

#include "model/compiled/gw-rig.h"

/* Each moment in the history is at least this factor later than the last but one. */
#define MOMENT_SPACING 1.04
#define MAX_INSIGHT_PAUSE 0.05

struct GwProgress {
  const GwProblem *problem;
  gint64 started;
  double time_limit;
  GCancellable *cancellable;
  int stopped_by; /* a GwStop, atomic */

  GMutex lock; /* guards the rest */
  GwMoment now;
  gint64 total; /* of the best plan */
  GArray *history;
  double next_insight;
};

void
gw_moment_clear(GwMoment *moment)
{
  g_clear_pointer(&moment->order, g_bytes_unref);
  g_clear_pointer(&moment->insight, gw_insight_unref);
}

static GwMoment
copy_moment(const GwMoment *moment)
{
  if (moment->order != NULL)
    g_bytes_ref(moment->order);
  if (moment->insight != NULL)
    gw_insight_ref(moment->insight);
  return *moment;
}

static GArray *
new_history(void)
{
  GArray *history = g_array_new(FALSE, FALSE, sizeof(GwMoment));

  g_array_set_clear_func(history, (GDestroyNotify)gw_moment_clear);
  return history;
}

GwProgress *
gw_progress_new(const GwProblem *problem, gint64 started, double time_limit,
                GCancellable *cancellable)
{
  GwProgress *progress = g_new0(GwProgress, 1);

  progress->problem = problem;
  progress->started = started;
  progress->time_limit = time_limit;
  g_set_object(&progress->cancellable, cancellable);
  g_mutex_init(&progress->lock);
  progress->now = (GwMoment){.cost = GW_NO_COST, .bound = GW_NO_BOUND, .nodes = GW_NO_NODES};
  progress->history = new_history();
  return progress;
}

GwProgress *
gw_progress_new_part(GwProgress *parent, const GwProblem *part, double seconds)
{
  return gw_progress_new(part, parent->started,
                         MIN(parent->time_limit, gw_progress_seconds(parent) + seconds),
                         parent->cancellable);
}

void
gw_progress_free(GwProgress *progress)
{
  g_clear_object(&progress->cancellable);
  g_mutex_clear(&progress->lock);
  gw_moment_clear(&progress->now);
  g_array_unref(progress->history);
  g_free(progress);
}

/* Call it with the lock held. */
static void
record(GwProgress *progress)
{
  GArray *history = progress->history;

  progress->now.seconds = gw_progress_seconds(progress);
  if (history->len >= 2) {
    const GwMoment *last = &g_array_index(history, GwMoment, history->len - 1);

    if (progress->now.seconds <= last[-1].seconds * MOMENT_SPACING)
      g_array_set_size(history, history->len - 1);
  }

  GwMoment moment = copy_moment(&progress->now);
  g_array_append_val(history, moment);
}

static GBytes *
pack_plan(const GwProblem *problem, const guint *order, const guint *machine_of)
{
  guint n_tests = problem->n_tests;
  guint length = problem->wider != NULL ? 2 * n_tests : n_tests;
  guint *plan = g_new0(guint, length + 1);

  for (guint i = 0; i < n_tests; i++)
    plan[i] = order[i];
  if (problem->wider != NULL && machine_of != NULL)
    memcpy(plan + n_tests, machine_of, n_tests * sizeof *plan);
  return g_bytes_new_take(plan, length * sizeof *plan);
}

gint64
gw_progress_offer_plan(GwProgress *progress, const guint *order, const guint *machine_of)
{
  GwPrice price = gw_plan_price(progress->problem, order, machine_of);
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&progress->lock);

  if (gw_price_is_lower(price, (GwPrice){progress->now.cost, progress->total})) {
    g_clear_pointer(&progress->now.order, g_bytes_unref);
    progress->now.order = pack_plan(progress->problem, order, machine_of);
    if (price.cost < progress->now.cost)
      progress->now.found_seconds = gw_progress_seconds(progress);
    progress->now.cost = price.cost;
    progress->total = price.total;
    record(progress);
  }
  return price.cost;
}

gint64
gw_progress_offer(GwProgress *progress, const guint *order)
{
  return gw_progress_offer_plan(progress, order, NULL);
}

void
gw_progress_raise_bound(GwProgress *progress, gint64 bound)
{
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&progress->lock);

  if (bound > progress->now.bound) {
    progress->now.bound = bound;
    record(progress);
  }
}

void
gw_progress_add_nodes(GwProgress *progress, guint64 nodes)
{
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&progress->lock);

  progress->now.nodes = MAX(progress->now.nodes, 0) + (gint64)nodes;
  record(progress);
}

gboolean
gw_progress_wants_insight(GwProgress *progress)
{
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&progress->lock);

  return gw_progress_seconds(progress) >= progress->next_insight;
}

void
gw_progress_take_insight(GwProgress *progress, GwInsight *insight)
{
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&progress->lock);

  g_clear_pointer(&progress->now.insight, gw_insight_unref);
  progress->now.insight = insight;
  record(progress);
  progress->next_insight =
      MIN(progress->now.seconds * MOMENT_SPACING, progress->now.seconds + MAX_INSIGHT_PAUSE);
}

gboolean
gw_progress_should_stop(GwProgress *progress)
{
  if (g_cancellable_is_cancelled(progress->cancellable))
    gw_progress_stop(progress, GW_STOP_USER);
  else if (gw_progress_seconds_left(progress) <= 0)
    gw_progress_stop(progress, GW_STOP_TIME);
  return gw_progress_stopped_by(progress) != GW_STOP_NONE;
}

void
gw_progress_stop(GwProgress *progress, GwStop reason)
{
  g_atomic_int_compare_and_exchange(&progress->stopped_by, GW_STOP_NONE, (int)reason);
}

gint64
gw_progress_best_cost(GwProgress *progress)
{
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&progress->lock);

  return progress->now.cost;
}

double
gw_progress_seconds(GwProgress *progress)
{
  return (double)(g_get_monotonic_time() - progress->started) / G_USEC_PER_SEC;
}

double
gw_progress_seconds_left(GwProgress *progress)
{
  return progress->time_limit - gw_progress_seconds(progress);
}

GwStop
gw_progress_stopped_by(GwProgress *progress)
{
  return g_atomic_int_get(&progress->stopped_by);
}

GwMoment
gw_progress_latest(GwProgress *progress)
{
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&progress->lock);
  GwMoment moment = copy_moment(&progress->now);

  moment.seconds = gw_progress_seconds(progress);
  return moment;
}

GArray *
gw_progress_history(GwProgress *progress)
{
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&progress->lock);
  GArray *copy = new_history();

  for (guint i = 0; i < progress->history->len; i++) {
    GwMoment moment = copy_moment(&g_array_index(progress->history, GwMoment, i));

    g_array_append_val(copy, moment);
  }
  return copy;
}
