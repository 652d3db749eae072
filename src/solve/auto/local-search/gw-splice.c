/* Take the best of two orders.
 *
 * What a test costs depends only on which tests ran before it, not on their order. So wherever two
 * orders have run the same tests, either can go on as the other does. A round of annealing that
 * ends worse than the best order has often improved some stretch of it all the same. */
#include "solve/auto/local-search/gw-splice.h"

typedef struct {
  guint8 *is_done; /* by setup */
  gint64 now;
  gint64 cost; /* of the stretch in hand */
} Walk;

static void
run_test(Walk *walk, const GwProblem *problem, guint test)
{
  GW_EACH_LINK (setup, problem->needs, test) {
    walk->now += walk->is_done[setup] ? 0 : problem->setup_time[setup];
    walk->is_done[setup] = TRUE;
  }
  walk->now += problem->test_time[test];
  walk->cost += problem->test_weight[test] * walk->now;
}

gint64
gw_splice(const GwProblem *problem, guint *order, const guint *other)
{
  g_autofree guint8 *is_done = g_new0(guint8, 2 * (gsize)problem->n_setups + 1);
  g_autofree guint8 *n_runs = g_new0(guint8, problem->n_tests + 1);
  Walk ours = {is_done};
  Walk theirs = {is_done + problem->n_setups};
  guint n_common = 0;
  gint64 cost = 0;

  for (guint start = 0, end = 1; end <= problem->n_tests; end++) {
    run_test(&ours, problem, order[end - 1]);
    run_test(&theirs, problem, other[end - 1]);
    n_common += ++n_runs[order[end - 1]] == 2;
    n_common += ++n_runs[other[end - 1]] == 2;
    if (n_common < end)
      continue;
    if (theirs.cost < ours.cost)
      memcpy(order + start, other + start, (end - start) * sizeof *order);
    cost += MIN(ours.cost, theirs.cost);
    ours.cost = theirs.cost = 0;
    start = end;
  }
  return cost;
}
