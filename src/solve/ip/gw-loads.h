/* What each tie of tests puts on its machine, each activity counted once. Where no setup is
 * transient, a machine takes just the time of all that its ties bring, in any order. */
#pragma once

#include "model/compiled/gw-problem.h"

/* Ties are renumbered here, longest first. The shares are the setups and free cleanups that take
 * time and that several ties bring. */
typedef struct {
  guint n_ties;
  guint *tie;       /* the problem's number */
  gint64 *own_time; /* of its tests, and of all else that only it brings */
  GwLinks brings;   /* tie to shares */
  guint n_shares;
  guint *activity; /* by share */
  gint64 longest;  /* of the first tie, with all that it brings */
} GwLoads;

GwLoads gw_loads_new(const GwProblem *problem);
void gw_loads_clear(GwLoads *loads);
