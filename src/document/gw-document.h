/* The campaign of one window, with its history, its selection and its file.
 *
 * Each edit makes a new campaign, so undo only steps back to an earlier one, and a result is stale
 * exactly when its campaign is not the document's.
 *
 * Signals:
 *   replaced           another campaign was opened; "changed" follows
 *   changed            the campaign is another
 *   state-changed      the campaign, its file or whether it is saved changed
 *   selection-changed
 *   reveal (guint id)  views should scroll to this item */
#pragma once

#include "model/gw-campaign.h"

#include <gio/gio.h>

/* Where a campaign is saved, and the version there that it started from. Both may be NULL. */
typedef struct {
  GFile *file;
  char *etag;
} GwOrigin;

void gw_origin_set(GwOrigin *origin, GFile *file, const char *etag);
void gw_origin_clear(GwOrigin *origin);

#define GW_TYPE_DOCUMENT (gw_document_get_type())
G_DECLARE_FINAL_TYPE(GwDocument, gw_document, GW, DOCUMENT, GObject)

GwDocument *gw_document_new(void);

/* Starts afresh, with no history. `origin` may be NULL. */
void gw_document_replace(GwDocument *self, GwCampaign *campaign, const GwOrigin *origin,
                         gboolean modified);

/* Never change it: edit a gw_campaign_copy(), and commit that. */
GwCampaign *gw_document_get_campaign(GwDocument *self);
gboolean gw_document_has_tests(GwDocument *self);
void gw_document_commit(GwDocument *self, GwCampaign *edited);

/* While the last step is open, commits join it, as a new item's name joins its adding. It closes
 * by itself when the selection changes, and on undo, redo or saving. */
void gw_document_set_step_open(GwDocument *self, gboolean is_open);

gboolean gw_document_can_undo(GwDocument *self);
gboolean gw_document_can_redo(GwDocument *self);
void gw_document_undo(GwDocument *self);
void gw_document_redo(GwDocument *self);

const GwOrigin *gw_document_get_origin(GwDocument *self);
gboolean gw_document_is_modified(GwDocument *self);

/* `saved` is the state that was written, which later edits may have passed. */
void gw_document_mark_saved(GwDocument *self, GwCampaign *saved, const GwOrigin *origin);

/* The file's name, or else the campaign's. */
char *gw_document_dup_title(GwDocument *self);

/* The selected GwIds, in the order in which they were chosen. */
const GArray *gw_document_get_selection(GwDocument *self);
gboolean gw_document_is_selected(GwDocument *self, GwId id);

/* The one chosen last, or GW_NO_ID. */
GwId gw_document_get_cursor(GwDocument *self);

/* These pass over repeats, and ids that the campaign lacks. */
void gw_document_select(GwDocument *self, const GwId *ids, guint n_ids);
void gw_document_toggle_selected(GwDocument *self, GwId id);

/* Selects just this item, and reveals it. */
void gw_document_go_to(GwDocument *self, GwId id);
void gw_document_reveal(GwDocument *self, GwId id);
