/* Anneal which machine runs what, for the earliest end.
 *
 * The end itself is a poor guide, as most moves leave it alone. So each machine counts
 * softness x exp(load / softness). While that is soft, the search saves setups wherever they are;
 * as it hardens, only the last machines count. The slope at a machine's load is its price, and by
 * convexity prices alone refuse most moves, without an exponential.
 *
 * A setup is saved only when its last user leaves, so some moves take all its users at once.
 *
 * A round cools slowly through the durations of typical setups, then quickly through those of the
 * shortest, which it has scattered, and last levels the machines. */
#include "solve/auto/machines/plans/gw-packing.h"

#include "solve/auto/machines/plans/gw-bins.h"

#include <math.h>

#define STAGE_EFFORT 40000
#define GROUP_SHARE 0.2
#define QUENCHING_PART 0.25
#define LEVELLING_PART 0.08
#define N_ALLOWANCES 1024
#define STEEPEST 50.0

typedef struct {
  guint unit;
  guint from;
} Step;

typedef struct {
  const GwProblem *units;
  GwBins *bins;
  GwRandom random;
  GwEffort used;
  GwEffort used_on_groups;

  double temperature;
  double softness;
  double level; /* the load whose price is 1 */
  double *price;
  float allowances[N_ALLOWANCES]; /* of an exponential distribution with mean 1 */

  Step *steps; /* of the group move in hand */
  guint n_steps;
  double change; /* what those steps cost */
  guint n_late;  /* machines that end no earlier than `best_end` */

  guint *best;
  gint64 best_end;
  GwEffort saved_at;
} Packer;

static inline double
price_at(const Packer *packer, gint64 load)
{
  return exp(MIN(((double)load - packer->level) / packer->softness, STEEPEST));
}

static inline double
draw_allowance(Packer *packer)
{
  return packer->temperature * packer->allowances[gw_random_below(&packer->random, N_ALLOWANCES)];
}

static gint64
find_end(const GwBins *bins)
{
  gint64 end = 0;

  for (guint machine = 0; machine < bins->n_machines; machine++)
    end = MAX(end, bins->load[machine]);
  return end;
}

static void
save_if_best(Packer *packer)
{
  const GwBins *bins = packer->bins;

  if (packer->n_late > 0)
    return;
  packer->best_end = find_end(bins);
  memcpy(packer->best, bins->machine_of, packer->units->n_tests * sizeof *packer->best);
  packer->saved_at = packer->used;
  for (guint machine = 0; machine < bins->n_machines; machine++)
    packer->n_late += bins->load[machine] == packer->best_end;
}

/* Returns what it cost. */
static double
move(Packer *packer, guint unit, guint to)
{
  const gint64 *load = packer->bins->load;
  guint from = packer->bins->machine_of[unit];
  double before = packer->price[from] + packer->price[to];

  packer->n_late -= (load[from] >= packer->best_end) + (load[to] >= packer->best_end);
  gw_bins_move(packer->bins, unit, to);
  packer->n_late += (load[from] >= packer->best_end) + (load[to] >= packer->best_end);
  packer->price[from] = price_at(packer, load[from]);
  packer->price[to] = price_at(packer, load[to]);
  packer->used += 30 + 4 * gw_links_count(&packer->units->needs, unit);
  return packer->softness * (packer->price[from] + packer->price[to] - before);
}

static inline gboolean
is_within(const Packer *packer, guint a, gint64 more_a, guint b, gint64 more_b, double allowance)
{
  const gint64 *load = packer->bins->load;

  return packer->price[a] * (double)more_a + packer->price[b] * (double)more_b <= allowance &&
         packer->softness *
                 (price_at(packer, load[a] + more_a) + price_at(packer, load[b] + more_b) -
                  packer->price[a] - packer->price[b]) <=
             allowance;
}

static inline guint
draw_link(Packer *packer, const GwLinks *links, guint row)
{
  return gw_links_row(links, row)[gw_random_below(&packer->random, gw_links_count(links, row))];
}

/* Often one that shares a setup with `unit`. */
static inline guint
draw_partner(Packer *packer, guint unit)
{
  const GwProblem *units = packer->units;

  if (gw_links_count(&units->needs, unit) == 0 || gw_random_below(&packer->random, 4) == 0)
    return gw_random_below(&packer->random, units->n_tests);
  return draw_link(packer, &units->users, draw_link(packer, &units->needs, unit));
}

static inline guint
draw_other_machine(Packer *packer, guint machine)
{
  guint other = gw_random_below(&packer->random, packer->bins->n_machines - 1);

  return other + (other >= machine);
}

