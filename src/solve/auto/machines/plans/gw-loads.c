#include "solve/auto/machines/plans/gw-loads.h"

static void
count_users(GwLoads *loads, guint unit, guint machine, int step)
{
  const GwProblem *units = loads->units;
  GwSetupWord *setups = loads->setups + (gsize)machine * loads->n_words;
  guint *n_users = loads->n_users + (gsize)machine * units->n_setups;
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
  loads->load[machine] += step * time;
}

GwLoads *
gw_loads_new(const GwProblem *units, guint n_machines, const guint *machine_of)
{
  GwLoads *loads = g_new0(GwLoads, 1);
  guint n_needs = 0;

  loads->units = units;
  loads->n_machines = n_machines;
  loads->n_words = units->n_setups / 64 + 1;
  loads->first_word = g_new0(guint, units->n_tests + 1);
  loads->needs =
      g_new0(GwNeedWord, MIN(gw_count_links(units), (gsize)units->n_tests * loads->n_words) + 1);
  loads->setups = g_new0(GwSetupWord, (gsize)n_machines * loads->n_words);
  loads->n_users = g_new0(guint, (gsize)n_machines * units->n_setups + 1);
  loads->machine_of = g_memdup2(machine_of, units->n_tests * sizeof *machine_of);
  loads->load = g_new0(gint64, n_machines);

  for (guint unit = 0; unit < units->n_tests; unit++) {
    GW_EACH_LINK (setup, units->needs, unit) {
      if (n_needs == loads->first_word[unit] || loads->needs[n_needs - 1].word != setup / 64)
        loads->needs[n_needs++].word = setup / 64;
      loads->needs[n_needs - 1].bits |= (guint64)1 << setup % 64;
    }
    loads->first_word[unit + 1] = n_needs;
    count_users(loads, unit, machine_of[unit], 1);
  }
  return loads;
}

void
gw_loads_free(GwLoads *loads)
{
  g_free(loads->first_word);
  g_free(loads->needs);
  g_free(loads->setups);
  g_free(loads->n_users);
  g_free(loads->machine_of);
  g_free(loads->load);
  g_free(loads);
}

void
gw_loads_move(GwLoads *loads, guint unit, guint machine)
{
  count_users(loads, unit, loads->machine_of[unit], -1);
  count_users(loads, unit, machine, 1);
  loads->machine_of[unit] = machine;
}

void
gw_loads_overlap(const GwLoads *loads, guint a, guint b, gint64 *stays_at_a, gint64 *stays_at_b)
{
  const GwSetupWord *at_a = loads->setups + (gsize)loads->machine_of[a] * loads->n_words;
  const GwSetupWord *at_b = loads->setups + (gsize)loads->machine_of[b] * loads->n_words;

  *stays_at_a = *stays_at_b = 0;
  for (guint i = loads->first_word[a], k = loads->first_word[b];
       i < loads->first_word[a + 1] && k < loads->first_word[b + 1];) {
    GwNeedWord left = loads->needs[i];
    GwNeedWord right = loads->needs[k];

    if (left.word == right.word) {
      *stays_at_a += gw_loads_sum(loads, left.word, left.bits & right.bits & at_a[left.word].lone);
      *stays_at_b += gw_loads_sum(loads, left.word, left.bits & right.bits & at_b[left.word].lone);
    }
    i += left.word <= right.word;
    k += right.word <= left.word;
  }
}
