/* How large the cut of a set of setups must be, given the set's size. */
#pragma once

#include "solve/auto/cut-bound/gw-bonds.h"
#include "solve/auto/cut-bound/gw-cholesky.h"

/* Every set of size y has a cut of at least height - curvature x (y - 1/2)^2. */
typedef struct {
  double height;
  double curvature; /* from 0 to 1 */
} GwParabola;

typedef struct GwExpansion GwExpansion;

GwExpansion *gw_expansion_new(GwBonds *bonds, GwRandom *random);
void gw_expansion_free(GwExpansion *expansion);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwExpansion, gw_expansion_free)

/* One step toward the best parabola of that curvature. */
GwEffort gw_expansion_relax(GwExpansion *expansion, double curvature);

/* A guess at its height, from above. */
double gw_expansion_guess(const GwExpansion *expansion);

/* Strengthens the bonds that the least cuts seem to pass through. They need balancing afterwards.
 */
void gw_expansion_reinforce(GwExpansion *expansion);

/* Claims a height `slack` below the guess. The claim holds if the matrix proves definite, with the
 * bonds and the expansion left alone until then, and once a quarter of its error is taken off. */
GwCholesky *gw_expansion_claim(GwExpansion *expansion, const GwContext *context, double slack,
                               GwParabola *claim);
