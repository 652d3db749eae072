/* Divide the tests into a set for each machine, whose values gw-subsets.c has found.
 *
 * With any prices on the tests, a division costs the sum of all prices plus what each of its sets
 * costs beyond its prices: its excess. Good prices leave few sets whose excess is small enough for
 * a better plan, and a search among those settles it. For the goal finish a set costs 0 if it ends
 * before the best plan, and is left out otherwise. */
#include "solve/auto/machines/proofs/gw-partition.h"

#include "solve/auto/machines/proofs/gw-subsets.h"

#include <math.h>

#define MOST_TESTS 32
#define HALF_BITS 11
#define N_SCANS 6
#define N_STEPS 120
#define POOL_BITS 10 /* a scan keeps the best set of each of so many classes */
#define FINISH_CEILING                                                                             \
  1000000 /* any positive cost would do; this one leaves room for whole prices */
#define MOST_PRICE ((double)((gint64)1 << 56)) /* so that no sum overflows */
#define MOST_REMEMBERED 2000000

typedef struct {
  gint64 excess;
  guint32 set;
} Column;

struct GwPartition {
  GwFleet *fleet;
  GwSubsets *subsets;
  guint n_tests;
  const gint64 *values;
  GwEffort patience; /* for the next search */

  gint64 best;                      /* the cost of the plan to beat, when the search began */
  gint64 prices[2][1 << HALF_BITS]; /* of the low and the high half of a set */
  gint64 least_excess;
  GArray *columns[MOST_TESTS]; /* by a set's first test, with the least excess first */
  GHashTable *failures;        /* from a rest and its machines to a budget that they cannot meet */
  guint32 chosen[MOST_TESTS];
  GwEffort used;
  GwEffort next_look;
  gboolean is_cut_short;
};

GwPartition *
gw_partition_new(GwFleet *fleet)
{
  GwSubsets *subsets = gw_subsets_new(fleet);

  if (subsets == NULL)
    return NULL;

  GwPartition *partition = g_new0(GwPartition, 1);
  partition->fleet = fleet;
  partition->subsets = subsets;
  partition->n_tests = fleet->problem->n_tests;
  partition->patience = 500000000;
  for (guint test = 0; test < partition->n_tests; test++)
    partition->columns[test] = g_array_new(FALSE, FALSE, sizeof(Column));
  partition->failures = g_hash_table_new_full(NULL, NULL, NULL, g_free);
  return partition;
}

void
gw_partition_free(GwPartition *partition)
{
  for (guint test = 0; test < partition->n_tests; test++)
    g_array_unref(partition->columns[test]);
  g_hash_table_unref(partition->failures);
  gw_subsets_free(partition->subsets);
  g_free(partition);
}

static inline gint64
cost_of(const GwPartition *partition, guint32 set)
{
  gint64 value = partition->values[set];

  return value >= partition->best ? GW_NO_VALUE : partition->fleet->aims_to_finish ? 0 : value;
}

static inline gint64
price_of(const GwPartition *partition, guint32 set)
{
  return partition->prices[0][set % (1 << HALF_BITS)] + partition->prices[1][set >> HALF_BITS];
}

static void
set_prices(GwPartition *partition, const double *prices)
{
  for (guint test = 0; test < partition->n_tests; test++) {
    gint64 *half = partition->prices[test / HALF_BITS];
    guint bit = 1U << test % HALF_BITS;

    for (guint set = 0; set < bit; set++)
      half[bit + set] = half[set] + (gint64)CLAMP(prices[test], -MOST_PRICE, MOST_PRICE);
  }
}

/* No division of `rest` among that many machines costs less. */
static inline GwTotal
bound_of(const GwPartition *partition, guint32 rest, guint n_machines)
{
  return price_of(partition, rest) + (GwTotal)n_machines * partition->least_excess;
}

