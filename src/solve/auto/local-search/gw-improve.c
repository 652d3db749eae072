/* Local search in rounds, which grow up to a length that suits the block.
 *
 * A round starts from the best order. On a sparse block it first anneals the setups, and so does
 * every other full round on a dense one; on any block it then anneals by sliding. Each move may
 * cost up to a random allowance, whose mean, the temperature, falls to nothing. Growing rounds need
 * no knowledge of the time limit, and threads take one each.
 *
 * A round that ends in another valley is seldom at its bottom, and so loses to the best order even
 * if the valley is deeper. So once rounds stop helping they run hotter, and each result is worked
 * on by itself for a while: a kick, a short descent, and whatever that improved is kept. */
#include "solve/auto/local-search/gw-improve.h"

#include "solve/auto/local-search/gw-anneal.h"
#include "solve/auto/local-search/gw-slide.h"
#include "solve/auto/local-search/gw-splice.h"

#include <math.h>

#define FIRST_SWEEPS 4
#define PATIENCE 6 /* rounds */
#define N_KICKS 40
#define LONGEST_KICK 20
#define MOST_ALLOWANCE 1e18

/* Starting temperatures, in units of cost_of_pair(). */
#define SETUP_HEAT 1.5
#define SLIDE_HEAT 1.0
#define POLISH_HEAT 0.15

/* Factors on those. */
#define KICK_HEAT 0.1
#define IMPATIENT_HEAT 5

typedef struct {
  GwAnnealer *annealer; /* NULL if it does not suit the block */
  GwSlider *slider;
  guint *order;
  guint n_idle;  /* rounds since one found a better order */
  guint n_kicks; /* that `base` still gets, unless one helps */
  guint *base;
  gint64 base_cost;
  GwRandom random;
  guint n_sweeps;
  double heat;     /* varies, as no one temperature suits every block */
  gboolean shapes; /* whether it starts by annealing the setups */
  gboolean sliding;
  guint64 n_moves; /* of this stage */
  guint64 n_left;
} Round;

struct GwImprover {
  const GwProblem *problem;
  GwBest *best;
  gboolean sparse;
  guint most_sweeps;

  GMutex lock; /* guards the rest */
  GwRandom random;
  guint next_sweeps;
  GQueue paused; /* Rounds */
};

static void
free_round(gpointer data)
{
  Round *round = data;

  g_clear_pointer(&round->annealer, gw_annealer_free);
  gw_slider_free(round->slider);
  g_free(round->order);
  g_free(round->base);
  g_free(round);
}

GwImprover *
gw_improver_new(const GwContext *context, const GwProblem *problem, GwBest *best)
{
  GwImprover *improver = g_new0(GwImprover, 1);

  improver->problem = problem;
  improver->best = best;
  improver->sparse = gw_block_is_tight(problem) && gw_block_is_sparse(problem);
  improver->most_sweeps = FIRST_SWEEPS + problem->n_tests / 4;
  g_mutex_init(&improver->lock);
  improver->random = (GwRandom){context->seed};
  improver->next_sweeps = FIRST_SWEEPS;
  return improver;
}

void
gw_improver_free(GwImprover *improver)
{
  g_queue_clear_full(&improver->paused, free_round);
  g_mutex_clear(&improver->lock);
  g_free(improver);
}

static void
start_sliding(const GwImprover *improver, Round *round, guint n_sweeps)
{
  gw_slider_start(round->slider, round->order);
  round->sliding = TRUE;
  round->n_left = round->n_moves =
      (guint64)n_sweeps * (improver->problem->n_tests + improver->problem->n_setups);
}

/* Swaps two neighbouring stretches. */
static void
kick(const GwProblem *problem, Round *round)
{
  guint most = MIN(problem->n_tests / 2, LONGEST_KICK);
  guint n_first = 1 + gw_random_below(&round->random, most);
  guint n_second = 1 + gw_random_below(&round->random, most);
  guint start = gw_random_below(&round->random, problem->n_tests - n_first - n_second + 1);

  memcpy(round->order + start, round->base + start + n_first, n_second * sizeof(guint));
  memcpy(round->order + start + n_second, round->base + start, n_first * sizeof(guint));
}

