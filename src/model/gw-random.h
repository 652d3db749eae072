/* SplitMix64 (Steele, Lea and Flood). Unlike GRand it is inlined, and no environment variable or
 * library version changes its stream, so a seed means the same everywhere. */
#pragma once

#include <glib.h>

/* Start one with its seed: `GwRandom random = {seed};` */
typedef struct {
  guint64 state;
} GwRandom;

static inline guint64
gw_random_next(GwRandom *random)
{
  guint64 bits = random->state += G_GUINT64_CONSTANT(0x9e3779b97f4a7c15);

  bits = (bits ^ (bits >> 30)) * G_GUINT64_CONSTANT(0xbf58476d1ce4e5b9);
  bits = (bits ^ (bits >> 27)) * G_GUINT64_CONSTANT(0x94d049bb133111eb);
  return bits ^ (bits >> 31);
}

/* From 0 up to, not including, `limit`. */
static inline guint
gw_random_below(GwRandom *random, guint limit)
{
  return (guint)(((gw_random_next(random) >> 32) * limit) >> 32);
}

/* From 0 up to, not including, 1. */
static inline double
gw_random_fraction(GwRandom *random)
{
  return (double)(gw_random_next(random) >> 11) * 0x1p-53;
}
