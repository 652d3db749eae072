/* Look for an assignment that ends before the best one; if there is none, that one is optimal.
 *
 * The machines have a fixed time between them. What is left of it after every unit and one run of
 * every setup is the slack, and each repeated setup uses some. A unit fits a machine if that has
 * room for it and the slack covers its repeats. The unit with the fewest such machines goes next,
 * and of those the one that wastes most even at best. Idle machines are alike, so only one is
 * tried. */
#include "solve/auto/machines/proofs/gw-assign-tree.h"

#define MOST_UNITS 128
#define TURN_EFFORT 2000000

typedef struct {
  guint unit;
  guint8 machines[MOST_UNITS]; /* those still to try, the best last */
  guint n_machines;
} Choice;

struct GwAssignTree {
  GwFleet *fleet;
  const GwCondensed *lasting;
  const GwProblem *units;
  guint n_machines;
  gint64 end; /* of the best assignment; with transient setups, no plan need reach it */

  guint *machine_of; /* GW_NONE for a unit that is still free */
  guint *n_users;    /* by setup, then machine */
  guint *n_runs;     /* by setup */
  gint64 *quotes;    /* by machine, then unit: what it would add there */
  gint64 *fresh;     /* by unit: the part of any quote that is no repeat */
  gint64 loads[MOST_UNITS];
  guint n_placed[MOST_UNITS];
  gint64 work; /* the least that all machines take together */

  Choice path[MOST_UNITS + 1];
  guint depth;
  GwEffort used;
};

static void
place(GwAssignTree *tree, guint unit, guint machine, int step)
{
  const GwProblem *units = tree->units;
  gint64 *quotes = tree->quotes + (gsize)machine * units->n_tests;

  tree->machine_of[unit] = step > 0 ? machine : GW_NONE;
  tree->n_placed[machine] += step;
  tree->loads[machine] += step * units->test_time[unit];
  GW_EACH_LINK (setup, units->needs, unit) {
    guint *n_users = &tree->n_users[setup * tree->n_machines + machine];
    gint64 time = step * units->setup_time[setup];

    if ((step > 0 ? (*n_users)++ : --*n_users) > 0)
      continue;
    tree->loads[machine] += time;
    GW_EACH_LINK (user, units->users, setup)
      quotes[user] -= time;
    if ((step > 0 ? tree->n_runs[setup]++ : --tree->n_runs[setup]) > 0)
      tree->work += time;
    else
      GW_EACH_LINK (user, units->users, setup)
        tree->fresh[user] -= time;
    tree->used += 5 + gw_links_count(&units->users, setup);
  }
  tree->used += 10 + 2 * gw_links_count(&units->needs, unit);
}

/* The next choice, which has no machines at a dead end. */
static void
choose(GwAssignTree *tree, Choice *choice)
{
  guint n_units = tree->units->n_tests;
  gint64 limit = tree->end - 1;
  GwTotal slack = (GwTotal)limit * tree->n_machines - tree->work;
  gint64 spare = (gint64)CLAMP(slack, -1, limit);
  guint n_open = 0;
  guint fewest = G_MAXUINT;
  gint64 most = 0;

  choice->n_machines = 0;
  for (guint machine = 0; machine < tree->n_machines; machine++) {
    if (tree->loads[machine] > limit)
      return;
    n_open += machine == 0 || tree->n_placed[machine - 1] > 0;
  }
  for (guint unit = 0; unit < n_units && fewest > 0; unit++) {
    gint64 least = G_MAXINT64;
    guint n_fitting = 0;

    if (tree->machine_of[unit] != GW_NONE)
      continue;
    for (guint machine = 0; machine < n_open; machine++) {
      gint64 quote = tree->quotes[machine * n_units + unit];

      if (quote <= limit - tree->loads[machine] && quote - tree->fresh[unit] <= spare) {
        least = MIN(least, quote);
        n_fitting++;
      }
    }
    tree->used += 3 + 2 * n_open;
    if (n_fitting < fewest || (n_fitting == fewest && least > most)) {
      fewest = n_fitting;
      most = least;
      choice->unit = unit;
    }
  }

  const gint64 *quotes = tree->quotes + choice->unit;
  for (guint machine = 0; fewest > 0 && machine < n_open; machine++) {
    gint64 quote = quotes[machine * n_units];
    guint at = choice->n_machines;

    if (quote > limit - tree->loads[machine] || quote - tree->fresh[choice->unit] > spare)
      continue;
    for (choice->n_machines++; at > 0 && quotes[choice->machines[at - 1] * n_units] < quote; at--)
      choice->machines[at] = choice->machines[at - 1];
    choice->machines[at] = machine;
  }
}

