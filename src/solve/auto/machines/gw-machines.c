/* `auto` for several machines, transient setups or the goal finish; docs/auto-machines.md.
 *
 * After the first plans and bounds, threads take turns with the tools: each goes to the one that
 * has had least of its share. They have only the best plan and the best bound in common, so any
 * sharing is correct. */
#include "solve/auto/machines/gw-machines.h"

#include "solve/auto/gw-team.h"
#include "solve/auto/machines/bounds/gw-floor.h"
#include "solve/auto/machines/bounds/gw-prices.h"
#include "solve/auto/machines/gw-solo.h"
#include "solve/auto/machines/plans/gw-deal.h"
#include "solve/auto/machines/plans/gw-rounds.h"
#include "solve/auto/machines/proofs/gw-assign-tree.h"
#include "solve/auto/machines/proofs/gw-partition.h"
#include "solve/simple/gw-simple.h"

/* For the goal finish, the time kept for ordering each machine. */
#define ORDERING_PART 0.04
#define MOST_ORDERING_SECONDS 1.0

#define FIRST_SOLO_EFFORT 20000000

typedef struct {
  gpointer state;                      /* or NULL if it does not suit the problem */
  GwEffort (*advance)(gpointer state); /* returns 0 once it has no more to give */
  double share;
  gboolean finds_plans; /* and threads may use it at once; the others raise the bound */
  guint n_users;
  gboolean is_spent;
  GwEffort used;
  GwEffort fruitless; /* since it last brought a better plan or bound */
  GwEffort last_turn;
} Tool;

typedef struct {
  GwFleet *fleet;
  GMutex lock;
  Tool *tools;
  guint n_tools;
} Crew;

typedef struct {
  GwFleet *fleet;
  GwEffort effort;
} Merger;

/* Merge the tests of all machines by their ends. On one machine, with setups that last, each then
 * ends at most `machines` times as late, so that machine's bound divides. */
static GwEffort
bound_by_one_machine(gpointer data)
{
  Merger *merger = data;
  GwFleet *fleet = merger->fleet;
  guint n_tests = fleet->problem->n_tests;
  g_autofree guint *order = g_memdup2(fleet->order, n_tests * sizeof *order);
  double started = gw_progress_seconds(fleet->context->progress);
  double seconds = MIN((double)merger->effort * 1e-9, fleet->deadline - started);
  gint64 bound = gw_solo_order(fleet, order, n_tests, seconds, 1);
  gboolean is_proved = gw_progress_seconds(fleet->context->progress) - started < seconds;

  gw_fleet_raise_bound(fleet, (bound + fleet->n_machines - 1) / fleet->n_machines);
  gw_offer_deals(fleet, order);

  /* Once another bound is well ahead, this one will not catch up. */
  if (is_proved || (merger->effort > FIRST_SOLO_EFFORT && bound > 0 &&
                    (double)fleet->bound * fleet->n_machines > 1.3 * (double)bound))
    return 0;
  merger->effort *= 4;
  return merger->effort / 4;
}

static Tool *
take_tool(Crew *crew)
{
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&crew->lock);
  Tool *chosen = NULL;
  double least = G_MAXDOUBLE;

  for (Tool *tool = crew->tools; tool < crew->tools + crew->n_tools; tool++) {
    double had =
        (double)(tool->used + 2 * tool->fruitless + tool->n_users * tool->last_turn) / tool->share;

    if (tool->state != NULL && !tool->is_spent && (tool->finds_plans || tool->n_users == 0) &&
        had < least) {
      least = had;
      chosen = tool;
    }
  }
  if (chosen != NULL)
    chosen->n_users++;
  return chosen;
}

static gpointer
work(gpointer data)
{
  Crew *crew = data;

  for (Tool *tool; !gw_fleet_is_done(crew->fleet) && (tool = take_tool(crew)) != NULL;) {
    _Atomic gint64 *fruit = tool->finds_plans ? &crew->fleet->cost : &crew->fleet->bound;
    gint64 before = *fruit;
    GwEffort used = tool->advance(tool->state);
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&crew->lock);

    tool->n_users--;
    tool->is_spent = used == 0;
    tool->used += tool->last_turn = used;
    tool->fruitless = *fruit == before ? tool->fruitless + used : 0;
  }
  return NULL;
}

