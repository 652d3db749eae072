/* An entry for one field of a document. It follows the document, and commits on Enter or when the
 * focus leaves. Escape or Ctrl+Z takes the typing back; with none, Ctrl+Z is the document's. */
#pragma once

#include "app/widgets/gw-ui.h"
#include "document/gw-document.h"
#include "document/gw-field.h"

#define GW_TYPE_FIELD_ENTRY (gw_field_entry_get_type())
G_DECLARE_FINAL_TYPE(GwFieldEntry, gw_field_entry, GW, FIELD_ENTRY, GtkEntry)

void gw_field_entry_bind(GwFieldEntry *self, GwDocument *document, GwField field);

/* The items to edit together. Where their values differ, the entry is empty. */
void gw_field_entry_set_items(GwFieldEntry *self, const GwId *ids, guint n_ids);

/* FALSE if the text was refused; a toast then gives the reason, and the text stays to be mended. */
gboolean gw_field_entry_commit(GwFieldEntry *self);
void gw_field_entry_revert(GwFieldEntry *self);

/* Commits what is being typed in the window of `widget`, so that a save or an undo includes it. */
void gw_field_entry_commit_focused(gpointer widget);
