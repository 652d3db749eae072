/* Which first moves are worth trying: tests, or setups if those are fewer.
 *
 * Call duration / weight a test's pace.
 * - Subset dominance of tests. Test a need not be first if b needs only setups that a needs and has
 *   no slower a pace. In "a, X, b", b is ready from the start; X is either no slower than a, and
 *   then a can move behind it, or no quicker than b, and then b can move ahead. Neither costs more.
 *   Ties go by a fixed order, so that two tests never rule each other out.
 * - Delay dominance. Test a is not first if, once its setups have run, some set of other tests with
 *   their open setups is quicker than a. The best order of the rest starts with a set at least that
 *   quick (see gw-split.c), and moving a behind that set is strictly cheaper.
 * - Subset dominance of setups. If every test needs a setup, an order starts with all setups of one
 *   test, in any order. So s need not be first if all its users also need t. */
#include "solve/auto/gw-branch.h"

#include "solve/auto/gw-bits.h"

#include <stdlib.h>

typedef struct {
  gint64 time;
  gint64 weight;
  guint n_needs;
  guint test;
  guint64 sketch; /* its setups modulo 64, to refute most subsets at once */
} Ranked;

struct GwBrancher {
  const GwContext *context;
  Ranked *ranked;
  guint *kept;
  guint *marks; /* by setup; all 0 between uses */
  guint *first_rank;
  gint64 *added_time;
  GwMove *test_moves;
  GwMove *setup_moves;
};

GwBrancher *
gw_brancher_new(const GwContext *context, const GwProblem *largest)
{
  GwBrancher *brancher = g_new0(GwBrancher, 1);

  brancher->context = context;
  brancher->ranked = g_new(Ranked, largest->n_tests + 1);
  brancher->kept = g_new(guint, largest->n_tests + 1);
  brancher->marks = g_new0(guint, largest->n_setups + 1);
  brancher->first_rank = g_new(guint, largest->n_setups + 1);
  brancher->added_time = g_new(gint64, largest->n_tests + 1);
  brancher->test_moves = g_new(GwMove, largest->n_tests + 1);
  brancher->setup_moves = g_new(GwMove, largest->n_setups + 1);
  return brancher;
}

void
gw_brancher_free(GwBrancher *brancher)
{
  g_free(brancher->ranked);
  g_free(brancher->kept);
  g_free(brancher->marks);
  g_free(brancher->first_rank);
  g_free(brancher->added_time);
  g_free(brancher->test_moves);
  g_free(brancher->setup_moves);
  g_free(brancher);
}

static int
compare_pace(const void *left, const void *right)
{
  const Ranked *a = left;
  const Ranked *b = right;
  gint64 lag = a->time * b->weight - b->time * a->weight;

  if ((a->weight == 0) != (b->weight == 0))
    return a->weight == 0 ? 1 : -1;
  if (lag != 0)
    return lag < 0 ? -1 : 1;
  if (a->n_needs != b->n_needs)
    return a->n_needs < b->n_needs ? -1 : 1;
  return a->test < b->test ? -1 : 1;
}

static void
rank_tests(GwBrancher *brancher, const GwProblem *problem)
{
  for (guint test = 0; test < problem->n_tests; test++) {
    Ranked *ranked = &brancher->ranked[test];

    *ranked = (Ranked){problem->test_time[test], problem->test_weight[test],
                       gw_links_count(&problem->needs, test), test};
    GW_EACH_LINK (setup, problem->needs, test)
      ranked->sketch |= (guint64)1 << (setup % 64);
  }
  qsort(brancher->ranked, problem->n_tests, sizeof *brancher->ranked, compare_pace);

  for (guint rank = problem->n_tests; rank-- > 0;)
    GW_EACH_LINK (setup, problem->needs, brancher->ranked[rank].test)
      brancher->first_rank[setup] = rank;
  for (guint rank = 0; rank < problem->n_tests; rank++)
    brancher->added_time[rank] = brancher->ranked[rank].time;
  for (guint setup = 0; setup < problem->n_setups; setup++)
    brancher->added_time[brancher->first_rank[setup]] += problem->setup_time[setup];
}

static gboolean
needs_within(GwBrancher *brancher, const GwProblem *problem, guint part, guint whole)
{
  guint n_common = 0;

  GW_EACH_LINK (setup, problem->needs, whole)
    brancher->marks[setup] = 1;
  GW_EACH_LINK (setup, problem->needs, part)
    n_common += brancher->marks[setup];
  GW_EACH_LINK (setup, problem->needs, whole)
    brancher->marks[setup] = 0;
  return n_common == gw_links_count(&problem->needs, part);
}

