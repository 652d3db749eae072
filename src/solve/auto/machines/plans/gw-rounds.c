/* Each round starts from the best plan, at a heat of its own: a hot one forgets the start, and a
 * mild one keeps its shape. Rounds grow, so they need no knowledge of the time limit. */
#include "solve/auto/machines/plans/gw-rounds.h"

#include "solve/auto/machines/gw-solo.h"
#include "solve/auto/machines/plans/gw-deal.h"
#include "solve/auto/machines/plans/gw-nest.h"
#include "solve/auto/machines/plans/gw-packing.h"
#include "solve/auto/machines/plans/gw-sequencing.h"

#include <math.h>

/* Lengths of a round, for each unit. */
#define FIRST_EFFORT 3000
#define MOST_EFFORT 3e6
#define GROWTH 1.7

/* Long rounds all end in the widest valley, which need not be the deepest where a few tests or
 * setups are huge. So for the goal finish, short and very hot ones go between them. */
#define SCOUT_EFFORT 6e4
#define SCOUT_SHARE 0.7
#define SCOUT_HEAT 12

#define MOST_EXACT_TESTS 200 /* on a machine, for pricing every move on a rig */

struct GwRounds {
  GwFleet *fleet;
  const GwCondensed *lasting;
  GwCondensed *fine;   /* NULL until a round needs it */
  GwCondensed *coarse; /* or NULL if batches would save little */
  guint *by_setups; /* an order that keeps transient setups standing, or NULL if there are none */

  GMutex lock; /* guards the rest, and the making of the above */
  GwRandom random;
  guint n_rounds;
  double effort;
  double scouting; /* the effort that scouts have in hand */
  guint *packed;   /* by unit of `lasting`: the best assignment if setups lasted */
  gint64 packed_end;
};

GwRounds *
gw_rounds_new(GwFleet *fleet, const GwCondensed *lasting)
{
  GwRounds *rounds = g_new0(GwRounds, 1);

  rounds->fleet = fleet;
  rounds->lasting = lasting;
  g_mutex_init(&rounds->lock);
  rounds->random = (GwRandom){fleet->context->seed};
  rounds->effort = FIRST_EFFORT;
  rounds->packed_end = G_MAXINT64;
  return rounds;
}

void
gw_rounds_free(GwRounds *rounds)
{
  g_clear_pointer(&rounds->fine, gw_condensed_free);
  g_clear_pointer(&rounds->coarse, gw_condensed_free);
  g_mutex_clear(&rounds->lock);
  g_free(rounds->by_setups);
  g_free(rounds->packed);
  g_free(rounds);
}

static void
prepare_sequencing(GwRounds *rounds)
{
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&rounds->lock);
  const GwProblem *problem = rounds->fleet->problem;
  GwCondense how = rounds->fleet->aims_to_finish ? GW_CONDENSE_CLEANUPS : 0;

  if (rounds->fine != NULL)
    return;
  rounds->fine = gw_condense(problem, how);
  rounds->coarse = gw_condense(problem, how | GW_CONDENSE_BATCHES);
  if (rounds->coarse->units.n_tests > problem->n_tests / 3 * 2)
    g_clear_pointer(&rounds->coarse, gw_condensed_free);
  if (problem->wider->has_transient) {
    rounds->by_setups = g_new(guint, problem->n_tests);
    gw_order_by_setups(problem, rounds->by_setups);
  }
}

typedef struct {
  guint number;
  double effort; /* for each unit */
  double heat;
  double deadline;
  GwRandom random;
  GwEffort used;
} Turn;

static GwRound
begin_round(GwFleet *fleet, Turn *turn, const GwCondensed *condensed, double share)
{
  GwRound round = {(GwEffort)(share * turn->effort * condensed->units.n_tests) + 1,
                   gw_progress_seconds(fleet->context->progress)};

  round.deadline = round.started + MIN(1, share) * (turn->deadline - round.started);
  turn->used += round.length + 50 * (GwEffort)gw_count_links(fleet->problem);
  return round;
}

static gboolean
wants_exact_prices(const GwRounds *rounds)
{
  const GwProblem *problem = rounds->fleet->problem;
  gboolean is_rough =
      rounds->fine->is_rough || (problem->wider->n_cleanups > 0 && problem->wider->has_transient);

  for (guint i = 0; !rounds->fleet->aims_to_finish && i < problem->wider->n_cleanups; i++)
    is_rough |= problem->test_weight[problem->n_tests + i] > 0;
  return is_rough && problem->n_tests <= MOST_EXACT_TESTS * rounds->fleet->n_machines;
}

static void
sequence(GwRounds *rounds, Turn *turn, GwAim aim, GwPlan *plan)
{
  GwFleet *fleet = rounds->fleet;
  GwSequencing how = {aim, turn->heat, turn->number % 3 == 2 && wants_exact_prices(rounds)};
  double share = 1;

  if (rounds->coarse != NULL && aim != GW_AIM_RESULTS_BY_THE_END && turn->heat > 0.1) {
    GwRound round = begin_round(fleet, turn, rounds->fine, 0.6);

    gw_sequencing_anneal(fleet, rounds->coarse, how, plan, &round, &turn->random);
    gw_fleet_offer(fleet, plan);
    how.heat = 0.03;
    share = 0.4;
  }

  GwRound round = begin_round(fleet, turn, rounds->fine, share);
  round.deadline = turn->deadline;
  gw_sequencing_anneal(fleet, rounds->fine, how, plan, &round, &turn->random);
  gw_fleet_offer(fleet, plan);
}

