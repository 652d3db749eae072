/* An order of a lesson's few tests, or its beginning, as a value. */
#pragma once

#include "solve/gw-progress.h"

#define GW_LESSON_LEAST_TESTS 2
#define GW_LESSON_MOST_TESTS 12

typedef struct {
  guint8 tests[GW_LESSON_MOST_TESTS];
  guint length;
  gint64 cost; /* GW_NO_COST where there is no order yet */
} GwLessonOrder;

#define GW_NO_LESSON_ORDER ((GwLessonOrder){.cost = GW_NO_COST})
