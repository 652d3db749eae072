/* How far a read has come. It travels with the GCancellable, which every long read has already. */
#pragma once

#include <gio/gio.h>

/* Returns FALSE, with an error, if the work is to stop. `cancellable` may be NULL. */
gboolean gw_headway_report(GCancellable *cancellable, double fraction, GError **error);

/* From 0 to 1, for any thread. It is 0 until there is a report. */
double gw_headway_get(GCancellable *cancellable);
