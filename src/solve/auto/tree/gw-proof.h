/* The exact search of one block. Several threads may advance it at once. */
#pragma once

#include "solve/auto/core/gw-best.h"

typedef struct GwProof GwProof;

/* It looks only for orders that beat `best`, and offers them there. `bound` is one already known.
 */
GwProof *gw_proof_new(GwContext *context, const GwProblem *problem, GwBest *best, gint64 bound);
void gw_proof_free(GwProof *proof);

/* Searches for about `effort`, and returns how much it used: 0 if no node was waiting. */
GwEffort gw_proof_advance(GwProof *proof, GwEffort effort);

/* No order costs less. The search is over when this is the best cost. */
gint64 gw_proof_bound(GwProof *proof);
