/* The two baselines. */
#pragma once

#include "solve/gw-settings.h"

extern const GwMethod gw_method_listed;
extern const GwMethod gw_method_greedy;

/* Fills `order` with all tests. If `progress` says stop, the remaining ones follow unsorted. */
void gw_greedy_order(const GwProblem *problem, GwProgress *progress, guint *order);
