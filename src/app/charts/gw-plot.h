/* A chart that fits its widget and takes no input: its owner paints it. */
#pragma once

#include "app/charts/gw-chart.h"

#define GW_TYPE_PLOT (gw_plot_get_type())
G_DECLARE_FINAL_TYPE(GwPlot, gw_plot, GW, PLOT, GwChart)

typedef void (*GwPlotFunc)(const GwCanvas *canvas, gpointer owner);

/* `owner` must outlive the plot, as the widget around it does. Redraw with gtk_widget_queue_draw().
 */
void gw_plot_set_painter(GwPlot *self, GwPlotFunc paint, gpointer owner);
