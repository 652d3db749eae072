#include "solve/auto/machines/gw-machines.h"

#include "solve/auto/core/gw-block.h"
#include "solve/simple/gw-simple.h"

void
gw_machines_solve(GwContext *context, const GwProblem *problem)
{
  g_autofree guint *order = g_new(guint, problem->n_tests + 1);
  g_autofree guint *machine_of = g_new(guint, problem->n_tests + 1);
  gint64 longest = 0;
  gint64 total = 0;

  for (guint i = 0; i < GW_N_USUAL_SPLITS; i++) {
    gw_usual_split(problem, gw_usual_splits[i], order, machine_of);
    gw_progress_offer_plan(context->progress, order, machine_of);
  }
  for (guint test = 0; test < problem->n_tests; test++) {
    longest = MAX(longest, gw_time_alone(problem, test));
    total += problem->test_weight[test] * gw_time_alone(problem, test);
  }
  gw_progress_raise_bound(context->progress,
                          problem->wider->goal == GW_GOAL_FINISH ? longest : total);
}
