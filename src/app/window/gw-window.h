/* The start page, then three pages over one document. */
#pragma once

#include "app/widgets/gw-ui.h"

#define GW_TYPE_WINDOW (gw_window_get_type())
G_DECLARE_FINAL_TYPE(GwWindow, gw_window, GW, WINDOW, AdwApplicationWindow)

GwWindow *gw_window_new(GtkApplication *application);

/* Both read in the background, and leave the open campaign alone if that fails. */
void gw_window_open(GwWindow *self, GFile *file);
void gw_window_recover(GwWindow *self, const char *draft_folder);

/* The window whose campaign is that file, or NULL. */
GwWindow *gw_window_find_showing(GtkApplication *application, GFile *file);

void gw_window_flush_draft(GwWindow *self);