/* Moves a unit, or failing that swaps it with one from there. */
static void
try_unit(Packer *packer)
{
  const GwBins *bins = packer->bins;
  guint unit = gw_random_below(&packer->random, packer->units->n_tests);
  guint from = bins->machine_of[unit];
  guint to = bins->machine_of[draw_partner(packer, unit)];
  double allowance = draw_allowance(packer);

  to = to != from ? to : draw_other_machine(packer, from);
  gint64 saving = gw_bins_saving(bins, unit);
  gint64 quote = gw_bins_quote(bins, unit, to, G_MAXINT64);
  packer->used += 35 + 8 * (bins->first_word[unit + 1] - bins->first_word[unit]);
  if (is_within(packer, from, -saving, to, quote, allowance)) {
    move(packer, unit, to);
    return;
  }

  /* A swap can only help where the imbalance, not the setups, stood in the way. */
  if ((double)(quote - saving) > (double)saving + allowance)
    return;

  guint other = unit;
  for (guint i = 0; i < 2 * bins->n_machines && bins->machine_of[other] != to;
       i++, packer->used += 3)
    other = gw_random_below(&packer->random, packer->units->n_tests);
  if (bins->machine_of[other] != to)
    return;

  gint64 more_from = gw_bins_quote(bins, other, from, G_MAXINT64) - saving;
  gint64 more_to = quote - gw_bins_saving(bins, other);
  gint64 stays_from;
  gint64 stays_to;
  packer->used += 25 + 8 * (bins->first_word[other + 1] - bins->first_word[other]);
  if (packer->price[from] * (double)more_from + packer->price[to] * (double)more_to > allowance)
    return;
  gw_bins_overlap(bins, unit, other, &stays_from, &stays_to);
  if (is_within(packer, from, more_from + stays_from, to, more_to + stays_to, allowance)) {
    move(packer, unit, to);
    move(packer, other, from);
  }
}

static void
step(Packer *packer, guint unit, guint to)
{
  packer->steps[packer->n_steps++] = (Step){unit, packer->bins->machine_of[unit]};
  packer->change += move(packer, unit, to);
}

static guint
find_cheapest_machine(Packer *packer, guint unit)
{
  const GwBins *bins = packer->bins;
  guint cheapest = GW_NONE;
  double least = G_MAXDOUBLE;

  for (guint machine = 0; machine < bins->n_machines; machine++) {
    if (machine == bins->machine_of[unit])
      continue;

    double quote = (double)gw_bins_quote(bins, unit, machine, G_MAXINT64);
    double cost = packer->price[machine] * quote * (1 + quote / packer->softness / 2);
    if (cheapest == GW_NONE || cost < least) {
      least = cost;
      cheapest = machine;
    }
  }
  packer->used +=
      (GwEffort)bins->n_machines * (4 + 4 * (bins->first_word[unit + 1] - bins->first_word[unit]));
  return cheapest;
}

/* Moves the users of a setup from one machine to another, or with GW_NONE to wherever suits each.
 */
static void
evict(Packer *packer, guint setup, guint from, guint to)
{
  packer->used += 2 * gw_links_count(&packer->units->users, setup);
  GW_EACH_LINK (unit, packer->units->users, setup)
    if (packer->bins->machine_of[unit] == from)
      step(packer, unit, to != GW_NONE ? to : find_cheapest_machine(packer, unit));
}

/* Refills a machine with units that open no setup there, for as long as that pays. */
static void
refill(Packer *packer, guint machine, guint n_tries)
{
  const GwBins *bins = packer->bins;

  for (guint i = 0; i < n_tries && packer->n_steps < 3 * packer->units->n_tests; i++) {
    guint unit = gw_random_below(&packer->random, packer->units->n_tests);
    gint64 time = packer->units->test_time[unit];

    packer->used += 12;
    if (bins->machine_of[unit] != machine && gw_bins_quote(bins, unit, machine, time) == time &&
        is_within(packer, bins->machine_of[unit], -gw_bins_saving(bins, unit), machine, time, 0))
      step(packer, unit, machine);
  }
}

