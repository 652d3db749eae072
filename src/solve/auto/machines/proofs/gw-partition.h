/* The exact search for a few tests, under any goal and any kind of requirement. */
#pragma once

#include "solve/auto/machines/gw-fleet.h"

typedef struct GwPartition GwPartition;

/* Returns NULL if there are too many tests. */
GwPartition *gw_partition_new(GwFleet *fleet);
void gw_partition_free(GwPartition *partition);

/* Takes a turn, for one thread at a time. Returns 0 once there is no more to do. */
GwEffort gw_partition_advance(gpointer data);
