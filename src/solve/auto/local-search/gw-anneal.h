/* Local search that moves only setups. The block must be one that gw_block_is_tight(). */
#pragma once

#include "model/gw-random.h"
#include "solve/auto/core/gw-block.h"

typedef struct GwAnnealer GwAnnealer;

GwAnnealer *gw_annealer_new(const GwProblem *problem);
void gw_annealer_free(GwAnnealer *annealer);

void gw_annealer_start(GwAnnealer *annealer, const guint *order);

/* Moves a random setup to a random place among those that cost at most `allowance` more. */
GwEffort gw_annealer_move(GwAnnealer *annealer, gint64 allowance, GwRandom *random);

/* The best order of the tests for the present order of the setups. */
void gw_annealer_read(const GwAnnealer *annealer, guint *order);
