/* Local search on one block, for one thread at a time. */
#pragma once

#include "solve/auto/gw-best.h"

typedef struct GwSlider GwSlider;

GwSlider *gw_slider_new(const GwContext *context, const GwProblem *problem, guint64 seed);
void gw_slider_free(GwSlider *slider);

/* Goes on for about `effort`, starting from `best` the first time. Returns whether it beat it. */
gboolean gw_slider_advance(GwSlider *slider, GwBest *best, GwEffort effort);
