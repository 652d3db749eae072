/* A race as a file of any kind, for both programs. */
#pragma once

#include "export/gw-export.h"
#include "solve/comparison/gw-race.h"

#define GW_RACE_FORMATS (GW_PICTURE_FORMATS | GW_TEXT_FORMATS)

/* A picture shows the race as it stood after `seconds`, or as it stands for INFINITY. CSV and JSON
 * always hold all of it. */
GBytes *gw_export_race(GwRace *race, double seconds, GwFormat format,
                       const GwExportOptions *options, GError **error);
