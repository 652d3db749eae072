#pragma once

#include "app/widgets/gw-ui.h"
#include "document/gw-document.h"

/* Lets `chooser` show and change the campaign's unit. Where there are durations,
 * it asks whether to convert them. */
void gw_unit_change_bind(GtkDropDown *chooser, GwDocument *document);
