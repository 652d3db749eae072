/* CSV and TSV in either layout; docs/importing.md describes them. */
#pragma once

#include "io/gw-loaded.h"
#include "io/reports/gw-timings.h"

/* Fills `loaded` with the table's campaign, or with a copy of `base` that has it merged in. */
gboolean gw_table_read(const char *text, const GwCampaign *base, GwLoaded *loaded, GError **error);

/* Takes only the names and durations. */
gboolean gw_table_read_timings(const char *text, GwTimings *timings, GError **error);
