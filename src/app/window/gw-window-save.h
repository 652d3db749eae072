#pragma once

#include "app/window/gw-window-state.h"

void gw_window_save(GwWindow *self);
void gw_window_save_as(GwWindow *self);

/* Calls `next_step` once no unsaved work would be lost unasked; never, if the user cancels. */
void gw_window_confirm_discard(GwWindow *self, GwWindowStep next_step);

/* Watches the document's file, to warn when something else changes it. */
void gw_window_watch_file(GwWindow *self);

/* A monitor misses changes that are made outside a sandbox, or by another computer. */
void gw_window_check_file_on_return(GwWindow *self);