/* The relation is transitive, so only the tests that it has kept need a look. */
static gboolean
has_better_subset(GwBrancher *brancher, const GwProblem *problem, const Ranked *a, guint n_kept)
{
  for (guint i = 0; i < n_kept; i++) {
    const Ranked *b = &brancher->ranked[brancher->kept[i]];

    if ((b->sketch & ~a->sketch) == 0 &&
        (problem->n_setups <= 64 || needs_within(brancher, problem, b->test, a->test)))
      return TRUE;
  }
  return FALSE;
}

/* Tries the sets made of the quickest tests. */
static gboolean
is_better_delayed(GwBrancher *brancher, const GwProblem *problem, guint rank)
{
  const Ranked *a = &brancher->ranked[rank];
  gboolean better = FALSE;
  gint64 time = 0;
  gint64 weight = 0;

  GW_EACH_LINK (setup, problem->needs, a->test)
    brancher->added_time[brancher->first_rank[setup]] -= problem->setup_time[setup];
  for (guint other = 0; other < rank && !better; other++) {
    time += brancher->added_time[other];
    weight += brancher->ranked[other].weight;
    better = time * a->weight < a->time * weight;
  }
  GW_EACH_LINK (setup, problem->needs, a->test)
    brancher->added_time[brancher->first_rank[setup]] += problem->setup_time[setup];
  return better;
}

/* Gives up once there are more than `enough`. */
static guint
list_tests(GwBrancher *brancher, const GwProblem *problem, guint enough)
{
  gboolean by_subset = gw_context_uses(brancher->context, GW_RULE_SUBSET_DOMINANCE);
  gboolean by_delay = gw_context_uses(brancher->context, GW_RULE_DELAY_DOMINANCE);
  guint n_kept = 0;
  guint n_moves = 0;

  rank_tests(brancher, problem);
  for (guint rank = 0; rank < problem->n_tests && n_moves <= enough; rank++) {
    if (by_subset && has_better_subset(brancher, problem, &brancher->ranked[rank], n_kept))
      continue;
    brancher->kept[n_kept++] = rank;
    if (!by_delay || !is_better_delayed(brancher, problem, rank))
      brancher->test_moves[n_moves++] = (GwMove){brancher->ranked[rank].test, GW_NONE};
  }
  return n_moves;
}

/* Rows of `users` are in rising order. */
static gboolean
users_within(const GwProblem *problem, guint part, guint whole)
{
  guint link = problem->users.first[whole];
  guint end = problem->users.first[whole + 1];

  GW_EACH_LINK (test, problem->users, part) {
    while (link < end && problem->users.to[link] < test)
      link++;
    if (link == end || problem->users.to[link] != test)
      return FALSE;
  }
  return TRUE;
}

static gboolean
has_wider_setup(const GwProblem *problem, guint setup)
{
  guint n_users = gw_links_count(&problem->users, setup);

  GW_EACH_LINK (other, problem->needs, gw_links_row(&problem->users, setup)[0]) {
    guint n_others = gw_links_count(&problem->users, other);

    if ((n_others > n_users || (n_others == n_users && other < setup)) &&
        users_within(problem, setup, other))
      return TRUE;
  }
  return FALSE;
}

/* Returns GW_NONE if an order could start without a setup. */
static guint
list_setups(GwBrancher *brancher, const GwProblem *problem)
{
  gboolean by_subset = gw_context_uses(brancher->context, GW_RULE_SUBSET_DOMINANCE);
  guint n_moves = 0;

  for (guint test = 0; test < problem->n_tests; test++)
    if (gw_links_count(&problem->needs, test) == 0)
      return GW_NONE;
  for (guint setup = 0; setup < problem->n_setups; setup++)
    if (!by_subset || !has_wider_setup(problem, setup))
      brancher->setup_moves[n_moves++] = (GwMove){GW_NONE, setup};
  return n_moves;
}

const GwMove *
gw_branch(GwBrancher *brancher, const GwProblem *problem, guint *n_moves, GwEffort *effort)
{
  guint n_setups = gw_context_uses(brancher->context, GW_RULE_SETUP_BRANCHING)
                       ? list_setups(brancher, problem)
                       : GW_NONE;

  *effort += 5 * (GwEffort)gw_count_links(problem) + 100 * (GwEffort)problem->n_tests;
  if (n_setups == GW_NONE || gw_context_uses(brancher->context, GW_RULE_TEST_BRANCHING)) {
    guint enough = n_setups == GW_NONE ? GW_NONE : n_setups == 1 ? 0 : n_setups * 100;

    *n_moves = list_tests(brancher, problem, enough);
    if (*n_moves <= enough)
      return brancher->test_moves;
  }
  *n_moves = n_setups;
  return brancher->setup_moves;
}
