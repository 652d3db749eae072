/* Bringing outside data into the open campaign. Each is one step of undo. `owner` is a widget in
 * the document's window. */
#pragma once

#include "app/widgets/gw-ui.h"
#include "document/gw-document.h"

/* Cells from a spreadsheet, after a preview. */
void gw_merge_clipboard(gpointer owner, GwDocument *document);

/* Asks for timings, or a folder of them, and updates the durations. If tests have failed, a preview
 * offers to set the weights too. */
void gw_merge_timings(gpointer owner, GwDocument *document, gboolean from_folder);
