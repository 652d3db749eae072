/* Campaign files, with the version tags that tell when someone else changed one. All of it blocks.
 */
#pragma once

#include "document/gw-document.h"
#include "io/gw-load.h"

/* Fills `origin` if the file is a campaign of ours; an import has none. A table may come with a
 * failure; see gw_load_for_preview(). */
GwLoaded *gw_storage_open(GFile *file, GwOrigin *origin, GCancellable *cancellable, GError **error);

/* Writes to origin->file, and updates its etag. If it has one and the file no longer matches it,
 * this fails with G_IO_ERROR_WRONG_ETAG. */
gboolean gw_storage_save(const GwCampaign *campaign, GwOrigin *origin, GCancellable *cancellable,
                         GError **error);

/* A file that has gone does not count: saving would overwrite nobody's work. */
gboolean gw_storage_has_changed(const GwOrigin *origin);
