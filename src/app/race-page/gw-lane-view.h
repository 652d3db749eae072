/* One lane: its method, its figures, its best schedule and what the method is doing. */
#pragma once

#include "app/widgets/gw-method-editor.h"
#include "draw/race/gw-race-scene.h"

#define GW_TYPE_LANE_VIEW (gw_lane_view_get_type())
G_DECLARE_FINAL_TYPE(GwLaneView, gw_lane_view, GW, LANE_VIEW, GtkGrid)

/* Its button to remove it activates race.remove-lane with `position`. */
GwLaneView *gw_lane_view_new(guint position);

GwMethodEditor *gw_lane_view_get_editor(GwLaneView *self);

/* With no scene, the lane introduces its method. */
void gw_lane_view_show(GwLaneView *self, const GwRaceScene *scene);
