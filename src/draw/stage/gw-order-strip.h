/* The beginning of an order as a Gantt chart, with the sum that makes its cost. The checker's
 * schedules are always whole, so this shows what the methods themselves reckon with. */
#pragma once

#include "draw/stage/gw-props.h"

#define GW_ORDER_STRIP_HEIGHT 66

/* The last test is in `color`, or all of them if `colors_all`. */
void gw_order_strip_paint(const GwScene *scene, GwRect box, const char *title,
                          const GwLessonOrder *order, GwColor color, gboolean colors_all);
