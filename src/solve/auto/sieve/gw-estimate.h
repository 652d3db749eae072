/* Prices for the steps of a lattice whose setups are the real ones of some GwShares. */
#pragma once

#include "solve/auto/sieve/gw-lattice.h"
#include "solve/auto/sieve/gw-shares.h"

/* The memory that it takes for each state. */
#define GW_ESTIMATE_STATE_BYTES 128

typedef struct GwEstimate GwEstimate;

GwEstimate *gw_estimate_new(GwContext *context, const GwShares *shares);
void gw_estimate_free(GwEstimate *estimate);

/* The three stages of a pricing. Threads may share the second, which must cover all states. */
void gw_estimate_begin(GwEstimate *estimate, GwLattice *lattice, GwEffort *effort);
void gw_estimate_states(GwEstimate *estimate, guint first, guint end, GwEffort *effort);

/* No order whose path is in the lattice costs less, in scaled units, than the result plus the price
 * of that path. The prices are worthless if the run was stopped. */
gint64 gw_estimate_finish(GwEstimate *estimate, GwEffort *effort);
