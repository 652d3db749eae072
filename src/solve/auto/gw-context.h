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
  GW_RULE_TEST_BRANCHING = 1 << 8, /* also the last resort */
  GW_RULE_SETUP_BRANCHING = 1 << 9,
  GW_RULE_AVX2 = 1 << 10,
  GW_RULE_AVX512 = 1 << 11,
  GW_ALL_RULES = (1 << 12) - 1,
} GwRules;

typedef struct {
  GwProgress *progress;
  GwRules rules;
  guint n_threads;
  guint32 seed;
  gint64 memory_cap; /* in bytes, for all that the exact search remembers */
  _Atomic gint64 memory_used;
} GwContext;

/* Work is measured in steps of roughly a nanosecond, not by the clock, so that runs repeat. */
typedef gint64 GwEffort;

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
