/* The first tests of an order, which grow and shrink at the end. Ants and trees both build on it.
 */
#pragma once

#include "model/compiled/gw-problem.h"

typedef struct {
  const GwProblem *problem;
  guint length;
  guint *order;      /* the first `length` are set */
  guint8 *placed;    /* by test */
  gint64 *open_time; /* by test: its setups that have not run */
  guint *n_served;   /* by setup: the placed tests that need it, so 0 if it is open */
  gint64 now;
  gint64 cost;
} GwPrefix;

GwPrefix *gw_prefix_new(const GwProblem *problem);
void gw_prefix_free(GwPrefix *prefix);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwPrefix, gw_prefix_free)

void gw_prefix_push(GwPrefix *prefix, guint test);
void gw_prefix_pop(GwPrefix *prefix);
void gw_prefix_truncate(GwPrefix *prefix, guint length);
