/* Many tests on few setups: search the orders of the setups, taking in one setup at a time.
 *
 * An order of setups is a path through their subsets, and gw-estimate.c prices paths from below
 * while only some setups are real. Start with none. Make one more real, which doubles the states;
 * price the steps; drop those with no path cheaper than the best order. A better order keeps its
 * path through every stage, since leaving setups out of it gives its path in the stage before. Once
 * all setups are real, few states are left, and gw-step-cost.c prices those exactly.
 *
 * A pass keeps a limited number of states. If it must drop more, it still finds a good order, and
 * proves the least price that it dropped. The next pass is wider. */
#include "solve/auto/sieve/gw-sieve.h"

#include "solve/auto/core/gw-chain.h"
#include "solve/auto/sieve/gw-estimate.h"
#include "solve/auto/sieve/gw-step-cost.h"

#include <math.h>

#define FIRST_WIDTH 256
#define SCOUTING 16 /* one state in this many goes on only to find an order */
#define WIDENING 8
#define MOST_LESSONS 64
#define LEARNING_RATE 0.5
#define PATH_NOISE 0.7 /* as a part of the gap */

struct GwSieve {
  GwContext *context;
  const GwProblem *problem;
  GwBest *best;
  _Atomic gint64 bound;

  /* The pass, which changes only while no thread is pricing. */
  guint width;
  gboolean cramped;   /* memory, not `width`, limited it */
  GwLattice *lattice; /* NULL when there will be no more passes */
  GwRandom random;
  GwShares *shares;
  GwEstimate *estimate;
  gint64 base;    /* added to the price of every path */
  gint64 dropped; /* a bound on the orders whose paths are gone */
  gboolean exact;

  GMutex lock; /* guards the rest */
  guint n_states;
  guint n_claimed;
  guint n_priced;
  GwEffort state_effort;
};

gboolean
gw_sieve_suits(const GwContext *context, const GwProblem *problem)
{
  return gw_context_uses(context, GW_RULE_SIEVE) && gw_context_uses(context, GW_RULE_SPLIT) &&
         problem->n_setups <= GW_LATTICE_MAX_SETUPS && gw_block_is_tight(problem);
}

static void
end_pass(GwSieve *sieve)
{
  g_clear_pointer(&sieve->lattice, gw_lattice_free);
  g_clear_pointer(&sieve->estimate, gw_estimate_free);
  g_clear_pointer(&sieve->shares, gw_shares_free);
}

static void
start_pass(GwSieve *sieve, GwEffort *effort)
{
  sieve->lattice = gw_lattice_new(sieve->context);
  sieve->shares = gw_shares_new(sieve->problem);
  sieve->estimate = gw_estimate_new(sieve->context, sieve->shares);
  gw_shares_update(sieve->shares);
  gw_estimate_begin(sieve->estimate, sieve->lattice, effort);
  sieve->dropped = GW_NO_COST;
  sieve->exact = FALSE;
}

GwSieve *
gw_sieve_new(GwContext *context, const GwProblem *problem, GwBest *best)
{
  GwSieve *sieve = g_new0(GwSieve, 1);
  GwEffort effort = 0;

  sieve->context = context;
  sieve->problem = problem;
  sieve->best = best;
  sieve->width = FIRST_WIDTH;
  g_mutex_init(&sieve->lock);
  start_pass(sieve, &effort);
  sieve->n_states = sieve->lattice->n_states;
  sieve->state_effort = problem->n_tests;
  return sieve;
}

void
gw_sieve_free(GwSieve *sieve)
{
  end_pass(sieve);
  g_mutex_clear(&sieve->lock);
  g_free(sieve);
}

static void
raise_bound(GwSieve *sieve, gint64 bound)
{
  gint64 cost = sieve->best->cost;

  sieve->bound = MAX(sieve->bound, MIN(MIN(bound, sieve->dropped), cost));
}

/* The least cost of an order whose path has at least that price. */
static gint64
cost_of(const GwSieve *sieve, gint64 price)
{
  gint64 scale = sieve->shares->scale;

  return sieve->exact ? price : (sieve->base + price + scale - 1) / scale;
}

static void
draw_order(GwSieve *sieve, double noise, guint *order)
{
  const GwShares *shares = sieve->shares;
  guint chain[GW_LATTICE_MAX_SETUPS];

  gw_lattice_draw_path(sieve->lattice, noise, &sieve->random, chain);
  for (guint i = 0; i < shares->n_real; i++)
    chain[i] = shares->setups[chain[i]];
  gw_chain_order(&shares->scaled, chain, shares->n_real, order);
}

/* Learns from many cheap paths, as the next stage is to rule them all out. */
static void
improve_shares(GwSieve *sieve, gint64 gap, guint *order, GwEffort *effort)
{
  guint n_tests = sieve->problem->n_tests;
  guint n_lessons = CLAMP(sieve->lattice->n_states / n_tests, 1, MOST_LESSONS);
  double noise = PATH_NOISE * (double)gap * (double)sieve->shares->scale;

  for (guint i = 0; i < n_lessons && !gw_progress_should_stop(sieve->context->progress); i++) {
    if (i > 0) {
      gw_shares_update(sieve->shares);
      draw_order(sieve, noise, order);
    }
    gw_shares_learn(sieve->shares, order, LEARNING_RATE / sqrt(n_lessons));
    *effort += 150 * (GwEffort)n_tests;
  }
}

