#pragma once

#include "model/gw-random.h"
#include "solve/auto/machines/gw-condensed.h"
#include "solve/auto/machines/gw-fleet.h"

typedef enum {
  GW_AIM_RESULTS,
  GW_AIM_FINISH,
  GW_AIM_RESULTS_BY_THE_END, /* results, without a later end than the start has */
} GwAim;

typedef struct {
  GwAim aim;
  double heat;       /* about 1 to lose the shape of the start, and 0 to only descend */
  gboolean is_exact; /* price every move on a rig: slow, but right where the units are rough */
} GwSequencing;

/* One round of annealing on the order of every machine. `plan` is the start, and becomes the best
 * plan that the round met. */
void gw_sequencing_anneal(GwFleet *fleet, const GwCondensed *condensed, GwSequencing how,
                          GwPlan *plan, const GwRound *round, GwRandom *random);
