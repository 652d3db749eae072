/* A wider problem made small: its tests gathered into units, and only the setups that matter. */
#pragma once

#include "solve/auto/core/gw-block.h"

typedef enum {
  GW_CONDENSE_TIES = 1 << 0,     /* a unit for each tie, rather than for each test */
  GW_CONDENSE_BATCHES = 1 << 1,  /* a unit for tests of the same needs and a similar pace */
  GW_CONDENSE_LASTING = 1 << 2,  /* no setup is ever undone, which makes no plan dearer */
  GW_CONDENSE_CLEANUPS = 1 << 3, /* a cleanup is a setup of the tests that bring it on */
} GwCondense;

typedef struct {
  GwProblem units; /* with units for tests, and the most used setups first */
  GwLinks members; /* unit to tests, quickest first */
  guint *unit_of;

  /* By setup: whether it runs again unless the unit before needs it too. */
  guint8 *is_transient;
  gboolean has_transient;
  gboolean is_rough; /* some of those can in truth outlast a test that does not need them */
} GwCondensed;

GwCondensed *gw_condense(const GwProblem *problem, GwCondense how);
void gw_condensed_free(GwCondensed *condensed);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwCondensed, gw_condensed_free)

static inline gboolean
gw_needs(const GwProblem *units, guint unit, guint setup)
{
  GW_EACH_LINK (need, units->needs, unit)
    if (need >= setup)
      return need == setup;
  return FALSE;
}

/* The duration of a typical setup that not every unit needs, or else a part of a unit's. */
double gw_condensed_grain(const GwCondensed *condensed);
