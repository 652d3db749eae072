/* A merge sort, as qsort() and its calls through a pointer took a tenth of the whole search. */
#include "solve/auto/core/gw-pace.h"

static inline gboolean
goes_before(const GwRanked *a, const GwRanked *b)
{
  gint64 lead = b->time * a->weight - a->time * b->weight;

  if (G_UNLIKELY((a->weight == 0) != (b->weight == 0)))
    return b->weight == 0;
  return lead + (a->n_needs < b->n_needs) > 0 && lead >= 0;
}

static void
merge(const GwRanked *left, const GwRanked *middle, const GwRanked *end, GwRanked *merged)
{
  const GwRanked *right = middle;

  while (left < middle && right < end) {
    gboolean take_right = goes_before(right, left);

    *merged++ = *(take_right ? right : left);
    right += take_right;
    left += !take_right;
  }
  while (left < middle)
    *merged++ = *left++;
  while (right < end)
    *merged++ = *right++;
}

void
gw_rank_by_pace(const GwProblem *problem, GwRanked *ranked)
{
  guint n_tests = problem->n_tests;
  GwRanked *from = ranked;
  GwRanked *to = ranked + n_tests;

  for (guint test = 0; test < n_tests; test++)
    ranked[test] = (GwRanked){problem->test_time[test], problem->test_weight[test],
                              gw_links_count(&problem->needs, test), test};
  for (guint run = 1; run < n_tests; run *= 2) {
    GwRanked *sorted = to;

    for (guint start = 0; start < n_tests; start += 2 * run)
      merge(from + start, from + MIN(start + run, n_tests), from + MIN(start + 2 * run, n_tests),
            to + start);
    to = from;
    from = sorted;
  }
  memmove(ranked, from, n_tests * sizeof *ranked);
}
