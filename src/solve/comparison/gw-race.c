#include "solve/comparison/gw-race.h"

#include "solve/comparison/gw-option-words.h"

#include <glib/gi18n-lib.h>
#include <math.h>

typedef struct {
  GwRun *run;
  char *label, *title;
  GError *refusal; /* atomic */
  GTask *task;     /* of the whole race, while this lane runs */
} Lane;

struct GwRace {
  Lane lanes[GW_MAX_LANES];
  guint n_lanes;
  guint n_ended;
};

typedef char *(*DescribeChanges)(const GwSettings *settings);

static char *
describe_settings(const GwSettings *settings, DescribeChanges describe_changes)
{
  g_autofree char *changes = describe_changes(settings);

  if (*changes == '\0')
    return g_strdup(_(settings->method->title));
  /* Translators: a method and its options, such as "Ant Colony (ants=5)". */
  return g_strdup_printf(C_("lane", "%s (%s)"), _(settings->method->title), changes);
}

static char *
make_label(const GwSettings *lanes, guint n_lanes, guint lane, DescribeChanges describe_changes)
{
  g_autofree char *label = describe_settings(&lanes[lane], describe_changes);

  for (guint other = 0; other < n_lanes; other++) {
    g_autofree char *other_label = describe_settings(&lanes[other], describe_changes);

    if (other != lane && g_str_equal(label, other_label))
      return g_strdup_printf(_("%s in lane %u"), label, lane + 1);
  }
  return g_steal_pointer(&label);
}

GwRace *
gw_race_new(GwCampaign *campaign, const GwSettings *lanes, guint n_lanes)
{
  g_return_val_if_fail(n_lanes >= GW_MIN_LANES && n_lanes <= GW_MAX_LANES, NULL);

  GwRace *race = g_atomic_rc_box_new0(GwRace);
  race->n_lanes = n_lanes;
  for (guint lane = 0; lane < n_lanes; lane++) {
    GwSettings settings = lanes[lane];

    settings.threads = MAX(settings.threads, 1);
    race->lanes[lane].run = gw_run_new(campaign, &settings);
    race->lanes[lane].label = make_label(lanes, n_lanes, lane, gw_settings_describe_changes);
    race->lanes[lane].title = make_label(lanes, n_lanes, lane, gw_option_words_describe_changes);
  }
  return race;
}

GwRace *
gw_race_ref(GwRace *race)
{
  return g_atomic_rc_box_acquire(race);
}

static void
clear_race(gpointer data)
{
  GwRace *race = data;

  for (Lane *lane = race->lanes; lane < race->lanes + race->n_lanes; lane++) {
    gw_run_unref(lane->run);
    g_free(lane->label);
    g_free(lane->title);
    g_clear_error(&lane->refusal);
  }
}

void
gw_race_unref(GwRace *race)
{
  g_atomic_rc_box_release_full(race, clear_race);
}

GwCampaign *
gw_race_get_campaign(GwRace *race)
{
  return gw_run_get_campaign(race->lanes[0].run);
}

guint
gw_race_count_lanes(GwRace *race)
{
  return race->n_lanes;
}

GwRun *
gw_race_get_run(GwRace *race, guint lane)
{
  return race->lanes[lane].run;
}

const char *
gw_race_get_label(GwRace *race, guint lane)
{
  return race->lanes[lane].label;
}

const char *
gw_race_get_title(GwRace *race, guint lane)
{
  return race->lanes[lane].title;
}

static void
end_lane(GObject *source, GAsyncResult *lane_task, gpointer data)
{
  Lane *lane = data;
  g_autoptr(GTask) task = g_steal_pointer(&lane->task);
  GwRace *race = g_task_get_task_data(task);
  GError *refusal = NULL;
  GwResult *result = gw_run_execute_finish(lane_task, &refusal);
  gboolean any_ran = FALSE;

  g_clear_pointer(&result, gw_result_unref);
  g_atomic_pointer_set(&lane->refusal, refusal);
  if (++race->n_ended < race->n_lanes)
    return;

  for (guint each = 0; each < race->n_lanes; each++)
    any_ran |= race->lanes[each].refusal == NULL;
  if (any_ran)
    g_task_return_boolean(task, TRUE);
  else
    g_task_return_error(task, g_error_copy(race->lanes[0].refusal));
}

