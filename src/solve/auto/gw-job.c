/* Share a block's time among local search, the two exact searches and the cut bound.
 *
 * They have only the best order in common, and each one's bound holds alone, so any sharing is
 * correct. Work comes in turns that start tiny and grow, so an easy block pays for nothing that it
 * does not need. The exact search that is ahead gets nearly all, and local search as much while
 * it still finds better orders for a block that resists a quick proof, or no proof is in sight. */
#include "solve/auto/gw-job.h"

#include "solve/auto/cut-bound/gw-cut-bound.h"
#include "solve/auto/local-search/gw-improve.h"
#include "solve/auto/sieve/gw-sieve.h"
#include "solve/auto/tree/gw-pair-bound.h"
#include "solve/auto/tree/gw-proof.h"

#define LONGEST_TURN 4000000
#define QUICK_PROOF 200000000
#define SLOW_PROOF 1000000000
#define FAR_FROM_PROOF 50 /* a gap of one part in so many */
#define FULL_SHARE 32
#define FEW_SETUPS 32
#define CUT_BOUND_TESTS 120

typedef enum {
  IMPROVER,
  TREE,
  SIEVE,
  CUTS,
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
  GwImprover *improver;
  GwSieve *sieve;
  GwCutBound *cuts;
  guint tools; /* a bit for each that suits the block, and can take another thread */
  gint64 bounds[N_TOOLS];
  GwEffort efforts[N_TOOLS];
  GwEffort dues[N_TOOLS];   /* its efforts, each divided by its share at the time */
  GwEffort overrun;         /* of long turns, which it makes up to other jobs by sitting out */
  GwEffort fruitful_effort; /* the improver's at its last success */
};

static guint
suitable_tools(const GwContext *context, const GwProblem *problem)
{
  gboolean sieve = gw_sieve_suits(context, problem);
  /* Without the pair bound, the tree of so large a block would get nowhere. */
  gboolean tree = gw_pair_bound_fits(problem) && (gw_context_uses(context, GW_RULE_TREE) || !sieve);
  /* The tree gets further on a small or dense block, and the sieve on one with few setups. */
  gboolean cuts = problem->n_tests >= CUT_BOUND_TESTS && problem->n_setups > FEW_SETUPS &&
                  (!tree || gw_block_is_sparse(problem)) && gw_cut_bound_suits(context, problem);

  return gw_context_uses(context, GW_RULE_LOCAL_SEARCH) << IMPROVER | tree << TREE |
         sieve << SIEVE | cuts << CUTS;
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
  g_clear_pointer(&job->cuts, gw_cut_bound_free);
  g_clear_pointer(&job->improver, gw_improver_free);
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
sieve_leads(const GwJob *job)
{
  const GwProblem *problem = &job->block->problem;

  /* With few setups it wins even if its bound is behind at first. */
  return (job->tools >> SIEVE & 1) &&
         ((problem->n_setups <= FEW_SETUPS && problem->n_tests >= 2 * problem->n_setups) ||
          job->bounds[SIEVE] > job->bounds[TREE]);
}

/* How much effort a tool should get, relative to the others. */
static guint
share_of(const GwJob *job, Tool tool)
{
  if (tool == CUTS)
    return FULL_SHARE;
  if (tool != IMPROVER)
    return (tool == SIEVE) == sieve_leads(job) ? FULL_SHARE : 1;

  GwEffort exact = job->efforts[TREE] + job->efforts[SIEVE];
  if (job->efforts[IMPROVER] > 4 * job->fruitful_effort)
    return exact > SLOW_PROOF && job->bound < job->best.cost - job->best.cost / FAR_FROM_PROOF
               ? FULL_SHARE
               : 1;
  return exact < QUICK_PROOF ? FULL_SHARE / 8 : FULL_SHARE;
}

/* The one furthest behind its share. There must be a candidate. */
static Tool
choose_tool(const GwJob *job, guint candidates)
{
  Tool chosen = IMPROVER;

  for (Tool tool = TREE; tool < N_TOOLS; tool++)
    if ((candidates >> tool & 1) &&
        (!(candidates >> chosen & 1) || job->dues[tool] < job->dues[chosen]))
      chosen = tool;
  return chosen;
}

/* These four are called with the lock held, work without it, and return the effort used. */

static GwEffort
use_improver(GwJob *job, GwEffort effort)
{
  gint64 cost = job->best.cost;

  if (job->improver == NULL)
    job->improver = gw_improver_new(job->context, &job->block->problem, &job->best);
  g_mutex_unlock(&job->lock);
  GwEffort used = gw_improver_advance(job->improver, effort);
  g_mutex_lock(&job->lock);
  if (job->best.cost < cost)
    job->fruitful_effort = job->efforts[IMPROVER] + used;
  return used;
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

static GwEffort
use_cuts(GwJob *job, GwEffort effort)
{
  if (job->cuts == NULL)
    job->cuts = gw_cut_bound_new(job->context, &job->block->problem);
  if (job->cuts == NULL)
    return 0;
  job->tools &= ~(1U << CUTS);
  g_mutex_unlock(&job->lock);
  GwEffort used = gw_cut_bound_advance(job->cuts, effort);
  g_mutex_lock(&job->lock);
  job->bounds[CUTS] = gw_cut_bound_value(job->cuts);
  if (used > 0)
    job->tools |= 1U << CUTS;
  else
    g_clear_pointer(&job->cuts, gw_cut_bound_free);
  return used;
}

static gboolean
take_turn(GwJob *job, Tool tool)
{
  static GwEffort (*const use[])(GwJob *, GwEffort) = {use_improver, use_tree, use_sieve, use_cuts};
  GwEffort size = job->block->problem.n_tests + job->block->problem.n_setups;
  GwEffort used = use[tool](job, MIN(10 * size * size + job->efforts[tool] / 4, LONGEST_TURN));

  job->efforts[tool] += used;
  job->overrun += MAX(used - LONGEST_TURN, 0);
  job->dues[tool] += used / share_of(job, tool) + 1;
  job->bound = MAX(job->bound, job->bounds[tool]);
  return used > 0;
}

gboolean
gw_job_advance(GwJob *job)
{
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&job->lock);
  guint untried = (1U << N_TOOLS) - 1;
  gboolean worked = FALSE;

  if (job->overrun >= LONGEST_TURN) {
    job->overrun -= LONGEST_TURN;
    return TRUE;
  }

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
