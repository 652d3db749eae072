/* A short run on each count sketches the curve. The rest of the time goes to the counts that decide
 * the deadline, and then evenly to all that are not yet proved. Counts come coarse to fine, so that
 * a survey that is stopped, or short of time, still shows the whole curve. */
#include "solve/capacity/gw-survey.h"

#include "model/gw-limits.h"
#include "model/gw-requirements.h"
#include "solve/auto/gw-auto.h"
#include "solve/gw-run.h"
#include "solve/ip/gw-loads.h"
#include "solve/simple/gw-simple.h"

#include <glib/gi18n-lib.h>

/* Of the time limit. */
#define SKETCH_SHARE 0.2
#define KNEE_SEARCH_ENDS 0.5

/* A long time limit must not delay the first sight of the curve. */
#define MOST_SKETCH_SECONDS 0.2

/* Of the time that is left. */
#define DEADLINE_SHARE 0.5

/* A run must outlast its own preparation by this factor to be of use. */
#define LEAST_RUN 8

/* A run of this many seconds gives the usual splits, and little more. */
#define GLANCE 0.001

/* Among large counts, the knee is located to within this part of itself. */
#define KNEE_PRECISION 16

struct GwSurvey {
  GwSurveyOptions options;

  GMutex lock;
  GwCapacity *latest; /* only the worker replaces it, so the worker reads it without the lock */
  guint working_on;   /* atomic */

  GCancellable *cancellable;
  gint64 started;
  double least_seconds;
  guint most_useful; /* machines */
  guint n_runs;
  GError *error;
};

GwSurveyOptions
gw_survey_options_default(void)
{
  return (GwSurveyOptions){gw_settings_default(&gw_method_auto), GW_DEFAULT_UP_TO, TRUE, 0,
                           GW_NO_DEADLINE};
}

GwSurvey *
gw_survey_new(GwCapacity *start, const GwSurveyOptions *options)
{
  GwSurvey *survey = g_atomic_rc_box_new0(GwSurvey);

  survey->options = *options;
  survey->latest = gw_capacity_copy(start);
  survey->latest->stopped_by = GW_STOP_NONE;
  survey->working_on = 1;
  g_mutex_init(&survey->lock);
  return survey;
}

GwSurvey *
gw_survey_ref(GwSurvey *survey)
{
  return g_atomic_rc_box_acquire(survey);
}

static void
clear_survey(gpointer data)
{
  GwSurvey *survey = data;

  gw_capacity_unref(survey->latest);
  g_mutex_clear(&survey->lock);
}

void
gw_survey_unref(GwSurvey *survey)
{
  g_atomic_rc_box_release_full(survey, clear_survey);
}

GwCapacity *
gw_survey_peek(GwSurvey *survey)
{
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&survey->lock);

  return gw_capacity_ref(survey->latest);
}

char *
gw_survey_describe_progress(GwSurvey *survey)
{
  guint machines = g_atomic_int_get(&survey->working_on);

  return g_strdup_printf(ngettext("Planning %s machine…", "Planning %s machines…", machines),
                         gw_number_text(machines, 0).text);
}

static double
seconds_used(const GwSurvey *survey)
{
  return (double)(g_get_monotonic_time() - survey->started) / G_USEC_PER_SEC;
}

static double
seconds_left(const GwSurvey *survey)
{
  return survey->options.settings.time_limit - seconds_used(survey);
}

/* Takes over `next`. */
static void
publish(GwSurvey *survey, GwCapacity *next)
{
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&survey->lock);

  next->seconds = seconds_used(survey);
  gw_capacity_unref(survey->latest);
  survey->latest = next;
}

static GwCampaign *
with_machines(const GwSurvey *survey, guint machines)
{
  GwCampaign *campaign = gw_campaign_copy(survey->latest->campaign);

  gw_campaign_set_machines(campaign, machines);
  gw_campaign_set_goal(campaign, GW_GOAL_FINISH);
  return campaign;
}

