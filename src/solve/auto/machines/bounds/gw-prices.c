/* Put any price on each test. If one machine can earn at most K by time t, then tests worth
 *
 *     D = the sum of all prices - machines x K
 *
 * are unfinished at t. For the goal finish, D > 0 shows that the run ends after t. For results,
 * with no price above its test's weight, D bounds the weight that is still waiting, and the total
 * is that weight summed over all time.
 *
 * gw-haul.c proves K. Tests that are in more than their share of the best sets then get cheaper,
 * and the others dearer, which tends to the dual of the linear program over all sets. Each step
 * asks for about as much as its effort can prove, and the effort grows. */
#include "solve/auto/machines/bounds/gw-prices.h"

#include "solve/auto/machines/bounds/gw-haul.h"

#include <math.h>

#define MOST_LINKS 400000
#define N_MOMENTS 8
#define GROWTH 1.15

/* The one moment of the goal finish can afford to let its prices settle on small trees. */
#define SETTLING_STEPS 70
#define SETTLING_GROWTH 1.03

#define LEAST_PRICE 1e-6 /* of a weight, so that it can grow back */

/* A time at which the waiting weight is bounded. */
typedef struct {
  double *prices;
  double time;
  double step;
  double claim;  /* results: the D to try next */
  double stride; /* by which the claim, or for finish the time, moves */
  int direction;
  guint n_steps;
  double effort;
  double waiting[GW_HAUL_STEPS]; /* proved, as in GwHaulAnswer.most */
} Moment;

struct GwPrices {
  GwFleet *fleet;
  const GwProblem *units;
  GwHaul *haul;
  Moment *moments;
  guint n_moments;
  guint next;
};

GwPrices *
gw_prices_new(GwFleet *fleet, const GwProblem *units)
{
  if (fleet->n_machines == 1 || units->n_setups == 0 ||
      gw_count_links(units) + units->n_tests > MOST_LINKS)
    return NULL;

  GwPrices *prices = g_new0(GwPrices, 1);
  prices->fleet = fleet;
  prices->units = units;
  prices->haul = gw_haul_new(fleet, units);
  prices->n_moments = fleet->aims_to_finish ? 1 : N_MOMENTS;
  prices->moments = g_new0(Moment, prices->n_moments);
  return prices;
}

void
gw_prices_free(GwPrices *prices)
{
  for (guint i = 0; i < prices->n_moments; i++)
    g_free(prices->moments[i].prices);
  gw_haul_free(prices->haul);
  g_free(prices->moments);
  g_free(prices);
}

/* A unit's duration, with its share of its setups if their users were spread over all machines. */
static double
fair_size(const GwPrices *prices, guint unit)
{
  const GwProblem *units = prices->units;
  double size = (double)units->test_time[unit] + 1e-3;

  GW_EACH_LINK (setup, units->needs, unit) {
    double n_users = gw_links_count(&units->users, setup);

    size +=
        (double)units->setup_time[setup] * MIN(prices->fleet->n_machines, sqrt(n_users)) / n_users;
  }
  return size;
}

static void
start_for_finish(GwPrices *prices)
{
  Moment *moment = prices->moments;

  moment->prices = g_new(double, prices->units->n_tests);
  for (guint unit = 0; unit < prices->units->n_tests; unit++)
    moment->prices[unit] = fair_size(prices, unit);
  moment->time = (double)prices->fleet->bound;
  moment->stride = (double)(prices->fleet->cost - prices->fleet->bound) / 16;
}

/* The moments are closest where the best plan has most weight waiting. */
static void
start_for_results(GwPrices *prices)
{
  enum {
    N_SLICES = 4096
  };
  const GwProblem *problem = prices->fleet->problem;
  g_auto(GwPlan) plan = gw_fleet_best(prices->fleet);
  g_auto(GwLinks) machines = gw_plan_split(&plan, prices->fleet);
  g_auto(GwRig) rig = gw_rig_begin(problem);
  g_autofree double *ends = g_new0(double, problem->n_tests);
  g_autofree double *density = g_new0(double, N_SLICES + 1);
  double horizon = 1;
  double waiting = 0;
  double mass = 0;

  for (guint machine = 0; machine < prices->fleet->n_machines; machine++) {
    gw_rig_reset(&rig);
    GW_EACH_LINK (test, machines, machine) {
      gw_rig_run(&rig, test);
      ends[test] = (double)rig.now;
      horizon = problem->test_weight[test] > 0 ? MAX(horizon, ends[test]) : horizon;
    }
  }
  for (guint test = 0; test < problem->n_tests; test++)
    density[(int)MIN(ends[test] / horizon * N_SLICES, N_SLICES)] +=
        (double)problem->test_weight[test];
  for (guint slice = N_SLICES + 1; slice-- > 0;) {
    waiting += density[slice];
    mass += density[slice] = sqrt(waiting);
  }

  double reached = 0;
  double previous = 0;
  for (guint i = 0, slice = 0; i < prices->n_moments; i++) {
    Moment *moment = &prices->moments[i];

    while (slice < N_SLICES && reached < 0.92 * mass * (i + 1) / prices->n_moments)
      reached += density[slice++];
    moment->time = MAX(horizon * slice / N_SLICES, previous);
    moment->step = (moment->time - previous) / GW_HAUL_STEPS;
    previous = moment->time;
    moment->prices = g_new(double, problem->n_tests);
    for (guint test = 0; test < problem->n_tests; test++) {
      double lateness = MIN(1, (ends[test] + 1) / (moment->time + 1));

      moment->prices[test] = (double)problem->test_weight[test] * MAX(lateness, 0.05);
      moment->stride += ends[test] > moment->time ? (double)problem->test_weight[test] / 16 : 0;
    }
    moment->stride += (double)problem->total_weight / 1000;
  }
}

