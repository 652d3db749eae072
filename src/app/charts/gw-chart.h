/* The base of every widget that shows a painter: it keeps the canvas, follows the style, and
 * scrolls and zooms. It is only ever as large as what is seen. */
#pragma once

#include "app/widgets/gw-ui.h"
#include "draw/gw-canvas.h"

#define GW_TYPE_CHART (gw_chart_get_type())
G_DECLARE_DERIVABLE_TYPE(GwChart, gw_chart, GW, CHART, GtkWidget)

struct _GwChartClass {
  GtkWidgetClass parent_class;

  void (*paint)(GwChart *self, const GwCanvas *canvas);

  /* The rest is optional. With no `extent`, the chart neither scrolls nor zooms. */
  GwExtent (*extent)(GwChart *self, const GwCanvas *canvas);
  double (*fitting_zoom)(GwChart *self, const GwCanvas *canvas);
  void (*font_changed)(GwChart *self);
  double least_zoom;
  double most_zoom;
};

/* For measuring and hit tests. */
const GwCanvas *gw_chart_get_canvas(GwChart *self);
GwViewport gw_chart_get_view(GwChart *self);

/* The content has changed, and perhaps its size. */
void gw_chart_refresh(GwChart *self);

void gw_chart_scroll_to(GwChart *self, double x, double y);

/* Scrolls as little as will show `rect`, which is in the widget's coordinates. */
void gw_chart_reveal(GwChart *self, GwRect rect);

/* During a drag, scrolls while the point is near an edge or past it, and emits "scrolled-by-drag".
 */
void gw_chart_drag_to(GwChart *self, double x, double y);
void gw_chart_end_drag(GwChart *self);

void gw_chart_zoom_in(GwChart *self);
void gw_chart_zoom_out(GwChart *self);
void gw_chart_zoom_to_fit(GwChart *self);

/* Natural size, from the top left. */
void gw_chart_reset_view(GwChart *self);
