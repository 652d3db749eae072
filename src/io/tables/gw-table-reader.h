/* CSV, TSV and workbooks in any layout; docs/importing-tables.md describes them. */
#pragma once

#include "io/reports/gw-timings.h"
#include "io/tables/gw-sheet-reader.h"

/* Fills `loaded` with the table's campaign, or with a copy of its request's base that has it merged
 * in. */
gboolean gw_table_read(const GwTableSource *source, GwLoaded *loaded, GError **error);

/* Takes only the names and durations. */
gboolean gw_table_read_timings(const GwTableSource *source, GwTimings *timings, GError **error);
