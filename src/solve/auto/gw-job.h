/* One block, and the work on it. Several threads may advance a job at once. */
#pragma once

#include "solve/auto/core/gw-block.h"

typedef struct GwJob GwJob;

/* Copies the block, whose tests stand in a first order. `bound` is one already known. */
GwJob *gw_job_new(GwContext *context, const GwBlock *block, gint64 bound);
void gw_job_free(GwJob *job);

/* Takes a turn, mostly of some milliseconds. Returns FALSE if other threads have all there is. */
gboolean gw_job_advance(GwJob *job);

/* Both as if the block started at time 0. The job is done when they are equal. */
gint64 gw_job_cost(GwJob *job);
gint64 gw_job_bound(GwJob *job);

/* Writes the best order, with tests by their `origin`. */
void gw_job_read_order(GwJob *job, guint *order);
