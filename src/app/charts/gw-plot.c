#include "app/charts/gw-plot.h"

struct _GwPlot {
  GwChart parent;
  GwPlotFunc paint;
  gpointer owner;
};

G_DEFINE_FINAL_TYPE(GwPlot, gw_plot, GW_TYPE_CHART)

void
gw_plot_set_painter(GwPlot *self, GwPlotFunc paint, gpointer owner)
{
  self->paint = paint;
  self->owner = owner;
}

static void
gw_plot_paint(GwChart *chart, const GwCanvas *canvas)
{
  GwPlot *self = GW_PLOT(chart);

  if (self->paint != NULL)
    self->paint(canvas, self->owner);
}

static void
gw_plot_class_init(GwPlotClass *klass)
{
  GW_CHART_CLASS(klass)->paint = gw_plot_paint;
}

static void
gw_plot_init(GwPlot *self)
{
}
