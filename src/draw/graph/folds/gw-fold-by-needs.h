/* Groups of tests with the same needs. Where those are too many to see, they are gathered under
 * the costly setups that they share, each under the first such setup that it needs. */
#pragma once

#include "draw/graph/folds/gw-fold.h"
#include "draw/graph/folds/gw-kinship.h"

GPtrArray *gw_fold_by_needs(GPtrArray *tests, const GwKinship *kinship);
