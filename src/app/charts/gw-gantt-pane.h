#pragma once

#include "app/charts/gw-gantt-view.h"

/* Moves the divider of the nearest GtkPaned around the view, so that it is as high as its rows
 * would like, within `least` lines of text and `most_share` of the paned. Once the user has moved
 * the divider, it stays. */
void gw_gantt_pane_follow(GwGanttView *view, double least, double most_share);
