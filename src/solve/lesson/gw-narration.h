/* A lesson in words, the same in the window and on slides. */
#pragma once

#include "solve/lesson/gw-lesson.h"

/* One sentence for what that side did in the step. */
char *gw_narrate_colony(const GwLesson *lesson, guint step);
char *gw_narrate_tree(const GwLesson *lesson, guint step);

/* The task that both methods are set. */
char *gw_narrate_task(const GwLesson *lesson);

typedef struct {
  char *finding; /* who found the best order, and when */
  char *proof;   /* what the proof cost */
  char *savings; /* what each cut saves */
} GwEnding;

GwEnding gw_narrate_ending(const GwLesson *lesson);
void gw_ending_clear(GwEnding *ending);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(GwEnding, gw_ending_clear)

/* All that is said at a step, for a screen reader. */
char *gw_narrate_step(const GwLesson *lesson, guint step);

/* "Step 12 of 140" */
GwText gw_narrate_position(const GwLesson *lesson, guint step);
