/* Blue against orange, which colour-blind readers can tell apart. Shape carries the same meaning:
 * a test is solid and round, a setup pale, outlined and square. A transient setup has a broken
 * outline, a cleanup is hollow and round, and a repeat is hatched. */
#pragma once

#include "model/gw-campaign.h"

typedef struct {
  double red, green, blue, alpha;
} GwColor;

#define GW_N_SERIES 4

typedef struct {
  GwColor background;
  GwColor text;
  GwColor muted; /* second-rank text */
  GwColor grid;
  GwColor stripe;
  GwColor link;
  GwColor accent;
  GwColor danger;
  GwColor fill[GW_N_KINDS];
  GwColor edge[GW_N_KINDS];
  GwColor label[GW_N_KINDS]; /* text on `fill` */
  GwColor hollow;            /* in place of the fill, for a cleanup */
  GwColor series[GW_N_SERIES];
} GwPalette;

GwPalette gw_palette(gboolean dark, gboolean high_contrast);

GwColor gw_color_fade(GwColor color, double opacity);

/* From `from` at 0 to `to` at 1. */
GwColor gw_color_mix(GwColor from, GwColor to, double share);