static void
try_group(Packer *packer)
{
  const GwProblem *units = packer->units;
  const GwBins *bins = packer->bins;
  guint setup = gw_random_below(&packer->random, units->n_setups);
  guint from = bins->machine_of[draw_link(packer, &units->users, setup)];
  guint to = bins->machine_of[draw_link(packer, &units->users, setup)];
  guint n_users = bins->n_users[(gsize)from * units->n_setups + setup];
  guint kind = gw_random_below(&packer->random, 4);

  /* Large groups take longer and succeed less often. */
  packer->used += 25;
  if (gw_random_below(&packer->random, n_users) >= 4)
    return;
  to = to != from ? to : draw_other_machine(packer, from);
  packer->n_steps = 0;
  packer->change = 0;
  evict(packer, setup, from, kind < 2 ? GW_NONE : to);

  guint other = gw_random_below(&packer->random, units->n_setups);
  guint n_others = bins->n_users[(gsize)to * units->n_setups + other];
  if (kind == 3 && other != setup && n_others > 0 && n_others <= 4 * n_users)
    evict(packer, other, to, from);

  double allowance = draw_allowance(packer);
  if (packer->change > allowance && kind == 1)
    refill(packer, from, 4 * n_users);
  if (packer->change > allowance)
    while (packer->n_steps-- > 0)
      move(packer, packer->steps[packer->n_steps].unit, packer->steps[packer->n_steps].from);
}

/* Rescales the prices so that their mean is 1. */
static void
set_softness(Packer *packer, double softness)
{
  const GwBins *bins = packer->bins;
  double sum = 0;

  packer->softness = softness;
  packer->level = (double)find_end(bins);
  for (guint machine = 0; machine < bins->n_machines; machine++)
    sum += price_at(packer, bins->load[machine]);
  packer->level += softness * log(sum / bins->n_machines);
  for (guint machine = 0; machine < bins->n_machines; machine++)
    packer->price[machine] = price_at(packer, bins->load[machine]);
  packer->used += 20 * bins->n_machines;
}

static void
run_stage(Packer *packer)
{
  for (GwEffort end = packer->used + STAGE_EFFORT; packer->used < end;) {
    GwEffort before = packer->used;

    if (packer->units->n_setups > 0 &&
        (double)packer->used_on_groups < GROUP_SHARE * (double)packer->used) {
      try_group(packer);
      packer->used_on_groups += packer->used - before;
    } else {
      try_unit(packer);
    }
    if (packer->used - packer->saved_at > packer->units->n_tests)
      save_if_best(packer);
  }
}

static double
slide(double from, double to, double part)
{
  return from * pow(to / from, part);
}

gint64
gw_packing_anneal(GwFleet *fleet, const GwCondensed *lasting, guint *machine_of, double heat,
                  const GwRound *round, GwRandom *random)
{
  const GwProblem *units = &lasting->units;
  g_autoptr(GwBins) bins = gw_bins_new(units, fleet->n_machines, machine_of);
  g_autofree double *price = g_new0(double, fleet->n_machines);
  g_autofree Step *steps = g_new(Step, 3 * (gsize)units->n_tests);
  Packer packer = {units,
                   bins,
                   {gw_random_next(random)},
                   .price = price,
                   .steps = steps,
                   .best = machine_of,
                   .best_end = G_MAXINT64};
  double grain = gw_condensed_grain(lasting);

  /* Close to the bound, what is left to gain is smaller than a typical setup. */
  if (gw_random_below(random, 2) == 0)
    grain = MIN(grain, 1 + (double)(fleet->cost - fleet->bound) * fleet->n_machines);

  for (guint i = 0; i < N_ALLOWANCES; i++)
    packer.allowances[i] = (float)-log((i + 0.5) / N_ALLOWANCES);
  save_if_best(&packer);

  double end = (double)packer.best_end + 1;
  double softest = 0.12 * end * exp2(2.5 * (2 * gw_random_fraction(random) - 1));
  double hottest = grain * heat * 0.6;
  double coolest = grain * MIN(heat, 1.5) * 0.08;
  double hardest = softest * 0.3;
  for (double part = 0; part < 1 && packer.best_end > fleet->bound && fleet->bound < fleet->cost;
       part = gw_round_part(round, fleet, packer.used)) {
    double levelled = (part - 1) / LEVELLING_PART + 1;
    double quenched = (part - 1 + LEVELLING_PART) / QUENCHING_PART + 1;
    double cooled = part / (1 - LEVELLING_PART - QUENCHING_PART);

    if (cooled < 1) {
      packer.temperature = slide(hottest, coolest, cooled);
      set_softness(&packer, slide(softest, hardest, cooled));
    } else if (quenched < 1) {
      packer.temperature = slide(coolest, MIN(coolest, 0.1), quenched);
      set_softness(&packer, hardest);
    } else {
      double lead = (double)find_end(bins) - packer.level;

      packer.temperature = 0;
      set_softness(&packer, MAX(lead, slide(hardest, 0.5, MIN(1, 1.5 * levelled))));
    }
    run_stage(&packer);
  }
  save_if_best(&packer);
  return packer.best_end;
}
