/* The nest and the tests on a ring, with a trail each way between them, as wide as its pheromone.
 */
#pragma once

#include "draw/stage/gw-props.h"

void gw_trail_map_paint(const GwScene *scene, GwRect box);

typedef struct {
  guint from, to; /* the nest is the number of tests */
} GwTrail;

/* The trails that a step is about, at most one for each test: those to an ant's candidates, those
 * of a deposit, or else the strongest way into each test. Returns their number. */
guint gw_trails_in_focus(const GwScene *scene, GwTrail *trails);
