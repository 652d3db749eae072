/* What an empty window shows: ways to begin, examples and recent files. */
#pragma once

#include "app/widgets/gw-ui.h"

#define GW_TYPE_START_PAGE (gw_start_page_get_type())
G_DECLARE_FINAL_TYPE(GwStartPage, gw_start_page, GW, START_PAGE, AdwBin)
