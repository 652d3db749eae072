/* Branch and bound for the goal finish, on the machine of each unit. */
#pragma once

#include "solve/auto/machines/gw-condensed.h"
#include "solve/auto/machines/gw-fleet.h"

typedef struct GwAssignTree GwAssignTree;

/* `lasting` has whole ties and lasting setups. Returns NULL if it is too large to be worth a try.
 */
GwAssignTree *gw_assign_tree_new(GwFleet *fleet, const GwCondensed *lasting);
void gw_assign_tree_free(GwAssignTree *tree);

/* Goes on for some milliseconds, for one thread at a time. Returns 0 once there is no more to do.
 */
GwEffort gw_assign_tree_advance(gpointer data);
