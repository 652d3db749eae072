/* The start page, then three pages over one document. */
#pragma once

#include "app/widgets/gw-ui.h"

#define GW_TYPE_WINDOW (gw_window_get_type())
G_DECLARE_FINAL_TYPE(GwWindow, gw_window, GW, WINDOW, AdwApplicationWindow)

GwWindow *gw_window_new(GtkApplication *application);

void gw_window_flush_draft(GwWindow *self);
