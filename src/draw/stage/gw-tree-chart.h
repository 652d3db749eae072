/* The search tree at one step, with its key. */
#pragma once

#include "draw/stage/gw-props.h"

void gw_tree_chart_paint(const GwScene *scene, GwRect box);

/* One line: how many nodes are in each state, which is also the key to their colours. */
void gw_tree_chart_paint_counts(const GwScene *scene, GwRect line);
