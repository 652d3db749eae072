/* The colony evaporates as a generation sets out, and its ants deposit as they come home, so that
 * it need not keep their orders. No ant senses either before the next generation. The log therefore
 * holds those steps back until the generation's 2-opt is over, which is when they take effect. */
#include "solve/lesson/gw-colony-log.h"

#include "solve/ant/gw-ant.h"
#include "solve/gw-prefix.h"

typedef struct {
  GwColonyLog *log;
  GwPrefix *scratch;
  GArray *held; /* GwColonyStep */
  guint generation, ant;
  guint sensed;         /* the trails that this generation follows */
  GwLessonOrder leader; /* of this generation */
  GwLessonOrder best;
} Recorder;

/* Leaves the scratch prefix at the order's end. */
static GwLessonOrder
price(Recorder *recorder, const guint *tests, guint length)
{
  GwLessonOrder order = {.length = length};

  gw_prefix_truncate(recorder->scratch, 0);
  for (guint i = 0; i < length; i++) {
    order.tests[i] = tests[i];
    gw_prefix_push(recorder->scratch, tests[i]);
  }
  order.cost = recorder->scratch->cost;
  return order;
}

static guint
keep_trails(Recorder *recorder, const GwPheromone *pheromone)
{
  guint n_tests = recorder->scratch->problem->n_tests;
  GwTrails trails = {0};

  for (guint from = 0; from <= n_tests; from++) {
    for (guint to = 0; to < n_tests; to++) {
      trails.level[from][to] = gw_pheromone_levels(pheromone, from)[to];
      recorder->log->strongest = MAX(recorder->log->strongest, trails.level[from][to]);
    }
  }
  return g_array_append_val(recorder->log->trails, trails)->len - 1;
}

static void
add_step(Recorder *recorder, GwColonyStep step)
{
  if (step.order.length == recorder->scratch->problem->n_tests) {
    if (step.order.cost < recorder->leader.cost)
      recorder->leader = step.order;
    if (step.order.cost < recorder->best.cost)
      recorder->best = step.order;
  }
  step.generation = recorder->generation;
  step.ant = recorder->ant;
  step.best = recorder->best;
  g_array_append_val(recorder->log->steps, step);
}

static void
end_generation(Recorder *recorder)
{
  for (guint i = 0; i < recorder->held->len; i++)
    add_step(recorder, g_array_index(recorder->held, GwColonyStep, i));
  g_array_set_size(recorder->held, 0);
  recorder->leader = GW_NO_LESSON_ORDER;
  recorder->ant = 0;
}

static void
begin_generation(Recorder *recorder, const GwPheromone *pheromone)
{
  end_generation(recorder);
  recorder->sensed = keep_trails(recorder, pheromone);
  if (recorder->generation == 0)
    add_step(recorder, (GwColonyStep){GW_COLONY_START});
  recorder->generation++;
}

static void
add_choice(Recorder *recorder, const GwAntEvent *event)
{
  const GwProblem *problem = recorder->scratch->problem;
  guint length = problem->n_tests - event->n_candidates;
  double whole = event->wheel[event->n_candidates - 1];
  GwColonyStep step = {GW_COLONY_CHOICE, .order = price(recorder, event->order, length),
                       .trails = recorder->sensed};

  for (guint test = 0; test < problem->n_tests; test++)
    step.chance[test] = -1;
  for (guint i = 0; i < event->n_candidates; i++) {
    guint test = event->candidates[i];
    double share = event->wheel[i] - (i > 0 ? event->wheel[i - 1] : 0);

    /* Only weightless tests make an empty wheel, and the ant takes the last of them. */
    step.chance[test] = whole > 0 ? share / whole : i == event->pick;
    step.time[test] = problem->test_time[test] + recorder->scratch->open_time[test];
  }

  gw_prefix_push(recorder->scratch, event->candidates[event->pick]);
  step.order.tests[step.order.length++] = event->candidates[event->pick];
  step.order.cost = recorder->scratch->cost;
  recorder->ant += length == 0;
  add_step(recorder, step);
}

static void
hold_back(Recorder *recorder, GwColonyPhase phase, const GwAntEvent *event)
{
  GwColonyStep step = {phase, .trails = keep_trails(recorder, event->pheromone),
                       .amount = event->amount};

  if (event->order != NULL)
    step.order = price(recorder, event->order, recorder->scratch->problem->n_tests);
  g_array_append_val(recorder->held, step);
}

static void
hear(const GwAntEvent *event, gpointer data)
{
  Recorder *recorder = data;

  switch (event->kind) {
  case GW_ANT_SETS_OUT:
    begin_generation(recorder, event->pheromone);
    break;
  case GW_ANT_CHOSE:
    add_choice(recorder, event);
    break;
  case GW_ANT_TRIED_REVERSALS:
    add_step(recorder, (GwColonyStep){GW_COLONY_REVERSAL,
                                      .order = price(recorder, event->order,
                                                     recorder->scratch->problem->n_tests),
                                      .trails = recorder->sensed, .start = event->start,
                                      .end = event->end, .before = recorder->leader});
    break;
  case GW_ANT_EVAPORATED:
    hold_back(recorder, GW_COLONY_EVAPORATION, event);
    break;
  case GW_ANT_DEPOSITED:
    hold_back(recorder, GW_COLONY_DEPOSIT, event);
    break;
  }
}

gboolean
gw_colony_log_record(GwColonyLog *log, const GwProblem *problem, const GwSettings *settings,
                     GCancellable *cancellable, GError **error)
{
  g_autoptr(GwProgress) progress =
      gw_progress_new(problem, g_get_monotonic_time(), GW_MAX_TIME_LIMIT, cancellable);
  g_autoptr(GwPrefix) scratch = gw_prefix_new(problem);
  g_autoptr(GArray) held = g_array_new(FALSE, FALSE, sizeof(GwColonyStep));
  Recorder recorder = {log, scratch, held, .best = GW_NO_LESSON_ORDER};

  log->steps = g_array_new(FALSE, FALSE, sizeof(GwColonyStep));
  log->trails = g_array_new(FALSE, FALSE, sizeof(GwTrails));
  if (!gw_ant_solve(problem, settings, progress, &(GwAntListener){hear, &recorder}, error) ||
      g_cancellable_set_error_if_cancelled(cancellable, error))
    return FALSE;
  end_generation(&recorder);
  add_step(&recorder,
           (GwColonyStep){GW_COLONY_END, .order = recorder.best, .trails = log->trails->len - 1});
  return TRUE;
}

void
gw_colony_log_clear(GwColonyLog *log)
{
  g_clear_pointer(&log->steps, g_array_unref);
  g_clear_pointer(&log->trails, g_array_unref);
}
