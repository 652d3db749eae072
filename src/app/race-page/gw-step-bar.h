/* The controls that move through a lesson. Signal: moved. */
#pragma once

#include "app/widgets/gw-ui.h"
#include "solve/lesson/gw-lesson.h"

#define GW_TYPE_STEP_BAR (gw_step_bar_get_type())
G_DECLARE_FINAL_TYPE(GwStepBar, gw_step_bar, GW, STEP_BAR, GtkBox)

/* Keeps the step, so that two settings can be compared at it; the ending stays the ending. With
 * NULL it goes back to the start, and takes no input. */
void gw_step_bar_set_lesson(GwStepBar *self, GwLesson *lesson);

guint gw_step_bar_get_step(GwStepBar *self);
void gw_step_bar_pause(GwStepBar *self);

/* Takes the keys that stand for its controls. */
void gw_step_bar_add_keys(GwStepBar *self, GtkShortcutController *keys);
