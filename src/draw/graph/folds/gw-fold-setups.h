/* Groups of setups that serve the same tests. Where those are many, they mirror the groups of
 * tests: a setup goes with the smallest one that holds all of its tests. */
#pragma once

#include "draw/graph/folds/gw-fold.h"
#include "draw/graph/folds/gw-kinship.h"

/* `tests` is the root of the finished tree, and `place_of` gives each test's place in it, by id. */
GPtrArray *gw_fold_setups(GPtrArray *setups, const GwKinship *kinship, const GwFold *tests,
                          const guint *place_of);
