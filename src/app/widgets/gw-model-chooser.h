/* A campaign's machine count and goal. Each change is an edit of the document. */
#pragma once

#include "app/widgets/gw-ui.h"
#include "document/gw-document.h"

#define GW_TYPE_MODEL_CHOOSER (gw_model_chooser_get_type())
G_DECLARE_FINAL_TYPE(GwModelChooser, gw_model_chooser, GW, MODEL_CHOOSER, GtkBox)

void gw_model_chooser_bind(GwModelChooser *self, GwDocument *document);
