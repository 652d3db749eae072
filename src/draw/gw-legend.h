#pragma once

#include "draw/gw-canvas.h"

typedef enum {
  GW_KEY_SETUP,
  GW_KEY_TEST,
  GW_KEY_TRANSIENT,
  GW_KEY_CLEANUP,
  GW_KEY_REPEAT,
  GW_KEY_RESULT,
  GW_KEY_LINE,
  GW_KEY_DASHES,
} GwKeyShape;

typedef struct {
  GwKeyShape shape;
  const char *label;
  GwColor color; /* for lines and dashes */
} GwKey;

/* One row of keys from the left of `box`. In a narrow box long labels are shortened, and then the
 * last keys go. */
void gw_legend_paint(const GwCanvas *canvas, GwRect box, const GwKey *keys, guint n_keys);
