/* Whole files in and out. Errors name the file. */
#pragma once

#include <gio/gio.h>

/* The desktop knows campaigns by it. Any other name opens just as well. */
#define GW_CAMPAIGN_EXTENSION "groundwork.json"

/* At most GW_MAX_FILE_BYTES. `name` is for messages. */
GBytes *gw_stream_read(GInputStream *stream, const char *name, GCancellable *cancellable,
                       GError **error);
GBytes *gw_file_read(GFile *file, GCancellable *cancellable, GError **error);

/* Atomic: after any failure or crash the file has all of its old content or all of the new. It
 * follows links and keeps permissions. A device or a pipe is simply written to. */
gboolean gw_file_write(GFile *file, GBytes *content, GCancellable *cancellable, GError **error);

/* The last part of the file's path, fit to show. */
char *gw_file_display_name(GFile *file);

/* The same without its extension. */
char *gw_file_stem(GFile *file);
