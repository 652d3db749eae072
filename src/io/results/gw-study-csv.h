#pragma once

#include "io/syntax/gw-csv-writer.h"
#include "solve/comparison/gw-study.h"

/* A row for each run; docs/study.md describes the columns. */
GBytes *gw_study_to_csv(const GwStudy *study, GwCsvStyle style);
