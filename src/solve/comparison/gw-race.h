/* Several methods on one campaign at once, each in a lane with a thread of its own. */
#pragma once

#include "solve/gw-run.h"

#define GW_MIN_LANES 2
#define GW_MAX_LANES 4
#define GW_NO_LANE (-1)

typedef struct GwRace GwRace;

/* The race keeps `campaign`, which must not change afterwards. A lane that asks for one thread per
 * core gets one thread, so that it does not crowd out the others. */
GwRace *gw_race_new(GwCampaign *campaign, const GwSettings *lanes, guint n_lanes);
GwRace *gw_race_ref(GwRace *race);
void gw_race_unref(GwRace *race);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwRace, gw_race_unref)

GwCampaign *gw_race_get_campaign(GwRace *race);
guint gw_race_count_lanes(GwRace *race);

/* For the lane's settings, and its samples to plot. */
GwRun *gw_race_get_run(GwRace *race, guint lane);

/* The method's title and changed options, which no two lanes share. A label has the options as they
 * are typed, for the terminal and data files, and a title has them in words. */
const char *gw_race_get_label(GwRace *race, guint lane);
const char *gw_race_get_title(GwRace *race, guint lane);

/* Starts all lanes, once, and calls back when the last has ended. Cancelling is no error. Nor is a
 * lane that refuses the campaign, unless all of them do. */
void gw_race_execute_async(GwRace *race, GCancellable *cancellable, GAsyncReadyCallback callback,
                           gpointer user_data);
gboolean gw_race_execute_finish(GAsyncResult *task, GError **error);

typedef struct {
  GwResult *result;      /* NULL before the lane has started, or if it refused */
  const char *refusal;   /* the reason, which the race owns, or NULL */
  double proved_seconds; /* or NAN */
} GwLaneStanding;

/* A race at one time. Each lane's clock starts with its thread. */
typedef struct {
  GwLaneStanding lanes[GW_MAX_LANES];
  guint n_lanes;
  gboolean finished;
  double seconds; /* of the lane that has run longest */
  int finder;     /* the first lane to reach the best objective so far, or GW_NO_LANE */
  int prover;     /* the first lane to prove it, or GW_NO_LANE */
} GwStandings;

void gw_standings_clear(GwStandings *standings);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(GwStandings, gw_standings_clear)

/* Both may be called from any thread, during the race or after it. INFINITY replays the present. */
GwStandings gw_race_peek(GwRace *race);
GwStandings gw_race_replay(GwRace *race, double seconds);
