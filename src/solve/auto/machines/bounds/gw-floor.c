/* The end: suppose that all machines end by C. If the users of a setup take U in all, of which
 * their common setups take K, then each machine that runs it has room for C - K of the rest. So it
 * runs at least (U - K) / (C - K) times, and the work so counted must fit in machines x C.
 *
 * Results: no test ends before its own setups. Nor does it before it would if only the setups that
 * all tests need remained, which is a problem with a known bound (Eastman, Even and Isaacs, 1964).
 */
#include "solve/auto/machines/bounds/gw-floor.h"

/* Beyond this, a setup's users count with their own durations only. */
#define MOST_STEPS 30000000

typedef struct {
  gint64 common; /* K */
  gint64 rest;   /* U - K */
} Demand;

static Demand
find_demand(const GwProblem *units, guint setup, guint *n_users, gint64 *steps_left)
{
  Demand demand = {0};
  gint64 steps = 0;

  GW_EACH_LINK (unit, units->users, setup) {
    demand.rest += units->test_time[unit];
    steps += gw_links_count(&units->needs, unit);
  }
  if (steps > *steps_left)
    return (Demand){units->setup_time[setup], demand.rest};

  *steps_left -= steps;
  GW_EACH_LINK (unit, units->users, setup)
    GW_EACH_LINK (other, units->needs, unit)
      n_users[other]++;
  GW_EACH_LINK (unit, units->users, setup) {
    GW_EACH_LINK (other, units->needs, unit) {
      if (n_users[other] == gw_links_count(&units->users, setup))
        demand.common += units->setup_time[other];
      else if (n_users[other] > 0)
        demand.rest += units->setup_time[other];
      n_users[other] = 0;
    }
  }
  return demand;
}

static gboolean
could_end_by(const GwProblem *units, const Demand *demands, guint n_machines, gint64 end)
{
  GwTotal work = 0;

  for (guint unit = 0; unit < units->n_tests; unit++)
    work += units->test_time[unit];
  for (guint setup = 0; setup < units->n_setups; setup++) {
    gint64 room = end - demands[setup].common;
    gint64 runs = demands[setup].rest == 0 ? 1
                  : room > 0               ? (demands[setup].rest + room - 1) / room
                                           : G_MAXINT64;

    if (runs > n_machines)
      return FALSE;
    work += (GwTotal)runs * units->setup_time[setup];
  }
  return work <= (GwTotal)end * n_machines;
}

static int
compare_longest_first(gconstpointer a, gconstpointer b, gpointer unused)
{
  return (*(const gint64 *)a < *(const gint64 *)b) - (*(const gint64 *)a > *(const gint64 *)b);
}

static gint64
time_common_setups(const GwProblem *problem)
{
  gint64 time = 0;

  for (guint setup = 0; setup < problem->n_setups; setup++)
    time +=
        gw_links_count(&problem->users, setup) == problem->n_tests ? problem->setup_time[setup] : 0;
  return time;
}

/* Of the k x machines + 1 longest units, some machine has k + 1. */
static gint64
crowd_longest(const GwProblem *units, guint n_machines)
{
  g_autofree gint64 *sums = g_new0(gint64, units->n_tests + 1);
  gint64 bound = 0;

  memcpy(sums + 1, units->test_time, units->n_tests * sizeof *sums);
  g_qsort_with_data(sums + 1, (int)units->n_tests, sizeof *sums, compare_longest_first, NULL);
  for (guint i = 0; i < units->n_tests; i++)
    sums[i + 1] += sums[i];
  for (guint k = 0; k * n_machines < units->n_tests; k++)
    bound = MAX(bound, sums[k * n_machines + 1] - sums[k * n_machines - k]);
  return bound + time_common_setups(units);
}

gint64
gw_floor_of_work(const GwFleet *fleet)
{
  const GwProblem *problem = fleet->problem;
  gint64 work = 0;

  for (guint test = 0; test < problem->n_tests; test++)
    work += problem->test_time[test];
  for (guint setup = 0; setup < problem->n_setups; setup++)
    work += gw_links_count(&problem->users, setup) > 0 ? problem->setup_time[setup] : 0;
  return (work + fleet->n_machines - 1) / fleet->n_machines;
}

gint64
gw_floor_of_finish(GwFleet *fleet, const GwProblem *units)
{
  g_autofree Demand *demands = g_new0(Demand, units->n_setups + 1);
  g_autofree guint *n_users = g_new0(guint, units->n_setups + 1);
  gint64 steps_left = MOST_STEPS;
  gint64 low = crowd_longest(units, fleet->n_machines);

  for (guint unit = 0; unit < units->n_tests; unit++)
    low = MAX(low, gw_time_alone(units, unit));
  for (guint setup = 0; setup < units->n_setups; setup++)
    demands[setup] = find_demand(units, setup, n_users, &steps_left);
  for (gint64 high = fleet->cost; low < high;) {
    gint64 middle = low + (high - low) / 2;

    if (could_end_by(units, demands, fleet->n_machines, middle))
      high = middle;
    else
      low = middle + 1;
  }
  return low;
}

static int
compare_paces(gconstpointer left, gconstpointer right, gpointer data)
{
  const GwProblem *problem = data;
  guint a = *(const guint *)left;
  guint b = *(const guint *)right;

  return gw_compare_paces(problem->test_time[a], problem->test_weight[a], problem->test_time[b],
                          problem->test_weight[b]);
}

gint64
gw_floor_of_results(const GwFleet *fleet)
{
  const GwProblem *problem = fleet->problem;
  g_autoptr(GArray) tests = g_array_new(FALSE, FALSE, sizeof(guint));
  gint64 common = time_common_setups(problem);
  guint m = fleet->n_machines;
  gint64 alone = 0;
  gint64 now = 0;
  GwTotal twice = 0; /* the bound x 2 x machines */

  for (guint test = 0; test < problem->n_tests; test++) {
    alone += problem->test_weight[test] * gw_time_alone(problem, test);
    if (problem->test_weight[test] > 0)
      g_array_append_val(tests, test);
  }
  g_array_sort_with_data(tests, compare_paces, (gpointer)problem);
  for (guint i = 0; i < tests->len; i++) {
    guint test = g_array_index(tests, guint, i);

    now += problem->test_time[test];
    twice +=
        problem->test_weight[test] *
        (2 * (GwTotal)now + (GwTotal)(m - 1) * problem->test_time[test] + (GwTotal)2 * m * common);
  }
  return MAX(alone, (gint64)((twice + 2 * m - 1) / (2 * m)));
}
