/* First plans, each in a pass or a few. */
#pragma once

#include "solve/auto/machines/gw-fleet.h"

/* Deals the tests of `order` out, each to the machine where it ends first. */
void gw_offer_deals(GwFleet *fleet, const guint *order);

/* Fills `order` so that tests which share long setups stand together. That seldom rebuilds a
 * transient setup. */
void gw_order_by_setups(const GwProblem *problem, guint *order);

/* Cuts that order into a run for each machine, so that they end as evenly as it can find. */
void gw_offer_cut(GwFleet *fleet);
