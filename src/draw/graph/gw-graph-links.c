#include "draw/graph/gw-graph-links.h"

#include "draw/graph/gw-strands.h"

#include <math.h>

/* Of each layer. Past this they are a haze, and a sample will do. */
enum {
  MOST_STRANDS = 1200,
  MOST_STRANDS_IN_PICTURE = 20000,
};

/* Draws far ends nearer, so that their links leave at an angle that the eye can follow. */
static double
draw_near(double y, double height)
{
  double beyond = y < 0 ? -y : y - height;

  if (beyond <= 0)
    return y;
  beyond = height * 0.5 * log1p(beyond / (height * 0.5));
  return y < 0 ? -beyond : height + beyond;
}

static GwStrand
across(double from_x, double from_y, double to_x, double to_y)
{
  double middle = (from_x + to_x) / 2;

  return (GwStrand){{from_x, middle, middle, to_x}, {from_y, from_y, to_y, to_y}};
}

static double
end_of_link(const GwGraph *graph, const GwCanvas *canvas, const GwGraphFrame *frame,
            const GwRow *row)
{
  return draw_near(gw_graph_frame_middle(frame, row->kind, gw_row_index(graph->arrangement, row)),
                   canvas->height);
}

static GwStrand
strand_of(const GwGraph *graph, const GwCanvas *canvas, const GwGraphFrame *frame,
          const GwRow *from, const GwRow *to)
{
  gboolean crosses = from->kind != to->kind;
  double from_x = gw_graph_frame_side(canvas, frame, from, crosses);
  double from_y = end_of_link(graph, canvas, frame, from);
  double to_x = gw_graph_frame_side(canvas, frame, to, crosses);
  double to_y = end_of_link(graph, canvas, frame, to);

  if (crosses)
    return across(from_x, from_y, to_x, to_y);

  double reach = MIN(frame->margin - 8, 90) * 1.3 * tanh(0.25 + fabs(to_y - from_y) / 450);
  double out = from->kind == GW_KIND_SETUP ? frame->left[GW_KIND_SETUP] - reach : from_x + reach;
  return (GwStrand){{from_x, out, out, to_x}, {from_y, from_y, to_y, to_y}};
}

/* Keeps an even sample of at most `most` of the strands that it is offered. */
typedef struct {
  GArray *strands;
  guint most;
  guint stride;
  guint offered;
} Layer;

static gboolean
layer_wants_next(Layer *layer)
{
  if (layer->strands->len == layer->most) {
    GwStrand *strands = (GwStrand *)layer->strands->data;

    for (guint i = 0; i < layer->most / 2; i++)
      strands[i] = strands[2 * i];
    g_array_set_size(layer->strands, layer->most / 2);
    layer->stride *= 2;
  }
  return layer->offered++ % layer->stride == 0;
}

/* A near link has both ends in view. */
enum {
  FAR_ARCS,
  FAR,
  NEAR,
  LIT,
  UNDOING, /* from a setup to its cleanup */
  N_LAYERS
};

static gboolean
is_lit(const GwMarks *marks, GwId user, GwId required)
{
  GwRelation of_user = gw_marks_relation(marks, user);
  GwRelation of_required = gw_marks_relation(marks, required);

  return of_user == GW_RELATION_FOCUS || of_user == GW_RELATION_NEEDED ||
         of_required == GW_RELATION_FOCUS || of_required == GW_RELATION_UNLOCKED;
}

static gboolean
is_in_view(const GwCanvas *canvas, const GwGraphFrame *frame, GwKind kind, guint index)
{
  double y = gw_graph_frame_middle(frame, kind, index);

  return y >= 0 && y <= canvas->height + frame->head;
}

typedef struct {
  const GwGraph *graph;
  const GwCanvas *canvas;
  const GwGraphFrame *frame;
  Layer layers[N_LAYERS];
  const GwRow **linked[GW_N_KINDS]; /* by row and layer: the last row that was linked to it */
} Gathering;

/* Links with no end in view are left out: they would only cross the view unexplained. Those between
 * the items of two groups become one. */
