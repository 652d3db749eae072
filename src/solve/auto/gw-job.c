/* Share a block's time between finding orders and proving them.
 *
 * Work comes in turns that start tiny and grow, so an easy block pays for nothing that it does not
 * need. Local search gets half of the effort while it still finds something, and less after that.
 */
#include "solve/auto/gw-job.h"

#include "solve/auto/gw-proof.h"
#include "solve/auto/gw-sieve.h"
#include "solve/auto/gw-slide.h"

#define LONGEST_TURN 4000000

/* Beyond this many tests x links, one node of the exact search takes too long. */
#define MAX_PROOF_SIZE 100000000

typedef enum {
  SLIDER,
  TREE,
  SIEVE,
  N_TOOLS,
} Tool;

struct GwJob {
  GwContext *context;
  GwBlock *block;
  GwBest best;
  _Atomic gint64 bound;

  GMutex lock; /* guards the rest */
  guint n_workers;
  GwProof *proof;
  GwSlider *slider;
  GwSieve *sieve;
  guint tools; /* a bit for each that suits the block and can take another thread */
  gint64 bounds[N_TOOLS];
  GwEffort efforts[N_TOOLS];
  GwEffort dues[N_TOOLS];   /* its efforts, each divided by its share at the time */
  GwEffort fruitful_effort; /* the slider's at its last success */
};

static guint
suitable_tools(const GwContext *context, const GwProblem *problem)
{
  gboolean sieve = gw_sieve_suits(context, problem);
  gboolean tree = (guint64)problem->n_tests * gw_count_links(problem) <= MAX_PROOF_SIZE &&
                  (gw_context_uses(context, GW_RULE_TREE) || !sieve);

  return gw_context_uses(context, GW_RULE_LOCAL_SEARCH) << SLIDER | tree << TREE | sieve << SIEVE;
}

GwJob *
gw_job_new(GwContext *context, const GwBlock *block, gint64 bound)
{
  GwJob *job = g_new0(GwJob, 1);
  guint n_tests = block->problem.n_tests;
  g_autofree guint *order = g_new(guint, n_tests);

  job->context = context;
  job->block = gw_block_copy(block);
  job->bound = bound;
  job->tools = suitable_tools(context, &block->problem);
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
  g_clear_pointer(&job->sieve, gw_sieve_free);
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

/* How much effort a tool should get, relative to the others. */
static guint
share_of(const GwJob *job, Tool tool)
{
  if (tool == SLIDER)
    return job->efforts[SLIDER] <= 4 * job->fruitful_effort ? 8 : 1;
  return job->bounds[tool] >= job->bounds[tool == TREE ? SIEVE : TREE] ? 16 : 1;
}

/* The one furthest behind its share, or N_TOOLS. */
static Tool
choose_tool(const GwJob *job, guint candidates)
{
  Tool chosen = N_TOOLS;

  for (Tool tool = 0; tool < N_TOOLS; tool++)
    if ((candidates >> tool & 1) && (chosen == N_TOOLS || job->dues[tool] < job->dues[chosen]))
      chosen = tool;
  return chosen;
}

/* These three are called with the lock held, work without it, and return the effort used. */

static GwEffort
use_slider(GwJob *job, GwEffort effort)
{
  if (job->slider == NULL)
    job->slider = gw_slider_new(job->context, &job->block->problem, job->context->seed);
  job->tools &= ~(1U << SLIDER);
  g_mutex_unlock(&job->lock);
  gboolean improved = gw_slider_advance(job->slider, &job->best, effort);
  g_mutex_lock(&job->lock);
  job->tools |= 1U << SLIDER;
  if (improved)
    job->fruitful_effort = job->efforts[SLIDER] + effort;
  return effort;
}

static GwEffort
use_tree(GwJob *job, GwEffort effort)
{
  if (job->proof == NULL)
    job->proof = gw_proof_new(job->context, &job->block->problem, &job->best, job->bound);
  g_mutex_unlock(&job->lock);
  GwEffort used = gw_proof_advance(job->proof, effort);
  gint64 bound = gw_proof_bound(job->proof);
  g_mutex_lock(&job->lock);
  job->bounds[TREE] = MAX(job->bounds[TREE], bound);
  return used;
}

static GwEffort
use_sieve(GwJob *job, GwEffort effort)
{
  if (job->sieve == NULL)
    job->sieve = gw_sieve_new(job->context, &job->block->problem, &job->best);
  g_mutex_unlock(&job->lock);
  GwEffort used = gw_sieve_advance(job->sieve, effort);
  g_mutex_lock(&job->lock);
  job->bounds[SIEVE] = gw_sieve_bound(job->sieve);
  return used;
}

static gboolean
take_turn(GwJob *job, Tool tool)
{
  static GwEffort (*const use[])(GwJob *, GwEffort) = {use_slider, use_tree, use_sieve};
  GwEffort size = job->block->problem.n_tests + job->block->problem.n_setups;
  GwEffort used = use[tool](job, MIN(10 * size * size + job->efforts[tool] / 4, LONGEST_TURN));

  job->efforts[tool] += used;
  job->dues[tool] += used / share_of(job, tool);
  job->bound = MAX(job->bound, job->bounds[tool]);
  return used > 0;
}

gboolean
gw_job_advance(GwJob *job)
{
  g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&job->lock);
  guint untried = (1U << N_TOOLS) - 1;
  gboolean worked = FALSE;

  job->n_workers++;
  while (!worked && job->bound < job->best.cost && (job->tools & untried) != 0) {
    Tool tool = choose_tool(job, job->tools & untried);

    worked = take_turn(job, tool);
    untried &= ~(1U << tool);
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
