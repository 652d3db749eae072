/* Orders of setups as paths. A state is the set of setups that have run, and a step adds one. */
#pragma once

#include "model/gw-random.h"
#include "solve/auto/core/gw-block.h"

#define GW_LATTICE_MAX_SETUPS 64

/* States rise as numbers, so the first is the empty set, the last is the full one, and every step
 * leads to a later state. */
typedef struct {
  GwContext *context;
  guint n_setups;
  guint n_states; /* 0 if no path is left */
  guint64 *states;
  GwLinks steps;  /* to each state from earlier ones */
  gint64 *prices; /* by step, for the caller to fill */
  gint64 *before; /* by state: the cheapest way to it */
  gint64 *after;  /* and from it */
  gint64 n_bytes;
} GwLattice;

/* Has no setups, and so one state. */
GwLattice *gw_lattice_new(GwContext *context);
void gw_lattice_free(GwLattice *lattice);

/* The most states that it can keep, and then add a setup, within the memory of the run. */
guint gw_lattice_capacity(const GwLattice *lattice, guint extra_state_bytes);

/* Lets one more setup run at any point of any path. */
void gw_lattice_add_setup(GwLattice *lattice);

/* Returns the price of the cheapest path. */
gint64 gw_lattice_solve(GwLattice *lattice);

/* After solving: the setups of the cheapest path, if each price were up to `noise` higher. */
void gw_lattice_draw_path(const GwLattice *lattice, double noise, GwRandom *random, guint *path);

/* After solving: a price that the paths through about `n_states` states stay within, at most
 * `limit`. */
gint64 gw_lattice_limit_for(const GwLattice *lattice, guint n_states, gint64 limit);

/* After solving: drops every state and step that has no path within `limit`. */
void gw_lattice_prune(GwLattice *lattice, gint64 limit);

static inline guint
gw_lattice_step_setup(const GwLattice *lattice, guint from, guint to)
{
  return (guint)__builtin_ctzll(lattice->states[from] ^ lattice->states[to]);
}
