/* Divide a problem into blocks, each with a job of its own.
 *
 * The pieces of gw-split.c run one after the other, and each takes the same time in any order. So
 * the cost of the whole is a constant plus their own costs, and the same goes for its bound.
 *
 * A setup that every test of a piece needs runs first whatever the order. Without it the piece may
 * split again, which solves suites that are nested like a tree at any size. */
#include "solve/auto/divide/gw-divide.h"

#include "solve/auto/core/gw-bits.h"
#include "solve/auto/divide/gw-shrink.h"
#include "solve/auto/divide/gw-split.h"

#include <stdlib.h>

/* Each level costs a pass over the links. Deeper nesting is left to the exact search. */
#define MAX_DEPTH 12

typedef struct {
  GwContext *context;
  const GwProblem *problem;
  GwShrinker *shrinker;
  GwSplitter *splitter;
  GArray *seats;
  guint *order;
  guint *first_order;
  guint *rank;    /* by test, in `first_order` */
  guint *n_users; /* by setup, for counting */
  guint64 *open;
  gint64 now;
  gint64 fixed_cost;
} Divider;

static int
compare_numbers(const void *left, const void *right)
{
  guint a = *(const guint *)left;
  guint b = *(const guint *)right;

  return (a > b) - (a < b);
}

static void
copy_in_first_order(const Divider *divider, const GwPiece *piece, guint *tests)
{
  for (guint i = 0; i < piece->n_tests; i++)
    tests[i] = divider->rank[piece->tests[i]];
  qsort(tests, piece->n_tests, sizeof *tests, compare_numbers);
  for (guint i = 0; i < piece->n_tests; i++)
    tests[i] = divider->first_order[tests[i]];
}

/* Returns whether there were any. */
static gboolean
run_common_setups(Divider *divider, const guint *tests, guint n_tests)
{
  const GwProblem *problem = divider->problem;
  gboolean found = FALSE;

  GW_EACH_LINK (setup, problem->needs, tests[0])
    divider->n_users[setup] = 0;
  for (guint i = 0; i < n_tests; i++)
    GW_EACH_LINK (setup, problem->needs, tests[i])
      divider->n_users[setup]++;
  GW_EACH_LINK (setup, problem->needs, tests[0]) {
    if (divider->n_users[setup] == n_tests && gw_bits_has(divider->open, setup)) {
      gw_bits_remove(divider->open, setup);
      divider->now += problem->setup_time[setup];
      found = TRUE;
    }
  }
  return found;
}

static void
add_block(Divider *divider, const GwPiece *piece, const guint *tests)
{
  if (piece->n_tests > 1) {
    const GwBlock *block = gw_shrink(divider->shrinker, tests, piece->n_tests, divider->open);
    GwSeat seat = {gw_job_new(divider->context, block, piece->bound),
                   (guint)(tests - divider->order)};

    g_array_append_val(divider->seats, seat);
  } else {
    divider->fixed_cost += piece->bound;
  }
  for (guint i = 0; i < piece->n_tests; i++)
    GW_EACH_LINK (setup, divider->problem->needs, tests[i])
      gw_bits_remove(divider->open, setup);
  divider->fixed_cost += divider->now * piece->weight;
  divider->now += piece->time;
}

static void
divide(Divider *divider, guint *tests, guint n_tests, guint depth)
{
  const GwBlock *block = gw_shrink(divider->shrinker, tests, n_tests, divider->open);
  guint n_pieces;
  const GwPiece *found = gw_split(divider->splitter, block, &n_pieces, &(GwEffort){0});
  g_autofree GwPiece *pieces = g_memdup2(found, n_pieces * sizeof *found);

  for (guint i = 0, start = 0; i < n_pieces; start += pieces[i++].n_tests)
    copy_in_first_order(divider, &pieces[i], tests + start);
  for (guint i = 0; i < n_pieces; tests += pieces[i++].n_tests) {
    if (pieces[i].n_tests > 1 && depth < MAX_DEPTH &&
        gw_context_uses(divider->context, GW_RULE_COMMON_SETUPS) &&
        !gw_progress_should_stop(divider->context->progress) &&
        run_common_setups(divider, tests, pieces[i].n_tests))
      divide(divider, tests, pieces[i].n_tests, depth + 1);
    else
      add_block(divider, &pieces[i], tests);
  }
}

gint64
gw_divide(GwContext *context, const GwProblem *problem, guint *order, GArray *seats)
{
  g_autoptr(GwShrinker) shrinker = gw_shrinker_new(context, problem);
  g_autoptr(GwSplitter) splitter = gw_splitter_new(context, problem);
  g_autofree guint *first_order = g_memdup2(order, problem->n_tests * sizeof *order);
  g_autofree guint *rank = g_new(guint, problem->n_tests);
  g_autofree guint *n_users = g_new0(guint, problem->n_setups + 1);
  g_autofree guint64 *open = g_new0(guint64, gw_bits_words(problem->n_setups) + 1);
  Divider divider = {context, problem,     shrinker, splitter, seats,
                     order,   first_order, rank,     n_users,  open};

  for (guint i = 0; i < problem->n_tests; i++)
    rank[order[i]] = i;
  gw_bits_fill(open, problem->n_setups);
  divide(&divider, order, problem->n_tests, 0);
  return divider.fixed_cost;
}
