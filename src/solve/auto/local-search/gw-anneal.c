/* Find the overall shape of a large sparse block, by annealing the order of its setups.
 *
 * Each test is taken to run straight after its last setup, and the two count as one load. When a
 * setup passes another, the tests that need both change hands, and the change in cost is a product
 * or two, so one scan prices every place. The sequence is far shorter than that of gw-slide.c, and
 * a setup takes its tests along in both directions.
 *
 * Choosing evenly among the places within a random allowance is slice sampling, which makes long
 * moves at no loss. This model is only a guide: the order that comes out is priced exactly. */
#include "solve/auto/local-search/gw-anneal.h"

#include "solve/auto/core/gw-chain.h"

/* A scan ends this far beyond its last good place. */
#define REACH 48

typedef struct {
  gint64 time;
  gint64 weight;
} Load;

struct GwAnnealer {
  const GwProblem *problem;
  guint *chain;
  guint *place; /* by setup */

  /* By place. */
  Load *loads;
  Load *common; /* the moving setup's users whose last other setup is here; else 0 */

  guint *others; /* those places, by user of the moving setup */
  guint *choices;
};

GwAnnealer *
gw_annealer_new(const GwProblem *problem)
{
  GwAnnealer *annealer = g_new0(GwAnnealer, 1);

  annealer->problem = problem;
  annealer->chain = g_new(guint, problem->n_setups);
  annealer->place = g_new(guint, problem->n_setups);
  annealer->loads = g_new(Load, problem->n_setups);
  annealer->common = g_new0(Load, problem->n_setups);
  annealer->others = g_new(guint, problem->n_tests);
  annealer->choices = g_new(guint, problem->n_setups + 1);
  return annealer;
}

void
gw_annealer_free(GwAnnealer *annealer)
{
  g_free(annealer->chain);
  g_free(annealer->place);
  g_free(annealer->loads);
  g_free(annealer->common);
  g_free(annealer->others);
  g_free(annealer->choices);
  g_free(annealer);
}

static void
add_test(Load *load, const GwProblem *problem, guint test)
{
  load->time += problem->test_time[test];
  load->weight += problem->test_weight[test];
}

void
gw_annealer_start(GwAnnealer *annealer, const guint *order)
{
  const GwProblem *problem = annealer->problem;
  guint length = 0;

  memset(annealer->place, 0xff, problem->n_setups * sizeof *annealer->place);
  for (guint i = 0; i < problem->n_tests; i++) {
    guint last = 0;

    GW_EACH_LINK (setup, problem->needs, order[i]) {
      if (annealer->place[setup] == GW_NONE) {
        annealer->chain[length] = setup;
        annealer->loads[length] = (Load){problem->setup_time[setup], 0};
        annealer->place[setup] = length++;
      }
      last = MAX(last, annealer->place[setup]);
    }
    add_test(&annealer->loads[last], problem, order[i]);
  }
}

/* Fills `common` and `others`, and returns the length of the latter. */
static guint
find_common(GwAnnealer *annealer, guint setup, GwEffort *effort)
{
  const GwProblem *problem = annealer->problem;
  guint n_others = 0;

  GW_EACH_LINK (test, problem->users, setup) {
    int last = -1;

    GW_EACH_LINK (other, problem->needs, test)
      last = MAX(last, other != setup ? (int)annealer->place[other] : -1);
    if (last >= 0) {
      annealer->others[n_others++] = (guint)last;
      add_test(&annealer->common[last], problem, test);
    }
    *effort += 10 + gw_links_count(&problem->needs, test);
  }
  return n_others;
}

/* Adds the places in one direction that are within the allowance, and returns how many there are.
 */
static inline guint
scan(GwAnnealer *annealer, guint from, int step, gint64 allowance, guint n_choices,
     GwEffort *effort)
{
  guint room = step > 0 ? annealer->problem->n_setups - 1 - from : from;
  Load load = annealer->loads[from];
  gint64 change = 0;
  guint distance = 1;

  for (guint last_good = 0, reach = REACH; distance <= MIN(room, last_good + reach); distance++) {
    guint place = from + step * distance;
    Load met = annealer->loads[place];
    Load common = annealer->common[place];
    Load next = {load.time + step * common.time, load.weight + step * common.weight};

    if (step > 0)
      change += load.weight * met.time - (met.weight - common.weight) * next.time;
    else
      change += met.weight * load.time - next.weight * (met.time + common.time);
    load = next;
    annealer->choices[n_choices] = place;
    n_choices += change <= allowance;
    last_good = change <= allowance ? distance : last_good;
  }
  *effort += distance;
  return n_choices;
}

static inline void
shift(GwAnnealer *annealer, guint from, guint target, int step)
{
  guint setup = annealer->chain[from];
  Load load = annealer->loads[from];

  for (guint hole = from; hole != target; hole += step) {
    Load met = annealer->loads[hole + step];
    Load common = annealer->common[hole + step];

    load = (Load){load.time + step * common.time, load.weight + step * common.weight};
    annealer->loads[hole] =
        (Load){met.time - step * common.time, met.weight - step * common.weight};
    annealer->chain[hole] = annealer->chain[hole + step];
    annealer->place[annealer->chain[hole]] = hole;
  }
  annealer->loads[target] = load;
  annealer->chain[target] = setup;
  annealer->place[setup] = target;
}

GwEffort
gw_annealer_move(GwAnnealer *annealer, gint64 allowance, GwRandom *random)
{
  guint from = gw_random_below(random, annealer->problem->n_setups);
  GwEffort effort = 60;
  guint n_others = find_common(annealer, annealer->chain[from], &effort);

  annealer->choices[0] = from;
  guint n_choices = scan(annealer, from, 1, allowance, 1, &effort);
  n_choices = scan(annealer, from, -1, allowance, n_choices, &effort);

  guint target = annealer->choices[gw_random_below(random, n_choices)];
  if (target > from)
    shift(annealer, from, target, 1);
  else
    shift(annealer, from, target, -1);
  for (guint i = 0; i < n_others; i++)
    annealer->common[annealer->others[i]] = (Load){0};
  return effort + MAX(from, target) - MIN(from, target);
}

void
gw_annealer_read(const GwAnnealer *annealer, guint *order)
{
  gw_chain_order(annealer->problem, annealer->chain, annealer->problem->n_setups, order);
}
