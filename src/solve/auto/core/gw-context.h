/* What all parts of one run of `auto` share. */
#pragma once

#include "solve/gw-progress.h"

#include <stdatomic.h>

/* Each technique can be left out, so that tests can judge it alone and judge the rest without it.
 */
typedef enum {
  GW_RULE_SPLIT = 1 << 0,
  GW_RULE_SHRINK = 1 << 1,
  GW_RULE_LOCAL_SEARCH = 1 << 2,
  GW_RULE_LINE_BOUND = 1 << 3,
  GW_RULE_PAIR_BOUND = 1 << 4,
  GW_RULE_SUBSET_DOMINANCE = 1 << 5,
  GW_RULE_DELAY_DOMINANCE = 1 << 6,
  GW_RULE_MEMO = 1 << 7,
  GW_RULE_TREE = 1 << 8, /* still used where the sieve cannot be */
  GW_RULE_SIEVE = 1 << 9,
  GW_RULE_COMMON_SETUPS = 1 << 10,
  GW_RULE_AVX2 = 1 << 11,
  GW_RULE_AVX512 = 1 << 12,
  GW_RULE_CUT_BOUND = 1 << 13,
  GW_RULE_PRICE_BOUND = 1 << 14,
  GW_RULE_PARTITION = 1 << 15,
  GW_ALL_RULES = (1 << 16) - 1,
} GwRules;

/* Work is measured in steps of roughly a nanosecond, not by the clock, so that runs repeat. */
typedef gint64 GwEffort;

typedef struct {
  GwProgress *progress;
  GwRules rules;
  guint n_threads;
  double seconds_alone; /* before the other threads start */
  GwEffort patience;    /* the effort that one node of the tree may take at first */
  guint32 seed;
  gint64 memory_cap; /* in bytes, for all that the exact search remembers */
  _Atomic gint64 memory_used;
} GwContext;

static inline gboolean
gw_context_uses(const GwContext *context, GwRules rule)
{
  return (context->rules & rule) != 0;
}

/* The last quarter of the cap is kept for searching depth first. */
static inline gboolean
gw_context_is_crowded(const GwContext *context)
{
  return context->memory_used >= context->memory_cap / 4 * 3;
}

/* Hot loops are compiled once for each of these, and one is chosen at run time. */
typedef enum {
  GW_VECTORS_PLAIN,
  GW_VECTORS_AVX2,
  GW_VECTORS_AVX512,
} GwVectors;

#define GW_TARGET_PLAIN
#ifdef __x86_64__
#define GW_TARGET_AVX2 __attribute__((target("avx2,fma,bmi,popcnt")))
#define GW_TARGET_AVX512 __attribute__((target("avx512f,fma,bmi,popcnt")))
#else
#define GW_TARGET_AVX2
#define GW_TARGET_AVX512
#endif

static inline GwVectors
gw_context_vectors(const GwContext *context)
{
#ifdef __x86_64__
  if (__builtin_cpu_supports("fma") && __builtin_cpu_supports("bmi")) {
    if (gw_context_uses(context, GW_RULE_AVX512) && __builtin_cpu_supports("avx512f"))
      return GW_VECTORS_AVX512;
    if (gw_context_uses(context, GW_RULE_AVX2) && __builtin_cpu_supports("avx2"))
      return GW_VECTORS_AVX2;
  }
#endif
  return GW_VECTORS_PLAIN;
}
