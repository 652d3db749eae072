/* Two to four methods at once on one campaign, each in a lane, over one shared plot; or the lesson,
 * Step by Step. */
#pragma once

#include "app/race-page/gw-lesson-view.h"
#include "solve/gw-run.h"

#define GW_TYPE_RACE_PAGE (gw_race_page_get_type())
G_DECLARE_FINAL_TYPE(GwRacePage, gw_race_page, GW, RACE_PAGE, GtkBox)

void gw_race_page_bind(GwRacePage *self, GwDocument *document);

void gw_race_page_show_lesson(GwRacePage *self);

/* Offers to export the race or the step on show. FALSE if there is none. */
gboolean gw_race_page_export(GwRacePage *self);

/* Of the lane that leads at the moment on show, or NULL. */
GwResult *gw_race_page_get_best_result(GwRacePage *self);
