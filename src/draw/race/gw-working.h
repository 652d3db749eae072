/* What a method is doing: the ants' pheromone as a heat map, or a search tree's nodes by depth.
 * A method that reports neither gets its total and bound as bars, against the listed order. */
#pragma once

#include "draw/gw-canvas.h"
#include "solve/gw-run.h"

void gw_working_paint(const GwCanvas *canvas, const GwResult *result, guint lane);

/* The same in words, with the figures in full. */
char *gw_working_describe(const GwResult *result);
