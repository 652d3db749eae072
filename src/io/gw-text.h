#pragma once

#include <glib.h>

/* The content as UTF-8 with no byte-order mark and no NUL. It takes UTF-8, UTF-16 and UTF-32, and
 * else Windows-1252, which is a guess and so adds a line to `notes`. */
char *gw_text_decode(GBytes *content, GPtrArray *notes, GError **error);

/* "line 3, column 7" for a byte offset. Any of the three kinds of line end counts. */
char *gw_text_describe_place(const char *text, gsize offset);
