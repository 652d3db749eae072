/* Groups of items whose names start alike: by folder, file and class, then by parameters, and then
 * word by word. */
#pragma once

#include "draw/graph/folds/gw-fold.h"

/* Leaves a screenful or less as it is, unless `insists`. */
GPtrArray *gw_fold_by_name(GPtrArray *items, gboolean insists);

/* The length of the folders and packages that all the names start with. */
guint gw_fold_shared_path(const GPtrArray *items);

/* At most `most` runs of neighbours, each named after its ends. */
GPtrArray *gw_fold_into_runs(GPtrArray *folds, guint most, guint stem);
