#include "solve/auto/machines/gw-fleet.h"

GwPlan
gw_plan_new(const GwProblem *problem)
{
  return (GwPlan){g_new0(guint, problem->n_tests + 1), g_new0(guint, problem->n_tests + 1)};
}

void
gw_plan_clear(GwPlan *plan)
{
  g_clear_pointer(&plan->order, g_free);
  g_clear_pointer(&plan->machine_of, g_free);
}

GwLinks
gw_plan_split(const GwPlan *plan, const GwFleet *fleet)
{
  guint n_tests = fleet->problem->n_tests;
  g_autofree guint *machine_at = g_new0(guint, n_tests + 1);

  for (guint i = 0; i < n_tests; i++)
    machine_at[i] = plan->machine_of[plan->order[i]];
  GwLinks tests = gw_links_group(machine_at, n_tests, fleet->n_machines);
  for (guint i = 0; i < n_tests; i++)
    tests.to[i] = plan->order[tests.to[i]];
  return tests;
}

gint64
gw_fleet_offer(GwFleet *fleet, const GwPlan *plan)
{
  gint64 cost = gw_progress_offer_plan(fleet->context->progress, plan->order, plan->machine_of);

  for (gint64 known = fleet->cost; cost < known;)
    if (atomic_compare_exchange_weak(&fleet->cost, &known, cost))
      break;
  return cost;
}

GwPlan
gw_fleet_best(GwFleet *fleet)
{
  g_auto(GwMoment) moment = gw_progress_latest(fleet->context->progress);
  const guint *packed = g_bytes_get_data(moment.order, NULL);
  guint n_tests = fleet->problem->n_tests;
  GwPlan plan = gw_plan_new(fleet->problem);

  memcpy(plan.order, packed, n_tests * sizeof *packed);
  memcpy(plan.machine_of, packed + n_tests, n_tests * sizeof *packed);
  return plan;
}

void
gw_fleet_raise_bound(GwFleet *fleet, gint64 bound)
{
  for (gint64 known = fleet->bound; bound > known;)
    if (atomic_compare_exchange_weak(&fleet->bound, &known, bound))
      gw_progress_raise_bound(fleet->context->progress, bound);
}

gboolean
gw_fleet_is_done(GwFleet *fleet)
{
  return fleet->bound >= fleet->cost || gw_progress_should_stop(fleet->context->progress) ||
         gw_progress_seconds(fleet->context->progress) >= fleet->deadline;
}

double
gw_round_part(const GwRound *round, GwFleet *fleet, GwEffort used)
{
  double elapsed = gw_progress_seconds(fleet->context->progress) - round->started;
  double allowed = 0.97 * (round->deadline - round->started);

  if (elapsed >= allowed || gw_progress_should_stop(fleet->context->progress))
    return 1;
  return MAX((double)used / (double)round->length, elapsed / allowed);
}
