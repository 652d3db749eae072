/* Finds better plans, in rounds of annealing. */
#pragma once

#include "solve/auto/machines/gw-condensed.h"
#include "solve/auto/machines/gw-fleet.h"

typedef struct GwRounds GwRounds;

/* `lasting` is the problem with its ties, cleanups and setups condensed as for the goal finish. */
GwRounds *gw_rounds_new(GwFleet *fleet, const GwCondensed *lasting);
void gw_rounds_free(GwRounds *rounds);

/* Runs a round. Several threads may do so at once. */
GwEffort gw_rounds_advance(gpointer data);

/* For the goal finish: brings the best plan's results forward, without delaying its end. */
void gw_rounds_order_for_results(GwRounds *rounds, double seconds);
