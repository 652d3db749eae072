/* A capacity as a file, and a deadline as people write it; docs/command-line.md describes them. */
#pragma once

#include "io/syntax/gw-csv-writer.h"
#include "solve/capacity/gw-capacity.h"

/* `deadline` may be GW_NO_DEADLINE. */
GBytes *gw_capacity_to_csv(const GwCapacity *capacity, GwAmount deadline, GwCsvStyle style);
GBytes *gw_capacity_to_json(const GwCapacity *capacity, GwAmount deadline);

/* "10 min", "1h30", "0:07:30", or a bare number in `unit`. The message is the cause alone. */
gboolean gw_deadline_parse(const char *text, GwUnit unit, GwAmount *deadline, GError **error);
