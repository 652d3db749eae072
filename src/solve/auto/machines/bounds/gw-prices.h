/* The price bound, for either goal. */
#pragma once

#include "solve/auto/machines/gw-fleet.h"

typedef struct GwPrices GwPrices;

/* The setups of `units` last. For the goal results, each unit is one test. Returns NULL if they are
 * too many for it to help. */
GwPrices *gw_prices_new(GwFleet *fleet, const GwProblem *units);
void gw_prices_free(GwPrices *prices);

/* One step, for one thread at a time. */
GwEffort gw_prices_advance(gpointer data);