GwAssignTree *
gw_assign_tree_new(GwFleet *fleet, const GwCondensed *lasting)
{
  const GwProblem *units = &lasting->units;

  if (units->n_tests > MOST_UNITS || fleet->n_machines == 1)
    return NULL;

  GwAssignTree *tree = g_new0(GwAssignTree, 1);
  tree->fleet = fleet;
  tree->lasting = lasting;
  tree->units = units;
  tree->n_machines = fleet->n_machines;
  tree->end = fleet->cost;
  tree->machine_of = gw_new_nones(units->n_tests);
  tree->n_users = g_new0(guint, (gsize)units->n_setups * tree->n_machines + 1);
  tree->n_runs = g_new0(guint, units->n_setups + 1);
  tree->quotes = g_new0(gint64, (gsize)units->n_tests * tree->n_machines);
  tree->fresh = g_new0(gint64, units->n_tests);
  for (guint unit = 0; unit < units->n_tests; unit++) {
    tree->fresh[unit] = gw_time_alone(units, unit);
    tree->work += units->test_time[unit];
    for (guint machine = 0; machine < tree->n_machines; machine++)
      tree->quotes[machine * units->n_tests + unit] = tree->fresh[unit];
  }
  for (guint setup = 0; setup < units->n_setups; setup++)
    tree->work += units->setup_time[setup];
  choose(tree, tree->path);
  return tree;
}

void
gw_assign_tree_free(GwAssignTree *tree)
{
  g_free(tree->machine_of);
  g_free(tree->n_users);
  g_free(tree->n_runs);
  g_free(tree->quotes);
  g_free(tree->fresh);
  g_free(tree);
}

static void
offer(GwAssignTree *tree)
{
  const GwProblem *problem = tree->fleet->problem;
  g_auto(GwPlan) plan = gw_plan_new(problem);
  gint64 end = 0;

  for (guint machine = 0; machine < tree->n_machines; machine++)
    end = MAX(end, tree->loads[machine]);
  if (end >= tree->end)
    return;
  tree->end = end;
  for (guint test = 0; test < problem->n_tests; test++) {
    plan.order[test] = tree->fleet->order[test];
    plan.machine_of[test] = tree->machine_of[tree->lasting->unit_of[test]];
  }
  gw_fleet_offer(tree->fleet, &plan);
}

GwEffort
gw_assign_tree_advance(gpointer data)
{
  GwAssignTree *tree = data;
  guint64 n_nodes = 0;

  tree->end = MIN(tree->end, tree->fleet->cost);
  for (tree->used = 1; tree->used < TURN_EFFORT;) {
    Choice *choice = &tree->path[tree->depth];

    if (choice->n_machines > 0) {
      place(tree, choice->unit, choice->machines[--choice->n_machines], 1);
      n_nodes++;
      if (++tree->depth < tree->units->n_tests)
        choose(tree, choice + 1);
      else
        offer(tree);
    } else if (tree->depth > 0) {
      tree->depth--;
      place(tree, choice[-1].unit, tree->machine_of[choice[-1].unit], -1);
    } else {
      gw_fleet_raise_bound(tree->fleet, tree->end);
      tree->used = 0;
      break;
    }
  }
  gw_progress_add_nodes(tree->fleet->context->progress, n_nodes);
  return tree->used;
}
