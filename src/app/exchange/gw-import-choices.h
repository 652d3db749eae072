/* The rows in which the user says how an input is to be read. */
#pragma once

#include "app/widgets/gw-ui.h"
#include "io/gw-loaded.h"

/* The signal "changed" says that the request is another. */
#define GW_TYPE_IMPORT_CHOICES (gw_import_choices_get_type())
G_DECLARE_FINAL_TYPE(GwImportChoices, gw_import_choices, GW, IMPORT_CHOICES, GtkBox)

/* Shows what applies to `loaded`, and goes on from its request. It hides itself if nothing does. */
void gw_import_choices_show(GwImportChoices *self, const GwLoaded *loaded);

const GwRequest *gw_import_choices_get_request(GwImportChoices *self);
