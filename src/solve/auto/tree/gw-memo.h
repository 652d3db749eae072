/* What is known of the pieces that a search has met. Every function is safe from any thread. */
#pragma once

#include "solve/auto/core/gw-context.h"

typedef struct GwMemo GwMemo;

GwMemo *gw_memo_new(GwContext *context, guint key_words);
void gw_memo_free(GwMemo *memo);

/* A bound on the piece's cost, or 0. If that is its optimum, sets `solved` and fills `order`. */
gint64 gw_memo_recall(GwMemo *memo, const guint64 *key, gboolean *solved, guint *order);

/* `order` is NULL if `cost` is only a bound. */
void gw_memo_store(GwMemo *memo, const guint64 *key, gint64 cost, const guint *order,
                   guint n_tests);
