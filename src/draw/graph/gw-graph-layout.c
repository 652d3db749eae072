#include "draw/graph/gw-graph-layout.h"

#include "draw/graph/gw-row-look.h"

#include <math.h>

enum {
  PADDING = 8, /* above the first row and below the last */
};

static double
natural_pitch(const GwCanvas *canvas)
{
  return round(canvas->line_height * 1.75);
}

/* The rows of the chosen test's setups, from the top. Returns their number. */
static guint
list_wanted(const GwGraph *graph, guint most, guint *indices)
{
  const GwItem *test = graph->chosen;
  guint count = 0;

  for (guint i = 0; i < test->n_required + test->n_undone && count < most; i++) {
    GwId id = i < test->n_required ? test->required[i] : test->undone[i - test->n_required];
    guint index = graph->arrangement->row_of[id];
    guint at = 0;

    while (at < count && indices[at] < index)
      at++;
    if (index == GW_NO_ROW || gw_campaign_item(graph->campaign, id)->kind != GW_KIND_SETUP ||
        (at < count && indices[at] == index))
      continue;
    memmove(indices + at + 1, indices + at, (count++ - at) * sizeof *indices);
    indices[at] = index;
  }
  return count;
}

static void
dock_setups(const GwGraph *graph, const GwCanvas *canvas, GwGraphFrame *frame)
{
  const GwRow *test = gw_arrangement_find(graph->arrangement, graph->chosen);

  if (test == NULL || test->kind != GW_KIND_TEST)
    return;

  double y = gw_graph_frame_middle(frame, GW_KIND_TEST, gw_row_index(graph->arrangement, test));
  if (y < frame->head || y > canvas->height)
    return;

  double pitch = frame->pitch[GW_KIND_SETUP];
  guint wanted[GW_SCREENFUL] = {0};
  guint count = list_wanted(graph, (guint)CLAMP(frame->room / pitch - 2, 0, GW_SCREENFUL), wanted);
  for (guint i = 0; i < count; i++) {
    double natural = gw_graph_frame_middle(frame, GW_KIND_SETUP, wanted[i]);
    double highest = frame->head + PADDING / 2.0 + (i + 0.5) * pitch;
    double lowest = canvas->height - PADDING / 2.0 - (count - i - 0.5) * pitch;

    if (natural < highest)
      frame->open_top = highest + (pitch + PADDING) / 2;
    else if (natural > lowest)
      frame->open_bottom = MIN(frame->open_bottom, lowest - (pitch + PADDING) / 2);
    else
      continue;
    frame->docks[frame->n_docks++] = (GwDock){wanted[i], CLAMP(natural, highest, lowest)};
  }
}

GwGraphFrame
gw_graph_frame(const GwGraph *graph, const GwCanvas *canvas)
{
  const guint *count = graph->arrangement->n_rows;
  double pitch = natural_pitch(canvas) * graph->view.zoom;
  double longest = pitch * MAX(count[GW_KIND_SETUP], count[GW_KIND_TEST]);
  gboolean is_wide = graph->arrangement->is_wide;
  GwGraphFrame frame = {.head = round(canvas->line_height * 1.9)};

  frame.room = canvas->height - frame.head;
  frame.node_width = round(MIN(canvas->width * (is_wide ? 0.4 : 0.31),
                               canvas->line_height * (is_wide             ? 28
                                                      : graph->in_picture ? 24
                                                                          : 17)));
  frame.margin = round(MAX(canvas->width * (is_wide ? 0.04 : 0.06),
                           (canvas->width - canvas->line_height * (is_wide ? 80 : 70)) / 2));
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
  frame.open_top = frame.head;
  frame.open_bottom = canvas->height;
  dock_setups(graph, canvas, &frame);
  return frame;
}

GwRect
gw_graph_frame_node(const GwGraph *graph, const GwCanvas *canvas, const GwGraphFrame *frame,
                    const GwRow *row)
{
  double indent = gw_row_indent(row, canvas);
  double middle = gw_graph_frame_middle(frame, row->kind, gw_row_index(graph->arrangement, row));

  return (GwRect){frame->left[row->kind] + indent,
                  round(middle - frame->node_height[row->kind] / 2), frame->node_width - indent,
                  frame->node_height[row->kind]};
}