static void
start_round(GwImprover *improver, Round *round)
{
  const GwProblem *problem = improver->problem;

  g_mutex_lock(&improver->lock);
  round->random = (GwRandom){gw_random_next(&improver->random)};
  round->n_sweeps = improver->next_sweeps;
  improver->next_sweeps = MIN(round->n_sweeps + round->n_sweeps / 2, improver->most_sweeps);
  g_mutex_unlock(&improver->lock);

  if (round->n_kicks > 0) {
    memcpy(round->order, round->base, problem->n_tests * sizeof *round->order);
    kick(problem, round);
    round->heat = KICK_HEAT;
    round->shapes = FALSE;
    start_sliding(improver, round, FIRST_SWEEPS);
    return;
  }

  round->heat = exp2(4 * gw_random_fraction(&round->random) - 2);
  round->shapes =
      improver->sparse || (round->annealer != NULL && round->n_sweeps == improver->most_sweeps &&
                           gw_random_below(&round->random, 2));
  gw_best_read(improver->best, round->order);
  if (round->shapes) {
    round->heat *= round->n_idle > PATIENCE ? IMPATIENT_HEAT : 1;
    gw_annealer_start(round->annealer, round->order);
    round->sliding = FALSE;
    round->n_left = round->n_moves = (guint64)round->n_sweeps * problem->n_setups * 4;
  } else {
    start_sliding(improver, round, round->n_sweeps);
  }
}

/* What one item costs another, if the block were that many equal items. */
static double
cost_of_pair(const GwProblem *problem, guint n_items)
{
  return (double)problem->total_time * (double)problem->total_weight / n_items / n_items;
}

/* Falls from `hottest` to 0, and stays there for the last part of the stage. */
static gint64
draw_allowance(Round *round, double hottest, double cold_part)
{
  double warmth = (double)round->n_left / (double)round->n_moves - cold_part;

  if (warmth <= 0)
    return 0;
  return (gint64)MIN(-hottest * warmth * log(1 - gw_random_fraction(&round->random)),
                     MOST_ALLOWANCE);
}

static GwEffort
anneal_setups(const GwImprover *improver, Round *round, GwEffort effort)
{
  const GwProblem *problem = improver->problem;
  double hottest = round->heat * SETUP_HEAT * cost_of_pair(problem, problem->n_setups);
  GwEffort used = 0;

  for (; round->n_left > 0 && used < effort; round->n_left--)
    used += gw_annealer_move(round->annealer, draw_allowance(round, hottest, 0.02), &round->random);
  if (round->n_left == 0) {
    gw_annealer_read(round->annealer, round->order);
    start_sliding(improver, round, FIRST_SWEEPS + round->n_sweeps / 8);
    used += 100 * (GwEffort)problem->n_tests;
  }
  return used;
}

/* Decides what the next round does. */
static void
end_round(const GwImprover *improver, Round *round)
{
  const GwProblem *problem = improver->problem;
  gint64 cost = gw_slider_cost(round->slider);

  if (round->n_kicks > 0) {
    cost = gw_splice(problem, round->order, round->base);
    round->n_kicks = cost < round->base_cost ? N_KICKS : round->n_kicks - 1;
  } else if (++round->n_idle > PATIENCE && round->n_sweeps == improver->most_sweeps) {
    round->n_kicks = N_KICKS;
  }
  round->base_cost = cost;
  memcpy(round->base, round->order, problem->n_tests * sizeof *round->base);
}

static void
harvest(const GwImprover *improver, Round *round)
{
  const GwProblem *problem = improver->problem;
  g_autofree guint *best = g_new(guint, problem->n_tests);

  gw_slider_read(round->slider, round->order);
  if (round->n_left == 0)
    end_round(improver, round);
  gw_best_read(improver->best, best);
  if (gw_best_offer(improver->best, round->order, gw_splice(problem, round->order, best)))
    round->n_idle = 0;
}

static GwEffort
slide(const GwImprover *improver, Round *round, GwEffort effort)
{
  const GwProblem *problem = improver->problem;
  double hottest = round->heat * (round->shapes ? POLISH_HEAT : SLIDE_HEAT) *
                   cost_of_pair(problem, problem->n_tests);
  GwEffort used = 0;

  for (; round->n_left > 0 && used < effort; round->n_left--)
    used += gw_slider_move(round->slider, draw_allowance(round, hottest, 0.25), &round->random);
  if (round->n_left == 0 || gw_slider_cost(round->slider) < improver->best->cost) {
    harvest(improver, round);
    used += 8 * (GwEffort)gw_count_links(problem);
  }
  return used;
}

GwEffort
gw_improver_advance(GwImprover *improver, GwEffort effort)
{
  GwEffort used = 0;

  g_mutex_lock(&improver->lock);
  Round *round = g_queue_pop_head(&improver->paused);
  g_mutex_unlock(&improver->lock);
  if (round == NULL) {
    round = g_new0(Round, 1);
    round->annealer =
        gw_block_is_tight(improver->problem) ? gw_annealer_new(improver->problem) : NULL;
    round->slider = gw_slider_new(improver->problem);
    round->order = g_new(guint, improver->problem->n_tests);
    round->base = g_new(guint, improver->problem->n_tests);
  }

  while (used < effort) {
    if (round->n_left == 0)
      start_round(improver, round);
    used += (round->sliding ? slide : anneal_setups)(improver, round, effort - used);
  }

  g_mutex_lock(&improver->lock);
  g_queue_push_head(&improver->paused, round);
  g_mutex_unlock(&improver->lock);
  return used;
}
