/* The baselines. */
#pragma once

#include "solve/gw-settings.h"

extern const GwMethod gw_method_listed;
extern const GwMethod gw_method_chunks;
extern const GwMethod gw_method_longest;
extern const GwMethod gw_method_greedy;

#define GW_N_USUAL_SPLITS 3
extern const GwMethod *const gw_usual_splits[GW_N_USUAL_SPLITS];

/* Fills in the plan of one of `gw_usual_splits`. */
void gw_usual_split(const GwProblem *problem, const GwMethod *split, guint *order,
                    guint *machine_of);

/* Fills in the cheapest of them, and returns it: the first, of equals. */
const GwMethod *gw_best_usual_split(const GwProblem *problem, guint *order, guint *machine_of);

/* Fills `order` with all tests. If `progress` says stop, the remaining ones follow unsorted. */
void gw_greedy_order(const GwProblem *problem, GwProgress *progress, guint *order);
