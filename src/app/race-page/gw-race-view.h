/* The verdict, the lanes and their shared plot. The lanes' methods are kept in the preferences.
 * Signal: lanes-changed. */
#pragma once

#include "app/widgets/gw-ui.h"
#include "draw/race/gw-race-scene.h"

#define GW_TYPE_RACE_VIEW (gw_race_view_get_type())
G_DECLARE_FINAL_TYPE(GwRaceView, gw_race_view, GW, RACE_VIEW, GtkBox)

guint gw_race_view_count_lanes(GwRaceView *self);

/* The time limit and seed are the defaults: they are the caller's to set. */
GwSettings gw_race_view_get_settings(GwRaceView *self, guint lane);

/* Each text is a method with its options, as they are stored. */
void gw_race_view_set_lanes(GwRaceView *self, const char *const *texts);
void gw_race_view_add_lane(GwRaceView *self);
void gw_race_view_remove_lane(GwRaceView *self, guint lane);

/* Shows the lanes as ready to race on `campaign`. */
void gw_race_view_show_ready(GwRaceView *self, const GwCampaign *campaign);

/* Takes over the scene, which must be of these lanes. */
void gw_race_view_show_scene(GwRaceView *self, GwRaceScene *scene);

/* Of the lane that leads in the scene on show, or NULL. */
GwResult *gw_race_view_get_best_result(GwRaceView *self);
