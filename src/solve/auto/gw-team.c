/* Work on all blocks in turn, with as many threads as the run allows.
 *
 * The blocks run one after the other, and each takes the same time in any order. So the cost of the
 * whole is a constant plus the blocks' own costs, and the same goes for its bound.
 *
 * The calling thread starts alone, and others join only if the work outlasts a moment. The clock
 * decides only that, and when to report, so one thread always takes the same steps. */
#include "solve/auto/gw-team.h"

#include "solve/auto/gw-bits.h"
#include "solve/auto/gw-job.h"
#include "solve/auto/gw-shrink.h"
#include "solve/auto/gw-split.h"

#include <stdlib.h>

#define IDLE_MICROSECONDS 100
#define REPORT_SPACING 20 /* times as long as a report takes */

typedef struct {
  GwJob *job;
  guint start; /* in the order */
} Seat;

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

static int
compare_numbers(const void *left, const void *right)
{
  guint a = *(const guint *)left;
  guint b = *(const guint *)right;

  return (a > b) - (a < b);
}

/* Within each piece, the tests keep the order that they had. */
static void
make_jobs(Team *team, const GwProblem *problem)
{
  g_autofree guint *first_order = g_memdup2(team->order, problem->n_tests * sizeof(guint));
  g_autofree guint *rank = g_new(guint, problem->n_tests);
  g_autofree guint64 *open = g_new0(guint64, gw_bits_words(problem->n_setups) + 1);
  g_autoptr(GwShrinker) shrinker = gw_shrinker_new(team->context, problem);
  g_autoptr(GwSplitter) splitter = gw_splitter_new(team->context, problem);
  GwEffort effort = 0;
  guint n_pieces;
  guint start = 0;
  gint64 now = 0;

  for (guint i = 0; i < problem->n_tests; i++)
    rank[first_order[i]] = i;
  gw_bits_fill(open, problem->n_setups);
  const GwPiece *pieces = gw_split(
      splitter, gw_shrink(shrinker, first_order, problem->n_tests, open), &n_pieces, &effort);

  for (const GwPiece *piece = pieces; piece < pieces + n_pieces; piece++) {
    guint *tests = team->order + start;

    for (guint i = 0; i < piece->n_tests; i++)
      tests[i] = rank[piece->tests[i]];
    qsort(tests, piece->n_tests, sizeof *tests, compare_numbers);
    for (guint i = 0; i < piece->n_tests; i++)
      tests[i] = first_order[tests[i]];

    const GwBlock *block = gw_shrink(shrinker, tests, piece->n_tests, open);
    if (piece->n_tests > 1) {
      Seat seat = {gw_job_new(team->context, block, piece->bound), start};

      g_array_append_val(team->seats, seat);
      g_queue_push_tail(&team->queue, seat.job);
    } else {
      team->fixed_cost += piece->bound;
    }
    for (guint i = 0; i < piece->n_tests; i++)
      GW_EACH_LINK (setup, problem->needs, tests[i])
        gw_bits_remove(open, setup);
    team->fixed_cost += now * piece->weight;
    now += piece->time;
    start += piece->n_tests;
  }
}

static void
report(Team *team)
{
  GwProgress *progress = team->context->progress;
  const Seat *seats = (Seat *)team->seats->data;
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
  g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&team->queue_lock);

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
work(gpointer team)
{
  work_until(team, G_MAXDOUBLE);
  return NULL;
}

static void
work_together(Team *team)
{
  g_autoptr(GPtrArray) threads = g_ptr_array_new();

  for (guint i = 1; i < team->context->n_threads; i++) {
    GThread *thread = g_thread_try_new("auto", work, team, NULL);

    /* With fewer threads it only takes longer. */
    if (thread != NULL)
      g_ptr_array_add(threads, thread);
  }
  work(team);
  for (guint i = 0; i < threads->len; i++)
    g_thread_join(threads->pdata[i]);
}

void
gw_team_solve(GwContext *context, const GwProblem *problem, guint *order)
{
  Team team = {context, g_array_new(FALSE, FALSE, sizeof(Seat)), .order = order,
               .reported_cost = GW_NO_COST};

  g_mutex_init(&team.queue_lock);
  g_mutex_init(&team.report_lock);
  make_jobs(&team, problem);
  report(&team);
  if (work_until(&team, gw_progress_seconds(context->progress) + context->seconds_alone))
    work_together(&team);
  report(&team);

  for (guint i = 0; i < team.seats->len; i++)
    gw_job_free(g_array_index(team.seats, Seat, i).job);
  g_array_unref(team.seats);
  g_queue_clear(&team.queue);
  g_mutex_clear(&team.queue_lock);
  g_mutex_clear(&team.report_lock);
}
