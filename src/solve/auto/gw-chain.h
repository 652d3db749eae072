#pragma once

#include "solve/auto/gw-block.h"

/* Sorts all tests by time / weight, ties by number. Every weight must be positive. */
void gw_sort_by_pace(const GwProblem *problem, guint *tests);

/* The best order of the tests when the setups in `chain` run in that order, and any others take no
 * time. `by_pace` is from gw_sort_by_pace(). */
void gw_chain_order(const GwProblem *problem, const guint *by_pace, const guint *chain,
                    guint length, guint *order);
