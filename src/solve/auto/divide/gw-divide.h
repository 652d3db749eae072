#pragma once

#include "solve/auto/gw-job.h"

typedef struct {
  GwJob *job;
  guint start; /* of its tests in the order */
} GwSeat;

/* Rearranges `order` into blocks, within which the tests keep the order that they had, and appends
 * a GwSeat for each block of several tests. Returns the cost of the whole less those blocks' own.
 */
gint64 gw_divide(GwContext *context, const GwProblem *problem, guint *order, GArray *seats);
