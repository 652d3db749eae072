/* The controls for a lesson's two methods. Signal: changed. */
#pragma once

#include "app/widgets/gw-ui.h"
#include "solve/lesson/gw-lesson.h"

#define GW_TYPE_LESSON_OPTIONS (gw_lesson_options_get_type())
G_DECLARE_FINAL_TYPE(GwLessonOptions, gw_lesson_options, GW, LESSON_OPTIONS, GtkBox)

GwLessonSettings gw_lesson_options_get_settings(GwLessonOptions *self);

/* Takes the keys that stand for its controls: 1, 2, 3, B and D. */
void gw_lesson_options_add_keys(GwLessonOptions *self, GtkShortcutController *keys);