/* Finds the least excess of all sets, and adds some of the least to `pool`. */
static void
scan(GwPartition *partition, GArray *pool)
{
  Column leaders[1 << POOL_BITS] = {{0}};

  partition->least_excess = 0;
  for (guint32 set = 1; set >> partition->n_tests == 0; set++) {
    if (cost_of(partition, set) == GW_NO_VALUE)
      continue;

    gint64 excess = cost_of(partition, set) - price_of(partition, set);
    Column *leader = &leaders[(guint32)(set * 0x9e3779b1U) >> (32 - POOL_BITS)];
    if (leader->set == 0 || excess < leader->excess)
      *leader = (Column){excess, set};
    partition->least_excess = MIN(partition->least_excess, excess);
  }
  for (guint i = 0; i < G_N_ELEMENTS(leaders); i++)
    if (leaders[i].set != 0)
      g_array_append_val(pool, leaders[i].set);
  partition->used += (GwEffort)3 << partition->n_tests;
}

/* Subgradient steps, among the sets of the pool. */
static void
improve_prices(GwPartition *partition, const GArray *pool, gint64 ceiling, double pace,
               double *prices)
{
  guint32 all = (1U << partition->n_tests) - 1;
  double direction[MOST_TESTS] = {0};

  for (guint step = 0; step < N_STEPS; step++) {
    Column least = {0};
    double norm = 1e-3;

    set_prices(partition, prices);
    for (guint i = 0; i < pool->len; i++) {
      guint32 set = g_array_index(pool, guint32, i);
      gint64 excess = cost_of(partition, set) - price_of(partition, set);

      least = excess < least.excess ? (Column){excess, set} : least;
    }

    double gap = (double)ceiling - (double)price_of(partition, all) -
                 (double)least.excess * partition->fleet->n_machines;
    for (guint test = 0; test < partition->n_tests; test++) {
      double slope = 1.0 - ((least.set >> test & 1) ? partition->fleet->n_machines : 0);

      direction[test] = 0.7 * direction[test] + 0.3 * slope;
      norm += slope * slope;
    }
    for (guint test = 0; test < partition->n_tests && gap > 0; test++)
      prices[test] += pace * (1 - (double)step / N_STEPS) * gap / norm * direction[test];
  }
  set_prices(partition, prices);
  partition->used += (GwEffort)N_STEPS * (3 * pool->len + (2 << HALF_BITS));
}

static void
find_prices(GwPartition *partition, gint64 ceiling)
{
  guint32 all = (1U << partition->n_tests) - 1;
  g_autoptr(GArray) pool = g_array_new(FALSE, FALSE, sizeof(guint32));
  double prices[MOST_TESTS] = {0};
  double best_prices[MOST_TESTS] = {0};
  GwTotal best = 0;

  for (guint test = 0; test < partition->n_tests; test++)
    best_prices[test] = prices[test] = (double)ceiling / partition->n_tests;
  set_prices(partition, prices);
  for (guint round = 0; round <= N_SCANS && !gw_fleet_is_done(partition->fleet); round++) {
    if (round > 0)
      improve_prices(partition, pool, ceiling, 2.0 / round, prices);
    scan(partition, pool);
    if (round == 0 || bound_of(partition, all, partition->fleet->n_machines) > best) {
      best = bound_of(partition, all, partition->fleet->n_machines);
      memcpy(best_prices, prices, sizeof prices);
    }
  }
  set_prices(partition, best_prices);
  scan(partition, pool);
}

static int
compare_excesses(gconstpointer a, gconstpointer b)
{
  return (((const Column *)a)->excess > ((const Column *)b)->excess) -
         (((const Column *)a)->excess < ((const Column *)b)->excess);
}

static void
list_columns(GwPartition *partition, gint64 ceiling)
{
  GwTotal most = ceiling - bound_of(partition, (1U << partition->n_tests) - 1,
                                    partition->fleet->n_machines - 1);

  for (guint test = 0; test < partition->n_tests; test++)
    g_array_set_size(partition->columns[test], 0);
  for (guint32 set = 1; set >> partition->n_tests == 0; set++) {
    if (cost_of(partition, set) == GW_NO_VALUE)
      continue;

    Column column = {cost_of(partition, set) - price_of(partition, set), set};
    if (column.excess < most)
      g_array_append_val(partition->columns[__builtin_ctz(set)], column);
  }
  for (guint test = 0; test < partition->n_tests && !gw_fleet_is_done(partition->fleet); test++)
    g_array_sort(partition->columns[test], compare_excesses);
}

