/* Keeps the best schedule in step with a document: each edit cancels the last run and starts
 * another. It works only while it is active, so that it takes no core from the Solve page or a
 * race.
 *
 * Signal: updated. */
#pragma once

#include "document/gw-document.h"
#include "solve/gw-run.h"

#define GW_TYPE_PLANNER (gw_planner_get_type())
G_DECLARE_FINAL_TYPE(GwPlanner, gw_planner, GW, PLANNER, GObject)

GwPlanner *gw_planner_new(GwDocument *document);
void gw_planner_set_active(GwPlanner *self, gboolean active);

/* Ends the present run, and keeps its best schedule until the next edit. */
void gw_planner_stop(GwPlanner *self);
gboolean gw_planner_is_running(GwPlanner *self);

/* The latest result, or NULL. It may be stale: for an earlier state of the campaign. */
GwResult *gw_planner_get_result(GwPlanner *self);
gboolean gw_planner_is_stale(GwPlanner *self);

/* Why the present campaign cannot be solved, or NULL. */
const GError *gw_planner_get_error(GwPlanner *self);