static void
search(GwFleet *fleet, const GwCondensed *lasting, GwRounds *rounds)
{
  GwRules rules = fleet->context->rules;
  gboolean packs = fleet->aims_to_finish && !fleet->problem->wider->has_transient;
  GwPrices *prices = (rules & GW_RULE_PRICE_BOUND) ? gw_prices_new(fleet, &lasting->units) : NULL;
  GwAssignTree *tree =
      (rules & GW_RULE_TREE) && fleet->aims_to_finish ? gw_assign_tree_new(fleet, lasting) : NULL;
  GwPartition *partition =
      (rules & GW_RULE_PARTITION) && !(packs && tree != NULL) ? gw_partition_new(fleet) : NULL;
  Merger merger = {fleet, FIRST_SOLO_EFFORT};
  guint n_units = lasting->units.n_tests;
  Tool tools[] = {
      {(rules & GW_RULE_LOCAL_SEARCH) ? rounds : NULL, gw_rounds_advance, 1, TRUE},
      {fleet->aims_to_finish || partition != NULL ? NULL : &merger, bound_by_one_machine, 0.3},
      {prices, gw_prices_advance, partition != NULL ? 0.05 : 0.8},
      {tree, gw_assign_tree_advance,
       n_units <= 36   ? 3
       : n_units <= 60 ? 0.4
                       : 0.1},
      {partition, gw_partition_advance, 8},
  };
  Crew crew = {fleet, .tools = tools, .n_tools = G_N_ELEMENTS(tools)};

  g_mutex_init(&crew.lock);
  gw_team_run(fleet->context, work, &crew);
  g_mutex_clear(&crew.lock);
  g_clear_pointer(&prices, gw_prices_free);
  g_clear_pointer(&tree, gw_assign_tree_free);
  g_clear_pointer(&partition, gw_partition_free);
}

static void
offer_usual_split(GwFleet *fleet)
{
  const GwProblem *problem = fleet->problem;
  g_auto(GwPlan) plan = gw_plan_new(problem);
  g_autofree guint *number_of = gw_new_nones(problem->wider->n_machines);
  guint n_used = 0;

  gw_best_usual_split(problem, plan.order, plan.machine_of);

  /* With more machines than ties, a split may leave some idle in between. */
  for (guint test = 0; fleet->n_machines < problem->wider->n_machines && test < problem->n_tests;
       test++) {
    guint *number = &number_of[plan.machine_of[test]];

    plan.machine_of[test] = *number = *number != GW_NONE ? *number : n_used++;
  }
  gw_fleet_offer(fleet, &plan);
}

void
gw_machines_solve(GwContext *context, const GwProblem *problem)
{
  GwProgress *progress = context->progress;
  double left = gw_progress_seconds_left(progress);
  g_autofree guint *order = g_new(guint, problem->n_tests + 1);
  GwFleet fleet = {
      context,
      problem,
      CLAMP(problem->wider->n_ties, 1, problem->wider->n_machines),
      problem->wider->goal == GW_GOAL_FINISH,
      .deadline = gw_progress_seconds(progress) + left,
      .order = order,
      .cost = GW_NO_COST,
      .bound = GW_NO_BOUND,
  };

  if (fleet.aims_to_finish)
    fleet.deadline -= MIN(ORDERING_PART * left, MOST_ORDERING_SECONDS);
  offer_usual_split(&fleet);
  gw_progress_add_nodes(progress, 0);
  gw_fleet_raise_bound(&fleet, fleet.aims_to_finish ? gw_floor_of_work(&fleet)
                                                    : gw_floor_of_results(&fleet));
  if (problem->n_tests == 0 || gw_progress_should_stop(progress))
    return;

  GwCondense how =
      GW_CONDENSE_LASTING | (fleet.aims_to_finish ? GW_CONDENSE_TIES | GW_CONDENSE_CLEANUPS : 0);
  g_autoptr(GwCondensed) lasting = gw_condense(problem, how);
  if (fleet.aims_to_finish)
    gw_fleet_raise_bound(&fleet, gw_floor_of_finish(&fleet, &lasting->units));
  if (gw_progress_should_stop(progress))
    return;

  for (guint test = 0; test < problem->n_tests; test++)
    order[test] = test;
  gw_solo_order(&fleet, order, problem->n_tests, 0, 1);
  gw_offer_deals(&fleet, order);
  gw_offer_cut(&fleet);

  /* A round of annealing keeps a word for each machine and setup. */
  gint64 footprint = (gint64)sizeof(guint) * fleet.n_machines * (problem->n_setups + 1);
  context->n_threads = CLAMP(context->memory_cap / footprint, 1, context->n_threads);

  GwRounds *rounds = gw_rounds_new(&fleet, lasting);
  if (!gw_fleet_is_done(&fleet))
    search(&fleet, lasting, rounds);
  if (fleet.aims_to_finish && !gw_progress_should_stop(progress))
    gw_rounds_order_for_results(rounds, MIN(gw_progress_seconds_left(progress),
                                            MOST_ORDERING_SECONDS / 4 + problem->n_tests * 1e-4));
  if (gw_progress_seconds(progress) >= fleet.deadline)
    gw_progress_stop(progress, GW_STOP_TIME);
  gw_rounds_free(rounds);
}
