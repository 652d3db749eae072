/* The exact cost of running a setup next.
 *
 * Let V(S) be the optimum of the tests that still need a setup outside S. Running s next delays
 * them all, and releases some. Those need nothing more, so they merge by time / weight among the
 * pieces of the others (see gw-split.c), at a cost that does not depend on the order within any
 * piece. So V(S) is the least, over s, of that delay and that cost, plus V(S + s). */
#include "solve/auto/sieve/gw-step-cost.h"

#include "solve/auto/core/gw-bits.h"
#include "solve/auto/divide/gw-shrink.h"
#include "solve/auto/divide/gw-split.h"

/* The tests of one state. */
typedef struct {
  const GwProblem *problem;
  guint64 *needs; /* by test, in the lattice's numbers */
  guint *ready;   /* quickest first */
  guint n_ready;
  const GwPiece *pieces; /* of the others */
  guint n_pieces;
  gint64 weight; /* of the others */
} Remainder;

static gint64
price_step(const Remainder *rest, guint number, gint64 setup_time)
{
  const GwPiece *piece = rest->pieces;
  gint64 weight_behind = rest->weight;
  gint64 now = setup_time;
  gint64 price = setup_time * rest->weight;

  for (guint i = 0; i < rest->n_ready; i++) {
    if (!gw_bits_has(&rest->needs[rest->ready[i]], number))
      continue;

    gint64 time = rest->problem->test_time[rest->ready[i]];
    gint64 weight = rest->problem->test_weight[rest->ready[i]];
    for (; piece < rest->pieces + rest->n_pieces && piece->time * weight < time * piece->weight;
         piece++) {
      now += piece->time;
      weight_behind -= piece->weight;
    }
    now += time;
    price += weight * now + time * weight_behind;
  }
  return price;
}

void
gw_price_steps_exactly(const GwShares *shares, GwLattice *lattice, guint first, guint end,
                       GwEffort *effort)
{
  const GwProblem *problem = shares->problem;
  const guint *setups = shares->setups;
  g_autoptr(GwShrinker) shrinker = gw_shrinker_new(lattice->context, problem);
  g_autoptr(GwSplitter) splitter = gw_splitter_new(lattice->context, problem);
  g_autofree guint64 *needs = g_new0(guint64, problem->n_tests);
  g_autofree guint *ready = g_new(guint, problem->n_tests);
  g_autofree guint *waiting = g_new(guint, problem->n_tests);

  for (guint number = 0; number < problem->n_setups; number++)
    GW_EACH_LINK (test, problem->users, setups[number])
      gw_bits_add(&needs[test], number);

  for (guint state = MAX(first, 1); state < end; state++) {
    Remainder rest = {problem, needs, ready};
    guint n_waiting = 0;
    guint64 open = 0;

    for (guint number = 0; number < problem->n_setups; number++)
      if (!gw_bits_has(&lattice->states[state], number))
        gw_bits_add(&open, setups[number]);
    for (guint i = 0; i < problem->n_tests; i++) {
      guint test = shares->ranked[i].test;

      if (gw_bits_within(&needs[test], &lattice->states[state], 1))
        ready[rest.n_ready++] = test;
      else
        waiting[n_waiting++] = test;
    }

    const GwBlock *block = gw_shrink(shrinker, waiting, n_waiting, &open);
    rest.pieces = gw_split(splitter, block, &rest.n_pieces, effort);
    rest.weight = block->problem.total_weight;
    GW_EACH_LINK (from, lattice->steps, state) {
      guint number = gw_lattice_step_setup(lattice, from, state);

      lattice->prices[from_link] = price_step(&rest, number, problem->setup_time[setups[number]]);
    }
    *effort += 500 + 20 * (GwEffort)problem->n_tests;
  }
}
