#include "draw/graph/gw-graph.h"

#include "draw/graph/gw-strands.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum {
  SMALLEST_LABELLED = 7,
  PADDING = 8, /* above the first row and below the last */
  MOST_STRANDS =
      1200, /* on screen, of each layer; past this they are a haze, and a sample will do */
  MOST_STRANDS_IN_PICTURE = 20000,
};

typedef struct {
  double head;   /* the height of the headings */
  double room;   /* the height below them */
  double margin; /* beside the columns, for the arcs */
  double node_width;
  double node_height[GW_N_KINDS];
  double pitch[GW_N_KINDS];
  double length[GW_N_KINDS];
  double left[GW_N_KINDS];
  double top[GW_N_KINDS]; /* of the first row */
} Frame;

static double
natural_pitch(const GwCanvas *canvas)
{
  return round(canvas->line_height * 1.75);
}

static Frame
frame_of(const GwGraph *graph, const GwCanvas *canvas)
{
  const guint *count = graph->arrangement->count;
  double pitch = natural_pitch(canvas) * graph->view.zoom;
  double longest = pitch * MAX(count[GW_KIND_SETUP], count[GW_KIND_TEST]);
  Frame frame = {.head = round(canvas->line_height * 1.9)};

  frame.room = canvas->height - frame.head;
  frame.node_width =
      round(MIN(canvas->width * 0.31, canvas->line_height * (graph->in_picture ? 24 : 17)));
  frame.margin = round(MAX(canvas->width * 0.06, (canvas->width - canvas->line_height * 70) / 2));
  frame.left[GW_KIND_SETUP] = frame.margin;
  frame.left[GW_KIND_TEST] = canvas->width - frame.margin - frame.node_width;

  double overflow = longest + 2 * PADDING - frame.room;
  double scrolled = overflow > 0 ? graph->view.y / overflow : 0;
  for (GwKind kind = 0; kind < GW_N_KINDS; kind++) {
    /* Zooming out shrinks a column no further than it takes to fit. */
    double fitting = (frame.room - 2 * PADDING - 1) / MAX(count[kind], 1);
    double own = MAX(pitch, MIN(fitting, natural_pitch(canvas)));

    frame.pitch[kind] = graph->spread && count[kind] > 0 ? longest / count[kind] : own;
    own = MIN(own, frame.pitch[kind]);
    frame.node_height[kind] = MAX(1, floor(own * (own > 1.6 * canvas->line_height ? 0.8 : 0.9)));
    frame.length[kind] = frame.pitch[kind] * count[kind] + 2 * PADDING;
    frame.top[kind] = frame.head + PADDING - scrolled * MAX(0, frame.length[kind] - frame.room);
  }
  return frame;
}

static double
middle_of(const GwGraph *graph, const Frame *frame, const GwItem *item)
{
  return frame->top[item->kind] +
         (graph->arrangement->row_of[item->id] + 0.5) * frame->pitch[item->kind];
}

static GwRect
node_of(const GwGraph *graph, const Frame *frame, const GwItem *item)
{
  return (GwRect){frame->left[item->kind],
                  round(middle_of(graph, frame, item) - frame->node_height[item->kind] / 2),
                  frame->node_width, frame->node_height[item->kind]};
}

/* The side of a column that faces the other, or faces away. */
static double
side_of(const Frame *frame, GwKind kind, gboolean inner)
{
  return frame->left[kind] + ((kind == GW_KIND_SETUP) == inner ? frame->node_width : 0);
}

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

