/* The reports that come as JSON. */
#pragma once

#include "io/reports/gw-timings.h"
#include "io/syntax/gw-json-reader.h"

/* Seconds by name, as pytest-split and Knapsack keep them. */
gboolean gw_durations_are(GwJson *json);
gboolean gw_durations_read(GwJson *json, GwTimings *timings, GError **error);

/* What "go test -json" prints: a stream of objects, and maybe the compiler's lines in between. */
gboolean gw_go_events_are(const char *text);
gboolean gw_go_events_read(const char *text, GwTimings *timings, GCancellable *cancellable,
                           GError **error);
