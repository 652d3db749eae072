/* The bound of Chao and Lin, section 4.2: release each test once its own open setups could have
 * run, charge the machine nothing for setups, and let tests interrupt each other.
 *
 * With equal weights, shortest remaining time first (SRPT) solves that exactly. With unequal ones
 * it does not, so we bound mean busy times instead. A test that runs in one piece ends half its
 * duration after its mean busy time, and always running the released test of least duration /
 * weight minimises the weighted sum of those (Goemans). */
#include "solve/branch-and-bound/gw-relaxation.h"

#include "solve/branch-and-bound/gw-min-heap.h"

struct GwRelaxation {
  const GwProblem *problem;
  gboolean weighted;
  guint *tests; /* those with a weight, by rising duration / weight */
  guint n_tests;

  /* The heaps hold indices into `tests`, which index the two arrays as well. */
  GwMinHeap unreleased;
  GwMinHeap released;
  gint64 *time_left;
  GwTotal *delay; /* over its interruptions: their length x the work done before them */
};

static int
compare_ratios(gconstpointer left, gconstpointer right, gpointer data)
{
  const GwProblem *problem = data;
  guint a = *(const guint *)left;
  guint b = *(const guint *)right;
  gint64 excess = problem->test_time[a] * problem->test_weight[b] -
                  problem->test_time[b] * problem->test_weight[a];

  return (excess > 0) - (excess < 0);
}

GwRelaxation *
gw_relaxation_new(const GwProblem *problem)
{
  GwRelaxation *relaxation = g_new0(GwRelaxation, 1);
  guint room = problem->n_tests + 1;

  relaxation->problem = problem;
  relaxation->tests = g_new(guint, room);
  relaxation->unreleased.entries = g_new(GwKeyed, room);
  relaxation->released.entries = g_new(GwKeyed, room);
  relaxation->time_left = g_new(gint64, room);
  relaxation->delay = g_new(GwTotal, room);

  /* Weights have no common factor, so equal ones are 1. */
  for (guint test = 0; test < problem->n_tests; test++) {
    relaxation->weighted |= problem->test_weight[test] > 1;
    if (problem->test_weight[test] > 0)
      relaxation->tests[relaxation->n_tests++] = test;
  }
  g_qsort_with_data(relaxation->tests, (int)relaxation->n_tests, sizeof(guint), compare_ratios,
                    (gpointer)problem);
  return relaxation;
}

void
gw_relaxation_free(GwRelaxation *relaxation)
{
  g_free(relaxation->tests);
  g_free(relaxation->unreleased.entries);
  g_free(relaxation->released.entries);
  g_free(relaxation->time_left);
  g_free(relaxation->delay);
  g_free(relaxation);
}

static void
release(GwRelaxation *relaxation, guint index)
{
  gw_min_heap_push(&relaxation->released,
                   relaxation->weighted ? index : relaxation->time_left[index], index);
}

/* The share of the bound of a test that ends at `end`. Interruptions bring its mean busy time
 * forward by delay / duration, which is rounded against the bound. */
static gint64
charge(const GwRelaxation *relaxation, guint index, gint64 end)
{
  guint test = relaxation->tests[index];
  gint64 weight = relaxation->problem->test_weight[test];
  gint64 time = relaxation->problem->test_time[test];

  if (!relaxation->weighted || relaxation->delay[index] == 0)
    return weight * end;
  return weight * end - (gint64)((weight * relaxation->delay[index] + time - 1) / time);
}

/* Runs the most urgent released test until it ends or the next release is due. */
static gint64
run_piece(GwRelaxation *relaxation, gint64 *now, gint64 next_release)
{
  guint index = gw_min_heap_pop(&relaxation->released).value;
  gint64 *left = &relaxation->time_left[index];
  gint64 done = relaxation->problem->test_time[relaxation->tests[index]] - *left;
  gint64 piece = MIN(*left, next_release - *now);

  /* An interruption is added in two halves: less its start, plus its end. */
  relaxation->delay[index] += (GwTotal)done * *now;
  *now += piece;
  *left -= piece;
  if (*left == 0)
    return charge(relaxation, index, *now);

  relaxation->delay[index] -= (GwTotal)(done + piece) * *now;
  release(relaxation, index);
  return 0;
}

gint64
gw_relaxation_bound(GwRelaxation *relaxation, const GwPrefix *prefix)
{
  GwMinHeap *unreleased = &relaxation->unreleased;
  gint64 now = prefix->now;
  gint64 bound = prefix->cost;

  for (guint index = 0; index < relaxation->n_tests; index++) {
    guint test = relaxation->tests[index];

    if (prefix->placed[test])
      continue;
    relaxation->time_left[index] = relaxation->problem->test_time[test];
    relaxation->delay[index] = 0;
    if (prefix->open_time[test] == 0)
      release(relaxation, index);
    else
      gw_min_heap_push(unreleased, now + prefix->open_time[test], index);
  }

  while (unreleased->size > 0 || relaxation->released.size > 0) {
    gint64 next_release = unreleased->size > 0 ? unreleased->entries[0].key : G_MAXINT64;

    if (relaxation->released.size > 0 && now < next_release) {
      bound += run_piece(relaxation, &now, next_release);
    } else {
      now = next_release;
      release(relaxation, gw_min_heap_pop(unreleased).value);
    }
  }
  return bound;
}
