/* A capacity in words, the same in the window, on the terminal and in files. */
#pragma once

#include "solve/capacity/gw-capacity.h"

/* Sentences, the most wanted first: the fewest machines that meet the deadline and whether fewer
 * could, then where more machines stop paying and what holds the end there. It needs a row. */
GStrv gw_advice_sentences(const GwCapacity *capacity, GwAmount deadline);

typedef enum {
  GW_FIGURE_MACHINES,
  GW_FIGURE_END,
  GW_FIGURE_BOUND,
  GW_FIGURE_USUAL,
  GW_FIGURE_MEAN,
  GW_FIGURE_BUSY,
  GW_FIGURE_REPEATED,
  GW_N_FIGURES,
} GwFigure;

/* The headings and the cells of the table. */
const char *gw_figure_title(GwFigure figure);
GwText gw_figure_text(const GwCapacity *capacity, const GwCapacityRow *row, GwFigure figure);
