/* Each technique of `auto` on its own, where nothing else can make up for a fault. */
#include "solve/auto/core/gw-bits.h"
#include "solve/auto/core/gw-chain.h"
#include "solve/auto/divide/gw-shrink.h"
#include "solve/auto/divide/gw-split.h"
#include "solve/auto/local-search/gw-anneal.h"
#include "solve/auto/local-search/gw-slide.h"
#include "solve/auto/sieve/gw-estimate.h"
#include "solve/auto/sieve/gw-step-cost.h"
#include "solve/auto/tree/gw-branch.h"
#include "solve/auto/tree/gw-pair-bound.h"
#include "unit/auto/gw-auto-support.h"

#define MOST_TESTS 10
#define MOST_SETUPS 8
#define N_SEEDS 3000

typedef struct {
  GwContext context;
  const GwProblem *problem;
  GwShrinker *shrinker;
  GwRandom random;
  guint order[MOST_TESTS]; /* a random one */
  gint64 optimum;
  GwEffort effort;
} Case;

typedef struct {
  const char *path;
  void (*check)(Case *c);
  gboolean tight_only;
} Property;

static const guint64 all_open = G_MAXUINT64;

static void
shuffle(guint *items, guint count, GwRandom *random)
{
  for (guint i = 0; i < count; i++) {
    guint other = gw_random_below(random, i + 1);

    items[i] = other < i ? items[other] : i;
    items[other] = i;
  }
}

static void
check_shrink(Case *c)
{
  const GwBlock *block = gw_shrink(c->shrinker, c->order, c->problem->n_tests, &all_open);
  guint order[MOST_TESTS];
  guint original[MOST_TESTS];

  shuffle(order, c->problem->n_tests, &c->random);
  for (guint i = 0; i < c->problem->n_tests; i++)
    original[i] = block->origin[order[i]];
  g_assert_cmpint(gw_problem_cost(&block->problem, order), ==,
                  gw_problem_cost(c->problem, original));
  for (guint setup = 0; setup < block->problem.n_setups; setup++)
    g_assert_cmpuint(gw_links_count(&block->problem.users, setup), >, 1);
}

static void
assert_no_part_is_as_quick(Case *c, const GwPiece *piece, guint64 open)
{
  for (guint64 set = 1; piece->weight > 0 && set + 1 < 1U << piece->n_tests; set++) {
    guint tests[MOST_TESTS];
    guint n_tests = gw_bits_list(&set, 1, tests);

    for (guint i = 0; i < n_tests; i++)
      tests[i] = piece->tests[tests[i]];
    const GwProblem *part = &gw_shrink(c->shrinker, tests, n_tests, &open)->problem;
    g_assert_cmpint(part->total_time * piece->weight, >, piece->time * part->total_weight);
  }
}

static void
check_split(Case *c)
{
  g_autoptr(GwSplitter) splitter = gw_splitter_new(&c->context, c->problem);
  const GwBlock *whole = gw_shrink(c->shrinker, c->order, c->problem->n_tests, &all_open);
  guint n_pieces;
  const GwPiece *pieces = gw_split(splitter, whole, &n_pieces, &c->effort);
  guint64 open = all_open;
  gint64 now = 0;
  gint64 cost = 0;

  for (const GwPiece *piece = pieces; piece < pieces + n_pieces; piece++) {
    const GwProblem *part = &gw_shrink(c->shrinker, piece->tests, piece->n_tests, &open)->problem;
    gint64 least = gw_test_least_cost(part);

    g_assert_cmpint(piece->time, ==, part->total_time);
    g_assert_cmpint(piece->bound, <=, least);
    g_assert_cmpint(piece->bound, >=, piece->time * piece->weight / 2);
    assert_no_part_is_as_quick(c, piece, open);
    cost += now * piece->weight + least;
    now += piece->time;
    for (guint i = 0; i < piece->n_tests; i++)
      GW_EACH_LINK (setup, c->problem->needs, piece->tests[i])
        gw_bits_remove(&open, setup);
  }
  g_assert_cmpint(cost, ==, c->optimum);
}

