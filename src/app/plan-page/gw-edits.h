/* What the Plan page's views do to the document. Each is one step of undo. A refusal appears as a
 * toast in the window of `widget`, and changes nothing. */
#pragma once

#include "app/widgets/gw-ui.h"
#include "document/gw-document.h"
#include "model/gw-edit.h"

/* Returns the new item, which is then the selection, or GW_NO_ID. */
GwId gw_edits_add(gpointer widget, GwDocument *document, GwKind kind);

gboolean gw_edits_link(gpointer widget, GwDocument *document, const GArray *links, gboolean linked);
gboolean gw_edits_link_pair(gpointer widget, GwDocument *document, GwLink link, gboolean linked);

/* The selected tests to the selected setups. Among one kind, all to the one selected first. */
void gw_edits_link_selection(gpointer widget, GwDocument *document, gboolean linked);

/* Makes `test` clean up after `setup`, or no longer. */
void gw_edits_undo_setup(gpointer widget, GwDocument *document, GwId test, GwId setup,
                         gboolean undoes);

/* Makes the setups transient, or lasting if all of them are transient. */
void gw_edits_toggle_transient(GwDocument *document, const GwId *setups, guint n_setups);

void gw_edits_duplicate_selection(gpointer widget, GwDocument *document);
void gw_edits_turn_selection_into(gpointer widget, GwDocument *document, GwKind kind);
void gw_edits_delete_selection(gpointer widget, GwDocument *document);

/* How many of `ids` are transient. */
guint gw_edits_count_transient(GwDocument *document, const GwId *ids, guint n_ids);

/* The selected GwIds of one kind. */
GArray *gw_edits_selected(GwDocument *document, GwKind kind);
