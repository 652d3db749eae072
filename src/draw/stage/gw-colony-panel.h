/* The numbers behind a step of the colony: chances, a reversal, or levels of pheromone. */
#pragma once

#include "draw/stage/gw-props.h"

void gw_colony_panel_paint(const GwScene *scene, GwRect box);

/* One line: the generation, and its phases with the present one marked. */
void gw_colony_panel_paint_phases(const GwScene *scene, GwRect line);
