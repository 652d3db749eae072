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

/* Shares out the setups by the tests' pulls, which sets `rate` and `loaded`. */
TARGET static void
NAMED(share)(GwPairBound *pairs)
{
  gsize width = pairs->width;
  const float *pull = pairs->pull;

  for (guint i = 0; i < pairs->n_open; i++) {
    guint setup = pairs->open[i];
    const float *row = pairs->matrix + setup * width;
    Vector pulls = {0};

    for (gsize k = 0; k < width; k += LANES)
      pulls += AT(row + k) * AT(pull + k);
    pairs->rate[setup] = pairs->setup_time[setup] / NAMED(total)(pulls);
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

/* Strengthens the pull of tests that are quicker for their weight than `pace`, and the reverse. */
TARGET static void
NAMED(rebalance)(GwPairBound *pairs, float pace)
{
  Vector zero = {0};

  for (gsize k = 0; k < pairs->width; k += LANES) {
    Vector pull =
        AT(pairs->pull + k) * pace * AT(pairs->weight + k) / (AT(pairs->loaded + k) + LEAST_PULL);

    AT(pairs->pull + k) = NAMED(least)(pull, zero + MOST_PULL) + LEAST_PULL;
  }
}

/* What test `j` and each test before it cost one another in the cheaper of their two orders. */
TARGET static inline float
NAMED(row)(const GwPairBound *pairs, guint j, const guint *needs, guint n_needs)
{
  Vector sum = {0};

  for (gsize k = 0; k < j; k += STRIDE) {
    Vector common[STRIDE / LANES] = {0};
    const float *before_j = ones_then_zeros + STRIDE - MIN(j - k, STRIDE);

    for (guint i = 0; i < n_needs; i++) {
      const float *row = pairs->matrix + needs[i] * pairs->width + k;

      for (gsize v = 0; v < STRIDE / LANES; v++)
        common[v] += pairs->rate[needs[i]] * AT(row + v * LANES);
    }
    for (gsize v = 0, at = k; v < STRIDE / LANES; v++, at += LANES) {
      Vector k_first =
          pairs->weight[j] * (AT(pairs->loaded + at) - AT(pairs->pull + at) * common[v]);
      Vector j_first = AT(pairs->weight + at) * (pairs->loaded[j] - pairs->pull[j] * common[v]);

      sum += NAMED(least)(k_first, j_first) * AT(before_j + v * LANES);
    }
  }
  return NAMED(total)(sum);
}

TARGET static double
NAMED(sum_pairs)(GwPairBound *pairs, guint n_rounds, float pace)
{
  const GwProblem *problem = pairs->problem;
  double sum = 0;

  NAMED(share)(pairs);
  for (guint round = 0; round < n_rounds; round++) {
    NAMED(rebalance)(pairs, pace);
    NAMED(share)(pairs);
  }

  for (guint j = 1; j < problem->n_tests; j++) {
    guint *needs = pairs->needs;
    guint n_needs = 0;

    GW_EACH_LINK (setup, problem->needs, j) {
      needs[n_needs] = setup;
      n_needs += pairs->is_open[setup];
    }
    sum += NAMED(row)(pairs, j, needs, n_needs);
  }
  return sum;
}

#undef Vector
#undef Mask
#undef AT
#undef LANES
#undef TARGET
#undef NAMED
