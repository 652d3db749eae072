/* Puts the one-machine engine to work for a wider problem. */
#pragma once

#include "solve/auto/machines/gw-fleet.h"

/* Orders `tests`, which hold all that they wait for, as if every setup lasted. With no `seconds` it
 * is the greedy order. Returns a bound on their total, alone on one machine. */
gint64 gw_solo_order(GwFleet *fleet, guint *tests, guint n_tests, double seconds, guint n_threads);

/* Offers the plan with each machine in the best order that the engine finds, in about `seconds`. */
void gw_solo_polish(GwFleet *fleet, const GwPlan *plan, double seconds, guint n_threads);
