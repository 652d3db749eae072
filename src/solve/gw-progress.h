/* Where a method reports, and learns when to stop. Every function is safe from any thread.
 *
 * Nothing is pushed to the reader: a window or a progress line looks at the latest moment at its
 * own pace, so a flood of improvements costs it nothing. */
#pragma once

#include "model/compiled/gw-problem.h"
#include "solve/gw-insight.h"

#include <gio/gio.h>

#define GW_NO_COST G_MAXINT64
#define GW_NO_BOUND (-1)
#define GW_NO_NODES (-1)

typedef enum {
  GW_STOP_NONE,
  GW_STOP_TIME,
  GW_STOP_MEMORY,
  GW_STOP_USER,
} GwStop;

/* The state of a run at one time. */
typedef struct {
  double seconds;
  double found_seconds; /* when `cost` was first reached */
  gint64 cost;          /* or GW_NO_COST */
  gint64 bound;         /* or GW_NO_BOUND */
  gint64 nodes;         /* or GW_NO_NODES */
  GBytes *order;        /* or NULL: guint tests, then in a wider problem each test's machine */
  GwInsight *insight;   /* or NULL */
} GwMoment;

void gw_moment_clear(GwMoment *moment);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(GwMoment, gw_moment_clear)

typedef struct GwProgress GwProgress;

/* The clock counts from `started`, a g_get_monotonic_time(). `cancellable` may be NULL. */
GwProgress *gw_progress_new(const GwProblem *problem, gint64 started, double time_limit,
                            GCancellable *cancellable);
void gw_progress_free(GwProgress *progress);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwProgress, gw_progress_free)

/* For methods. */

/* Prices an order of all tests, keeps it if it is the best so far, and returns its cost. */
gint64 gw_progress_offer(GwProgress *progress, const guint *order);

/* The same for a plan, as gw_plan_price() takes it. Of two that finish together, it keeps the one
 * whose results come sooner. */
gint64 gw_progress_offer_plan(GwProgress *progress, const guint *order, const guint *machine_of);

/* No order costs less than `bound`. A weaker bound than the last is ignored. */
void gw_progress_raise_bound(GwProgress *progress, gint64 bound);

/* Takes a lock, so count in batches. Adding 0 says that the method has nodes. */
void gw_progress_add_nodes(GwProgress *progress, guint64 nodes);

/* Whether enough time has passed that another insight is worth building. */
gboolean gw_progress_wants_insight(GwProgress *progress);
void gw_progress_take_insight(GwProgress *progress, GwInsight *insight);

/* Reads the clock, about 30 ns. Once TRUE, it stays so. */
gboolean gw_progress_should_stop(GwProgress *progress);

/* Ends the run for a reason of the method's own. The first reason counts. */
void gw_progress_stop(GwProgress *progress, GwStop reason);

gint64 gw_progress_best_cost(GwProgress *progress);
double gw_progress_seconds(GwProgress *progress);
double gw_progress_seconds_left(GwProgress *progress);

/* For a method that has another solve a part of its problem: the same clock and the same stop, and
 * at most `seconds` more. It must not outlive `parent`. */
GwProgress *gw_progress_new_part(GwProgress *parent, const GwProblem *part, double seconds);

/* For readers. */

GwStop gw_progress_stopped_by(GwProgress *progress);

/* The state now. Clear it with gw_moment_clear(). */
GwMoment gw_progress_latest(GwProgress *progress);

/* A copy of the GwMoments so far. They are a few percent apart in time, so there are at most some
 * hundreds, and the first microseconds are as detailed on a log scale as the last seconds. */
GArray *gw_progress_history(GwProgress *progress);
