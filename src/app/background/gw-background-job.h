/* Work in a thread. If it lasts, a toast shows it with a button to stop it, and a bar if it reports
 * its headway (io/gw-headway.h). The program stays up until it ends, even if its window closes, and
 * a failure is always shown. */
#pragma once

#include "app/widgets/gw-ui.h"

typedef struct {
  const char *title;   /* "Opening…" */
  const char *failure; /* the heading of the error message */

  /* In the thread. It leaves its results in `data`. */
  gboolean (*work)(gpointer data, GCancellable *cancellable, GError **error);

  /* In the main loop, unless the window has closed. `done` is for success alone. `failed`, which
   * may be NULL, also hears of a stop, and returns TRUE if the error needs no message. */
  void (*done)(gpointer owner, gpointer data);
  gboolean (*failed)(gpointer owner, gpointer data, const GError *error);

  gpointer data;
  GDestroyNotify free_data; /* in the main loop */
} GwBackgroundJob;

/* `owner` is a widget in the main window, or a dialog's own toast overlay. */
void gw_background_job_start(gpointer owner, const GwBackgroundJob *job);