/* Anneals the assignment as if setups lasted, and fills in its plan. */
static gint64
pack(GwRounds *rounds, Turn *turn, GwPlan *plan)
{
  GwFleet *fleet = rounds->fleet;
  const GwCondensed *lasting = rounds->lasting;
  guint n_units = lasting->units.n_tests;
  g_autofree guint *machine_of = g_new(guint, n_units);
  GwRound round = begin_round(fleet, turn, lasting, 1);

  g_mutex_lock(&rounds->lock);
  for (guint unit = 0; unit < n_units; unit++)
    machine_of[unit] = rounds->packed_end < fleet->cost
                           ? rounds->packed[unit]
                           : plan->machine_of[*gw_links_row(&lasting->members, unit)];
  g_mutex_unlock(&rounds->lock);

  gint64 end = gw_packing_anneal(fleet, lasting, machine_of, turn->heat, &round, &turn->random);
  for (guint test = 0; test < fleet->problem->n_tests; test++) {
    plan->order[test] = rounds->by_setups != NULL ? rounds->by_setups[test] : fleet->order[test];
    plan->machine_of[test] = machine_of[lasting->unit_of[test]];
  }

  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&rounds->lock);
  if (end < rounds->packed_end) {
    g_free(rounds->packed);
    rounds->packed = g_steal_pointer(&machine_of);
    rounds->packed_end = end;
  }
  return end;
}

static void
search_for_finish(GwRounds *rounds, Turn *turn, GwPlan *plan)
{
  GwFleet *fleet = rounds->fleet;
  gboolean has_transient = fleet->problem->wider->has_transient;

  if (has_transient)
    prepare_sequencing(rounds);

  /* Where transient setups nest like scopes, an order need not repeat any, and packing is exact. */
  if (fleet->n_machines > 1 &&
      (!has_transient || turn->number % 4 == 0 || rounds->packed_end >= fleet->cost)) {
    gint64 end = pack(rounds, turn, plan);

    if (gw_fleet_offer(fleet, plan) <= end)
      return;
    turn->heat *= 0.1;
  }
  if (has_transient && !gw_fleet_is_done(fleet))
    sequence(rounds, turn, GW_AIM_FINISH, plan);
}

static void
search_for_results(GwRounds *rounds, Turn *turn, GwPlan *plan)
{
  GwFleet *fleet = rounds->fleet;

  prepare_sequencing(rounds);
  sequence(rounds, turn, GW_AIM_RESULTS, plan);
  if (!fleet->problem->wider->has_transient && fleet->problem->n_tests > 30 * fleet->n_machines &&
      !gw_fleet_is_done(fleet)) {
    double left = turn->deadline - gw_progress_seconds(fleet->context->progress);

    gw_solo_polish(fleet, plan, MIN(left, (double)turn->used * 1e-9 * 0.15), 1);
  }
}

GwEffort
gw_rounds_advance(gpointer data)
{
  GwRounds *rounds = data;
  GwFleet *fleet = rounds->fleet;
  g_auto(GwPlan) plan = gw_fleet_best(fleet);

  g_mutex_lock(&rounds->lock);
  Turn turn = {rounds->n_rounds++, rounds->effort, .deadline = fleet->deadline,
               .random = {gw_random_next(&rounds->random)}};
  gboolean scouts = fleet->aims_to_finish && rounds->scouting >= SCOUT_EFFORT;
  if (scouts) {
    turn.effort = SCOUT_EFFORT;
    rounds->scouting -= SCOUT_EFFORT;
  } else {
    rounds->scouting += rounds->effort > SCOUT_EFFORT / 2 ? rounds->effort * SCOUT_SHARE : 0;
    rounds->effort = MIN(rounds->effort * GROWTH, MOST_EFFORT);
  }
  g_mutex_unlock(&rounds->lock);

  turn.heat = exp2(-2 * pow(gw_random_fraction(&turn.random), 2));
  turn.heat *= scouts ? SCOUT_HEAT : 1;
  (fleet->aims_to_finish ? search_for_finish : search_for_results)(rounds, &turn, &plan);
  return turn.used;
}

void
gw_rounds_order_for_results(GwRounds *rounds, double seconds)
{
  GwFleet *fleet = rounds->fleet;
  g_auto(GwPlan) plan = gw_fleet_best(fleet);
  Turn turn = {2, MOST_EFFORT / 30, 0.1, gw_progress_seconds(fleet->context->progress) + seconds,
               rounds->random};

  if (!fleet->problem->wider->has_transient) {
    gw_solo_polish(fleet, &plan, seconds, fleet->context->n_threads);
    return;
  }
  prepare_sequencing(rounds);
  gw_offer_nested(fleet, &plan);
  gw_offer_nested(fleet, &(GwPlan){rounds->by_setups, plan.machine_of});
  gw_plan_clear(&plan);
  plan = gw_fleet_best(fleet);
  sequence(rounds, &turn, GW_AIM_RESULTS_BY_THE_END, &plan);
}
