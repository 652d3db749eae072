/* The best order of one block so far. Every function is safe from any thread. */
#pragma once

#include "solve/auto/core/gw-context.h"

typedef struct {
  _Atomic gint64 cost; /* only cheaper orders are wanted */
  guint n_tests;
  GMutex lock;
  guint *order; /* or NULL */
} GwBest;

void gw_best_init(GwBest *best, guint n_tests, gint64 ceiling);
void gw_best_clear(GwBest *best);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(GwBest, gw_best_clear)

/* Returns whether it was cheaper. */
gboolean gw_best_offer(GwBest *best, const guint *order, gint64 cost);

/* Copies the order, which must exist, and returns its cost. */
gint64 gw_best_read(GwBest *best, guint *order);
