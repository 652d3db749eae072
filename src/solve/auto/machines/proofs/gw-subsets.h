/* For every set of a few tests, its best order alone on a machine. */
#pragma once

#include "solve/auto/machines/gw-fleet.h"

#define GW_NO_VALUE G_MAXINT64

typedef struct GwSubsets GwSubsets;

/* Returns NULL if there are too many tests. */
GwSubsets *gw_subsets_new(GwFleet *fleet);
void gw_subsets_free(GwSubsets *subsets);

/* Goes on for some milliseconds. Returns 0 when all is known, or when memory has run out. */
GwEffort gw_subsets_advance(GwSubsets *subsets);

/* By set, as bits: its total or its end, whichever the goal counts. It is GW_NO_VALUE for a set
 * that cuts a tie, or cannot be part of a better plan. NULL unless all is known. */
const gint64 *gw_subsets_values(const GwSubsets *subsets);

/* Writes the best order of a set that has a value, and returns its length. */
guint gw_subsets_read_order(GwSubsets *subsets, guint32 set, guint *order);
