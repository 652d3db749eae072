/* Always run next the test with the least (duration + open setups) / weight.
 *
 * A test's key only falls, when a setup that it needs has run, so a heap that knows each test's
 * place does the whole job in O(links x log tests). */
#include "solve/simple/gw-simple.h"

#include <glib/gi18n-lib.h>

#define TAKEN G_MAXUINT

typedef struct {
  const gint64 *weight;
  gint64 *time; /* with the open setups */
  guint *tests;
  guint *place;
  guint size;
} Heap;

static gboolean
goes_before(const Heap *heap, guint a, guint b)
{
  /* Nobody waits for a test of weight 0, even one that takes no time. */
  if ((heap->weight[a] == 0) != (heap->weight[b] == 0))
    return heap->weight[b] == 0;

  gint64 lead = heap->time[b] * heap->weight[a] - heap->time[a] * heap->weight[b];
  return lead != 0 ? lead > 0 : a < b;
}

static void
put(Heap *heap, guint place, guint test)
{
  heap->tests[place] = test;
  heap->place[test] = place;
}

static void
sift_up(Heap *heap, guint place, guint test)
{
  for (; place > 0 && goes_before(heap, test, heap->tests[(place - 1) / 2]);
       place = (place - 1) / 2)
    put(heap, place, heap->tests[(place - 1) / 2]);
  put(heap, place, test);
}

static guint
take_first(Heap *heap)
{
  guint first = heap->tests[0];
  guint last = heap->tests[--heap->size];
  guint hole = 0;

  for (guint child = 1; child < heap->size; hole = child, child = 2 * hole + 1) {
    if (child + 1 < heap->size && goes_before(heap, heap->tests[child + 1], heap->tests[child]))
      child++;
    put(heap, hole, heap->tests[child]);
  }
  sift_up(heap, hole, last);
  heap->place[first] = TAKEN;
  return first;
}

static void
run_setup(const GwProblem *problem, Heap *heap, guint setup)
{
  for (guint i = problem->users.first[setup]; i < problem->users.first[setup + 1]; i++) {
    guint user = problem->users.to[i];

    heap->time[user] -= problem->setup_time[setup];
    if (heap->place[user] != TAKEN)
      sift_up(heap, heap->place[user], user);
  }
}

void
gw_greedy_order(const GwProblem *problem, GwProgress *progress, guint *order)
{
  g_autofree gint64 *time = g_new0(gint64, problem->n_tests + 1);
  g_autofree guint *tests = g_new0(guint, problem->n_tests + 1);
  g_autofree guint *place = g_new0(guint, problem->n_tests + 1);
  g_autofree guint8 *done = g_new0(guint8, problem->n_setups + 1);
  Heap heap = {problem->test_weight, time, tests, place, 0};

  for (guint test = 0; test < problem->n_tests; test++) {
    time[test] = problem->test_time[test];
    for (guint i = problem->needs.first[test]; i < problem->needs.first[test + 1]; i++)
      time[test] += problem->setup_time[problem->needs.to[i]];
    sift_up(&heap, heap.size++, test);
  }

  while (heap.size > 0 && !gw_progress_should_stop(progress)) {
    guint test = *order++ = take_first(&heap);

    for (guint i = problem->needs.first[test]; i < problem->needs.first[test + 1]; i++) {
      guint setup = problem->needs.to[i];

      if (!done[setup])
        run_setup(problem, &heap, setup);
      done[setup] = TRUE;
    }
  }
  memcpy(order, tests, heap.size * sizeof *order);
}

static gboolean
solve(const GwProblem *problem, const GwSettings *settings, GwProgress *progress, GError **error)
{
  g_autofree guint *order = g_new(guint, problem->n_tests + 1);

  gw_greedy_order(problem, progress, order);
  gw_progress_offer(progress, order);
  return TRUE;
}

const GwMethod gw_method_greedy = {
    .id = "greedy",
    .title = N_("Greedy"),
    .summary = N_("Always takes the test that gives a result soonest for its weight: instant, but "
                  "blind to what a setup unlocks."),
    .plans = GW_MODEL_RESULTS,
    .solve = solve,
};
