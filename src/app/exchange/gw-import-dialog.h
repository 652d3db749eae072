/* Shows how an input was understood, and lets that be corrected, before anything changes. */
#pragma once

#include "app/widgets/gw-ui.h"
#include "io/gw-load.h"

typedef void (*GwImportFunc)(GwLoaded *loaded, gpointer user_data);

/* Takes `loaded`, which may have a failure, and hands a sound one on to `accepted` unless the user
 * cancels. `owner` is a widget in the main window. */
void gw_import_dialog_present(gpointer owner, const char *title, GwLoaded *loaded,
                              GwImportFunc accepted, gpointer user_data);

/* Sentences, such as a GwLoaded's notes, as one paragraph. */
char *gw_join_notes(const GPtrArray *notes);
