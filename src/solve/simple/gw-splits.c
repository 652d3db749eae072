/* The usual ways to split a suite, none of which knows what a setup costs. On one machine all three
 * are the listed order. Tests that are tied move as one, from the place of the first. */
#include "solve/simple/gw-simple.h"

#include "model/compiled/gw-rig.h"

#include <glib/gi18n-lib.h>

/* What a timing report of one serial run shows: each setup is part of the test that it ran for. */
static gint64 *
time_ties_serially(const GwProblem *problem, const guint *order, gint64 *total)
{
  g_auto(GwRig) rig = gw_rig_begin(problem);
  gint64 *times = g_new0(gint64, problem->wider->n_ties + 1);

  for (guint i = 0; i < problem->n_tests; i++) {
    gint64 start = rig.now;

    gw_rig_run(&rig, order[i]);
    times[problem->wider->tie_of[order[i]]] += rig.now - start;
  }
  *total = rig.now;
  return times;
}

static guint
find_lightest(const gint64 *loads, guint n_machines)
{
  guint lightest = 0;

  for (guint machine = 1; machine < n_machines; machine++)
    lightest = loads[machine] < loads[lightest] ? machine : lightest;
  return lightest;
}

static void
split_by_queue(const GwProblem *problem, const guint *order, guint *machine_of_tie)
{
  const GwWider *wider = problem->wider;
  g_autofree GwRig *rigs = g_new0(GwRig, wider->n_machines);
  g_autofree gint64 *loads = g_new0(gint64, wider->n_machines);

  for (guint tie = 0; tie < wider->n_ties; tie++) {
    guint machine = machine_of_tie[tie] = find_lightest(loads, wider->n_machines);

    if (rigs[machine].problem == NULL)
      rigs[machine] = gw_rig_begin(problem);
    GW_EACH_LINK (test, wider->ties, tie)
      gw_rig_run(&rigs[machine], test);
    loads[machine] = rigs[machine].now;
  }
  for (guint machine = 0; machine < wider->n_machines; machine++)
    gw_rig_clear(&rigs[machine]);
}

static void
split_into_chunks(const GwProblem *problem, const guint *order, guint *machine_of_tie)
{
  guint n_machines = problem->wider->n_machines;
  gint64 total;
  g_autofree gint64 *times = time_ties_serially(problem, order, &total);
  guint machine = 0;
  gint64 load = 0;

  for (guint tie = 0; tie < problem->wider->n_ties; tie++) {
    if ((GwTotal)load * n_machines >= total && machine + 1 < n_machines) {
      machine++;
      load = 0;
    }
    machine_of_tie[tie] = machine;
    load += times[tie];
  }
}

static int
compare_longest_first(gconstpointer a, gconstpointer b, gpointer data)
{
  gint64 left = ((const gint64 *)data)[*(const guint *)a];
  gint64 right = ((const gint64 *)data)[*(const guint *)b];

  return (left < right) - (left > right);
}

static void
split_longest_first(const GwProblem *problem, const guint *order, guint *machine_of_tie)
{
  const GwWider *wider = problem->wider;
  gint64 total;
  g_autofree gint64 *times = time_ties_serially(problem, order, &total);
  g_autofree gint64 *loads = g_new0(gint64, wider->n_machines);
  g_autoptr(GArray) ties = g_array_new(FALSE, FALSE, sizeof(guint));

  for (guint tie = 0; tie < wider->n_ties; tie++)
    g_array_append_val(ties, tie);
  g_array_sort_with_data(ties, compare_longest_first, times);
  for (guint i = 0; i < ties->len; i++) {
    guint tie = g_array_index(ties, guint, i);

    machine_of_tie[tie] = find_lightest(loads, wider->n_machines);
    loads[machine_of_tie[tie]] += times[tie];
  }
}

const GwMethod *const gw_usual_splits[GW_N_USUAL_SPLITS] = {&gw_method_listed, &gw_method_chunks,
                                                            &gw_method_longest};

void
gw_usual_split(const GwProblem *problem, const GwMethod *split, guint *order, guint *machine_of)
{
  for (guint test = 0; test < problem->n_tests; test++) {
    order[test] = test;
    machine_of[test] = 0;
  }
  gw_problem_settle_order(problem, order, problem->n_tests);
  if (gw_problem_machines(problem) == 1)
    return;

  g_autofree guint *machine_of_tie = g_new0(guint, problem->wider->n_ties + 1);
  if (split == &gw_method_chunks)
    split_into_chunks(problem, order, machine_of_tie);
  else if (split == &gw_method_longest)
    split_longest_first(problem, order, machine_of_tie);
  else
    split_by_queue(problem, order, machine_of_tie);
  for (guint test = 0; test < problem->n_tests; test++)
    machine_of[test] = machine_of_tie[problem->wider->tie_of[test]];
}

const GwMethod *
gw_best_usual_split(const GwProblem *problem, guint *order, guint *machine_of)
{
  g_autofree guint *trial = g_new(guint, problem->n_tests + 1);
  const GwMethod *best = NULL;
  gint64 least = GW_NO_COST;

  for (guint i = 0; i < (gw_problem_machines(problem) > 1 ? GW_N_USUAL_SPLITS : 1); i++) {
    gw_usual_split(problem, gw_usual_splits[i], order, trial);

    gint64 cost = gw_plan_price(problem, order, trial).cost;
    if (cost < least) {
      least = cost;
      best = gw_usual_splits[i];
      memcpy(machine_of, trial, problem->n_tests * sizeof *trial);
    }
  }
  return best;
}

static gboolean
solve(const GwProblem *problem, const GwSettings *settings, GwProgress *progress, GError **error)
{
  g_autofree guint *order = g_new(guint, problem->n_tests + 1);
  g_autofree guint *machine_of = g_new(guint, problem->n_tests + 1);

  gw_usual_split(problem, settings->method, order, machine_of);
  gw_progress_offer_plan(progress, order, machine_of);
  return TRUE;
}

const GwMethod gw_method_listed = {
    .id = "listed",
    .title = N_("Listed Order"),
    .summary = N_("Runs the tests as the campaign lists them, each on the machine that is free "
                  "first: the baseline to compare with."),
    .plans = GW_MODEL_ANY,
    .solve = solve,
};

const GwMethod gw_method_chunks = {
    .id = "chunks",
    .title = N_("Chunks"),
    .summary = N_("Gives each machine the next tests in the list until it holds its share of the "
                  "time, as pytest-split does by default."),
    .plans = GW_MODEL_ANY,
    .solve = solve,
};

const GwMethod gw_method_longest = {
    .id = "longest",
    .title = N_("Longest First"),
    .summary = N_("Gives the longest test to the lightest machine, as Knapsack does: even shares, "
                  "until the setups are repeated."),
    .plans = GW_MODEL_ANY,
    .solve = solve,
};
