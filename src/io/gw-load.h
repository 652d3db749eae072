/* Opens any format that Groundwork reads, told by content. Errors start with the file's name.
 * Nothing here has shared state, so any thread may call it. */
#pragma once

#include "io/gw-loaded.h"
#include "io/reports/gw-timings.h"

#include <gio/gio.h>

/* `name` is for messages. */
GwLoaded *gw_load_bytes(GBytes *content, const char *name, GError **error);
GwLoaded *gw_load_file(GFile *file, GCancellable *cancellable, GError **error);

/* Pastes into a copy of `base`, whose items keep their ids. New names are added. A known name takes
 * the values that are given for it, in the unit of `base`, and requirements may name any item. */
GwLoaded *gw_load_into(const GwCampaign *base, GBytes *content, const char *name, GError **error);

/* Durations from JUnit XML, a campaign or a table. */
GwTimings *gw_load_timings(GBytes *content, const char *name, GError **error);
GwTimings *gw_load_timings_file(GFile *file, GCancellable *cancellable, GError **error);
