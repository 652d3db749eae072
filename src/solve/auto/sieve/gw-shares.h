/* A block in which only some setups are real, and the others are shared out among their users. */
#pragma once

#include "solve/auto/core/gw-pace.h"

typedef struct {
  const GwProblem *problem;
  gint64 scale;     /* finer units of time, for the shares */
  GwProblem scaled; /* in those units, with the shares in its tests */
  GwRanked *ranked; /* the tests of `scaled`, quickest first */
  guint *setups;    /* in the order in which they become real */
  guint n_real;
  double *pull; /* by test: shares are in proportion to it */
} GwShares;

/* Every weight must be positive. No setup is real yet. */
GwShares *gw_shares_new(const GwProblem *problem);
void gw_shares_free(GwShares *shares);

/* Brings `scaled` and `ranked` up to date with `n_real` and with what has been learnt. */
void gw_shares_update(GwShares *shares);

/* Shifts the shares so that this order of the tests would cost more. */
void gw_shares_learn(GwShares *shares, const guint *order, double rate);