static void
check_pair_bound(Case *c)
{
  const GwProblem *problem = c->problem;
  g_autoptr(GwPairBound) pairs = gw_pair_bound_new(&c->context);
  g_autofree gint64 *by_first = gw_test_least_costs_by_first(problem);
  gint64 bound = gw_pair_bound(pairs, problem, &c->effort);

  g_assert_cmpint(bound, <=, c->optimum);
  g_assert_cmpint(bound, >=, c->optimum / 3);
  for (guint test = 0; test < problem->n_tests; test++)
    g_assert_cmpint(gw_time_alone(problem, test) * problem->total_weight +
                        gw_pair_bound_after(pairs, test, &c->effort),
                    <=, by_first[test]);
}

static void
check_branch(Case *c)
{
  g_autofree gint64 *by_first = gw_test_least_costs_by_first(c->problem);
  GwBrancher *brancher = gw_brancher_new(&c->context, c->problem);
  guint n_firsts;
  const guint *firsts = gw_branch(brancher, c->problem, &n_firsts, &c->effort);
  gint64 least = GW_NO_COST;

  for (guint i = 0; i < n_firsts; i++)
    least = MIN(least, by_first[firsts[i]]);
  g_assert_cmpint(least, ==, c->optimum);
  gw_brancher_free(brancher);
}

static void
check_slide(Case *c)
{
  GwSlider *slider = gw_slider_new(c->problem);

  gw_slider_start(slider, c->order);
  for (guint move = 0; move < 50; move++) {
    gint64 before = gw_slider_cost(slider);
    gint64 allowance = move % 2 == 0 ? 0 : c->optimum / 8;

    gw_slider_move(slider, allowance, &c->random);
    gw_slider_read(slider, c->order);
    g_assert_cmpint(gw_slider_cost(slider), <=, before + allowance);
    g_assert_cmpint(gw_problem_cost(c->problem, c->order), <=, gw_slider_cost(slider));
  }
  gw_slider_free(slider);
}

static void
check_anneal(Case *c)
{
  GwAnnealer *annealer = gw_annealer_new(c->problem);
  gint64 first_cost = gw_problem_cost(c->problem, c->order);
  guint64 seen = 0;

  gw_annealer_start(annealer, c->order);
  gw_annealer_read(annealer, c->order);
  g_assert_cmpint(gw_problem_cost(c->problem, c->order), <=, first_cost);

  for (guint move = 0; move < 50; move++)
    gw_annealer_move(annealer, c->optimum / 8, &c->random);
  gw_annealer_read(annealer, c->order);
  for (guint i = 0; i < c->problem->n_tests; i++)
    gw_bits_add(&seen, c->order[i]);
  g_assert_cmpuint(seen, ==, (1U << c->problem->n_tests) - 1);
  gw_annealer_free(annealer);
}

/* With nothing pruned and any shares: every stage is a bound, and the last is the optimum. */
static void
check_lattice_prices(Case *c)
{
  GwShares *shares = gw_shares_new(c->problem);
  GwLattice *lattice = gw_lattice_new(&c->context);
  GwEstimate *estimate = gw_estimate_new(&c->context, shares);
  guint chain[GW_LATTICE_MAX_SETUPS];
  gint64 bound = 0;

  while (shares->n_real < c->problem->n_setups) {
    shares->n_real++;
    gw_lattice_add_setup(lattice);
    gw_shares_learn(shares, c->order, 2 * gw_random_fraction(&c->random));
    gw_shares_update(shares);
    gw_estimate_begin(estimate, lattice, &c->effort);
    gw_estimate_states(estimate, 0, lattice->n_states, &c->effort);
    bound = gw_estimate_finish(estimate, &c->effort);
    bound += gw_lattice_solve(lattice);
    g_assert_cmpint(bound, <=, c->optimum * shares->scale);
  }
  g_assert_cmpint(bound, >=, (gint64)(0.99 * (double)(c->optimum * shares->scale)));

  gw_price_steps_exactly(shares, lattice, 0, lattice->n_states, &c->effort);
  g_assert_cmpint(gw_lattice_solve(lattice), ==, c->optimum);
  gw_lattice_draw_path(lattice, 0, &c->random, chain);
  for (guint i = 0; i < shares->n_real; i++)
    chain[i] = shares->setups[chain[i]];
  gw_chain_order(c->problem, chain, shares->n_real, c->order);
  g_assert_cmpint(gw_problem_cost(c->problem, c->order), ==, c->optimum);

  gw_estimate_free(estimate);
  gw_lattice_free(lattice);
  gw_shares_free(shares);
}

