#pragma once

#include "app/window/gw-window-state.h"

/* Both read in the background, and leave the open campaign alone if that fails. */
void gw_window_open(GwWindow *self, GFile *file);
void gw_window_recover(GwWindow *self, const char *draft_folder);

/* Test reports open together, as one campaign. Of other files, each gets a window. */
void gw_window_open_all(GwWindow *self, const GPtrArray *files);

/* The window whose campaign is that file, or NULL. */
GwWindow *gw_window_find_showing(GtkApplication *application, GFile *file);

/* Replaces the open campaign, after asking about unsaved work. It copies `arrival`. */
void gw_window_take(GwWindow *self, const GwArrival *arrival);
void gw_window_clear_arrival(GwWindow *self);
void gw_window_open_example(GwWindow *self, const char *name);
void gw_window_reload(GwWindow *self);
void gw_window_compare_with_runner(GwWindow *self, GwPlanner *planner);