static void
follow_cheapest_path(GwSieve *sieve, GwEffort *effort)
{
  const GwProblem *problem = sieve->problem;
  g_autofree guint *order = g_new(guint, problem->n_tests);
  gint64 bound = cost_of(sieve, gw_lattice_solve(sieve->lattice));

  draw_order(sieve, 0, order);
  gw_best_offer(sieve->best, order, gw_problem_cost(problem, order));
  raise_bound(sieve, bound);
  if (sieve->shares->n_real < problem->n_setups && bound < sieve->best->cost)
    improve_shares(sieve, sieve->best->cost - bound, order, effort);
}

/* The greatest price of a path whose order could cost less than `cost`. */
static gint64
price_below(const GwSieve *sieve, gint64 cost)
{
  return (cost - 1) * sieve->shares->scale - sieve->base;
}

static void
thin_out(GwSieve *sieve, guint width)
{
  GwLattice *lattice = sieve->lattice;
  gint64 cost = sieve->best->cost;
  gint64 useful = price_below(sieve, cost);
  gint64 limit = gw_lattice_limit_for(lattice, width, useful);

  /* Paths dearer than those already dropped cannot raise the bound. A few may lead to an order. */
  if (sieve->dropped < cost)
    limit =
        MIN(limit, MAX(price_below(sieve, sieve->dropped),
                       gw_lattice_limit_for(lattice, MAX(width / SCOUTING, FIRST_WIDTH), useful)));
  if (limit < useful)
    sieve->dropped = MIN(sieve->dropped, cost_of(sieve, limit + 1));
  gw_lattice_prune(lattice, limit);
}

/* Takes the step after a pricing. Returns FALSE if that ends the pass. */
static gboolean
next_stage(GwSieve *sieve, GwEffort *effort)
{
  GwLattice *lattice = sieve->lattice;
  gboolean complete = lattice->n_setups == sieve->problem->n_setups;

  *effort += 10 * (GwEffort)lattice->steps.first[lattice->n_states];
  if (!sieve->exact)
    sieve->base = gw_estimate_finish(sieve->estimate, effort);
  if (gw_progress_should_stop(sieve->context->progress))
    return FALSE;
  follow_cheapest_path(sieve, effort);
  if (sieve->exact || gw_progress_should_stop(sieve->context->progress))
    return FALSE;

  guint room = gw_lattice_capacity(lattice, GW_ESTIMATE_STATE_BYTES);
  guint width = MIN(sieve->width, room);
  gint64 dropped = sieve->dropped;

  /* Exact prices cost far more, and are worth little in a pass that cannot be a proof. */
  thin_out(sieve, complete && dropped != GW_NO_COST ? width / SCOUTING : width);
  sieve->cramped |= room < sieve->width && sieve->dropped < dropped;
  if (lattice->n_states == 0) {
    raise_bound(sieve, GW_NO_COST);
    return FALSE;
  }

  sieve->exact = complete;
  if (complete)
    return TRUE;
  sieve->shares->n_real++;
  gw_lattice_add_setup(lattice);
  gw_shares_update(sieve->shares);
  gw_estimate_begin(sieve->estimate, lattice, effort);
  return TRUE;
}

static void
move_on(GwSieve *sieve, GwEffort *effort)
{
  gw_progress_add_nodes(sieve->context->progress, sieve->lattice->n_states);
  if (next_stage(sieve, effort))
    return;

  end_pass(sieve);
  if (sieve->dropped < sieve->best->cost && !sieve->cramped) {
    sieve->width *= WIDENING;
    start_pass(sieve, effort);
  }
}

/* Called with the lock held, and works without it. */
static GwEffort
price_some(GwSieve *sieve, GwEffort effort)
{
  guint first = sieve->n_claimed;
  guint count = (guint)MIN(effort / sieve->state_effort + 1, sieve->n_states - first);
  GwEffort used = 1;

  sieve->n_claimed += count;
  g_mutex_unlock(&sieve->lock);
  if (sieve->exact)
    gw_price_steps_exactly(sieve->shares, sieve->lattice, first, first + count, &used);
  else
    gw_estimate_states(sieve->estimate, first, first + count, &used);
  g_mutex_lock(&sieve->lock);
  sieve->n_priced += count;
  sieve->state_effort = used / count + 1;
  return used;
}

GwEffort
gw_sieve_advance(GwSieve *sieve, GwEffort effort)
{
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&sieve->lock);
  GwEffort used = 0;

  while (used < effort && sieve->n_claimed < sieve->n_states) {
    used += price_some(sieve, (effort - used) / 2);
    if (gw_progress_should_stop(sieve->context->progress))
      break;
    if (sieve->n_priced == sieve->n_states) {
      g_mutex_unlock(&sieve->lock);
      move_on(sieve, &used);
      g_mutex_lock(&sieve->lock);
      sieve->n_states = sieve->lattice != NULL ? sieve->lattice->n_states : 0;
      sieve->n_claimed = sieve->n_priced = 0;
      sieve->state_effort = sieve->problem->n_tests * (GwEffort)(sieve->exact ? 200 : 1);
    }
  }
  return used;
}

gint64
gw_sieve_bound(GwSieve *sieve)
{
  return sieve->bound;
}
