/* The best order of tests for a given order of setups (Horn, 1972).
 *
 * Each test then waits for one setup only, its last, so the requirements form a tree. Going back
 * from the end, keep what follows as runs of rising time / weight. The tests that a setup releases
 * merge among those runs, and the setup takes in the first runs for as long as they make it
 * quicker, because nothing could gain by standing between it and them. */
#include "solve/auto/gw-chain.h"

typedef struct {
  gint64 time;
  gint64 weight;
  guint first; /* tests, chained by `next` */
  guint last;
} Run;

static int
compare_pace(gconstpointer left, gconstpointer right, gpointer data)
{
  const GwProblem *problem = data;
  guint a = *(const guint *)left;
  guint b = *(const guint *)right;
  gint64 lag = problem->test_time[a] * problem->test_weight[b] -
               problem->test_time[b] * problem->test_weight[a];

  return (lag > 0) - (lag < 0);
}

void
gw_sort_by_pace(const GwProblem *problem, guint *tests)
{
  for (guint test = 0; test < problem->n_tests; test++)
    tests[test] = test;
  g_qsort_with_data(tests, (int)problem->n_tests, sizeof *tests, compare_pace, (gpointer)problem);
}

static gboolean
is_quicker(const Run *a, const Run *b)
{
  return a->time * b->weight < b->time * a->weight;
}

/* Chains the tests by how many of the setups they wait for, each chain quickest first. */
static void
group_tests(const GwProblem *problem, const guint *by_pace, const guint *chain, guint length,
            guint *first, guint *next)
{
  g_autofree guint *wait = g_new0(guint, problem->n_tests);

  memset(first, 0xff, (length + 1) * sizeof *first);
  for (guint step = 0; step < length; step++)
    GW_EACH_LINK (test, problem->users, chain[step])
      wait[test] = step + 1;
  for (guint i = problem->n_tests; i-- > 0;) {
    next[by_pace[i]] = first[wait[by_pace[i]]];
    first[wait[by_pace[i]]] = by_pace[i];
  }
}

void
gw_chain_order(const GwProblem *problem, const guint *by_pace, const guint *chain, guint length,
               guint *order)
{
  g_autofree guint *first = g_new(guint, length + 1);
  g_autofree guint *next = g_new(guint, problem->n_tests);
  g_autofree Run *runs = g_new0(Run, problem->n_tests + length);
  Run *end = runs + problem->n_tests + length;
  Run *front = end;

  group_tests(problem, by_pace, chain, length, first, next);
  for (guint step = length + 1; step-- > 0;) {
    Run *later = front;

    for (guint test = first[step]; test != GW_NONE; test = next[test])
      front--;
    Run *merged = front;
    for (guint test = first[step]; test != GW_NONE; test = next[test]) {
      Run run = {problem->test_time[test], problem->test_weight[test], test, test};

      while (later < end && is_quicker(later, &run))
        *merged++ = *later++;
      *merged++ = run;
    }

    if (step > 0 && front < end) {
      front->time += problem->setup_time[chain[step - 1]];
      for (; front + 1 < end && is_quicker(front + 1, front); front++) {
        next[front->last] = front[1].first;
        front[1] = (Run){front->time + front[1].time, front->weight + front[1].weight, front->first,
                         front[1].last};
      }
    }
  }

  for (; front < end; front++) {
    for (guint test = front->first; test != front->last; test = next[test])
      *order++ = test;
    *order++ = front->last;
  }
}
