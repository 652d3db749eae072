#pragma once

#include "app/window/gw-window-state.h"

void gw_window_add_actions(GwWindow *self);
void gw_window_enable_actions(GwWindow *self);
