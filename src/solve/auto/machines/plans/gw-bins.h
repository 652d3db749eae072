/* Units on machines, where setups last: what each machine takes, and what a move would change.
 *
 * A unit's needs are bits, kept only for the words that have any. Each machine has a bit for the
 * setups that it runs and one for those with a single user there, so pricing a move visits only the
 * setups that it opens or closes. */
#pragma once

#include "solve/auto/core/gw-block.h"

typedef struct {
  guint64 bits;
  guint word;
} GwNeedWord;

typedef struct {
  guint64 runs;
  guint64 lone;
} GwSetupWord;

typedef struct {
  const GwProblem *units;
  guint n_machines;
  guint n_words;
  guint *first_word; /* by unit, into `needs` */
  GwNeedWord *needs;
  GwSetupWord *setups; /* by machine, then word */
  guint *n_users;      /* by machine, then setup */
  guint *machine_of;
  gint64 *load;
} GwBins;

GwBins *gw_bins_new(const GwProblem *units, guint n_machines, const guint *machine_of);
void gw_bins_free(GwBins *bins);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwBins, gw_bins_free)

void gw_bins_move(GwBins *bins, guint unit, guint machine);

/* For a swap of two units: the setups that each seems to close, but the other needs. */
void gw_bins_overlap(const GwBins *bins, guint a, guint b, gint64 *stays_at_a, gint64 *stays_at_b);

static inline gint64
gw_bins_sum(const GwBins *bins, guint word, guint64 bits)
{
  gint64 time = 0;

  for (; bits != 0; bits &= bits - 1)
    time += bins->units->setup_time[64 * word + __builtin_ctzll(bits)];
  return time;
}

/* What another machine would take for the unit. It may stop counting past `enough`. */
static inline gint64
gw_bins_quote(const GwBins *bins, guint unit, guint machine, gint64 enough)
{
  const GwSetupWord *setups = bins->setups + (gsize)machine * bins->n_words;
  gint64 time = bins->units->test_time[unit];

  for (guint i = bins->first_word[unit]; i < bins->first_word[unit + 1] && time <= enough; i++)
    time += gw_bins_sum(bins, bins->needs[i].word,
                        bins->needs[i].bits & ~setups[bins->needs[i].word].runs);
  return time;
}

/* What its own machine would save without it. */
static inline gint64
gw_bins_saving(const GwBins *bins, guint unit)
{
  const GwSetupWord *setups = bins->setups + (gsize)bins->machine_of[unit] * bins->n_words;
  gint64 time = bins->units->test_time[unit];

  for (guint i = bins->first_word[unit]; i < bins->first_word[unit + 1]; i++)
    time += gw_bins_sum(bins, bins->needs[i].word,
                        bins->needs[i].bits & setups[bins->needs[i].word].lone);
  return time;
}
