#pragma once

#include "solve/auto/machines/gw-fleet.h"

/* Offers the plan with each machine's quick stretches brought forward, wherever that rebuilds no
 * transient setup. */
void gw_offer_nested(GwFleet *fleet, const GwPlan *plan);