static GwId
find_most_repeated(const GwSchedule *schedule)
{
  g_autofree GwAmount *time = g_new0(GwAmount, gw_campaign_id_limit(schedule->campaign) + 1);
  GwId most = GW_NO_ID;

  for (const GwSlot *slot = schedule->slots; slot < schedule->slots + schedule->n_slots; slot++) {
    time[slot->item->id] += slot->is_repeat ? slot->item->duration : 0;
    if (time[slot->item->id] > (most != GW_NO_ID ? time[most] : 0))
      most = slot->item->id;
  }
  return most;
}

static GwCapacityRow
row_of(const GwResult *result)
{
  const GwSchedule *schedule =
      result->usual->length < result->schedule->length ? result->usual : result->schedule;
  GwCapacityRow row = {
      .machines = schedule->n_machines,
      .finish = schedule->length,
      .bound = result->bound != GW_NO_BOUND ? (GwAmount)(result->bound / GW_AMOUNT_ONE) : 0,
      .mean = gw_schedule_mean(schedule),
      .busy = schedule->busy,
      .repeated = schedule->repeated,
      .most_repeated = find_most_repeated(schedule),
      .usual_method = result->usual_method,
      .usual_finish = result->usual->length,
      .usual_busy = result->usual->busy,
  };

  for (guint machine = 0; machine < schedule->n_machines; machine++)
    row.machines_used += schedule->tracks[machine].n_slots > 0;
  return row;
}

static gboolean
may_go_on(const GwSurvey *survey)
{
  return survey->error == NULL &&
         (survey->latest->rows->len == 0 || !g_cancellable_is_cancelled(survey->cancellable));
}

static gboolean
has_time(const GwSurvey *survey)
{
  return may_go_on(survey) && seconds_left(survey) > survey->least_seconds;
}

static gboolean
fewer_reach_floor(const GwCapacity *capacity, guint machines)
{
  for (guint i = 0; i < capacity->rows->len; i++)
    if (gw_capacity_nth(capacity, i)->finish == capacity->floor.time)
      return gw_capacity_nth(capacity, i)->machines < machines;
  return FALSE;
}

static void
plan(GwSurvey *survey, guint machines, double seconds)
{
  g_autoptr(GwCampaign) campaign = with_machines(survey, machines);
  GwSettings settings = survey->options.settings;
  gboolean is_futile = machines > GW_DEFAULT_UP_TO && fewer_reach_floor(survey->latest, machines);

  if (is_futile)
    settings = gw_settings_default(gw_usual_splits[0]);
  settings.time_limit =
      is_futile ? GLANCE : CLAMP(seconds_left(survey), GLANCE, MAX(seconds, survey->least_seconds));
  settings.seed += survey->n_runs++;
  g_atomic_int_set(&survey->working_on, machines);

  g_autoptr(GwResult) result = gw_solve(campaign, &settings, survey->cancellable, &survey->error);
  if (result != NULL) {
    GwCapacity *next = gw_capacity_copy(survey->latest);
    GwCapacityRow row = row_of(result);

    row.effort = settings.time_limit;
    row.is_rushed = settings.time_limit < survey->least_seconds;
    if (is_futile)
      row.finish = G_MAXINT64; /* so that it takes the plan of fewer machines */
    gw_capacity_add(next, &row);
    publish(survey, next);
  }
}

static GwId
find_main_setup(const GwCampaign *campaign, const GwFloor *floor)
{
  g_autofree guint *marks = g_new0(guint, gw_campaign_id_limit(campaign) + 1);
  g_autoptr(GArray) needed = g_array_new(FALSE, FALSE, sizeof(GwId));

  gw_requirements_collect(campaign, floor->test, marks, TRUE, needed);
  for (guint i = 0; i < needed->len; i++) {
    const GwItem *item = gw_campaign_item(campaign, g_array_index(needed, GwId, i));

    if (item->kind == GW_KIND_SETUP && 2 * item->duration > floor->time)
      return item->id;
  }
  return GW_NO_ID;
}

