/* Settings for a random campaign, with a live preview. Signal: generated (GwCampaign *). */
#pragma once

#include "app/widgets/gw-ui.h"

#define GW_TYPE_GENERATOR_DIALOG (gw_generator_dialog_get_type())
G_DECLARE_FINAL_TYPE(GwGeneratorDialog, gw_generator_dialog, GW, GENERATOR_DIALOG, AdwWindow)