static void
reprice(GwPrices *prices, Moment *moment, const double *presence)
{
  const GwProblem *units = prices->units;
  guint stage = 1 + moment->n_steps / 20;
  double pace = 0.18 / stage;
  double sum = 0;

  for (guint unit = 0; unit < units->n_tests; unit++) {
    double weight = (double)units->test_weight[unit];

    moment->prices[unit] *= exp(pace * MAX(1 - prices->fleet->n_machines * presence[unit], -2));
    if (!prices->fleet->aims_to_finish)
      moment->prices[unit] = CLAMP(moment->prices[unit], LEAST_PRICE * weight, weight);
    sum += moment->prices[unit];
  }
  for (guint unit = 0; prices->fleet->aims_to_finish && unit < units->n_tests; unit++)
    moment->prices[unit] = MAX(moment->prices[unit] * units->n_tests / sum, LEAST_PRICE);
}

/* Towards a question that takes the effort allowed. Strides grow while the direction holds, and
 * shrink when it turns. */
static double
stride(Moment *moment, const GwHaulAnswer *answer, double least)
{
  double ease = !answer->is_complete ? -2
                : answer->is_beaten  ? -1
                                     : CLAMP(log(moment->effort / (double)answer->used), -1, 1.5);
  int direction = ease > 0 ? 1 : -1;

  moment->stride = MAX(moment->stride * (direction == moment->direction ? 1.25 : 0.6), least);
  moment->direction = direction;
  return ease * moment->stride;
}

static gint64
sum_waiting(const GwPrices *prices)
{
  double total = 0;
  double waiting = 0; /* no less than at any later time */

  for (const Moment *moment = prices->moments + prices->n_moments; moment-- > prices->moments;) {
    for (guint i = 0; i < GW_HAUL_STEPS; i++) {
      waiting = MAX(waiting, moment->waiting[i]);
      total += waiting * moment->step;
    }
  }
  return (gint64)ceil(total * (1 - 1e-9));
}

GwEffort
gw_prices_advance(gpointer data)
{
  GwPrices *prices = data;
  GwFleet *fleet = prices->fleet;
  Moment *moment = &prices->moments[prices->next % prices->n_moments];
  double least_effort = 300.0 * (gw_count_links(prices->units) + 4 * prices->units->n_tests);
  double sum = 0;

  if (prices->next++ == 0)
    (fleet->aims_to_finish ? start_for_finish : start_for_results)(prices);
  for (guint unit = 0; unit < prices->units->n_tests; unit++)
    sum += moment->prices[unit];
  moment->effort = MAX(moment->effort * (fleet->aims_to_finish && moment->n_steps < SETTLING_STEPS
                                             ? SETTLING_GROWTH
                                             : GROWTH),
                       least_effort);

  double claim = CLAMP(moment->claim, 1e-6 * sum, (1 - 1e-6) * sum);
  GwHaulQuestion question = {moment->prices, moment->time, moment->step,
                             (sum - claim) / fleet->n_machines + G_MINFLOAT,
                             (GwEffort)(3 * moment->effort)};
  if (fleet->aims_to_finish)
    question.time = floor(moment->time);
  GwHaulAnswer answer = gw_haul_ask(prices->haul, &question);

  if (fleet->aims_to_finish) {
    if (answer.is_complete && answer.most[0] * fleet->n_machines < sum)
      gw_fleet_raise_bound(fleet, (gint64)question.time + 1);
    moment->time += stride(moment, &answer, 1e-3 * moment->time);
    moment->time = CLAMP(moment->time, 0, (double)fleet->cost - 0.5);
  } else {
    for (guint i = 0; answer.is_complete && i < GW_HAUL_STEPS; i++)
      moment->waiting[i] = MAX(moment->waiting[i], sum - fleet->n_machines * answer.most[i]);
    gw_fleet_raise_bound(fleet, sum_waiting(prices));
    moment->claim = claim + stride(moment, &answer, 1.2e-3 * sum);
  }
  if (answer.presence != NULL) {
    reprice(prices, moment, answer.presence);
    moment->n_steps++;
  }
  return answer.used + 30 * (GwEffort)prices->units->n_tests + 500;
}
