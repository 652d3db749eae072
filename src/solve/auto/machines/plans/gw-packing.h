#pragma once

#include "model/gw-random.h"
#include "solve/auto/machines/gw-condensed.h"
#include "solve/auto/machines/gw-fleet.h"

/* One round of annealing for the goal finish, as if setups lasted. `machine_of`, by unit, is the
 * start and becomes the best assignment that the round met; its end is returned. `heat` is about 1
 * to lose the shape of the start, and 0 to only level it. */
gint64 gw_packing_anneal(GwFleet *fleet, const GwCondensed *lasting, guint *machine_of, double heat,
                         const GwRound *round, GwRandom *random);
