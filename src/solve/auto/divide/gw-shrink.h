#pragma once

#include "solve/auto/core/gw-block.h"

typedef struct GwShrinker GwShrinker;

GwShrinker *gw_shrinker_new(const GwContext *context, const GwProblem *whole);
void gw_shrinker_free(GwShrinker *shrinker);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwShrinker, gw_shrinker_free)

/* The block of `tests`, in that order, and of the setups in the bit set `open` that they need.
 * Every order costs the same in it as in the whole. It lasts until the next call. */
const GwBlock *gw_shrink(GwShrinker *shrinker, const guint *tests, guint n_tests,
                         const guint64 *open);
