/* Which tests are worth trying first.
 *
 * - Subset dominance. Test a need not be first if b needs only setups that a needs and has no
 * slower a pace. In an optimal "a, X, b", X is no quicker than a, or a would move behind it. So b,
 * which is ready from the start, can move ahead of both at no cost. Ties go by a fixed order, so
 * that two tests never rule each other out.
 * - Delay dominance. Test a is not first if, once its setups have run, some set of other tests with
 *   their open setups is quicker than a. A best order of the rest starts with a set at least that
 *   quick (see gw-split.c), and moving a behind that set is strictly cheaper. */
#include "solve/auto/tree/gw-branch.h"

#include "solve/auto/core/gw-bits.h"
#include "solve/auto/core/gw-pace.h"

struct GwBrancher {
  const GwContext *context;
  GwRanked *ranked;
  guint n_words;
  guint64 *kept;      /* the setups of each test in `firsts`, as bit sets */
  guint *first_rank;  /* by setup: of its quickest user */
  gint64 *added_time; /* by rank: the test, and the setups that no quicker test needs */
  guint *firsts;
};

GwBrancher *
gw_brancher_new(const GwContext *context, const GwProblem *largest)
{
  GwBrancher *brancher = g_new0(GwBrancher, 1);
  gsize n_tests = largest->n_tests;

  brancher->context = context;
  brancher->ranked = g_new(GwRanked, 2 * n_tests);
  brancher->kept = g_new(guint64, n_tests * gw_bits_words(largest->n_setups) + 1);
  brancher->first_rank = g_new(guint, largest->n_setups + 1);
  brancher->added_time = g_new(gint64, n_tests);
  brancher->firsts = g_new(guint, n_tests);
  return brancher;
}

void
gw_brancher_free(GwBrancher *brancher)
{
  g_free(brancher->ranked);
  g_free(brancher->kept);
  g_free(brancher->first_rank);
  g_free(brancher->added_time);
  g_free(brancher->firsts);
  g_free(brancher);
}

static void
add_up_times(GwBrancher *brancher, const GwProblem *problem)
{
  guint n_placed = 0;

  memset(brancher->first_rank, 0xff, problem->n_setups * sizeof *brancher->first_rank);
  for (guint rank = 0; rank < problem->n_tests; rank++) {
    brancher->added_time[rank] = brancher->ranked[rank].time;
    if (n_placed == problem->n_setups)
      continue;
    GW_EACH_LINK (setup, problem->needs, brancher->ranked[rank].test) {
      if (brancher->first_rank[setup] == GW_NONE) {
        brancher->first_rank[setup] = rank;
        brancher->added_time[rank] += problem->setup_time[setup];
        n_placed++;
      }
    }
  }
}

/* Looks among the quicker tests that were kept, and leaves the test's setups after theirs. */
static gboolean
has_better_subset(GwBrancher *brancher, const GwProblem *problem, guint test, gsize n_kept)
{
  guint n_words = brancher->n_words;
  guint64 *needs = brancher->kept + n_kept * n_words;

  if (n_words == 1) {
    guint64 word = 0;

    GW_EACH_LINK (setup, problem->needs, test)
      word |= (guint64)1 << setup;
    *needs = word;
    for (gsize i = 0; i < n_kept; i++)
      if ((brancher->kept[i] & ~word) == 0)
        return TRUE;
    return FALSE;
  }

  memset(needs, 0, n_words * sizeof *needs);
  GW_EACH_LINK (setup, problem->needs, test)
    gw_bits_add(needs, setup);
  for (gsize i = 0; i < n_kept; i++)
    if (gw_bits_within(brancher->kept + i * n_words, needs, n_words))
      return TRUE;
  return FALSE;
}

/* Tries the set of all tests quicker than `a`, whose `time` includes their setups. */
static gboolean
is_better_delayed(const GwBrancher *brancher, const GwProblem *problem, const GwRanked *a,
                  guint n_quicker, gint64 time, gint64 weight)
{
  GW_EACH_LINK (setup, problem->needs, a->test)
    time -= brancher->first_rank[setup] < n_quicker ? problem->setup_time[setup] : 0;
  return time * a->weight < a->time * weight;
}

const guint *
gw_branch(GwBrancher *brancher, const GwProblem *problem, guint *n_firsts, GwEffort *effort)
{
  gboolean by_subset = gw_context_uses(brancher->context, GW_RULE_SUBSET_DOMINANCE);
  gboolean by_delay = gw_context_uses(brancher->context, GW_RULE_DELAY_DOMINANCE);
  guint n_kept = 0;
  gint64 time = 0;
  gint64 weight = 0;

  brancher->n_words = gw_bits_words(problem->n_setups);
  gw_rank_by_pace(problem, brancher->ranked);
  add_up_times(brancher, problem);

  for (guint rank = 0; rank < problem->n_tests; rank++) {
    const GwRanked *ranked = &brancher->ranked[rank];

    if (!(by_delay && is_better_delayed(brancher, problem, ranked, rank, time, weight)) &&
        !(by_subset && has_better_subset(brancher, problem, ranked->test, n_kept))) {
      brancher->firsts[n_kept++] = ranked->test;
    }
    time += brancher->added_time[rank];
    weight += ranked->weight;
  }
  *n_firsts = n_kept;
  *effort += 2 * (GwEffort)gw_count_links(problem) + 40 * (GwEffort)problem->n_tests;
  return brancher->firsts;
}
