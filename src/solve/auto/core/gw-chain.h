#pragma once

#include "solve/auto/core/gw-block.h"

/* The best order of the tests when the setups in `chain` run in that order, and any others take no
 * time. Every weight must be positive. */
void gw_chain_order(const GwProblem *problem, const guint *chain, guint length, guint *order);
