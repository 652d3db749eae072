/* Local search that moves tests and setups. */
#pragma once

#include "model/gw-random.h"
#include "solve/auto/core/gw-block.h"

typedef struct GwSlider GwSlider;

GwSlider *gw_slider_new(const GwProblem *problem);
void gw_slider_free(GwSlider *slider);

void gw_slider_start(GwSlider *slider, const guint *order);

/* Gives a random activity its cheapest slide, unless that costs more than `allowance`. */
GwEffort gw_slider_move(GwSlider *slider, gint64 allowance, GwRandom *random);

/* The present order costs at most this. */
gint64 gw_slider_cost(const GwSlider *slider);
void gw_slider_read(const GwSlider *slider, guint *order);
