/* Local search by sliding.
 *
 * Setups and tests stand in one sequence. An activity slides later, carrying the users that it
 * meets, or earlier, carrying the setups that it needs, so the sequence always stays feasible.
 * Passing y with a load of time P and weight W changes the cost by W x p(y) - w(y) x P going later,
 * and by the negative going earlier. One scan therefore prices every target. */
#include "solve/auto/local-search/gw-slide.h"

/* A scan ends this far beyond its best target. */
#define REACH 256

/* Setups are numbered after the tests. */
typedef struct {
  gint64 time;
  gint64 weight;
  guint number;
  gboolean carried; /* by the slide under way, if it gets that far */
} Activity;

struct GwSlider {
  const GwProblem *problem;
  guint length;
  Activity *sequence;
  guint *place; /* by number */
  Activity *load;
  gint64 cost;
};

GwSlider *
gw_slider_new(const GwProblem *problem)
{
  GwSlider *slider = g_new0(GwSlider, 1);

  slider->problem = problem;
  slider->length = problem->n_tests + problem->n_setups;
  slider->sequence = g_new(Activity, slider->length);
  slider->place = g_new(guint, slider->length);
  slider->load = g_new(Activity, slider->length);
  return slider;
}

void
gw_slider_free(GwSlider *slider)
{
  g_free(slider->sequence);
  g_free(slider->place);
  g_free(slider->load);
  g_free(slider);
}

static void
put(GwSlider *slider, guint place, Activity activity)
{
  slider->sequence[place] = activity;
  slider->place[activity.number] = place;
}

void
gw_slider_start(GwSlider *slider, const guint *order)
{
  const GwProblem *problem = slider->problem;
  guint length = 0;

  slider->cost = gw_problem_cost(problem, order);
  memset(slider->place, 0xff, slider->length * sizeof *slider->place);
  for (guint i = 0; i < problem->n_tests; i++) {
    guint test = order[i];

    GW_EACH_LINK (setup, problem->needs, test)
      if (slider->place[problem->n_tests + setup] == GW_NONE)
        put(slider, length++, (Activity){problem->setup_time[setup], 0, problem->n_tests + setup});
    put(slider, length++, (Activity){problem->test_time[test], problem->test_weight[test], test});
  }
}

/* Returns how many activities it marked. */
static guint
mark_load(GwSlider *slider, guint number, int step, gboolean carried)
{
  const GwProblem *problem = slider->problem;

  if (number >= problem->n_tests) {
    GW_EACH_LINK (test, problem->users, number - problem->n_tests)
      slider->sequence[slider->place[test]].carried = carried;
    return gw_links_count(&problem->users, number - problem->n_tests);
  }
  if (step > 0)
    return 0;
  GW_EACH_LINK (setup, problem->needs, number)
    slider->sequence[slider->place[problem->n_tests + setup]].carried = carried;
  return gw_links_count(&problem->needs, number);
}

static void
slide(GwSlider *slider, guint from, guint target, int step)
{
  guint n_carried = 0;
  guint hole = from;

  slider->load[n_carried++] = slider->sequence[from];
  for (guint place = from + step; place != target + step; place += step) {
    if (slider->sequence[place].carried) {
      slider->load[n_carried++] = slider->sequence[place];
    } else {
      put(slider, hole, slider->sequence[place]);
      hole += step;
    }
  }
  for (guint i = 0; i < n_carried; i++, hole += step)
    put(slider, hole, slider->load[i]);
}

GwEffort
gw_slider_move(GwSlider *slider, gint64 allowance, GwRandom *random)
{
  const Activity *sequence = slider->sequence;
  guint number = gw_random_below(random, slider->length);
  /* A setup gains nothing by going earlier alone. */
  int step = number >= slider->problem->n_tests || gw_random_below(random, 2) ? 1 : -1;
  guint from = slider->place[number];
  guint room = step > 0 ? slider->length - 1 - from : from;
  gint64 time = sequence[from].time;
  gint64 weight = sequence[from].weight;
  gint64 change = 0;
  guint best = 0;
  guint distance = 1;
  guint reach = REACH;
  GwEffort n_marked = mark_load(slider, number, step, TRUE);

  for (const Activity *met = sequence + from; distance <= MIN(room, best + reach); distance++) {
    met += step;
    if (met->carried) {
      time += met->time;
      weight += met->weight;
      continue;
    }
    change += step * (weight * met->time - met->weight * time);
    if (change <= allowance) {
      allowance = change;
      best = distance;
    }
  }
  if (best > 0) {
    slide(slider, from, from + step * best, step);
    slider->cost += allowance;
  }
  mark_load(slider, number, step, FALSE);
  return 60 + 2 * n_marked + distance + 2 * (GwEffort)best;
}

gint64
gw_slider_cost(const GwSlider *slider)
{
  return slider->cost;
}

void
gw_slider_read(const GwSlider *slider, guint *order)
{
  for (guint place = 0; place < slider->length; place++)
    if (slider->sequence[place].number < slider->problem->n_tests)
      *order++ = slider->sequence[place].number;
}