static void
gather_link(Gathering *gathering, const GwRow *row, const GwItem *user, GwId other, gboolean undoes)
{
  const GwGraph *graph = gathering->graph;
  const GwArrangement *arrangement = graph->arrangement;
  guint index = arrangement->row_of[other];

  if (index == GW_NO_ROW)
    return;

  GwKind kind = gw_campaign_item(graph->campaign, other)->kind;
  guint n_seen =
      is_in_view(gathering->canvas, gathering->frame, kind, index) +
      is_in_view(gathering->canvas, gathering->frame, row->kind, arrangement->row_of[user->id]);
  if (n_seen == 0 || &arrangement->rows[kind][index] == row)
    return;

  guint layer = undoes                                   ? UNDOING
                : is_lit(&graph->marks, user->id, other) ? LIT
                : n_seen == 2                            ? NEAR
                : row->kind == kind                      ? FAR_ARCS
                                                         : FAR;
  if (arrangement->is_folded) {
    if (gathering->linked[kind][index * N_LAYERS + layer] == row)
      return;
    gathering->linked[kind][index * N_LAYERS + layer] = row;
  }
  if (layer_wants_next(&gathering->layers[layer])) {
    GwStrand strand =
        strand_of(graph, gathering->canvas, gathering->frame, &arrangement->rows[kind][index], row);

    g_array_append_val(gathering->layers[layer].strands, strand);
  }
}

static void
gather_links(Gathering *gathering)
{
  const GwArrangement *arrangement = gathering->graph->arrangement;

  for (GwKind kind = 0; kind < GW_N_KINDS && arrangement->is_folded; kind++)
    gathering->linked[kind] = g_new0(const GwRow *, (gsize)arrangement->n_rows[kind] * N_LAYERS);
  for (GwKind kind = 0; kind < GW_N_KINDS; kind++) {
    for (guint place = 0; place < arrangement->count[kind]; place++) {
      const GwItem *user =
          gw_campaign_item(gathering->graph->campaign, arrangement->ids[kind][place]);
      const GwRow *row = gw_arrangement_find(arrangement, user);

      for (guint i = 0; i < user->n_required; i++)
        gather_link(gathering, row, user, user->required[i], FALSE);
      for (guint i = 0; i < user->n_undone; i++)
        gather_link(gathering, row, user, user->undone[i], TRUE);
    }
  }
  for (GwKind kind = 0; kind < GW_N_KINDS; kind++)
    g_free(gathering->linked[kind]);
}

/* The more links there are, the fainter each is, so that their sum stays readable. */
static double
opacity_for(guint n_strands, const GwCanvas *canvas)
{
  return CLAMP(0.17 * sqrt(canvas->height / MAX(n_strands, 1)), 0.1, 0.7);
}

void
gw_graph_paint_links(const GwGraph *graph, const GwCanvas *canvas, const GwGraphFrame *frame)
{
  const GwPalette *palette = &canvas->palette;
  guint most = graph->in_picture ? MOST_STRANDS_IN_PICTURE : MOST_STRANDS;
  Gathering gathering = {graph, canvas, frame};
  Layer *layers = gathering.layers;

  for (guint i = 0; i < N_LAYERS; i++)
    layers[i] = (Layer){g_array_new(FALSE, FALSE, sizeof(GwStrand)),
                        i == NEAR      ? most
                        : i == UNDOING ? most / 20
                                       : most / 2,
                        1};
  gather_links(&gathering);

  guint n_across = layers[NEAR].offered + layers[FAR].strands->len;
  gboolean few_lit = layers[LIT].strands->len <= 20;
  for (guint i = 0; i < LIT; i++) {
    guint crowd = i == FAR_ARCS ? 8 * layers[i].strands->len
                  : i == FAR    ? n_across
                                : layers[i].offered;
    double opacity = opacity_for(crowd, canvas) * (graph->marks.relations != NULL ? 0.35 : 1);

    gw_strands_paint(canvas, layers[i].strands, gw_color_fade(palette->link, opacity), 1.2);
  }
  gw_strands_paint(canvas, layers[LIT].strands, gw_color_fade(palette->accent, few_lit ? 1 : 0.55),
                   few_lit ? 2 : 1.2);
  for (guint i = 0; i < layers[UNDOING].strands->len; i++) {
    gw_strand_path(canvas, &g_array_index(layers[UNDOING].strands, GwStrand, i));
    gw_canvas_stroke(canvas, gw_color_fade(palette->link, 0.8), 1.2, TRUE);
  }

  for (guint i = 0; i < N_LAYERS; i++)
    g_array_unref(layers[i].strands);
}

void
gw_graph_paint_pull(const GwGraph *graph, const GwCanvas *canvas, const GwRow *from, double x,
                    double y, GwColor color, gboolean dashed)
{
  GwGraphFrame frame = gw_graph_frame(graph, canvas);
  const GwRow *target = gw_graph_node_at(graph, canvas, x, y);
  GwStrand strand = target != NULL && target != from
                        ? strand_of(graph, canvas, &frame, from, target)
                        : across(gw_graph_frame_side(canvas, &frame, from, TRUE),
                                 end_of_link(graph, canvas, &frame, from), x, y);

  gw_strand_path(canvas, &strand);
  gw_canvas_stroke(canvas, color, 2.5, dashed);
}
