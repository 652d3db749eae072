#include "draw/race/gw-race-scene.h"

G_STATIC_ASSERT(GW_MAX_LANES <= GW_N_SERIES);

GwRaceScene *
gw_race_scene_new(GwRace *race, double until)
{
  GwRaceScene *scene = g_new0(GwRaceScene, 1);

  scene->race = gw_race_ref(race);
  scene->until = until;
  scene->standings = gw_race_replay(race, until);
  for (guint lane = 0; lane < scene->standings.n_lanes; lane++)
    scene->series[lane] = (GwSeries){gw_run_samples(gw_race_get_run(race, lane)),
                                     gw_race_get_title(race, lane), gw_race_get_campaign(race)};
  return scene;
}

void
gw_race_scene_free(GwRaceScene *scene)
{
  for (guint lane = 0; lane < scene->standings.n_lanes; lane++)
    g_array_unref((GArray *)scene->series[lane].samples);
  gw_standings_clear(&scene->standings);
  gw_race_unref(scene->race);
  g_free(scene);
}
