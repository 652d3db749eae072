/* Keeps a document's unsaved work on disk, to bring it back after a crash.
 *
 * A draft is a folder under $XDG_STATE_HOME/groundwork/drafts, with an ordinary campaign.json and
 * an origin.ini that names the file it came from. Its owner holds a lock on the folder, which ends
 * with the process however that ends; so a draft that can be locked is an orphan.
 *
 * Signal: failed (const char *message), when writing starts to fail. */
#pragma once

#include "document/gw-storage.h"

#define GW_TYPE_DRAFT (gw_draft_get_type())
G_DECLARE_FINAL_TYPE(GwDraft, gw_draft, GW, DRAFT, GObject)

/* Follows the document from now on. Dropping it leaves what is on disk alone. */
GwDraft *gw_draft_new(GwDocument *document);

/* Writes at once what was waiting to be written. */
void gw_draft_flush(GwDraft *self);

/* The user has given the unsaved work up. */
void gw_draft_discard(GwDraft *self);

/* Blocks until all writing and removing has happened. For the end of the program. */
void gw_draft_wait_for_all(void);

/* The folders of drafts that nobody owns. */
GStrv gw_draft_find_orphans(void);

/* Whether it holds unsaved changes to that file. */
gboolean gw_draft_is_of(const char *folder, GFile *file);

/* Blocks. If the draft is damaged it is moved aside, and the error says where to. */
GwLoaded *gw_draft_read(const char *folder, GwOrigin *origin, GError **error);

/* Carries on in an orphan's folder, just after its campaign has replaced the document's. */
void gw_draft_adopt(GwDraft *self, const char *folder);
