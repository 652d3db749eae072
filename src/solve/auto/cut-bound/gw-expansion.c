/* Bound all cuts of the graph of gw-bonds.c, by a semidefinite relaxation.
 *
 * Write a set as a vector s of ones and minus ones. With the graph's Laplacian L and the sizes c,
 * s'(L + curvature x cc')s is four times cut + curvature x (size - 1/2)^2. Take any numbers off
 * that matrix's diagonal: if the rest is positive definite, every set has at least their sum.
 *
 * The best such numbers show when each setup gets a unit vector in place of its sign, and the
 * vectors are turned, one at a time, to make the same expression least. That search only steers.
 * The proof is gw-cholesky.c. */
#include "solve/auto/cut-bound/gw-expansion.h"

#include <math.h>

#define RANK 16
#define OVERSHOOT 0.8
#define REINFORCEMENT 1.0
#define MOST_REINFORCEMENT 20.0

typedef struct {
  double at[RANK];
} Vector;

struct GwExpansion {
  GwBonds *bonds;
  double curvature;
  Vector *vectors;
  Vector centre;    /* their sum, each times its size */
  double *diagonal; /* of the last claim */
};

static inline void
add_scaled(Vector *sum, double scale, const Vector *vector)
{
#pragma GCC unroll 16
  for (guint i = 0; i < RANK; i++)
    sum->at[i] += scale * vector->at[i];
}

static inline double
dot(const Vector *a, const Vector *b)
{
  double sum = 0;

  for (guint i = 0; i < RANK; i++)
    sum += a->at[i] * b->at[i];
  return sum;
}

static void
point(GwExpansion *expansion, guint setup, const Vector *direction)
{
  Vector *vector = &expansion->vectors[setup];
  double length = sqrt(dot(direction, direction));

  if (!isnormal(length))
    return;
  add_scaled(&expansion->centre, -expansion->bonds->size[setup], vector);
  *vector = (Vector){0};
  add_scaled(vector, 1 / length, direction);
  add_scaled(&expansion->centre, expansion->bonds->size[setup], vector);
}

GwExpansion *
gw_expansion_new(GwBonds *bonds, GwRandom *random)
{
  GwExpansion *expansion = g_new0(GwExpansion, 1);

  expansion->bonds = bonds;
  expansion->vectors = g_new0(Vector, bonds->problem->n_setups);
  expansion->diagonal = g_new(double, bonds->problem->n_setups);
  for (guint setup = 0; setup < bonds->problem->n_setups; setup++) {
    Vector direction;

    for (guint i = 0; i < RANK; i++)
      direction.at[i] = gw_random_fraction(random) - 0.5;
    point(expansion, setup, &direction);
  }
  return expansion;
}

void
gw_expansion_free(GwExpansion *expansion)
{
  g_free(expansion->vectors);
  g_free(expansion->diagonal);
  g_free(expansion);
}

/* Toward the setup's neighbours, and away from all others. */
static Vector
pull_on(const GwExpansion *expansion, guint setup)
{
  const GwBonds *bonds = expansion->bonds;
  double push = expansion->curvature * bonds->size[setup];
  Vector pull = {0};

  add_scaled(&pull, -push, &expansion->centre);
  add_scaled(&pull, push * bonds->size[setup], &expansion->vectors[setup]);
  GW_EACH_LINK (number, bonds->touching, setup) {
    const GwBond *bond = &bonds->bonds[number];

    add_scaled(&pull, bond->strength / 2, &expansion->vectors[gw_bond_other_end(bond, setup)]);
  }
  return pull;
}

GwEffort
gw_expansion_relax(GwExpansion *expansion, double curvature)
{
  const GwBonds *bonds = expansion->bonds;

  expansion->curvature = curvature;
  for (guint setup = 0; setup < bonds->problem->n_setups; setup++) {
    Vector pull = pull_on(expansion, setup);
    double length = sqrt(dot(&pull, &pull));

    add_scaled(&pull, -OVERSHOOT / (1 + OVERSHOOT) * length, &expansion->vectors[setup]);
    point(expansion, setup, &pull);
  }
  return 8 * (GwEffort)bonds->n_bonds + 100 * (GwEffort)bonds->problem->n_setups;
}

/* From 0 to 1, and for signs whether the bond is cut. */
static double
stretch_of(const GwExpansion *expansion, const GwBond *bond)
{
  return (1 - dot(&expansion->vectors[bond->ends[0]], &expansion->vectors[bond->ends[1]])) / 2;
}

double
gw_expansion_guess(const GwExpansion *expansion)
{
  const GwBonds *bonds = expansion->bonds;
  double height = expansion->curvature / 4 * dot(&expansion->centre, &expansion->centre);

  for (const GwBond *bond = bonds->bonds; bond < bonds->bonds + bonds->n_bonds; bond++)
    height += bond->strength / 2 * stretch_of(expansion, bond);
  return height;
}

void
gw_expansion_reinforce(GwExpansion *expansion)
{
  GwBonds *bonds = expansion->bonds;
  guint n_ends = bonds->touching.first[bonds->problem->n_setups];
  double sum = 0;

  for (GwBond *bond = bonds->bonds; bond < bonds->bonds + bonds->n_bonds; bond++)
    sum += stretch_of(expansion, bond);
  for (GwBond *bond = bonds->bonds; sum > 0 && bond < bonds->bonds + bonds->n_bonds; bond++) {
    double relative = MAX(stretch_of(expansion, bond), 0) / sum * n_ends / 2;

    bond->strength *= MIN(exp(REINFORCEMENT * relative), MOST_REINFORCEMENT);
  }
}

static void
fill_row(guint setup, double *entries, gpointer data)
{
  const GwExpansion *expansion = data;
  const GwBonds *bonds = expansion->bonds;

  for (guint other = 0; other < setup; other++)
    entries[other] = expansion->curvature * bonds->size[setup] * bonds->size[other];
  GW_EACH_LINK (number, bonds->touching, setup) {
    guint other = gw_bond_other_end(&bonds->bonds[number], setup);

    if (other < setup)
      entries[other] -= bonds->bonds[number].strength / 2;
  }
  entries[setup] = expansion->diagonal[setup];
}

GwCholesky *
gw_expansion_claim(GwExpansion *expansion, const GwContext *context, double slack,
                   GwParabola *claim)
{
  const GwBonds *bonds = expansion->bonds;
  double taken_off = 0;

  for (guint setup = 0; setup < bonds->problem->n_setups; setup++) {
    double size = bonds->size[setup];
    Vector pull = pull_on(expansion, setup);

    expansion->diagonal[setup] = dot(&pull, &expansion->vectors[setup]) + 4 * slack * size;
    taken_off += expansion->curvature * size * size - expansion->diagonal[setup];
    GW_EACH_LINK (number, bonds->touching, setup)
      taken_off += bonds->bonds[number].strength / 2;
  }
  *claim = (GwParabola){taken_off / 4, expansion->curvature};
  return gw_cholesky_new(context, bonds->problem->n_setups, fill_row, expansion);
}
