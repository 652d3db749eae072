/* Tells a table's totals and subtotals from its tests. */
#pragma once

#include "io/tables/gw-sheet.h"

typedef struct {
  double time;
  double weight;
  guint n_rows;
} GwSum;

/* Start it at zero. */
typedef struct {
  GwSum all;
  GwSum recent; /* since the last total */
} GwTotals;

/* Call it for each row in turn. Returns whether this one is a total, and then notes that. */
gboolean gw_totals_take(GwTotals *totals, const GwSheet *sheet, const GwEntry *entry);
