/* Long work on a terminal: a progress line, and Ctrl+C to stop and keep the best so far. */
#pragma once

#include "solve/gw-run.h"

/* The progress line now, or NULL to leave it as it is. */
typedef char *(*GwDescribeFunc)(gpointer user_data);

/* The callback for the work, with the address of a NULL GAsyncResult as its data. */
void gw_watch_keep_outcome(GObject *source, GAsyncResult *task, gpointer outcome);

/* Runs the main loop until that callback sets `*outcome`. The first SIGINT or SIGTERM cancels
 * `cancellable`; a second one ends the program. */
void gw_watch_until(GAsyncResult *const *outcome, GCancellable *cancellable,
                    GwDescribeFunc describe, gpointer user_data);

/* Executes one run that way. */
GwResult *gw_watch_run(GwRun *run, GError **error);
