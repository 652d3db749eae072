#include "draw/schedule/gw-curve.h"

#include "draw/gw-axis.h"
#include "draw/gw-legend.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* A cleanup may run on several machines, but counts once. */
static gboolean
is_result(const GwSlot *slot)
{
  return slot->item->kind == GW_KIND_TEST && !slot->is_repeat;
}

static gboolean
has_unequal_weights(const GwCampaign *campaign)
{
  for (guint i = 1; i < gw_campaign_count(campaign, GW_KIND_TEST); i++)
    if (gw_campaign_nth(campaign, GW_KIND_TEST, i)->weight !=
        gw_campaign_nth(campaign, GW_KIND_TEST, 0)->weight)
      return TRUE;
  return FALSE;
}

/* At most one step a pixel. Summing by pixel also merges the machines, with no need to sort. */
static void
trace_steps(const GwCanvas *canvas, GwRect plot, const GwTimeAxis *axis, const GwSchedule *schedule,
            gboolean weighted)
{
  guint width = (guint)plot.width + 1;
  g_autofree double *gained = g_new0(double, width + 1);
  double all = 0;
  double done = 0;

  for (const GwSlot *slot = schedule->slots; slot < schedule->slots + schedule->n_slots; slot++) {
    double worth = !is_result(slot) ? 0 : weighted ? (double)slot->item->weight : 1;

    gained[lround((double)slot->end * axis->scale)] += worth;
    all += worth;
  }

  cairo_move_to(canvas->cr, plot.x, plot.y + plot.height);
  for (guint x = 0; x <= width; x++) {
    if (gained[x] == 0)
      continue;
    cairo_line_to(canvas->cr, plot.x + x, round(plot.y + plot.height * (1 - done / all)));
    done += gained[x];
    cairo_line_to(canvas->cr, plot.x + x, round(plot.y + plot.height * (1 - done / all)));
  }
  cairo_line_to(canvas->cr, plot.x + plot.width, plot.y);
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
  gboolean weighted = has_unequal_weights(schedule->campaign);
  guint top = weighted ? 100 : gw_campaign_count(schedule->campaign, GW_KIND_TEST);
  double left = gw_canvas_text_width(canvas, level_text(top, weighted).text, GW_TEXT_SMALL) + 18;
  double head = round(canvas->line_height * 2.9);
  GwRect plot = {left, head, canvas->width - left - 14,
                 canvas->height - head - gw_axis_height(canvas)};
  GwTimeAxis axis = {left, plot.width / (double)MAX(MAX(schedule->length, other->length), 1),
                     gw_campaign_get_unit(schedule->campaign)};
  const GwKey keys[] = {
      {GW_KEY_LINE, schedule->n_machines > 1 ? _("This plan") : _("This order"),
       palette->series[0]},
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
