#pragma once

#include "solve/gw-prefix.h"
#include "solve/gw-progress.h"

/* Tries each start of a segment once, and reverses the segment that gains most. Returns whether
 * `order` improved. `scratch` is any prefix of the problem, and is overwritten. */
gboolean gw_two_opt_sweep(GwPrefix *scratch, guint *order, GwProgress *progress);
