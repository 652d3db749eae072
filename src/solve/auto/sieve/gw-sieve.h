/* The exact search of a block with few setups. Several threads may advance it at once. */
#pragma once

#include "solve/auto/core/gw-best.h"

typedef struct GwSieve GwSieve;

gboolean gw_sieve_suits(const GwContext *context, const GwProblem *problem);

/* It looks only for orders that beat `best`, and offers them there. */
GwSieve *gw_sieve_new(GwContext *context, const GwProblem *problem, GwBest *best);
void gw_sieve_free(GwSieve *sieve);

/* Works for about `effort`, and returns how much it used: 0 if there was nothing to do. */
GwEffort gw_sieve_advance(GwSieve *sieve, GwEffort effort);

/* No order costs less. The search is over when this is the best cost. */
gint64 gw_sieve_bound(GwSieve *sieve);
