/* Step by Step: the lesson on the open campaign, or on an example where that is too large. It is
 * recorded only while it is on show. Its Done button activates race.leave-lesson. */
#pragma once

#include "app/widgets/gw-ui.h"
#include "document/gw-document.h"

/* The example's name among the resources. */
#define GW_LESSON_EXAMPLE "lesson"

#define GW_TYPE_LESSON_VIEW (gw_lesson_view_get_type())
G_DECLARE_FINAL_TYPE(GwLessonView, gw_lesson_view, GW, LESSON_VIEW, GtkBox)

void gw_lesson_view_bind(GwLessonView *self, GwDocument *document);

/* Offers to export the step on show. FALSE if there is none. */
gboolean gw_lesson_view_export_step(GwLessonView *self);