static GwStrand
strand_of(const Frame *frame, GwKind from, double from_y, GwKind to, double to_y)
{
  if (from != to)
    return across(side_of(frame, from, TRUE), from_y, side_of(frame, to, TRUE), to_y);

  double x = side_of(frame, from, FALSE);
  double reach = MIN(frame->margin - 8, 90) * 1.3 * tanh(0.25 + fabs(to_y - from_y) / 450);
  double out = from == GW_KIND_SETUP ? x - reach : x + reach;
  return (GwStrand){{x, out, out, x}, {from_y, from_y, to_y, to_y}};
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

/* Links with no end in view are left out: they would only cross the view unexplained. */
static void
gather_links(const GwGraph *graph, const GwCanvas *canvas, const Frame *frame, Layer *layers)
{
  for (GwId id = 0; id < graph->arrangement->size; id++) {
    const GwItem *user = gw_campaign_item(graph->campaign, id);

    if (user == NULL)
      continue;
    double user_y = middle_of(graph, frame, user);
    gboolean user_seen = user_y >= 0 && user_y <= canvas->height + frame->head;

    for (guint i = 0; i < user->n_required; i++) {
      const GwItem *required = gw_campaign_item(graph->campaign, user->required[i]);
      double y = middle_of(graph, frame, required);
      gboolean seen = y >= 0 && y <= canvas->height + frame->head;

      if (!seen && !user_seen)
        continue;
      Layer *layer = &layers[is_lit(&graph->marks, id, required->id) ? LIT
                             : seen && user_seen                     ? NEAR
                             : user->kind == required->kind          ? FAR_ARCS
                                                                     : FAR];
      if (layer_wants_next(layer)) {
        GwStrand strand = strand_of(frame, required->kind, draw_near(y, canvas->height), user->kind,
                                    draw_near(user_y, canvas->height));

        g_array_append_val(layer->strands, strand);
      }
    }
  }
}

/* The more links there are, the fainter each is, so that their sum stays readable. */
static double
opacity_for(guint n_strands, const GwCanvas *canvas)
{
  return CLAMP(0.17 * sqrt(canvas->height / MAX(n_strands, 1)), 0.1, 0.7);
}

static void
paint_links(const GwGraph *graph, const GwCanvas *canvas, const Frame *frame)
{
  const GwPalette *palette = &canvas->palette;
  guint most = graph->in_picture ? MOST_STRANDS_IN_PICTURE : MOST_STRANDS;
  Layer layers[N_LAYERS];

  for (guint i = 0; i < N_LAYERS; i++)
    layers[i] =
        (Layer){g_array_new(FALSE, FALSE, sizeof(GwStrand)), i == NEAR ? most : most / 2, 1};
  gather_links(graph, canvas, frame, layers);

  guint n_across = layers[NEAR].offered + layers[FAR].strands->len;
  gboolean few_lit = layers[LIT].strands->len <= 60;
  for (guint i = 0; i < LIT; i++) {
    guint crowd = i == FAR_ARCS ? 8 * layers[i].strands->len
                  : i == FAR    ? n_across
                                : layers[i].offered;
    double opacity = opacity_for(crowd, canvas) * (graph->marks.relations != NULL ? 0.35 : 1);

    gw_strands_paint(canvas, layers[i].strands, gw_color_fade(palette->link, opacity), 1.2);
  }
  gw_strands_paint(canvas, layers[LIT].strands, gw_color_fade(palette->accent, few_lit ? 1 : 0.55),
                   few_lit ? 2 : 1.2);

  for (guint i = 0; i < N_LAYERS; i++)
    g_array_unref(layers[i].strands);
}

/* A link runs from a setup to a test unless an arrow says otherwise. */
static void
paint_arrows(const GwGraph *graph, const GwCanvas *canvas, const Frame *frame, const GwItem *item)
{
  gboolean arrives[2] = {FALSE, FALSE}; /* at the outer side, at the inner side */
  double y = middle_of(graph, frame, item);

  for (guint i = 0; i < item->n_required; i++) {
    GwKind kind = gw_campaign_item(graph->campaign, item->required[i])->kind;

    arrives[0] |= kind == item->kind;
    arrives[1] |= kind == GW_KIND_TEST && item->kind == GW_KIND_SETUP;
  }
  for (int inner = 0; inner < 2; inner++) {
    double back = (item->kind == GW_KIND_SETUP) == inner ? 7 : -7;

    if (!arrives[inner])
      continue;
    cairo_move_to(canvas->cr, side_of(frame, item->kind, inner), y);
    cairo_rel_line_to(canvas->cr, back, -4);
    cairo_rel_line_to(canvas->cr, 0, 8);
    gw_canvas_set_color(
        canvas,
        gw_color_fade(canvas->palette.link, gw_marks_is_dimmed(&graph->marks, item->id) ? 0.3 : 1));
    cairo_fill(canvas->cr);
  }
}

static void
paint_node_text(const GwGraph *graph, const GwCanvas *canvas, GwRect node, const GwItem *item)
{
  GwColor color = gw_marks_label_color(&graph->marks, &canvas->palette, item);
  GwText time = gw_time_text(item->duration, gw_campaign_get_unit(graph->campaign));
  gboolean weighted = item->kind == GW_KIND_TEST && item->weight != GW_AMOUNT_ONE;
  g_autofree char *figures =
      weighted ? g_strdup_printf("%s · ×%s", time.text, gw_amount_editable(item->weight).text)
               : g_strdup(time.text);
  GwRect box = gw_rect_inset(node, 8, 0);
  GwRect end = {box.x + box.width / 2, box.y, box.width / 2, box.height};

  box.width -= gw_canvas_text(canvas, end, figures, GW_TEXT_SMALL | GW_TEXT_RIGHT, color) + 6;
  gw_canvas_text(canvas, box, item->name,
                 node.height < canvas->line_height * 1.1 ? GW_TEXT_SMALL : GW_TEXT_LEFT, color);
}

static void
paint_node(const GwGraph *graph, const GwCanvas *canvas, const Frame *frame, const GwItem *item)
{
  GwRect node = node_of(graph, frame, item);

  gw_canvas_box(canvas, node, item->kind,
                gw_marks_is_dimmed(&graph->marks, item->id) ? GW_DIMMED_OPACITY : 1);
  if (node.height >= 8)
    paint_arrows(graph, canvas, frame, item);

  /* Text shrinks with a thin node for as long as it can be read. */
  double scale = MIN(1, node.height / (canvas->line_height * 0.7));
  if (node.height < SMALLEST_LABELLED)
    return;
  cairo_save(canvas->cr);
  cairo_translate(canvas->cr, node.x, node.y);
  cairo_scale(canvas->cr, scale, scale);
  paint_node_text(graph, canvas, (GwRect){0, 0, node.width / scale, node.height / scale}, item);
  cairo_restore(canvas->cr);
}

static void
paint_column(const GwGraph *graph, const GwCanvas *canvas, const Frame *frame, GwKind kind)
{
  double pitch = frame->pitch[kind];
  guint first = (guint)MAX(0, (frame->head - frame->top[kind]) / pitch - 1);
  guint end = (guint)CLAMP((canvas->height - frame->top[kind]) / pitch + 1, 0,
                           graph->arrangement->count[kind]);
  const GwId *ids = graph->arrangement->ids[kind];
  double next_ring = -INFINITY;

  /* Rows thinner than a pixel merge. */
  for (guint row = first; row < end; row += MAX(1, (guint)(1 / pitch)))
    paint_node(graph, canvas, frame, gw_campaign_item(graph->campaign, ids[row]));

  for (guint row = first; row < end; row++) {
    if (gw_marks_is_selected(&graph->marks, ids[row]) && row * pitch >= next_ring) {
      gw_canvas_ring(canvas, node_of(graph, frame, gw_campaign_item(graph->campaign, ids[row])),
                     kind, canvas->palette.text);
      next_ring = row * pitch + 4;
    }
  }
}

static void
paint_headings(const GwGraph *graph, const GwCanvas *canvas, const Frame *frame)
{
  gw_canvas_fill(canvas, (GwRect){0, 0, canvas->width, frame->head}, canvas->palette.background);
  if (graph->view.y > 0)
    gw_canvas_fill(canvas, (GwRect){0, frame->head - 1, canvas->width, 1}, canvas->palette.grid);

  for (GwKind kind = 0; kind < GW_N_KINDS; kind++) {
    GwRect box = {frame->left[kind] + 2, 4, frame->node_width - 4, frame->head - 4};

    gw_canvas_text(canvas, box, kind == GW_KIND_TEST ? _("Tests") : _("Setups"), GW_TEXT_BOLD,
                   canvas->palette.text);
    gw_canvas_text(canvas, box, gw_number_text(graph->arrangement->count[kind], 0).text,
                   GW_TEXT_RIGHT | GW_TEXT_SMALL, canvas->palette.muted);
  }
}

void
gw_graph_paint(const GwGraph *graph, const GwCanvas *canvas)
{
  Frame frame = frame_of(graph, canvas);

  paint_links(graph, canvas, &frame);
  for (GwKind kind = 0; kind < GW_N_KINDS; kind++)
    paint_column(graph, canvas, &frame, kind);
  paint_headings(graph, canvas, &frame);
}

void
gw_graph_paint_pull(const GwGraph *graph, const GwCanvas *canvas, GwId from, double x, double y,
                    GwColor color, gboolean dashed)
{
  Frame frame = frame_of(graph, canvas);
  const GwItem *item = gw_campaign_item(graph->campaign, from);
  const GwItem *target = gw_campaign_item(graph->campaign, gw_graph_item_at(graph, canvas, x, y));
  double from_y = draw_near(middle_of(graph, &frame, item), canvas->height);
  GwStrand strand =
      target != NULL && target != item
          ? strand_of(&frame, item->kind, from_y, target->kind, middle_of(graph, &frame, target))
          : across(side_of(&frame, item->kind, TRUE), from_y, x, y);

  gw_strand_path(canvas, &strand);
  gw_canvas_stroke(canvas, color, 2.5, dashed);
}

GwExtent
gw_graph_extent(const GwGraph *graph, const GwCanvas *canvas)
{
  Frame frame = frame_of(graph, canvas);

  return (GwExtent){canvas->width, frame.head + MAX(frame.length[0], frame.length[1]), 0,
                    frame.head};
}

double
gw_graph_fitting_zoom(const GwGraph *graph, const GwCanvas *canvas)
{
  const guint *count = graph->arrangement->count;
  double room = MAX(1, frame_of(graph, canvas).room - 2 * PADDING - 1);

  return MIN(1, room / (natural_pitch(canvas) * MAX(1, MAX(count[0], count[1]))));
}

GwRect
gw_graph_node(const GwGraph *graph, const GwCanvas *canvas, GwId id)
{
  Frame frame = frame_of(graph, canvas);

  return node_of(graph, &frame, gw_campaign_item(graph->campaign, id));
}

GwRect
gw_graph_vacancy(const GwGraph *graph, const GwCanvas *canvas, GwKind kind)
{
  Frame frame = frame_of(graph, canvas);
  double middle = frame.top[kind] + (graph->arrangement->count[kind] + 0.5) * frame.pitch[kind];

  return (GwRect){frame.left[kind], round(middle - frame.node_height[kind] / 2), frame.node_width,
                  frame.node_height[kind]};
}

GwRect
gw_graph_column(const GwGraph *graph, const GwCanvas *canvas, GwKind kind)
{
  Frame frame = frame_of(graph, canvas);

  return (GwRect){frame.left[kind], frame.head, frame.node_width, frame.room};
}

double
gw_graph_row_at(const GwGraph *graph, const GwCanvas *canvas, GwKind kind, double y)
{
  Frame frame = frame_of(graph, canvas);

  return (y - frame.top[kind]) / frame.pitch[kind];
}

GwId
gw_graph_item_at(const GwGraph *graph, const GwCanvas *canvas, double x, double y)
{
  for (GwKind kind = 0; kind < GW_N_KINDS; kind++) {
    double row = gw_graph_row_at(graph, canvas, kind, y);

    if (gw_rect_contains(gw_rect_inset(gw_graph_column(graph, canvas, kind), -6, 0), x, y) &&
        row >= 0 && row < graph->arrangement->count[kind])
      return graph->arrangement->ids[kind][(guint)row];
  }
  return GW_NO_ID;
}

double
gw_graph_scroll_to(const GwGraph *graph, const GwCanvas *canvas, GwId id)
{
  Frame frame = frame_of(graph, canvas);
  const GwItem *item = gw_campaign_item(graph->campaign, id);
  GwRect node = gw_rect_inset(node_of(graph, &frame, item), 0, -PADDING);
  double own_overflow = frame.length[item->kind] - frame.room;
  double shift =
      node.y < frame.head ? node.y - frame.head : MAX(0, node.y + node.height - canvas->height);

  if (own_overflow <= 0)
    return graph->view.y;
  return graph->view.y +
         shift * (MAX(frame.length[0], frame.length[1]) - frame.room) / own_overflow;
}