/* Finds the floor, and returns the count up to which all get a row. */
static guint
prepare(GwSurvey *survey)
{
  g_autoptr(GwCampaign) campaign = with_machines(survey, 2);
  g_autoptr(GwProblem) problem = gw_problem_new(campaign, &survey->error);

  if (problem == NULL)
    return 0;

  GwCapacity *next = gw_capacity_copy(survey->latest);
  GwLoads loads = gw_loads_new(problem);
  if (loads.n_ties > 0) {
    const GwLinks *ties = &problem->wider->ties;

    next->floor = (GwFloor){loads.longest * problem->time_step,
                            problem->test_id[*gw_links_row(ties, loads.tie[0])],
                            gw_links_count(ties, loads.tie[0]) - 1};
    next->floor.setup = find_main_setup(campaign, &next->floor);
  }
  gw_loads_clear(&loads);

  survey->least_seconds = MAX(LEAST_RUN * seconds_used(survey), 0.002);
  survey->most_useful = CLAMP(problem->wider->n_ties, 1, GW_MAX_MACHINES);

  guint up_to = survey->options.chooses_range ? MIN(survey->options.up_to, survey->most_useful)
                                              : survey->options.up_to;
  next->reach = MAX(next->reach, up_to);
  publish(survey, next);
  return up_to;
}

/* 1, 2, 3, 4, 6, 8, 12, 16, 24 and so on. */
static guint
rung_after(guint machines)
{
  guint power = 1U << (g_bit_storage(machines) - 1);

  return machines < power + power / 2 ? power + power / 2 : 2 * power;
}

/* The next count beyond those planned, or 0 if more machines cannot help. */
static guint
next_rung(const GwSurvey *survey)
{
  guint reach = survey->latest->reach;

  return reach < survey->most_useful ? MIN(rung_after(reach), survey->most_useful) : 0;
}

/* Halfway from the row before, or 0 if that is no more than `precision` machines away. */
static guint
halfway_to(const GwCapacityRow *row, guint precision)
{
  guint before = row->machines > 1 ? row[-1].machines : 0;

  return row->machines - before > MAX(precision, 1) ? (before + row->machines) / 2 : 0;
}

/* A count without a row that could change the answer to the deadline, or 0. */
static guint
next_for_deadline(const GwSurvey *survey)
{
  const GwCapacity *capacity = survey->latest;
  GwDeadlineAnswer answer = gw_capacity_answer(capacity, survey->options.deadline);

  if (survey->options.deadline == GW_NO_DEADLINE || gw_deadline_answer_is_proved(&answer))
    return 0;
  if (answer.fewest == NULL)
    return survey->options.chooses_range ? next_rung(survey) : 0;
  return halfway_to(answer.fewest, 1);
}

static guint
next_for_knee(const GwSurvey *survey)
{
  const GwCapacityRow *knee = gw_capacity_knee(survey->latest);

  if (seconds_used(survey) >= KNEE_SEARCH_ENDS * survey->options.settings.time_limit)
    return 0;
  return knee != NULL ? halfway_to(knee, knee->machines / KNEE_PRECISION) : next_rung(survey);
}

static void
sketch_missing(GwSurvey *survey, guint machines, double seconds)
{
  if (may_go_on(survey) && gw_capacity_find(survey->latest, machines) == NULL)
    plan(survey, machines, seconds);
}

static void
sketch_chosen(GwSurvey *survey, guint (*next)(const GwSurvey *), double seconds)
{
  for (guint machines; may_go_on(survey) && (machines = next(survey)) > 0;)
    plan(survey, machines, seconds);
}

static void
sketch(GwSurvey *survey, guint up_to, double seconds)
{
  for (guint machines = 1; machines < up_to; machines = rung_after(machines))
    sketch_missing(survey, machines, seconds);
  sketch_missing(survey, up_to, seconds);
  sketch_chosen(survey, next_for_deadline, seconds);
  if (survey->options.chooses_range) {
    sketch_chosen(survey, next_for_knee, seconds);
    sketch_missing(survey, MAX(survey->options.in_use, 1), seconds);
  }
  for (guint machines = 1; machines < up_to; machines++)
    sketch_missing(survey, machines, seconds);
  sketch_chosen(survey, next_for_deadline, seconds);
}

