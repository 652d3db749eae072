#include "draw/schedule/gw-curve.h"

#include "draw/gw-axis.h"
#include "draw/gw-legend.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static gboolean
has_unequal_weights(const GwSchedule *schedule)
{
  for (guint i = 0; i < schedule->n_slots; i++) {
    const GwItem *item = schedule->slots[i].item;

    if (item->kind == GW_KIND_TEST && (GwTotal)item->weight * schedule->n_tests != schedule->weight)
      return TRUE;
  }
  return FALSE;
}

/* At most one step a pixel. */
static void
trace_steps(const GwCanvas *canvas, GwRect plot, const GwTimeAxis *axis, const GwSchedule *schedule,
            gboolean weighted)
{
  double last_x = -1;
  double y = plot.y + plot.height;

  cairo_move_to(canvas->cr, plot.x, y);
  for (const GwSlot *slot = schedule->slots; slot < schedule->slots + schedule->n_slots; slot++) {
    double x = round(axis->origin + (double)slot->end * axis->scale);
    double done = weighted ? (double)slot->weight_done / (double)schedule->weight
                           : (double)slot->tests_done / schedule->n_tests;

    if (slot->item->kind != GW_KIND_TEST)
      continue;
    if (x > last_x) {
      cairo_line_to(canvas->cr, MAX(last_x, plot.x), y);
      cairo_line_to(canvas->cr, x, y);
    }
    last_x = x;
    y = round(plot.y + plot.height * (1 - done));
  }
  cairo_line_to(canvas->cr, MAX(last_x, plot.x), y);
  cairo_line_to(canvas->cr, plot.x + plot.width, y);
}

static GwText
level_text(double level, gboolean weighted)
{
  return weighted ? gw_percent_text(level / 100) : gw_number_text(level, 0);
}

static void
paint_levels(const GwCanvas *canvas, GwRect plot, guint top, gboolean weighted)
{
  guint step = (guint)gw_axis_round_step(MAX(1, top * canvas->line_height * 1.5 / plot.height));

  for (guint level = 0; level <= top; level += step) {
    double y = round(plot.y + plot.height * (1 - (double)level / top));

    if (level > 0)
      gw_canvas_fill(canvas, (GwRect){plot.x, y, plot.width, 1}, canvas->palette.grid);
    gw_canvas_text(
        canvas, (GwRect){0, y - canvas->line_height / 2, plot.x - 6, canvas->line_height},
        level_text(level, weighted).text, GW_TEXT_SMALL | GW_TEXT_RIGHT, canvas->palette.muted);
  }
}

void
gw_curve_paint(const GwCanvas *canvas, const GwSchedule *schedule, const GwSchedule *other,
               const char *other_label)
{
  const GwPalette *palette = &canvas->palette;
  gboolean weighted = has_unequal_weights(schedule);
  guint top = weighted ? 100 : schedule->n_tests;
  double left = gw_canvas_text_width(canvas, level_text(top, weighted).text, GW_TEXT_SMALL) + 18;
  double head = round(canvas->line_height * 2.9);
  GwRect plot = {left, head, canvas->width - left - 14,
                 canvas->height - head - gw_axis_height(canvas)};
  GwTimeAxis axis = {left, plot.width / (double)MAX(schedule->length, 1),
                     gw_campaign_get_unit(schedule->campaign)};
  const GwKey keys[] = {
      {GW_KEY_LINE, _("This order"), palette->series[0]},
      {GW_KEY_DASHES, other_label, palette->muted},
  };

  if (schedule->n_tests == 0 || plot.width < 20 || plot.height < 20)
    return;

  GwRect line = {12, canvas->line_height * 0.25, canvas->width - 24, canvas->line_height};
  gw_canvas_text(canvas, line, weighted ? _("Tests finished, by weight") : _("Tests finished"),
                 GW_TEXT_SMALL | GW_TEXT_BOLD, palette->text);
  line.y += canvas->line_height;
  gw_legend_paint(canvas, line, keys, G_N_ELEMENTS(keys));
  paint_levels(canvas, plot, top, weighted);
  gw_axis_paint(canvas, &axis, plot);

  /* Both paths close along the same straight line, so even-odd fills just what lies between. */
  trace_steps(canvas, plot, &axis, schedule, weighted);
  trace_steps(canvas, plot, &axis, other, weighted);
  cairo_save(canvas->cr);
  cairo_set_fill_rule(canvas->cr, CAIRO_FILL_RULE_EVEN_ODD);
  gw_canvas_set_color(canvas, gw_color_fade(palette->series[0], 0.14));
  cairo_fill(canvas->cr);
  cairo_restore(canvas->cr);

  trace_steps(canvas, plot, &axis, other, weighted);
  gw_canvas_stroke(canvas, palette->muted, 1.5, TRUE);
  trace_steps(canvas, plot, &axis, schedule, weighted);
  gw_canvas_stroke(canvas, palette->series[0], 2, FALSE);
}
