/* The graph that gw-sieve.c refines and thins out.
 *
 * The cheapest path through a step is the cheapest way to it, plus the step, plus the cheapest way
 * on. Dropping the steps where that passes a limit keeps every path within the limit, and leaves
 * every remaining step on such a path. */
#include "solve/auto/sieve/gw-lattice.h"

#define STATE_BYTES (sizeof(guint64) + sizeof(guint) + 2 * sizeof(gint64))
#define STEP_BYTES (sizeof(guint) + sizeof(gint64))
#define N_BINS 1024

/* A pass over more steps than this would delay Stop. */
#define MAX_STEPS 16000000

static guint
count_steps(const GwLattice *lattice)
{
  return lattice->steps.first[lattice->n_states];
}

/* Keeps the states and steps that fit. */
static void
resize(GwLattice *lattice, guint n_states, guint n_steps)
{
  gint64 n_bytes = (gint64)(n_states * STATE_BYTES + n_steps * STEP_BYTES);

  lattice->states = g_renew(guint64, lattice->states, n_states);
  lattice->steps.first = g_renew(guint, lattice->steps.first, n_states + 1);
  lattice->steps.to = g_renew(guint, lattice->steps.to, n_steps + 1);
  lattice->prices = g_renew(gint64, lattice->prices, n_steps + 1);
  lattice->before = g_renew(gint64, lattice->before, n_states);
  lattice->after = g_renew(gint64, lattice->after, n_states);
  lattice->context->memory_used += n_bytes - lattice->n_bytes;
  lattice->n_bytes = n_bytes;
}

GwLattice *
gw_lattice_new(GwContext *context)
{
  GwLattice *lattice = g_new0(GwLattice, 1);

  lattice->context = context;
  lattice->n_states = 1;
  resize(lattice, 1, 0);
  lattice->states[0] = 0;
  lattice->steps.first[0] = lattice->steps.first[1] = 0;
  return lattice;
}

void
gw_lattice_free(GwLattice *lattice)
{
  lattice->context->memory_used -= lattice->n_bytes;
  g_free(lattice->states);
  gw_links_clear(&lattice->steps);
  g_free(lattice->prices);
  g_free(lattice->before);
  g_free(lattice->after);
  g_free(lattice);
}

guint
gw_lattice_capacity(const GwLattice *lattice, guint extra_state_bytes)
{
  const GwContext *context = lattice->context;
  gint64 own = lattice->n_bytes + (gint64)lattice->n_states * extra_state_bytes;
  gint64 n_bytes =
      MIN(context->memory_cap - context->memory_used + own, context->memory_cap / 3 * 2);
  double steps_each = 2.0 * count_steps(lattice) / lattice->n_states + 1;
  double n_states =
      (double)MAX(n_bytes, 0) / (2.0 * (STATE_BYTES + extra_state_bytes) + steps_each * STEP_BYTES);

  return (guint)MIN(n_states, MAX_STEPS / steps_each);
}

void
gw_lattice_add_setup(GwLattice *lattice)
{
  guint n_old = lattice->n_states;
  guint n_steps = count_steps(lattice);

  resize(lattice, 2 * n_old, 2 * n_steps + n_old);
  for (guint state = 0; state < n_old; state++) {
    lattice->states[n_old + state] = lattice->states[state] | (guint64)1 << lattice->n_setups;
    lattice->steps.to[n_steps++] = state;
    GW_EACH_LINK (from, lattice->steps, state)
      lattice->steps.to[n_steps++] = n_old + from;
    lattice->steps.first[n_old + state + 1] = n_steps;
  }
  lattice->n_states *= 2;
  lattice->n_setups++;
}

gint64
gw_lattice_solve(GwLattice *lattice)
{
  const gint64 *prices = lattice->prices;
  gint64 *before = lattice->before;
  gint64 *after = lattice->after;
  guint last = lattice->n_states - 1;

  before[0] = after[last] = 0;
  for (guint state = 1; state <= last; state++) {
    gint64 least = GW_NO_COST;

    GW_EACH_LINK (from, lattice->steps, state)
      least = MIN(least, before[from] + prices[from_link]);
    before[state] = least;
    after[state - 1] = GW_NO_COST;
  }
  for (guint state = last; state > 0; state--)
    GW_EACH_LINK (from, lattice->steps, state)
      after[from] = MIN(after[from], prices[from_link] + after[state]);

  return before[last];
}

void
gw_lattice_draw_path(const GwLattice *lattice, double noise, GwRandom *random, guint *path)
{
  for (guint state = lattice->n_states - 1, length = lattice->n_setups; state > 0;) {
    double least = G_MAXDOUBLE;
    guint chosen = 0;

    GW_EACH_LINK (from, lattice->steps, state) {
      gint64 detour = lattice->before[from] + lattice->prices[from_link] - lattice->before[state];
      double felt = (double)detour + noise * gw_random_fraction(random);

      if (felt < least) {
        least = felt;
        chosen = from;
      }
    }
    path[--length] = gw_lattice_step_setup(lattice, chosen, state);
    state = chosen;
  }
}

gint64
gw_lattice_limit_for(const GwLattice *lattice, guint n_states, gint64 limit)
{
  gint64 least = lattice->after[0];

  if (lattice->n_states <= n_states || limit < least)
    return limit;

  guint counts[N_BINS] = {0};
  guint shift = 0;
  while ((limit - least) >> shift >= N_BINS)
    shift++;
  for (guint state = 0; state < lattice->n_states; state++) {
    gint64 price = lattice->before[state] + lattice->after[state];

    if (price <= limit)
      counts[(price - least) >> shift]++;
  }
  for (guint bin = 0, total = 0; bin < N_BINS; bin++) {
    total += counts[bin];
    if (total > n_states)
      return least + ((gint64)bin << shift) - 1;
  }
  return limit;
}

void
gw_lattice_prune(GwLattice *lattice, gint64 limit)
{
  /* A state's `after` is not needed once it has been passed, so it holds the new number. */
  gint64 *renumbered = lattice->after;
  guint n_states = 0;
  guint n_steps = 0;

  for (guint state = 0, step = 0; state < lattice->n_states; state++) {
    guint end = lattice->steps.first[state + 1];
    gint64 allowed = limit - lattice->after[state];

    if (lattice->before[state] <= allowed) {
      for (; step < end; step++) {
        guint from = lattice->steps.to[step];

        if (lattice->before[from] + lattice->prices[step] <= allowed)
          lattice->steps.to[n_steps++] = (guint)renumbered[from];
      }
      lattice->states[n_states] = lattice->states[state];
      renumbered[state] = n_states++;
      lattice->steps.first[n_states] = n_steps;
    }
    step = end;
  }
  lattice->n_states = n_states;
}
