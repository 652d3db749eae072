#pragma once

#include "solve/auto/core/gw-block.h"

/* Some of a block's tests, and the setups that they are the first to need. */
typedef struct {
  guint *tests;
  guint n_tests;
  guint *setups;
  guint n_setups;
  gint64 time;
  gint64 weight;
} GwGroup;

typedef struct GwClosure GwClosure;

/* Serves any block that is no larger than `largest`. */
GwClosure *gw_closure_new(const GwProblem *largest, GwProgress *progress);
void gw_closure_free(GwClosure *closure);

/* Finds the largest part of `group` with the greatest gain, and moves its tests and setups to the
 * front. It is all of the group if nothing gains. Returns FALSE if the run was stopped. */
gboolean gw_closure_find(GwClosure *closure, const GwBlock *block, const GwGroup *group,
                         GwGroup *best, GwEffort *effort);

/* The flow of the last search, by link of `needs`. */
const gint64 *gw_closure_flow(const GwClosure *closure);
