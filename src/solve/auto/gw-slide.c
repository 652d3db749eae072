/* Local search by sliding, with annealing.
 *
 * Setups and tests stand in one sequence. An activity slides later, carrying the users that it
 * meets, or earlier, carrying the setups that it needs, so the sequence always stays feasible.
 * Passing y with a load of time P and weight W changes the cost by W x p(y) - w(y) x P going later,
 * and by the negative going earlier. One scan therefore prices every target.
 *
 * A slide goes to its cheapest target after random noise is added to the prices. The noise falls to
 * nothing over a round, and each round is longer than the last. */
#include "solve/auto/gw-slide.h"

#include "model/gw-random.h"
#include "solve/auto/gw-block.h"

#include <math.h>

/* Setups are numbered after the tests. */
typedef struct {
  gint64 time;
  gint64 weight;
  guint number;
} Activity;

struct GwSlider {
  const GwContext *context;
  const GwProblem *problem;
  GwRandom random;
  guint length;
  Activity *sequence;
  guint *place; /* by number */
  guint *stops; /* the places of the activities that a slide would carry, nearest first */
  Activity *load;
  guint *order;
  gint64 cost;
  gboolean started;
  guint next;
  guint sweep;
  guint n_sweeps;
  double noise;
  GwEffort effort;
};

GwSlider *
gw_slider_new(const GwContext *context, const GwProblem *problem, guint64 seed)
{
  GwSlider *slider = g_new0(GwSlider, 1);

  slider->context = context;
  slider->problem = problem;
  slider->random = (GwRandom){seed};
  slider->length = problem->n_tests + problem->n_setups;
  slider->sequence = g_new(Activity, slider->length);
  slider->place = g_new(guint, slider->length);
  slider->stops = g_new(guint, slider->length + 1);
  slider->load = g_new(Activity, slider->length);
  slider->order = g_new(guint, problem->n_tests);
  return slider;
}

void
gw_slider_free(GwSlider *slider)
{
  g_free(slider->sequence);
  g_free(slider->place);
  g_free(slider->stops);
  g_free(slider->load);
  g_free(slider->order);
  g_free(slider);
}

static void
put(GwSlider *slider, guint place, Activity activity)
{
  slider->sequence[place] = activity;
  slider->place[activity.number] = place;
}

static void
start_from(GwSlider *slider, GwBest *best)
{
  const GwProblem *problem = slider->problem;
  guint length = 0;

  slider->cost = gw_best_read(best, slider->order);
  memset(slider->place, 0xff, slider->length * sizeof *slider->place);
  for (guint i = 0; i < problem->n_tests; i++) {
    guint test = slider->order[i];

    GW_EACH_LINK (setup, problem->needs, test)
      if (slider->place[problem->n_tests + setup] == GW_NONE)
        put(slider, length++, (Activity){problem->setup_time[setup], 0, problem->n_tests + setup});
    put(slider, length++, (Activity){problem->test_time[test], problem->test_weight[test], test});
  }
}

static gboolean
offer(GwSlider *slider, GwBest *best)
{
  guint n_tests = 0;

  for (guint place = 0; place < slider->length; place++)
    if (slider->sequence[place].number < slider->problem->n_tests)
      slider->order[n_tests++] = slider->sequence[place].number;
  slider->effort += 2 * (GwEffort)gw_count_links(slider->problem);
  return gw_best_offer(best, slider->order, gw_problem_cost(slider->problem, slider->order));
}

/* Marks, by place, what a slide in that direction would carry. */
static void
mark_load(GwSlider *slider, guint number, int step, guint mark)
{
  const GwProblem *problem = slider->problem;

  if (number < problem->n_tests && step < 0) {
    GW_EACH_LINK (setup, problem->needs, number)
      slider->stops[slider->place[problem->n_tests + setup]] = mark;
  } else if (number >= problem->n_tests && step > 0) {
    GW_EACH_LINK (test, problem->users, number - problem->n_tests)
      slider->stops[slider->place[test]] = mark;
  }
}

static void
slide(GwSlider *slider, guint from, int step, gint64 allowance)
{
  const Activity *sequence = slider->sequence;
  guint number = sequence[from].number;
  guint end = step > 0 ? slider->length : GW_NONE;
  gint64 time = sequence[from].time;
  gint64 weight = sequence[from].weight;
  gint64 change = 0;
  gint64 least = allowance;
  guint target = from;

  mark_load(slider, number, step, 1);
  for (guint place = from + step; place != end; place += step) {
    if (slider->stops[place]) {
      time += sequence[place].time;
      weight += sequence[place].weight;
      continue;
    }
    change += step * (weight * sequence[place].time - sequence[place].weight * time);
    if (change <= least) {
      least = change;
      target = place;
    }
  }
  slider->effort += 30 + (step > 0 ? slider->length - from : from);

  if (target != from) {
    guint n_carried = 0;
    guint hole = from;

    slider->load[n_carried++] = sequence[from];
    for (guint place = from + step; place != target + step; place += step) {
      if (slider->stops[place]) {
        slider->load[n_carried++] = sequence[place];
        slider->stops[place] = 0;
      } else {
        put(slider, hole, sequence[place]);
        hole += step;
      }
    }
    for (guint i = 0; i < n_carried; i++, hole += step)
      put(slider, hole, slider->load[i]);
    slider->cost += least;
  }
  mark_load(slider, number, step, 0);
}

gboolean
gw_slider_advance(GwSlider *slider, GwBest *best, GwEffort effort)
{
  gboolean improved = FALSE;
  const GwProblem *problem = slider->problem;

  if (!slider->started) {
    memset(slider->stops, 0, slider->length * sizeof *slider->stops);
    start_from(slider, best);
    slider->started = TRUE;
    slider->n_sweeps = 4;
  }

  double scale =
      (double)problem->total_time * problem->total_weight / problem->n_tests / problem->n_tests;
  for (slider->effort = 0; slider->effort < effort;) {
    guint number = gw_random_below(&slider->random, slider->length);
    double left = 1 - (slider->sweep + 3.0) / slider->n_sweeps;
    double noise = left <= 0 ? 0 : -3 * scale * left * log(1 - gw_random_fraction(&slider->random));
    int step = number >= problem->n_tests || gw_random_below(&slider->random, 2) ? 1 : -1;

    slide(slider, slider->place[number], step, (gint64)MIN(noise, 1e18));
    if (++slider->next == slider->length) {
      slider->next = 0;
      if (slider->cost < best->cost)
        improved |= offer(slider, best);
      if (++slider->sweep == slider->n_sweeps) {
        slider->sweep = 0;
        slider->n_sweeps += slider->n_sweeps / 2;
      }
    }
  }
  if (slider->cost < best->cost)
    improved |= offer(slider, best);
  return improved;
}
