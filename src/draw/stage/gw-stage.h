/* One step of a lesson, with the two methods side by side. It is laid out once and scaled to its
 * canvas, text and all, so it fills a projector as it does a slide. */
#pragma once

#include "draw/gw-canvas.h"
#include "solve/lesson/gw-lesson.h"

/* The least size at which the text has its natural size. */
#define GW_STAGE_WIDTH 1010
#define GW_STAGE_HEIGHT 590

void gw_stage_paint(const GwCanvas *canvas, const GwLesson *lesson, guint step);
