/* Some tests of a larger problem and their open setups, as a problem of its own. */
#pragma once

#include "solve/auto/core/gw-context.h"

#define GW_NONE G_MAXUINT

/* Rows of `needs` are in no particular order. */
typedef struct {
  GwProblem problem; /* without the way back to the campaign */
  guint *origin;     /* each test's number in the larger problem */
  guint *twin;       /* for each link of `users`, the same link in `needs` */
} GwBlock;

/* Has room for that many, and holds nothing. */
GwBlock *gw_block_new(guint n_tests, guint n_setups, guint n_links);
GwBlock *gw_block_copy(const GwBlock *block);
void gw_block_free(GwBlock *block);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwBlock, gw_block_free)

static inline guint
gw_count_links(const GwProblem *problem)
{
  return problem->needs.first[problem->n_tests];
}

/* A test's duration with those of all its setups. */
static inline gint64
gw_time_alone(const GwProblem *problem, guint test)
{
  gint64 time = problem->test_time[test];

  GW_EACH_LINK (setup, problem->needs, test)
    time += problem->setup_time[setup];
  return time;
}

/* For sorting by time / weight, with no weight last. */
static inline int
gw_compare_paces(gint64 time_a, gint64 weight_a, gint64 time_b, gint64 weight_b)
{
  gint64 lead = weight_a > 0 && weight_b > 0 ? time_a * weight_b - time_b * weight_a
                                             : (weight_a == 0) - (weight_b == 0);

  return (lead > 0) - (lead < 0);
}

/* Whether every test has weight and needs a setup, as in any piece that does not split. */
static inline gboolean
gw_block_is_tight(const GwProblem *problem)
{
  for (guint test = 0; test < problem->n_tests; test++)
    if (problem->test_weight[test] == 0 || gw_links_count(&problem->needs, test) == 0)
      return FALSE;
  return TRUE;
}

static inline gboolean
gw_block_is_sparse(const GwProblem *problem)
{
  return gw_count_links(problem) <= (guint64)problem->n_tests * problem->n_setups / 8;
}

static inline guint *
gw_new_nones(guint count)
{
  return memset(g_new(guint, count + 1), 0xff, (count + 1) * sizeof(guint));
}
