/* Opens any format that Groundwork reads, told by content. Errors start with the file's name. */
#pragma once

#include "model/gw-schedule.h"

#include <gio/gio.h>

typedef enum {
  GW_SOURCE_CAMPAIGN, /* our own file, which saving may replace; any other is an import */
} GwSource;

typedef struct {
  GwCampaign *campaign;
  GwSource source;
  GPtrArray *notes; /* whole sentences on what was assumed, ignored or kept */
} GwLoaded;

void gw_loaded_free(GwLoaded *loaded);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwLoaded, gw_loaded_free)

/* `name` is for messages. */
GwLoaded *gw_load_bytes(GBytes *content, const char *name, GError **error);
GwLoaded *gw_load_file(GFile *file, GCancellable *cancellable, GError **error);
