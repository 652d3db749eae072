#pragma once

#include <glib.h>

/* The content as UTF-8 with no byte-order mark and no NUL. It takes UTF-8, UTF-16, UTF-32 and what
 * an XML file declares, and else Windows-1252, which is a guess and so adds a line to `notes`. */
char *gw_text_decode(GBytes *content, GPtrArray *notes, GError **error);

/* The same, and the encoding's name: an interned string. */
char *gw_text_decode_full(GBytes *content, const char **encoding, GPtrArray *notes, GError **error);

/* Blanks the ``` lines around text that was copied from Markdown. Places stay as they were. */
void gw_text_blank_fence(char *text);

/* "line 3, column 7" for a byte offset. Any of the three kinds of line end counts. */
char *gw_text_describe_place(const char *text, gsize offset);

/* The start of `text` on one line, short enough to quote in a message. */
char *gw_text_excerpt(const char *text);
