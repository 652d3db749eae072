/* Asks for a format and its options, then for a file, and writes it in the background. */
#pragma once

#include "app/widgets/gw-ui.h"
#include "document/gw-document.h"
#include "export/gw-export.h"

typedef struct {
  const char *title;   /* "Export Schedule" */
  const char *suffix;  /* after the campaign's name in the proposed file name: "schedule" */
  guint formats;       /* a set of GW_FORMAT_BIT() */
  gboolean has_layout; /* whether pictures are Gantt charts with a choice of layout */
  gboolean is_stale;   /* whether the campaign has changed since */

  /* Runs in a thread, so `subject` must not change. */
  GBytes *(*render)(gpointer subject, GwFormat format, const GwExportOptions *options,
                    GCancellable *cancellable, GError **error);
  gpointer subject;
  GDestroyNotify free_subject;
} GwExport;

/* Takes over the subject. `owner` is a widget in the main window. */
void gw_export_dialog_present(gpointer owner, GwDocument *document, const GwExport *export);

/* The same for a result, in every format that its method has. */
void gw_export_dialog_present_result(gpointer owner, GwDocument *document, GwResult *result);
