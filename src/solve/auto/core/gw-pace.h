/* A test's pace is its duration / weight. With no setups, the best order is by rising pace. */
#pragma once

#include "solve/auto/core/gw-block.h"

typedef struct {
  gint64 time;
  gint64 weight;
  guint n_needs;
  guint test;
} GwRanked;

/* Sorts all tests by pace, with those of no weight last; then by fewest setups; then by number.
 * `ranked` must have room for twice as many. */
void gw_rank_by_pace(const GwProblem *problem, GwRanked *ranked);
