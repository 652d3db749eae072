/* Opens any format that Groundwork reads, told by content. Errors start with the file's name.
 * Nothing here has shared state, so any thread may call it. */
#pragma once

#include "io/gw-loaded.h"

/* With a base, the result is a copy of it whose items keep their ids. New names are added. A known
 * name takes the values that are given for it, in the unit of the base, and requirements may name
 * any item. `cancellable` also carries the progress; see gw-headway.h. */
GwLoaded *gw_load(const GwRequest *request, GCancellable *cancellable, GError **error);

/* The same, but a table that other choices might mend comes back with a failure and no campaign. */
GwLoaded *gw_load_for_preview(const GwRequest *request, GCancellable *cancellable, GError **error);

/* One input, with no choices. `name` is for messages. */
GwLoaded *gw_load_bytes(GBytes *content, const char *name, GError **error);
GwLoaded *gw_load_into(const GwCampaign *base, GBytes *content, const char *name, GError **error);
GwLoaded *gw_load_file(GFile *file, GCancellable *cancellable, GError **error);
