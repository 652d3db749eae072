#pragma once

#include "solve/ant/gw-ant-events.h"
#include "solve/gw-prefix.h"

/* Tries each start of a segment once, and reverses the segment that gains most. Returns whether
 * `order` improved. `scratch` is any prefix of the problem, and is overwritten. `listener` may be
 * NULL. */
gboolean gw_two_opt_sweep(GwPrefix *scratch, guint *order, GwProgress *progress,
                          const GwAntListener *listener);
