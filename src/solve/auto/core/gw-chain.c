/* The best order of tests for a given order of setups (Horn, 1972).
 *
 * Each test then waits for one setup only, its last, so the requirements form a tree. Going back
 * from the end, keep what follows as runs of tests, to be ordered by time / weight. The tests that
 * a setup releases join as runs of their own. The setup takes in the quickest runs for as long as
 * they make it quicker, because nothing could gain by standing between it and them. */
#include "solve/auto/core/gw-chain.h"

typedef struct {
  gint64 time;
  gint64 weight;
  guint first; /* tests, chained by `next` */
  guint last;
} Run;

typedef struct {
  Run *runs;
  guint size;
} Heap;

static gboolean
is_quicker(const Run *a, const Run *b)
{
  return a->time * b->weight < b->time * a->weight;
}

static void
sift_up(Heap *heap, guint hole, Run run)
{
  for (; hole > 0 && is_quicker(&run, &heap->runs[(hole - 1) / 2]); hole = (hole - 1) / 2)
    heap->runs[hole] = heap->runs[(hole - 1) / 2];
  heap->runs[hole] = run;
}

static Run
take_quickest(Heap *heap)
{
  Run *runs = heap->runs;
  Run quickest = runs[0];
  guint hole = 0;

  heap->size--;
  for (guint child = 1; child < heap->size; hole = child, child = 2 * hole + 1) {
    child += is_quicker(&runs[child + 1], &runs[child]) && child + 1 < heap->size;
    runs[hole] = runs[child];
  }
  sift_up(heap, hole, runs[heap->size]);
  return quickest;
}

static void
add_setup(Heap *heap, gint64 time, guint *next)
{
  Run run = take_quickest(heap);

  run.time += time;
  /* Ties too, so that no run that needs the setup can come out of the heap ahead of it. */
  while (heap->size > 0 && !is_quicker(&run, &heap->runs[0])) {
    Run more = take_quickest(heap);

    next[run.last] = more.first;
    run = (Run){run.time + more.time, run.weight + more.weight, run.first, more.last};
  }
  sift_up(heap, heap->size++, run);
}

static void
add_test(Heap *heap, const GwProblem *problem, guint test, guint *next)
{
  if (next[test] == GW_NONE) {
    next[test] = test;
    sift_up(heap, heap->size++,
            (Run){problem->test_time[test], problem->test_weight[test], test, test});
  }
}

void
gw_chain_order(const GwProblem *problem, const guint *chain, guint length, guint *order)
{
  g_autofree guint *next = gw_new_nones(problem->n_tests);
  g_autofree Run *runs = g_new0(Run, problem->n_tests);
  Heap heap = {runs};

  for (guint step = length; step-- > 0;) {
    GW_EACH_LINK (test, problem->users, chain[step])
      add_test(&heap, problem, test, next);
    add_setup(&heap, problem->setup_time[chain[step]], next);
  }
  for (guint test = 0; test < problem->n_tests; test++)
    add_test(&heap, problem, test, next);

  while (heap.size > 0) {
    Run run = take_quickest(&heap);

    for (guint test = run.first; test != run.last; test = next[test])
      *order++ = test;
    *order++ = run.last;
  }
}
