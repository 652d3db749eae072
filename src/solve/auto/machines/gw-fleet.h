/* What all parts of `auto` share while they plan a wider problem. Safe from any thread. */
#pragma once

#include "model/compiled/gw-rig.h"
#include "solve/auto/core/gw-block.h"

typedef struct {
  GwContext *context;
  const GwProblem *problem;
  guint n_machines; /* no more than there are ties */
  gboolean aims_to_finish;
  double deadline; /* for searching, on the run's clock */
  guint *order;    /* a good one for one machine; constant once threads have started */

  _Atomic gint64 cost;
  _Atomic gint64 bound;
} GwFleet;

/* As gw_plan_price() takes it. */
typedef struct {
  guint *order;
  guint *machine_of;
} GwPlan;

GwPlan gw_plan_new(const GwProblem *problem);
void gw_plan_clear(GwPlan *plan);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(GwPlan, gw_plan_clear)

/* Row `m` has the tests of machine `m` in running order. */
GwLinks gw_plan_split(const GwPlan *plan, const GwFleet *fleet);

/* Returns its cost. */
gint64 gw_fleet_offer(GwFleet *fleet, const GwPlan *plan);
GwPlan gw_fleet_best(GwFleet *fleet);

/* No plan costs less than `bound`. */
void gw_fleet_raise_bound(GwFleet *fleet, gint64 bound);

/* Whether there is a proof, or no more time to search. */
gboolean gw_fleet_is_done(GwFleet *fleet);

/* How far a round of annealing has come, from 0 to 1. It hurries so as to end by the deadline. */
typedef struct {
  GwEffort length;
  double started;
  double deadline;
} GwRound;

double gw_round_part(const GwRound *round, GwFleet *fleet, GwEffort used);
