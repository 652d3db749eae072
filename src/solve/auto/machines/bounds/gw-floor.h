/* Bounds that take a pass or two. */
#pragma once

#include "solve/auto/machines/gw-fleet.h"

/* For the goal finish: each test and needed setup once, shared evenly. */
gint64 gw_floor_of_work(const GwFleet *fleet);

/* The same goal, with repeats, from units whose setups last. */
gint64 gw_floor_of_finish(GwFleet *fleet, const GwProblem *units);

/* For the goal results. */
gint64 gw_floor_of_results(const GwFleet *fleet);
