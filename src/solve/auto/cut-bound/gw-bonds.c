/* Turn a block into a graph on its setups.
 *
 * At the block's pace T / W, a test's gain is (T / W) x its weight - its duration, and the gains
 * pay for the setups exactly. Spread each gain, in any way, over bonds between two of the test's
 * setups. A set S of setups that has run holds the bonds of all finished tests, so
 *
 *     gain of finished tests <= bonds within S = load of S - cut of S,
 *
 * where a bond counts half at each end, and half if it is cut. The load of S is at most its size
 * plus the overload. So the time in setups is ahead of the gains by the cut, less the overload.
 *
 * Matrix scaling (Sinkhorn), with momentum, drives the overload toward nothing. */
#include "solve/auto/cut-bound/gw-bonds.h"

#include <math.h>

/* A setup has bonds with this many of the same test's, each way, so that bonds grow like links. */
#define REACH 4

/* These only steer: any strengths give a true bound. */
#define LOOP_STRENGTH 1e-3
#define LEAST_STRENGTH 1e-40
#define STEP 0.7
#define MOMENTUM 0.8
#define MOST_FACTOR 4.0

static gint64
scaled_gain(const GwProblem *problem, guint test)
{
  return problem->total_time * problem->test_weight[test] -
         problem->total_weight * problem->test_time[test];
}

gboolean
gw_bonds_suit(const GwProblem *problem)
{
  for (guint setup = 0; setup < problem->n_setups; setup++)
    if (problem->setup_time[setup] == 0)
      return FALSE;
  for (guint test = 0; test < problem->n_tests; test++)
    if (scaled_gain(problem, test) < 0)
      return FALSE;
  return problem->n_tests > 0 && gw_block_is_tight(problem);
}

/* The setups are shuffled, or those with near numbers would always be the ones with bonds. */
static void
add_bonds_of(GwBonds *bonds, guint test, guint *setups, GwRandom *random)
{
  guint n_setups = gw_links_count(&bonds->problem->needs, test);

  memcpy(setups, gw_links_row(&bonds->problem->needs, test), n_setups * sizeof *setups);
  for (guint i = 0; i < n_setups; i++) {
    guint drawn = i + gw_random_below(random, n_setups - i);
    guint setup = setups[drawn];

    setups[drawn] = setups[i];
    setups[i] = setup;
    for (guint back = 0; back <= MIN(i, REACH); back++)
      bonds->bonds[bonds->n_bonds++] =
          (GwBond){{setup, setups[i - back]}, back == 0 ? LOOP_STRENGTH : 1};
  }
  bonds->first_bond[test + 1] = bonds->n_bonds;
}

static void
list_touching(GwBonds *bonds)
{
  GwLinks ends = {g_new0(guint, bonds->n_bonds + 1), g_new(guint, 2 * (gsize)bonds->n_bonds + 1)};

  for (guint i = 0; i < bonds->n_bonds; i++) {
    const GwBond *bond = &bonds->bonds[i];

    memcpy(ends.to + ends.first[i], bond->ends, sizeof bond->ends);
    ends.first[i + 1] = ends.first[i] + (bond->ends[0] != bond->ends[1] ? 2 : 0);
  }
  gw_links_reverse(&ends, bonds->n_bonds, bonds->problem->n_setups, &bonds->touching);
  gw_links_clear(&ends);
}

/* Scales each bond by the factors of its ends, and then each test's bonds to its gain. */
static void
spread_gains(GwBonds *bonds)
{
  memset(bonds->load, 0, bonds->problem->n_setups * sizeof *bonds->load);
  for (guint test = 0; test < bonds->problem->n_tests; test++) {
    GwBond *first = bonds->bonds + bonds->first_bond[test];
    GwBond *end = bonds->bonds + bonds->first_bond[test + 1];
    double sum = 0;

    for (GwBond *bond = first; bond < end; bond++) {
      bond->strength *= bonds->factor[bond->ends[0]] * bonds->factor[bond->ends[1]];
      bond->strength += LEAST_STRENGTH;
      sum += bond->strength;
    }

    double scale = bonds->gain[test] / sum;
    for (GwBond *bond = first; bond < end; bond++) {
      bond->strength *= scale;
      bonds->load[bond->ends[0]] += bond->strength / 2;
      bonds->load[bond->ends[1]] += bond->strength / 2;
    }
  }
}

GwBonds *
gw_bonds_new(const GwProblem *problem, GwRandom *random)
{
  GwBonds *bonds = g_new0(GwBonds, 1);
  g_autofree guint *setups = g_new(guint, problem->n_setups);

  bonds->problem = problem;
  bonds->gain = g_new(double, problem->n_tests);
  bonds->size = g_new(double, problem->n_setups);
  bonds->bonds = g_new(GwBond, (REACH + 1) * (gsize)gw_count_links(problem));
  bonds->first_bond = g_new0(guint, problem->n_tests + 1);
  bonds->load = g_new(double, problem->n_setups);
  bonds->factor = g_new(double, problem->n_setups);

  for (guint setup = 0; setup < problem->n_setups; setup++)
    bonds->setup_time += problem->setup_time[setup];
  for (guint setup = 0; setup < problem->n_setups; setup++) {
    bonds->size[setup] = (double)problem->setup_time[setup] / (double)bonds->setup_time;
    bonds->factor[setup] = 1;
  }
  for (guint test = 0; test < problem->n_tests; test++) {
    bonds->gain[test] =
        (double)scaled_gain(problem, test) / (double)(problem->total_weight * bonds->setup_time);
    add_bonds_of(bonds, test, setups, random);
  }
  list_touching(bonds);
  spread_gains(bonds);
  return bonds;
}

void
gw_bonds_free(GwBonds *bonds)
{
  g_free(bonds->gain);
  g_free(bonds->size);
  g_free(bonds->bonds);
  g_free(bonds->first_bond);
  gw_links_clear(&bonds->touching);
  g_free(bonds->load);
  g_free(bonds->factor);
  g_free(bonds);
}

GwEffort
gw_bonds_balance(GwBonds *bonds)
{
  for (guint setup = 0; setup < bonds->problem->n_setups; setup++) {
    double shortfall = bonds->size[setup] / (bonds->load[setup] + LEAST_STRENGTH);
    double factor = exp(STEP * log(shortfall) + MOMENTUM * log(bonds->factor[setup]));

    bonds->factor[setup] = CLAMP(factor, 1 / MOST_FACTOR, MOST_FACTOR);
  }
  spread_gains(bonds);
  return 4 * (GwEffort)bonds->n_bonds + 15 * (GwEffort)bonds->problem->n_tests +
         25 * (GwEffort)bonds->problem->n_setups;
}

double
gw_bonds_overload(const GwBonds *bonds)
{
  double overload = 0;

  for (guint setup = 0; setup < bonds->problem->n_setups; setup++)
    overload += MAX(bonds->load[setup] - bonds->size[setup], 0);
  return overload;
}
