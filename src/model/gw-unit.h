/* The unit of a campaign's durations, and times as people read them. */
#pragma once

#include "model/gw-amount.h"

typedef enum {
  GW_UNIT_MS,
  GW_UNIT_S,
  GW_UNIT_MIN,
  GW_UNIT_H,
  GW_N_UNITS,
} GwUnit;

const char *gw_unit_id(GwUnit unit);     /* as in files: "min" */
const char *gw_unit_symbol(GwUnit unit); /* translated: "min" */
const char *gw_unit_title(GwUnit unit);  /* translated: "Minutes" */
double gw_unit_seconds(GwUnit unit);
gboolean gw_unit_from_id(const char *id, GwUnit *unit);

/* Every digit, in the unit given: "12.5 min". */
GwText gw_time_text(GwAmount time, GwUnit unit);

/* About three digits, in a larger or smaller unit where that reads better: 1800 s is "30 min". */
GwText gw_rough_time_text(double time, GwUnit unit);

/* Every digit, split into the units above the one given: 491.25 s is "8 min 11.25 s". Time axes are
 * labelled so. */
GwText gw_clock_text(GwAmount time, GwUnit unit);

/* The same as people say it, in the one or two units that matter: "8 min 11 s". */
GwText gw_spoken_time_text(double time, GwUnit unit);
