/* Share a block's time between finding orders and proving them.
 *
 * Work comes in turns that start tiny and grow, so an easy block pays for nothing that it does not
 * need. Local search gets half of the effort while it still finds something, and less after that.
 */
#include "solve/auto/gw-job.h"

#include "solve/auto/gw-proof.h"
#include "solve/auto/gw-slide.h"

#define LONGEST_TURN 4000000

/* Beyond this many tests x links, one node of the exact search takes too long. */
#define MAX_PROOF_SIZE 100000000

struct GwJob {
  GwContext *context;
  GwBlock *block;
  GwBest best;
  _Atomic gint64 bound;

  GMutex lock; /* guards the rest */
  guint n_workers;
  GwProof *proof;
  GwSlider *slider;
  gboolean sliding;
  GwEffort proof_effort;
  GwEffort slide_effort;
  GwEffort fruitful_effort; /* `slide_effort` at its last success */
};

GwJob *
gw_job_new(GwContext *context, const GwBlock *block, gint64 bound)
{
  GwJob *job = g_new0(GwJob, 1);
  guint n_tests = block->problem.n_tests;
  g_autofree guint *order = g_new(guint, n_tests);

  job->context = context;
  job->block = gw_block_copy(block);
  job->bound = bound;
  g_mutex_init(&job->lock);
  for (guint test = 0; test < n_tests; test++)
    order[test] = test;
  gw_best_init(&job->best, n_tests, GW_NO_COST);
  gw_best_offer(&job->best, order, gw_problem_cost(&block->problem, order));
  return job;
}

static void
drop_tools(GwJob *job)
{
  g_clear_pointer(&job->proof, gw_proof_free);
  g_clear_pointer(&job->slider, gw_slider_free);
}

void
gw_job_free(GwJob *job)
{
  drop_tools(job);
  gw_best_clear(&job->best);
  gw_block_free(job->block);
  g_mutex_clear(&job->lock);
  g_free(job);
}

static gboolean
can_prove(const GwJob *job)
{
  const GwProblem *problem = &job->block->problem;

  return (guint64)problem->n_tests * gw_count_links(problem) <= MAX_PROOF_SIZE;
}

static gboolean
wants_slide(const GwJob *job)
{
  if (job->sliding || !gw_context_uses(job->context, GW_RULE_LOCAL_SEARCH))
    return FALSE;
  if (!can_prove(job))
    return TRUE;
  return job->slide_effort * (job->slide_effort <= 4 * job->fruitful_effort ? 1 : 8) <=
         job->proof_effort;
}

/* These two are called with the lock held, and work without it. */

static void
take_slide_turn(GwJob *job, GwEffort effort)
{
  if (job->slider == NULL)
    job->slider = gw_slider_new(job->context, &job->block->problem, job->context->seed);
  job->sliding = TRUE;
  g_mutex_unlock(&job->lock);
  gboolean improved = gw_slider_advance(job->slider, &job->best, effort);
  g_mutex_lock(&job->lock);
  job->sliding = FALSE;
  job->slide_effort += effort;
  if (improved)
    job->fruitful_effort = job->slide_effort;
}

static gboolean
take_proof_turn(GwJob *job, GwEffort effort)
{
  if (job->proof == NULL)
    job->proof = gw_proof_new(job->context, &job->block->problem, &job->best, job->bound);
  g_mutex_unlock(&job->lock);
  GwEffort used = gw_proof_advance(job->proof, effort);
  gint64 bound = gw_proof_bound(job->proof);
  g_mutex_lock(&job->lock);
  job->proof_effort += used;
  job->bound = MAX(job->bound, bound);
  return used > 0;
}

gboolean
gw_job_advance(GwJob *job)
{
  g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&job->lock);
  GwEffort size = job->block->problem.n_tests + job->block->problem.n_setups;
  GwEffort effort =
      MIN(10 * size * size + (job->proof_effort + job->slide_effort) / 4, LONGEST_TURN);
  gboolean worked = TRUE;

  job->n_workers++;
  if (job->bound < job->best.cost) {
    if (wants_slide(job))
      take_slide_turn(job, effort);
    else
      worked = can_prove(job) && take_proof_turn(job, effort);
  }
  if (--job->n_workers == 0 && job->bound == job->best.cost)
    drop_tools(job);
  return worked;
}

gint64
gw_job_cost(GwJob *job)
{
  return job->best.cost;
}

gint64
gw_job_bound(GwJob *job)
{
  return job->bound;
}

void
gw_job_read_order(GwJob *job, guint *order)
{
  gw_best_read(&job->best, order);
  for (guint i = 0; i < job->block->problem.n_tests; i++)
    order[i] = job->block->origin[order[i]];
}