double
gw_graph_frame_side(const GwCanvas *canvas, const GwGraphFrame *frame, const GwRow *row,
                    gboolean inner)
{
  return frame->left[row->kind] +
         ((row->kind == GW_KIND_SETUP) == inner ? frame->node_width : gw_row_indent(row, canvas));
}

GwExtent
gw_graph_extent(const GwGraph *graph, const GwCanvas *canvas)
{
  GwGraphFrame frame = gw_graph_frame(graph, canvas);

  return (GwExtent){canvas->width, frame.head + MAX(frame.length[0], frame.length[1]), 0,
                    frame.head};
}

double
gw_graph_fitting_zoom(const GwGraph *graph, const GwCanvas *canvas)
{
  const guint *count = graph->arrangement->n_rows;
  double room = MAX(1, gw_graph_frame(graph, canvas).room - 2 * PADDING - 1);

  return MIN(1, room / (natural_pitch(canvas) * MAX(1, MAX(count[0], count[1]))));
}

GwRect
gw_graph_node(const GwGraph *graph, const GwCanvas *canvas, const GwRow *row)
{
  GwGraphFrame frame = gw_graph_frame(graph, canvas);

  return gw_graph_frame_node(graph, canvas, &frame, row);
}

GwRect
gw_graph_vacancy(const GwGraph *graph, const GwCanvas *canvas, GwKind kind)
{
  GwGraphFrame frame = gw_graph_frame(graph, canvas);
  double middle = gw_graph_frame_middle(&frame, kind, graph->arrangement->n_rows[kind]);

  return (GwRect){frame.left[kind], round(middle - frame.node_height[kind] / 2), frame.node_width,
                  frame.node_height[kind]};
}

GwRect
gw_graph_column(const GwGraph *graph, const GwCanvas *canvas, GwKind kind)
{
  GwGraphFrame frame = gw_graph_frame(graph, canvas);

  return (GwRect){frame.left[kind], frame.head, frame.node_width, frame.room};
}

double
gw_graph_row_at(const GwGraph *graph, const GwCanvas *canvas, GwKind kind, double y)
{
  GwGraphFrame frame = gw_graph_frame(graph, canvas);

  return (y - frame.top[kind]) / frame.pitch[kind];
}

static const GwRow *
docked_at(const GwGraph *graph, const GwGraphFrame *frame, double y)
{
  for (guint i = 0; i < frame->n_docks; i++)
    if (fabs(frame->docks[i].middle - y) <= frame->pitch[GW_KIND_SETUP] / 2)
      return &graph->arrangement->rows[GW_KIND_SETUP][frame->docks[i].index];
  return NULL;
}

const GwRow *
gw_graph_node_at(const GwGraph *graph, const GwCanvas *canvas, double x, double y)
{
  GwGraphFrame frame = gw_graph_frame(graph, canvas);

  for (GwKind kind = 0; kind < GW_N_KINDS; kind++) {
    double row = gw_graph_row_at(graph, canvas, kind, y);

    if (!gw_rect_contains(gw_rect_inset(gw_graph_column(graph, canvas, kind), -6, 0), x, y))
      continue;
    if (kind == GW_KIND_SETUP && (y < frame.open_top || y > frame.open_bottom))
      return docked_at(graph, &frame, y);
    if (row >= 0 && row < graph->arrangement->n_rows[kind])
      return &graph->arrangement->rows[kind][(guint)row];
  }
  return NULL;
}

double
gw_graph_scroll_by(const GwGraph *graph, const GwCanvas *canvas, GwKind kind, double shift)
{
  GwGraphFrame frame = gw_graph_frame(graph, canvas);
  double own_overflow = frame.length[kind] - frame.room;

  if (own_overflow <= 0)
    return graph->view.y;
  return graph->view.y +
         shift * (MAX(frame.length[0], frame.length[1]) - frame.room) / own_overflow;
}

double
gw_graph_scroll_to(const GwGraph *graph, const GwCanvas *canvas, const GwRow *row)
{
  GwGraphFrame frame = gw_graph_frame(graph, canvas);
  GwRect node = gw_rect_inset(gw_graph_frame_node(graph, canvas, &frame, row), 0, -PADDING);

  return gw_graph_scroll_by(graph, canvas, row->kind,
                            node.y < frame.head ? node.y - frame.head
                                                : MAX(0, node.y + node.height - canvas->height));
}
