/* Pieces of JSON text. json-glib's generator would print 0.1 as 0.10000000000000001, and cannot put
 * one item on each line, which keeps campaigns easy to read and to diff. */
#pragma once

#include <glib.h>

/* NULL becomes null. */
void gw_json_append_string(GString *out, const char *text);

/* With a decimal point in any locale, and to the microsecond if it is a time. NAN becomes null. */
void gw_json_append_number(GString *out, double number);
