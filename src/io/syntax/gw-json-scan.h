/* A strict pass over JSON text before json-glib sees it. json-glib has no depth limit, lets the
 * last of two equal keys win, mangles huge integers and keeps no positions; this makes up for all
 * four. */
#pragma once

#include <glib.h>

typedef struct {
  guint32 start;
  guint32 end;
} GwSpan;

/* The GwSpan of every value, parents before their children. `has_long_number` says that some number
 * has too many digits for json-glib to be trusted with it. */
GArray *gw_json_scan(const char *text, gboolean *has_long_number, GError **error);
