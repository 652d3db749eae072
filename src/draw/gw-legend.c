#include "draw/gw-legend.h"

#include <math.h>

static void
paint_sample(const GwCanvas *canvas, GwRect box, const GwKey *key)
{
  double middle = round(box.y + box.height / 2);
  GwRect sample = {box.x, middle - 6, box.width, 12};

  switch (key->shape) {
  case GW_KEY_SETUP:
  case GW_KEY_TRANSIENT:
    gw_canvas_item_box(
        canvas, sample,
        &(GwItem){.kind = GW_KIND_SETUP, .is_transient = key->shape == GW_KEY_TRANSIENT}, 1);
    break;
  case GW_KEY_TEST:
  case GW_KEY_CLEANUP:
    gw_canvas_item_box(canvas, sample,
                       &(GwItem){.kind = GW_KIND_TEST, .n_undone = key->shape == GW_KEY_CLEANUP},
                       1);
    break;
  case GW_KEY_REPEAT:
    gw_canvas_box(canvas, sample, GW_KIND_SETUP, 1);
    cairo_rectangle(canvas->cr, sample.x, sample.y, sample.width, sample.height);
    gw_canvas_hatch(canvas, canvas->palette.edge[GW_KIND_SETUP]);
    break;
  case GW_KEY_RESULT:
    gw_canvas_diamond(canvas, box.x + box.width - 5, middle, 4, canvas->palette.text);
    break;
  default:
    cairo_move_to(canvas->cr, box.x, middle);
    cairo_rel_line_to(canvas->cr, box.width, 0);
    gw_canvas_stroke(canvas, key->color, 2, key->shape == GW_KEY_DASHES);
  }
}

/* The width that the labels take if none is wider than `cap`. */
static double
labels_width(const double *widths, guint n_keys, double cap)
{
  double sum = 0;

  for (guint i = 0; i < n_keys; i++)
    sum += MIN(widths[i], cap);
  return sum;
}

void
gw_legend_paint(const GwCanvas *canvas, GwRect box, const GwKey *keys, guint n_keys)
{
  double sample = round(canvas->line_height * 1.1);
  double gap = round(canvas->line_height * 0.3);
  double shortest = canvas->line_height * 3;
  g_autofree double *widths = g_new0(double, n_keys + 1);
  double cap = box.width;

  for (guint i = 0; i < n_keys; i++)
    widths[i] = gw_canvas_text_width(canvas, keys[i].label, GW_TEXT_SMALL);

  double room = box.width + 2 * gap - n_keys * (sample + 3 * gap);
  for (; n_keys > 0 && labels_width(widths, n_keys, shortest) > room; n_keys--)
    room += sample + 3 * gap;
  while (cap > shortest && labels_width(widths, n_keys, cap) > room)
    cap -= 2;

  for (guint i = 0; i < n_keys; i++) {
    paint_sample(canvas, (GwRect){round(box.x), box.y, sample, box.height}, &keys[i]);
    box.x += sample + gap;
    box.width = MIN(widths[i], cap);
    box.x +=
        gw_canvas_text(canvas, box, keys[i].label, GW_TEXT_SMALL, canvas->palette.muted) + 2 * gap;
  }
}
