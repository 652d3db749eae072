/* A race as it stands, as a file; docs/methods.md describes both kinds. */
#pragma once

#include "io/syntax/gw-csv-writer.h"
#include "solve/comparison/gw-race.h"

/* lane,method,options,seconds,objective,lower_bound,nodes: a row for each sample of each lane. */
GBytes *gw_race_to_csv(GwRace *race, GwCsvStyle style);

GBytes *gw_race_to_json(GwRace *race);
