#pragma once

#include "solve/auto/gw-lattice.h"

/* Prices the steps into the states from `first` up to `end`, so that the cheapest path of all costs
 * the optimum. The lattice has all setups, as numbered in `setups`. Every test must need a setup.
 * `by_pace` is from gw_sort_by_pace(). The prices are worthless if the run was stopped. */
void gw_price_steps_exactly(const GwProblem *problem, const guint *by_pace, const guint *setups,
                            GwLattice *lattice, guint first, guint end, GwEffort *effort);
