#include "solve/auto/machines/plans/gw-deal.h"

#define CUT_TRIES 10

/* Setups count `thrift` times in the choice. Returns FALSE if the run was stopped. */
static gboolean
deal(GwFleet *fleet, const guint *order, double thrift, GwPlan *plan)
{
  const GwProblem *problem = fleet->problem;
  g_autoptr(GArray) rigs = g_array_new(FALSE, FALSE, sizeof(GwRig));
  g_autofree guint *machine_of_tie = gw_new_nones(problem->wider->n_ties);

  g_array_set_clear_func(rigs, (GDestroyNotify)gw_rig_clear);
  for (guint machine = 0; machine < fleet->n_machines; machine++) {
    GwRig rig = gw_rig_begin(problem);

    g_array_append_val(rigs, rig);
  }
  for (guint i = 0; i < problem->n_tests; i++) {
    guint test = plan->order[i] = order[i];
    guint *chosen = &machine_of_tie[problem->wider->tie_of[test]];
    double least = *chosen == GW_NONE ? G_MAXDOUBLE : -1;

    if (i % 64 == 0 && gw_progress_should_stop(fleet->context->progress))
      return FALSE;
    for (guint machine = 0; machine < fleet->n_machines; machine++) {
      const GwRig *rig = &g_array_index(rigs, GwRig, machine);
      double end = (double)rig->now;

      if (end < least)
        end += thrift * (double)(gw_rig_quote(rig, test) - problem->test_time[test]);
      if (end < least) {
        least = end;
        *chosen = machine;
      }
    }
    plan->machine_of[test] = *chosen;
    gw_rig_run(&g_array_index(rigs, GwRig, *chosen), test);
  }
  return TRUE;
}

void
gw_offer_deals(GwFleet *fleet, const guint *order)
{
  g_auto(GwPlan) plan = gw_plan_new(fleet->problem);

  for (guint thrift = 1; thrift <= (fleet->n_machines > 1 ? 16 : 1) && !gw_fleet_is_done(fleet);
       thrift *= 4)
    if (deal(fleet, order, thrift, &plan))
      gw_fleet_offer(fleet, &plan);
}

typedef struct {
  const GwProblem *problem;
  double *stake;  /* by setup: the time that keeping its users together can save */
  GwLinks ranked; /* test to the ranks of its setups */
} Sorter;

static int
compare_stakes(gconstpointer left, gconstpointer right, gpointer data)
{
  const Sorter *sorter = data;
  guint a = *(const guint *)left;
  guint b = *(const guint *)right;
  int fleeting =
      gw_problem_is_fleeting(sorter->problem, b) - gw_problem_is_fleeting(sorter->problem, a);

  return fleeting != 0
             ? fleeting
             : (sorter->stake[a] < sorter->stake[b]) - (sorter->stake[a] > sorter->stake[b]);
}

static int
compare_ranks(gconstpointer left, gconstpointer right, gpointer data)
{
  const Sorter *sorter = data;
  const GwProblem *problem = sorter->problem;
  guint a = *(const guint *)left;
  guint b = *(const guint *)right;
  guint n_a = gw_links_count(&sorter->ranked, a);
  guint n_b = gw_links_count(&sorter->ranked, b);

  for (guint i = 0; i < MIN(n_a, n_b); i++)
    if (gw_links_row(&sorter->ranked, a)[i] != gw_links_row(&sorter->ranked, b)[i])
      return gw_links_row(&sorter->ranked, a)[i] < gw_links_row(&sorter->ranked, b)[i] ? -1 : 1;
  if (n_a != n_b)
    return n_a > n_b ? -1 : 1;

  return gw_compare_paces(problem->test_time[a], problem->test_weight[a], problem->test_time[b],
                          problem->test_weight[b]);
}

void
gw_order_by_setups(const GwProblem *problem, guint *order)
{
  g_autofree double *stake = g_new0(double, problem->n_setups + 1);
  g_autofree guint *setups = g_new(guint, problem->n_setups + 1);
  Sorter sorter = {problem, stake};
  GwLinksDraft draft = gw_links_begin();

  /* A setup's stake includes those of all that rest on it, so nested scopes stay nested. */
  for (guint setup = 0; setup < problem->n_setups; setup++) {
    double own = (double)problem->setup_time[setup] * gw_links_count(&problem->users, setup);

    setups[setup] = setup;
    stake[setup] += own;
    GW_EACH_LINK (footing, problem->wider->rests_on, setup)
      stake[footing] += footing != setup ? own * 1.001 : 0;
  }
  g_qsort_with_data(setups, (int)problem->n_setups, sizeof *setups, compare_stakes, &sorter);
  for (guint rank = 0; rank < problem->n_setups; rank++) {
    if (stake[setups[rank]] > 0)
      g_array_append_vals(draft.to, gw_links_row(&problem->users, setups[rank]),
                          gw_links_count(&problem->users, setups[rank]));
    gw_links_end_row(&draft);
  }

  g_auto(GwLinks) users = gw_links_finish(&draft);
  gw_links_reverse(&users, problem->n_setups, problem->n_tests, &sorter.ranked);
  for (guint test = 0; test < problem->n_tests; test++)
    order[test] = test;
  g_qsort_with_data(order, (int)problem->n_tests, sizeof *order, compare_ranks, &sorter);
  gw_links_clear(&sorter.ranked);
  gw_problem_settle_order(problem, order, problem->n_tests);
}

/* Returns when the last machine ends. */
static gint64
cut_at(GwFleet *fleet, const guint *order, gint64 limit, GwRig *rig, guint *machine_of)
{
  const GwWider *wider = fleet->problem->wider;
  guint machine = 0;

  gw_rig_reset(rig);
  memset(machine_of, 0xff, fleet->problem->n_tests * sizeof *machine_of);
  for (guint i = 0; i < fleet->problem->n_tests; i++) {
    if (machine_of[order[i]] != GW_NONE)
      continue;
    if (rig->now > 0 && machine + 1 < fleet->n_machines &&
        rig->now + gw_rig_quote(rig, order[i]) > limit) {
      machine++;
      gw_rig_reset(rig);
    }
    GW_EACH_LINK (test, wider->ties, wider->tie_of[order[i]]) {
      machine_of[test] = machine;
      gw_rig_run(rig, test);
    }
  }
  return rig->now;
}

static void
cut(GwFleet *fleet, const guint *order, GwPlan *plan)
{
  g_auto(GwRig) rig = gw_rig_begin(fleet->problem);
  gint64 high = cut_at(fleet, order, G_MAXINT64, &rig, plan->machine_of);
  gint64 low = high / fleet->n_machines;

  for (guint i = 0; i < CUT_TRIES + g_bit_storage(fleet->n_machines) && low < high &&
                    !gw_progress_should_stop(fleet->context->progress);
       i++) {
    gint64 middle = low + (high - low) / 2;

    if (cut_at(fleet, order, middle, &rig, plan->machine_of) <= middle)
      high = middle;
    else
      low = middle + 1;
  }
  cut_at(fleet, order, high, &rig, plan->machine_of);
}

void
gw_offer_cut(GwFleet *fleet)
{
  const GwProblem *problem = fleet->problem;

  if (gw_fleet_is_done(fleet) || (!fleet->aims_to_finish && !problem->wider->has_transient))
    return;

  g_auto(GwPlan) plan = gw_plan_new(problem);
  gw_order_by_setups(problem, plan.order);
  cut(fleet, plan.order, &plan);
  if (!problem->wider->has_transient)
    memcpy(plan.order, fleet->order, problem->n_tests * sizeof *plan.order);
  gw_fleet_offer(fleet, &plan);
}
