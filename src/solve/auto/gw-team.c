/* Work on all blocks in turn, with as many threads as the run allows.
 *
 * The calling thread starts alone, and others join only if the work outlasts a moment. The clock
 * decides only that, and when to report, so one thread always takes the same steps. */
#include "solve/auto/gw-team.h"

#include "solve/auto/divide/gw-divide.h"
#include "solve/simple/gw-simple.h"

#define IDLE_MICROSECONDS 100
#define REPORT_SPACING 20 /* times as long as a report takes */

typedef struct {
  GwContext *context;
  GArray *seats;
  gint64 fixed_cost;

  GMutex queue_lock;
  GQueue queue; /* the jobs that may be unfinished */

  GMutex report_lock; /* guards the rest */
  guint *order;
  gint64 reported_cost;
  double next_report;
} Team;

static void
report(Team *team)
{
  GwProgress *progress = team->context->progress;
  const GwSeat *seats = (GwSeat *)team->seats->data;
  double started = gw_progress_seconds(progress);
  gint64 cost = team->fixed_cost;
  gint64 bound = team->fixed_cost;

  for (guint i = 0; i < team->seats->len; i++) {
    bound += gw_job_bound(seats[i].job);
    cost += gw_job_cost(seats[i].job);
  }
  if (cost < team->reported_cost) {
    for (guint i = 0; i < team->seats->len; i++)
      gw_job_read_order(seats[i].job, team->order + seats[i].start);
    team->reported_cost = gw_progress_offer(progress, team->order);
  }
  gw_progress_raise_bound(progress, bound);
  team->next_report = started + REPORT_SPACING * (gw_progress_seconds(progress) - started);
}

/* A job stays in the queue while it is worked on, so that other threads can join in. */
static GwJob *
next_job(Team *team, guint *n_jobs)
{
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&team->queue_lock);

  for (GwJob *job; (job = g_queue_pop_head(&team->queue)) != NULL;) {
    if (gw_job_bound(job) < gw_job_cost(job)) {
      g_queue_push_tail(&team->queue, job);
      *n_jobs = team->queue.length;
      return job;
    }
  }
  return NULL;
}

/* Returns whether work remains. */
static gboolean
work_until(Team *team, double seconds)
{
  GwProgress *progress = team->context->progress;
  guint n_refusals = 0;
  guint n_jobs;

  while (gw_progress_seconds(progress) < seconds) {
    GwJob *job = next_job(team, &n_jobs);

    if (job == NULL || gw_progress_should_stop(progress))
      return FALSE;
    n_refusals = gw_job_advance(job) ? 0 : n_refusals + 1;
    if (n_refusals > n_jobs)
      g_usleep(IDLE_MICROSECONDS);
    if (g_mutex_trylock(&team->report_lock)) {
      if (gw_progress_seconds(progress) >= team->next_report)
        report(team);
      g_mutex_unlock(&team->report_lock);
    }
  }
  return TRUE;
}

static gpointer
work_to_the_end(gpointer team)
{
  work_until(team, G_MAXDOUBLE);
  return NULL;
}

void
gw_team_run(const GwContext *context, GThreadFunc work, gpointer data)
{
  g_autoptr(GPtrArray) threads = g_ptr_array_new();

  for (guint i = 1; i < context->n_threads; i++) {
    GThread *thread = g_thread_try_new("auto", work, data, NULL);

    /* With fewer threads it only takes longer. */
    if (thread != NULL)
      g_ptr_array_add(threads, thread);
  }
  work(data);
  for (guint i = 0; i < threads->len; i++)
    g_thread_join(threads->pdata[i]);
}

/* `order` is a first order, and is overwritten. */
static void
solve_blocks(GwContext *context, const GwProblem *problem, guint *order)
{
  Team team = {context, g_array_new(FALSE, FALSE, sizeof(GwSeat)), .order = order,
               .reported_cost = GW_NO_COST};

  g_mutex_init(&team.queue_lock);
  g_mutex_init(&team.report_lock);
  team.fixed_cost = gw_divide(context, problem, order, team.seats);
  for (guint i = 0; i < team.seats->len; i++)
    g_queue_push_tail(&team.queue, g_array_index(team.seats, GwSeat, i).job);
  report(&team);
  if (work_until(&team, gw_progress_seconds(context->progress) + context->seconds_alone))
    gw_team_run(context, work_to_the_end, &team);
  report(&team);

  for (guint i = 0; i < team.seats->len; i++)
    gw_job_free(g_array_index(team.seats, GwSeat, i).job);
  g_array_unref(team.seats);
  g_queue_clear(&team.queue);
  g_mutex_clear(&team.queue_lock);
  g_mutex_clear(&team.report_lock);
}

/* No test ends before it and its own setups have run. */
static gint64
first_bound(const GwProblem *problem)
{
  gint64 bound = 0;

  for (guint test = 0; test < problem->n_tests; test++)
    bound += problem->test_weight[test] * gw_time_alone(problem, test);
  return bound;
}

void
gw_auto_solve(GwContext *context, const GwProblem *problem)
{
  g_autofree guint *order = g_new(guint, problem->n_tests + 1);
  gint64 bound = first_bound(problem);

  gw_greedy_order(problem, context->progress, order);
  gint64 cost = gw_progress_offer(context->progress, order);
  gw_progress_raise_bound(context->progress, bound);
  gw_progress_add_nodes(context->progress, 0);
  if (bound < cost && !gw_progress_should_stop(context->progress))
    solve_blocks(context, problem, order);
}
