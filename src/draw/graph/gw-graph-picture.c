#include "draw/graph/gw-graph-picture.h"

enum {
  MOST_ROWS = 300
};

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

GwArrangement *
gw_graph_picture_shorten(GwCampaign *campaign, const GwArrangement *arrangement, GwFolding folding)
{
  if (MAX(arrangement->n_rows[GW_KIND_SETUP], arrangement->n_rows[GW_KIND_TEST]) <= MOST_ROWS)
    return NULL;

  g_autoptr(GwFolds) folds =
      gw_folds_new(campaign, folding != GW_FOLDING_NONE ? folding : GW_FOLDING_SUITABLE);
  g_autofree guint8 *shown = g_new(guint8, arrangement->size);
  for (GwId id = 0; id < arrangement->size; id++)
    shown[id] = arrangement->row_of[id] != GW_NO_ROW;
  return gw_arrangement_new_full(campaign, &(GwArranging){.folds = folds, .shown = shown});
}
