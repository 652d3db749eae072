/* Long work on a terminal: a progress line, and Ctrl+C to stop and keep the best so far. */
#pragma once

#include "solve/gw-run.h"

/* The progress line now, or NULL to leave it as it is. */
typedef char *(*GwDescribeFunc)(gpointer user_data);

/* Runs the main loop until a callback sets `*done`. The first SIGINT or SIGTERM cancels
 * `cancellable`; a second one ends the program. */
void gw_watch_until(const gboolean *done, GCancellable *cancellable, GwDescribeFunc describe,
                    gpointer user_data);

/* Executes one run that way. */
GwResult *gw_watch_run(GwRun *run, GError **error);
