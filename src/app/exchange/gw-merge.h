/* Bringing outside data into the open campaign. Each is one step of undo. `owner` is a widget in
 * the document's window. */
#pragma once

#include "app/widgets/gw-ui.h"
#include "document/gw-document.h"

/* Cells from a spreadsheet, after a preview. */
void gw_merge_clipboard(gpointer owner, GwDocument *document);

/* Asks for a file of timings, and updates the durations from it. */
void gw_merge_timings(gpointer owner, GwDocument *document);
