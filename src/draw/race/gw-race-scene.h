/* All that it takes to draw a race at one time. It does not change while the race goes on. */
#pragma once

#include "draw/race/gw-trace.h"
#include "solve/comparison/gw-race.h"

typedef struct {
  GwRace *race;
  double until; /* the time of a replay, or INFINITY */
  GwStandings standings;
  GwSeries series[GW_MAX_LANES];
} GwRaceScene;

GwRaceScene *gw_race_scene_new(GwRace *race, double until);
void gw_race_scene_free(GwRaceScene *scene);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwRaceScene, gw_race_scene_free)
