/* Entries for a name and a duration, which a chart lays over an item. Enter commits and closes,
 * Escape just closes, and both hand the focus back to the chart. */
#pragma once

#include "app/widgets/gw-ui.h"
#include "document/gw-document.h"

#define GW_TYPE_ITEM_EDITOR (gw_item_editor_get_type())
G_DECLARE_FINAL_TYPE(GwItemEditor, gw_item_editor, GW, ITEM_EDITOR, GtkBox)

GwItemEditor *gw_item_editor_new(GwDocument *document);
void gw_item_editor_open(GwItemEditor *self, GwId id, gboolean duration_first);

/* GW_NO_ID while it is closed. */
GwId gw_item_editor_get_item(GwItemEditor *self);
