#pragma once

#include "solve/auto/sieve/gw-lattice.h"
#include "solve/auto/sieve/gw-shares.h"

/* Prices the steps into the states from `first` up to `end`, so that the cheapest path of all costs
 * the optimum. All setups must be real. The prices are worthless if the run was stopped. */
void gw_price_steps_exactly(const GwShares *shares, GwLattice *lattice, guint first, guint end,
                            GwEffort *effort);
