/* The inner loops of gw-pair-bound.c, which includes this once for each instruction set, with
 * LANES, TARGET and NAMED() defined. */

#define Vector NAMED(Vector)
#define Mask NAMED(Mask)
#define AT(floats) (*(Vector *)(floats))

typedef float Vector __attribute__((vector_size(4 * LANES), aligned(4), may_alias));
typedef int Mask __attribute__((vector_size(4 * LANES)));

TARGET static inline float
NAMED(total)(Vector vector)
{
  union {
    Vector whole;
    Quad quads[LANES / 4];
  } parts = {vector};
  Quad sum = parts.quads[0];

  for (guint i = 1; i < LANES / 4; i++)
    sum += parts.quads[i];
  return (sum[0] + sum[2]) + (sum[1] + sum[3]);
}

TARGET static inline Vector
NAMED(least)(Vector a, Vector b)
{
  Mask less = a < b;

  return (Vector)(((Mask)a & less) | ((Mask)b & ~less));
}

/* Shares out `times` by the tests' pulls, which sets `rate` and `loaded`. */
TARGET static void
NAMED(share)(GwPairBound *pairs, const float *times)
{
  gsize width = pairs->width;
  const float *pull = pairs->pull;

  for (guint i = 0; i < pairs->n_open; i++) {
    guint setup = pairs->open[i];
    const float *row = pairs->matrix + setup * width;
    Vector pulls = {0};

    for (gsize k = 0; k < width; k += LANES)
      pulls += AT(row + k) * AT(pull + k);
    pairs->rate[setup] = times[setup] / NAMED(total)(pulls);
  }

  for (gsize k = 0; k < width; k += STRIDE) {
    Vector rates[STRIDE / LANES] = {0};

    for (guint i = 0; i < pairs->n_open; i++) {
      const float *row = pairs->matrix + pairs->open[i] * width + k;

      for (gsize v = 0; v < STRIDE / LANES; v++)
        rates[v] += pairs->rate[pairs->open[i]] * AT(row + v * LANES);
    }
    for (gsize v = 0, at = k; v < STRIDE / LANES; v++, at += LANES)
      AT(pairs->loaded + at) = AT(pairs->time + at) + AT(pull + at) * rates[v];
  }
}

/* The time / weight that the quickest tests would reach if `time` were poured onto them. */
TARGET static float
NAMED(level)(const GwPairBound *pairs, float time)
{
  float pace = FLT_MAX;

  for (guint round = 0; round < LEVEL_ROUNDS; round++) {
    Vector times = {0};
    Vector weights = {0};

    for (gsize k = 0; k < pairs->width; k += LANES) {
      Mask below = AT(pairs->time + k) <= pace * AT(pairs->weight + k);

      times += (Vector)((Mask)AT(pairs->time + k) & below);
      weights += (Vector)((Mask)AT(pairs->weight + k) & below);
    }
    pace = (time + NAMED(total)(times)) / MAX(NAMED(total)(weights), 1);
  }
  return pace;
}

/* Strengthens the pull of tests that are quicker for their weight than `pace`, and the reverse. */
TARGET static void
NAMED(rebalance)(GwPairBound *pairs, float pace)
{
  Vector zero = {0};

  for (gsize k = 0; k < pairs->width; k += LANES) {
    Vector target = pace * AT(pairs->weight + k);
    Vector fixed = UNDAMPED * NAMED(least)(AT(pairs->time + k), target);
    Vector pull =
        AT(pairs->pull + k) * (target - fixed) / (AT(pairs->loaded + k) - fixed + LEAST_PULL);

    AT(pairs->pull + k) = NAMED(least)(pull, zero + MOST_PULL) + LEAST_PULL;
  }
}

/* What the BAND tests from `j` on, and each test before them, cost one another in the cheaper of
 * their two orders. `needs` has the open setups that any of them needs. */
TARGET static inline float
NAMED(band)(const GwPairBound *pairs, gsize j, const guint64 *needs)
{
  Vector sum = {0};

  for (gsize k = 0; k < j + BAND; k += 2 * LANES) {
    Vector common[BAND][2] = {0};

    for (guint i = 0; i < pairs->n_words; i++) {
      for (guint64 word = needs[i] & pairs->is_open[i]; word != 0; word &= word - 1) {
        gsize setup = 64 * i + (guint)__builtin_ctzll(word);
        const float *row = pairs->matrix + setup * pairs->width;
        Vector left = pairs->rate[setup] * AT(row + k);
        Vector right = pairs->rate[setup] * AT(row + k + LANES);

        for (gsize b = 0; b < BAND; b++) {
          common[b][0] += row[j + b] * left;
          common[b][1] += row[j + b] * right;
        }
      }
    }

    for (gsize half = 0; half < 2; half++) {
      gsize at = k + half * LANES;
      const float *before = ones_then_zeros + STRIDE - MIN(j - k, STRIDE) + half * LANES;
      Vector costs = {0};

      for (gsize b = 0; b < BAND; b++) {
        Vector k_first = AT(pairs->loaded + at) - AT(pairs->pull + at) * common[b][half];
        Vector j_first = pairs->loaded[j + b] - pairs->pull[j + b] * common[b][half];

        costs += NAMED(least)(pairs->weight[j + b] * k_first, AT(pairs->weight + at) * j_first) *
                 AT(before + BAND - b);
      }
      sum += costs;
    }
  }
  return NAMED(total)(sum);
}

TARGET static double
NAMED(sum_pairs)(GwPairBound *pairs, guint n_rounds, float felt_time)
{
  float pace = NAMED(level)(pairs, felt_time);
  double sum = 0;

  for (guint round = 0; round < n_rounds; round++) {
    NAMED(share)(pairs, pairs->felt_time);
    NAMED(rebalance)(pairs, pace);
  }
  NAMED(share)(pairs, pairs->setup_time);
  for (gsize j = 0; j < pairs->problem->n_tests; j += BAND) {
    /* No pair pays less than nothing, so a part of the sum is a bound too. */
    if (j >= STOPPABLE_TESTS && gw_progress_should_stop(pairs->progress))
      break;
    sum += NAMED(band)(pairs, j, pairs->needs + j / BAND * pairs->n_words);
  }
  return sum;
}

#undef Vector
#undef Mask
#undef AT
#undef LANES
#undef TARGET
#undef NAMED
