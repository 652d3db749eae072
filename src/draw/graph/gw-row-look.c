#include "draw/graph/gw-row-look.h"

#include <math.h>

enum {
  MOST_INDENTS = 4
};

static GwText
figures_of(const GwRow *row, const GwItem *first, GwUnit unit, gboolean is_assumed)
{
  const char *sign = is_assumed ? "≈ " : "";
  GwText figures;

  if (gw_row_is_group(row))
    g_snprintf(figures.text, sizeof figures.text, "%.24s · %s%.60s",
               gw_number_text(row->count, 0).text, sign, gw_spoken_time_text(row->time, unit).text);
  else
    g_snprintf(figures.text, sizeof figures.text, "%s%.60s", sign,
               gw_clock_text(first->duration, unit).text);
  return figures;
}

GwRowLook
gw_row_look(const GwRow *row, const GwArrangement *arrangement, const GwCampaign *campaign,
            const GwMarks *marks)
{
  const GwId *ids = gw_row_ids(arrangement, row);
  const GwItem *first = gw_campaign_item(campaign, ids[0]);
  GwRowLook look = {gw_row_is_group(row) ? row->label : first->name + row->stem, .sample = *first,
                    .is_dimmed = TRUE};

  for (guint i = 0; i < row->count; i++) {
    const GwItem *item = gw_campaign_item(campaign, ids[i]);

    look.sample.is_transient &= item->is_transient;
    look.sample.n_undone = MIN(look.sample.n_undone, item->n_undone);
    look.sample.is_assumed |= item->is_assumed;
    look.n_selected += gw_marks_is_selected(marks, item->id);
    look.is_dimmed &= gw_marks_is_dimmed(marks, item->id);
  }
  look.figures = figures_of(row, first, gw_campaign_get_unit(campaign), look.sample.is_assumed);
  return look;
}

gboolean
gw_row_look_has_special(const GwCampaign *campaign, GwKind kind)
{
  return kind == GW_KIND_TEST ? gw_campaign_has_cleanups(campaign)
                              : (gw_campaign_model(campaign) & GW_MODEL_TRANSIENT) != 0;
}

double
gw_row_indent(const GwRow *row, const GwCanvas *canvas)
{
  return MIN(row->depth, MOST_INDENTS) * round(canvas->line_height * 0.8);
}

double
gw_row_toggle_width(const GwCanvas *canvas)
{
  return round(canvas->line_height * 1.1);
}

void
gw_row_paint_toggle(const GwRow *row, const GwCanvas *canvas, double x, double y, GwColor color)
{
  double size = canvas->line_height * 0.2;

  cairo_save(canvas->cr);
  cairo_translate(canvas->cr, x, y);
  cairo_rotate(canvas->cr, row->is_open ? G_PI_2 : 0);
  cairo_move_to(canvas->cr, -size / 2, -size);
  cairo_line_to(canvas->cr, size / 2, 0);
  cairo_line_to(canvas->cr, -size / 2, size);
  gw_canvas_stroke(canvas, color, 1.8, FALSE);
  cairo_restore(canvas->cr);
}
