/* A graph on the setups of a block, in which a set's cut is time spent ahead of need. */
#pragma once

#include "model/gw-random.h"
#include "solve/auto/core/gw-block.h"
#include "solve/auto/core/gw-context.h"

typedef struct {
  guint ends[2]; /* setups; the same one twice is a loop, which no set cuts */
  double strength;
} GwBond;

/* Gains, sizes and strengths are parts of the block's time in setups, so each kind sums to 1. */
typedef struct {
  const GwProblem *problem;
  gint64 setup_time;
  double *gain; /* by test */
  double *size; /* by setup */
  GwBond *bonds;
  guint n_bonds;
  guint *first_bond; /* by test, and one more */
  GwLinks touching;  /* by setup: its bonds, without loops */
  double *load;      /* by setup: half of each bond that ends there */
  double *factor;    /* by setup: its last correction */
} GwBonds;

/* Whether every setup takes time, and every test needs one and has no negative gain. */
gboolean gw_bonds_suit(const GwProblem *problem);

GwBonds *gw_bonds_new(const GwProblem *problem, GwRandom *random);
void gw_bonds_free(GwBonds *bonds);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwBonds, gw_bonds_free)

/* One step toward loads that equal the sizes. It also puts right strengths that the caller has
 * multiplied by positive numbers. */
GwEffort gw_bonds_balance(GwBonds *bonds);

/* The sum of what loads exceed sizes by. */
double gw_bonds_overload(const GwBonds *bonds);

static inline guint
gw_bond_other_end(const GwBond *bond, guint setup)
{
  return bond->ends[0] ^ bond->ends[1] ^ setup;
}
