/* Cut an order wherever two neighbours share no transient setup but those that all of it needs. The
 * stretches between the cuts can go in any order at no cost in time, so the quickest goes first.
 * Each is cut again in the same way, like the scopes of a test suite. This moves thousands of tests
 * at once, which annealing cannot. */
#include "solve/auto/machines/plans/gw-nest.h"

#define MOST_DEPTH 8

typedef struct {
  guint start;
  guint length;
  gint64 time;
  gint64 weight;
} Stretch;

typedef struct {
  const GwProblem *problem;
  guint *n_users; /* by setup; 0 between uses */
} Nester;

/* The time of the transient setups that all of `tests` need. */
static gint64
time_common(const Nester *nester, const guint *tests, guint n_tests)
{
  const GwProblem *problem = nester->problem;
  gint64 time = 0;

  for (guint i = 0; i < n_tests; i++)
    GW_EACH_LINK (setup, problem->needs, tests[i])
      nester->n_users[setup] += nester->n_users[setup] == i;
  GW_EACH_LINK (setup, problem->needs, tests[0]) {
    if (nester->n_users[setup] == n_tests && gw_problem_is_fleeting(problem, setup))
      time += problem->setup_time[setup];
    nester->n_users[setup] = 0;
  }
  return time;
}

static int
compare_paces(gconstpointer left, gconstpointer right)
{
  const Stretch *a = left;
  const Stretch *b = right;

  return gw_compare_paces(a->time, a->weight, b->time, b->weight);
}

static GArray *
find_stretches(const Nester *nester, const guint *tests, guint n_tests)
{
  const GwProblem *problem = nester->problem;
  GArray *stretches = g_array_new(FALSE, FALSE, sizeof(Stretch));
  gint64 common = time_common(nester, tests, n_tests);

  for (guint i = 0; i < n_tests; i++) {
    gint64 standing = i > 0 ? time_common(nester, tests + i - 1, 2) : common;

    if (standing == common)
      g_array_append_vals(stretches, &(Stretch){i}, 1);

    Stretch *last = &g_array_index(stretches, Stretch, stretches->len - 1);
    last->length++;
    last->time += problem->test_time[tests[i]] + time_common(nester, tests + i, 1) - standing;
    last->weight += problem->test_weight[tests[i]];
  }
  return stretches;
}

static void
arrange(const Nester *nester, guint *tests, guint n_tests, guint depth)
{
  if (n_tests < 2 || depth == MOST_DEPTH)
    return;

  g_autoptr(GArray) stretches = find_stretches(nester, tests, n_tests);
  g_autofree guint *given = g_memdup2(tests, n_tests * sizeof *tests);

  g_array_sort(stretches, compare_paces);
  for (guint i = 0; stretches->len > 1 && i < stretches->len; i++) {
    const Stretch *stretch = &g_array_index(stretches, Stretch, i);

    memcpy(tests, given + stretch->start, stretch->length * sizeof *tests);
    arrange(nester, tests, stretch->length, depth + 1);
    tests += stretch->length;
  }
}

void
gw_offer_nested(GwFleet *fleet, const GwPlan *plan)
{
  const GwProblem *problem = fleet->problem;
  g_auto(GwLinks) machines = gw_plan_split(plan, fleet);
  g_autofree guint *n_users = g_new0(guint, problem->n_setups + 1);

  for (guint machine = 0; machine < fleet->n_machines; machine++)
    arrange(&(Nester){problem, n_users}, machines.to + machines.first[machine],
            gw_links_count(&machines, machine), 0);
  gw_problem_settle_order(problem, machines.to, problem->n_tests);
  gw_fleet_offer(fleet, &(GwPlan){machines.to, plan->machine_of});
}