/* Tries one machine fewer than meet the deadline, for as long as that succeeds. */
static void
press_deadline(GwSurvey *survey, double sketch_seconds)
{
  for (guint tried = 0; survey->options.deadline != GW_NO_DEADLINE && has_time(survey);) {
    GwDeadlineAnswer answer = gw_capacity_answer(survey->latest, survey->options.deadline);
    guint machines = answer.fewest != NULL ? answer.fewest->machines - 1 : survey->latest->reach;

    if (machines == tried || machines <= answer.impossible_up_to)
      return;
    plan(survey, tried = machines, DEADLINE_SHARE * seconds_left(survey));
    sketch_chosen(survey, next_for_deadline, sketch_seconds);
  }
}

static guint
count_unproved(const GwCapacity *capacity)
{
  guint count = 0;

  for (guint i = 0; i < capacity->rows->len; i++)
    count += gw_capacity_nth(capacity, i)->bound < gw_capacity_nth(capacity, i)->finish;
  return count;
}

/* The unproved row that has had least time, or NULL. */
static const GwCapacityRow *
find_neglected(const GwCapacity *capacity)
{
  const GwCapacityRow *neglected = NULL;

  for (guint i = 0; i < capacity->rows->len; i++) {
    const GwCapacityRow *row = gw_capacity_nth(capacity, i);

    if (row->bound < row->finish && (neglected == NULL || row->effort < neglected->effort))
      neglected = row;
  }
  return neglected;
}

/* What an early proof leaves over goes to the other counts. */
static void
refine(GwSurvey *survey)
{
  for (guint turns = count_unproved(survey->latest); turns > 0 && has_time(survey); turns--) {
    const GwCapacityRow *row = find_neglected(survey->latest);

    if (row == NULL)
      return;
    turns = MIN(turns, count_unproved(survey->latest));
    plan(survey, row->machines, seconds_left(survey) / turns);
  }
}

gboolean
gw_survey_execute(GwSurvey *survey, GCancellable *cancellable, GError **error)
{
  survey->cancellable = cancellable;
  survey->started = g_get_monotonic_time();

  guint up_to = prepare(survey);
  double seconds =
      MIN(SKETCH_SHARE * survey->options.settings.time_limit / MAX(up_to, 1), MOST_SKETCH_SECONDS);
  sketch(survey, up_to, seconds);

  GwCapacity *next = gw_capacity_copy(survey->latest);
  next->is_whole |= may_go_on(survey);
  publish(survey, next);

  press_deadline(survey, seconds);
  refine(survey);
  sketch_chosen(survey, next_for_deadline, seconds);

  next = gw_capacity_copy(survey->latest);
  next->stopped_by = g_cancellable_is_cancelled(cancellable) ? GW_STOP_USER
                     : count_unproved(next) > 0              ? GW_STOP_TIME
                                                             : GW_STOP_NONE;
  publish(survey, next);
  if (survey->error == NULL)
    return TRUE;
  g_propagate_error(error, g_steal_pointer(&survey->error));
  return FALSE;
}

static void
execute_in_thread(GTask *task, gpointer source, gpointer survey, GCancellable *cancellable)
{
  GError *error = NULL;

  if (gw_survey_execute(survey, cancellable, &error))
    g_task_return_boolean(task, TRUE);
  else
    g_task_return_error(task, error);
}

void
gw_survey_execute_async(GwSurvey *survey, GCancellable *cancellable, GAsyncReadyCallback callback,
                        gpointer user_data)
{
  g_autoptr(GTask) task = g_task_new(NULL, cancellable, callback, user_data);

  g_task_set_check_cancellable(task, FALSE);
  g_task_set_task_data(task, gw_survey_ref(survey), (GDestroyNotify)gw_survey_unref);
  g_task_run_in_thread(task, execute_in_thread);
}

gboolean
gw_survey_execute_finish(GAsyncResult *task, GError **error)
{
  return g_task_propagate_boolean(G_TASK(task), error);
}