void
gw_race_execute_async(GwRace *race, GCancellable *cancellable, GAsyncReadyCallback callback,
                      gpointer user_data)
{
  g_autoptr(GTask) task = g_task_new(NULL, cancellable, callback, user_data);

  g_task_set_check_cancellable(task, FALSE);
  g_task_set_task_data(task, gw_race_ref(race), (GDestroyNotify)gw_race_unref);
  for (Lane *lane = race->lanes; lane < race->lanes + race->n_lanes; lane++) {
    lane->task = g_object_ref(task);
    gw_run_execute_async(lane->run, cancellable, end_lane, lane);
  }
}

gboolean
gw_race_execute_finish(GAsyncResult *task, GError **error)
{
  return g_task_propagate_boolean(G_TASK(task), error);
}

void
gw_standings_clear(GwStandings *standings)
{
  for (guint lane = 0; lane < standings->n_lanes; lane++)
    g_clear_pointer(&standings->lanes[lane].result, gw_result_unref);
}

/* A method may run on after its bound has met its best order. */
static double
find_proof(GwRun *run, const GwResult *result)
{
  if (result == NULL || result->status != GW_STATUS_OPTIMAL)
    return NAN;

  g_autoptr(GArray) samples = gw_run_samples(run);
  for (guint i = 0; i < samples->len; i++) {
    const GwSample *sample = &g_array_index(samples, GwSample, i);

    if (sample->bound >= sample->objective)
      return MIN(sample->seconds, result->seconds);
  }
  return result->seconds;
}

static gboolean
is_ahead(const GwResult *result, const GwResult *rival)
{
  if (result->schedule->objective != rival->schedule->objective)
    return result->schedule->objective < rival->schedule->objective;
  return result->found_seconds < rival->found_seconds;
}

static void
rank_lane(GwStandings *standings, int lane)
{
  const GwLaneStanding *all = standings->lanes;
  const GwResult *result = all[lane].result;

  standings->finished &= all[lane].refusal != NULL || (result != NULL && result->finished);
  if (result == NULL)
    return;

  standings->seconds = MAX(standings->seconds, result->seconds);
  if (result->status != GW_STATUS_FALLBACK &&
      (standings->finder == GW_NO_LANE || is_ahead(result, all[standings->finder].result)))
    standings->finder = lane;
  if (result->status == GW_STATUS_OPTIMAL &&
      (standings->prover == GW_NO_LANE ||
       all[lane].proved_seconds < all[standings->prover].proved_seconds))
    standings->prover = lane;
}

GwStandings
gw_race_replay(GwRace *race, double seconds)
{
  GwStandings standings = {
      .n_lanes = race->n_lanes, .finished = TRUE, .finder = GW_NO_LANE, .prover = GW_NO_LANE};

  for (guint lane = 0; lane < race->n_lanes; lane++) {
    GwRun *run = race->lanes[lane].run;
    const GError *refusal = g_atomic_pointer_get(&race->lanes[lane].refusal);
    GwLaneStanding *standing = &standings.lanes[lane];

    if (refusal != NULL)
      standing->refusal = refusal->message;
    else
      standing->result = isinf(seconds) ? gw_run_peek(run) : gw_run_replay(run, seconds);
    standing->proved_seconds = find_proof(run, standing->result);
    rank_lane(&standings, (int)lane);
  }
  return standings;
}

GwStandings
gw_race_peek(GwRace *race)
{
  return gw_race_replay(race, INFINITY);
}