static void
test_property(gconstpointer data)
{
  static const GwRules vectors_off[] = {0, GW_RULE_AVX512, GW_RULE_AVX512 | GW_RULE_AVX2};
  const Property *property = data;
  guint n_checked = 0;

  for (guint seed = 0; seed < N_SEEDS; seed++) {
    g_autoptr(GwProblem) problem = gw_test_problem(seed, MOST_TESTS, MOST_SETUPS);
    g_autoptr(GwProgress) progress = gw_test_progress(problem);
    Case c = {gw_test_context(GW_ALL_RULES & ~vectors_off[seed / 3 % 3]), problem};

    if (problem->n_tests == 0 || (property->tight_only && !gw_block_is_tight(problem)))
      continue;
    c.context.progress = progress;
    c.shrinker = gw_shrinker_new(&c.context, problem);
    c.random = (GwRandom){seed};
    c.optimum = gw_test_least_cost(problem);
    shuffle(c.order, problem->n_tests, &c.random);
    property->check(&c);
    gw_shrinker_free(c.shrinker);
    n_checked++;
  }
  g_assert_cmpuint(n_checked, >, N_SEEDS / 10);
}

/* Many rows of many vectors: all instruction sets agree but for rounding, and stay below. */
static void
test_wide_pair_bound(void)
{
  for (guint seed = 0; seed < 30; seed++) {
    g_autoptr(GwProblem) problem = gw_test_problem(3 * seed + 1 + seed % 2, 140, 10);
    GwContext exact = gw_test_context(GW_ALL_RULES & ~GW_RULE_PAIR_BOUND);
    gint64 optimum = gw_test_prove(problem, &exact);
    double plain = 0;

    for (guint vectors = 0; vectors < 3; vectors++) {
      GwContext context = gw_test_context(GW_RULE_PAIR_BOUND | vectors * GW_RULE_AVX2);
      g_autoptr(GwPairBound) pairs = gw_pair_bound_new(&context);
      gint64 bound = gw_pair_bound(pairs, problem, &(GwEffort){0});

      plain = vectors == 0 ? (double)bound : plain;
      g_assert_cmpint(bound, <=, optimum);
      g_assert_cmpint(bound, >=, optimum / 2);
      g_assert_cmpfloat_with_epsilon((double)bound, plain, 1.5 + 1e-5 * plain);
    }
  }
}

int
main(int argc, char **argv)
{
  static const Property properties[] = {
      {"/auto/parts/shrink", check_shrink},
      {"/auto/parts/split", check_split},
      {"/auto/parts/pair-bound", check_pair_bound},
      {"/auto/parts/branch", check_branch},
      {"/auto/parts/slide", check_slide},
      {"/auto/parts/anneal", check_anneal, TRUE},
      {"/auto/parts/lattice-prices", check_lattice_prices, TRUE},
  };

  g_test_init(&argc, &argv, NULL);
  for (guint i = 0; i < G_N_ELEMENTS(properties); i++)
    g_test_add_data_func(properties[i].path, &properties[i], test_property);
  g_test_add_func("/auto/parts/wide-pair-bound", test_wide_pair_bound);
  return g_test_run();
}
