/* One machine of a compiled problem, which runs tests and knows which setups stand. Methods price
 * their plans with it; the checker has rules of its own. */
#pragma once

#include "model/compiled/gw-problem.h"

/* Goals compare by `cost`. Of two plans that finish together, the lower `total` is better. */
typedef struct {
  gint64 cost;
  gint64 total;
} GwPrice;

typedef struct {
  const GwProblem *problem;
  gint64 now;
  gint64 total; /* the sum of weight x completion time so far */
  guint8 *state;
  GArray *ran;      /* the setups that have run, once each */
  GArray *fleeting; /* those that stand and can be undone */
} GwRig;

GwRig gw_rig_begin(const GwProblem *problem);
void gw_rig_clear(GwRig *rig);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(GwRig, gw_rig_clear)

/* Back to an idle machine at time 0. */
void gw_rig_reset(GwRig *rig);

/* How long the test would take now, with the setups that do not stand. */
gint64 gw_rig_quote(const GwRig *rig, guint test);
void gw_rig_run(GwRig *rig, guint test);

/* Runs the cleanups that are due after the last test. */
void gw_rig_finish(GwRig *rig);

/* Resets the rig, runs those tests, and finishes. */
void gw_rig_run_all(GwRig *rig, const guint *tests, guint n_tests);

/* A plan is an order of all tests, and each test's machine, or NULL for the first. A test stands
 * after those that it waits for, and has their machine. */
GwPrice gw_plan_price(const GwProblem *problem, const guint *order, const guint *machine_of);

static inline gboolean
gw_price_is_lower(GwPrice a, GwPrice b)
{
  return a.cost != b.cost ? a.cost < b.cost : a.total < b.total;
}