static gboolean
may_go_on(GwPartition *partition)
{
  if (partition->used >= partition->next_look) {
    partition->next_look = partition->used + 200000;
    partition->is_cut_short |=
        partition->used > partition->patience || gw_fleet_is_done(partition->fleet);
  }
  return !partition->is_cut_short;
}

/* Divides `rest` among the first `n_machines` for less than `budget`. Returns that cost, with the
 * sets in `chosen`, or GW_NO_VALUE. */
static gint64
divide(GwPartition *partition, guint32 rest, guint n_machines, gint64 budget)
{
  if (rest == 0 || n_machines == 1) {
    if (cost_of(partition, rest) >= budget)
      return GW_NO_VALUE;
    memset(partition->chosen, 0, n_machines * sizeof *partition->chosen);
    partition->chosen[0] = rest;
    return cost_of(partition, rest);
  }

  gpointer key = GUINT_TO_POINTER(rest << 5 | n_machines);
  const gint64 *failed = g_hash_table_lookup(partition->failures, key);
  partition->used += 50;
  if (failed != NULL && *failed >= budget)
    return GW_NO_VALUE;

  const GArray *columns = partition->columns[__builtin_ctz(rest)];
  GwTotal most = budget - bound_of(partition, rest, n_machines - 1);
  guint i = 0;
  for (; i < columns->len && g_array_index(columns, Column, i).excess < most; i++) {
    guint32 set = g_array_index(columns, Column, i).set;

    if (set & ~rest)
      continue;
    if (!may_go_on(partition))
      return GW_NO_VALUE;

    gint64 own = cost_of(partition, set);
    gint64 others = divide(partition, rest ^ set, n_machines - 1, budget - own);
    if (others != GW_NO_VALUE) {
      partition->chosen[n_machines - 1] = set;
      return own + others;
    }
  }
  partition->used += i;
  if (!partition->is_cut_short && g_hash_table_size(partition->failures) < MOST_REMEMBERED)
    g_hash_table_insert(partition->failures, key, g_memdup2(&budget, sizeof budget));
  return GW_NO_VALUE;
}

static gint64
offer(GwPartition *partition)
{
  g_auto(GwPlan) plan = gw_plan_new(partition->fleet->problem);
  guint length = 0;

  for (guint machine = 0; machine < partition->fleet->n_machines; machine++) {
    guint end = length + gw_subsets_read_order(partition->subsets, partition->chosen[machine],
                                               plan.order + length);

    while (length < end)
      plan.machine_of[plan.order[length++]] = machine;
  }
  return gw_fleet_offer(partition->fleet, &plan);
}

GwEffort
gw_partition_advance(gpointer data)
{
  GwPartition *partition = data;
  GwFleet *fleet = partition->fleet;
  guint32 all = (1U << partition->n_tests) - 1;
  GwEffort used = gw_subsets_advance(partition->subsets);

  partition->values = gw_subsets_values(partition->subsets);
  if (used > 0 || partition->values == NULL)
    return used;

  partition->best = fleet->cost;
  partition->used = partition->next_look = 1;
  partition->is_cut_short = FALSE;
  g_hash_table_remove_all(partition->failures);
  gint64 ceiling = fleet->aims_to_finish ? FINISH_CEILING : partition->best;
  find_prices(partition, ceiling);
  if (!fleet->aims_to_finish)
    gw_fleet_raise_bound(fleet,
                         (gint64)CLAMP(bound_of(partition, all, fleet->n_machines), 0, ceiling));
  list_columns(partition, ceiling);

  /* What failed within a budget fails within a smaller one too, and among fewer sets. */
  while (may_go_on(partition) &&
         divide(partition, all, fleet->n_machines, ceiling) != GW_NO_VALUE) {
    gint64 cost = offer(partition);

    if (fleet->aims_to_finish)
      return partition->used;
    ceiling = cost;
  }
  if (partition->is_cut_short)
    partition->patience *= 3;
  else
    gw_fleet_raise_bound(fleet, fleet->aims_to_finish ? partition->best : ceiling);
  return partition->used;
}
