#include "draw/graph/gw-graph-picture.h"

static GwGraph
fit_graph(const GwCanvas *canvas, const GwGraph *graph)
{
  GwGraph whole = {
      graph->campaign, graph->arrangement, {.zoom = 1}, .spread = TRUE, .in_picture = TRUE};

  whole.view.zoom = gw_graph_fitting_zoom(&whole, canvas);
  return whole;
}

static double
measure(const GwCanvas *canvas, gconstpointer graph)
{
  GwGraph whole = fit_graph(canvas, graph);

  return gw_graph_extent(&whole, canvas).height + 1;
}

static void
paint(const GwCanvas *canvas, gconstpointer graph)
{
  GwGraph whole = fit_graph(canvas, graph);

  gw_graph_paint(&whole, canvas);
}

GwPicture
gw_graph_picture(const GwGraph *graph)
{
  return (GwPicture){
      .title = gw_campaign_get_name(graph->campaign),
      .measure = measure,
      .paint = paint,
      .data = graph,
  };
}
