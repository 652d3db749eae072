/* The fields of the selection, or of the campaign when nothing is selected. */
#pragma once

#include "app/widgets/gw-ui.h"
#include "document/gw-planner.h"

#define GW_TYPE_INSPECTOR (gw_inspector_get_type())
G_DECLARE_FINAL_TYPE(GwInspector, gw_inspector, GW, INSPECTOR, AdwBin)

void gw_inspector_bind(GwInspector *self, GwDocument *document, GwPlanner *planner);
