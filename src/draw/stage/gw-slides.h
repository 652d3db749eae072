/* A lesson for files: one step as a picture, or the whole as slides. Safe in any thread. */
#pragma once

#include "draw/gw-picture.h"
#include "solve/lesson/gw-lesson.h"

#define GW_MOST_SLIDES 300

typedef struct {
  GwLesson *lesson;
  guint step;
} GwLessonStep;

/* `subject` must outlive the picture. The captions are the caller's to add. */
GwPicture gw_lesson_picture(const GwLessonStep *subject);

/* The steps that get a slide, rising. Of a lesson that has too many they are the opening, the
 * improvements, each method's end, and steps evenly spaced between. */
GArray *gw_slides_choose_steps(const GwLesson *lesson);

/* A PDF in 16:9. The scale only sizes its pages. */
GBytes *gw_slides_render(const GwLesson *lesson, const char *title, double scale,
                         GCancellable *cancellable, GError **error);
