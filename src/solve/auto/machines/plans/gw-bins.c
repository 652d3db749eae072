#include "solve/auto/machines/plans/gw-bins.h"

static void
count_users(GwBins *bins, guint unit, guint machine, int step)
{
  const GwProblem *units = bins->units;
  GwSetupWord *setups = bins->setups + (gsize)machine * bins->n_words;
  guint *n_users = bins->n_users + (gsize)machine * units->n_setups;
  gint64 time = units->test_time[unit];

  GW_EACH_LINK (setup, units->needs, unit) {
    guint fewer = step > 0 ? n_users[setup]++ : --n_users[setup];
    guint64 bit = (guint64)1 << setup % 64;

    if (fewer > 1)
      continue;
    setups[setup / 64].lone ^= bit;
    if (fewer == 0) {
      setups[setup / 64].runs ^= bit;
      time += units->setup_time[setup];
    }
  }
  bins->load[machine] += step * time;
}

GwBins *
gw_bins_new(const GwProblem *units, guint n_machines, const guint *machine_of)
{
  GwBins *bins = g_new0(GwBins, 1);
  guint n_needs = 0;

  bins->units = units;
  bins->n_machines = n_machines;
  bins->n_words = units->n_setups / 64 + 1;
  bins->first_word = g_new0(guint, units->n_tests + 1);
  bins->needs =
      g_new0(GwNeedWord, MIN(gw_count_links(units), (gsize)units->n_tests * bins->n_words) + 1);
  bins->setups = g_new0(GwSetupWord, (gsize)n_machines * bins->n_words);
  bins->n_users = g_new0(guint, (gsize)n_machines * units->n_setups + 1);
  bins->machine_of = g_memdup2(machine_of, units->n_tests * sizeof *machine_of);
  bins->load = g_new0(gint64, n_machines);

  for (guint unit = 0; unit < units->n_tests; unit++) {
    GW_EACH_LINK (setup, units->needs, unit) {
      if (n_needs == bins->first_word[unit] || bins->needs[n_needs - 1].word != setup / 64)
        bins->needs[n_needs++].word = setup / 64;
      bins->needs[n_needs - 1].bits |= (guint64)1 << setup % 64;
    }
    bins->first_word[unit + 1] = n_needs;
    count_users(bins, unit, machine_of[unit], 1);
  }
  return bins;
}

void
gw_bins_free(GwBins *bins)
{
  g_free(bins->first_word);
  g_free(bins->needs);
  g_free(bins->setups);
  g_free(bins->n_users);
  g_free(bins->machine_of);
  g_free(bins->load);
  g_free(bins);
}

void
gw_bins_move(GwBins *bins, guint unit, guint machine)
{
  count_users(bins, unit, bins->machine_of[unit], -1);
  count_users(bins, unit, machine, 1);
  bins->machine_of[unit] = machine;
}

void
gw_bins_overlap(const GwBins *bins, guint a, guint b, gint64 *stays_at_a, gint64 *stays_at_b)
{
  const GwSetupWord *at_a = bins->setups + (gsize)bins->machine_of[a] * bins->n_words;
  const GwSetupWord *at_b = bins->setups + (gsize)bins->machine_of[b] * bins->n_words;

  *stays_at_a = *stays_at_b = 0;
  for (guint i = bins->first_word[a], k = bins->first_word[b];
       i < bins->first_word[a + 1] && k < bins->first_word[b + 1];) {
    GwNeedWord left = bins->needs[i];
    GwNeedWord right = bins->needs[k];

    if (left.word == right.word) {
      *stays_at_a += gw_bins_sum(bins, left.word, left.bits & right.bits & at_a[left.word].lone);
      *stays_at_b += gw_bins_sum(bins, left.word, left.bits & right.bits & at_b[left.word].lone);
    }
    i += left.word <= right.word;
    k += right.word <= left.word;
  }
}
