#include "draw/graph/gw-graph.h"

#include "draw/graph/gw-row-look.h"
#include "draw/gw-legend.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum {
  SMALLEST_LABELLED = 7
};

/* A link runs from a setup to a test unless an arrow says otherwise. */
static void
paint_arrows(const GwGraph *graph, const GwCanvas *canvas, const GwGraphFrame *frame,
             const GwRow *row, gboolean is_dimmed)
{
  gboolean arrives[2] = {FALSE, FALSE}; /* at the outer side, at the inner side */

  for (guint k = 0; k < row->count; k++) {
    const GwItem *item = gw_campaign_item(graph->campaign, gw_row_ids(graph->arrangement, row)[k]);
    gboolean peeks_out = gw_arrangement_find(graph->arrangement, item) != row;

    for (guint i = 0; i < item->n_required && !peeks_out; i++) {
      const GwRow *from = gw_arrangement_find(graph->arrangement,
                                              gw_campaign_item(graph->campaign, item->required[i]));

      arrives[0] |= from != NULL && from != row && from->kind == row->kind;
      arrives[1] |= from != NULL && from->kind == GW_KIND_TEST && row->kind == GW_KIND_SETUP;
    }
  }
  for (int inner = 0; inner < 2; inner++) {
    double back = (row->kind == GW_KIND_SETUP) == inner ? 7 : -7;

    if (!arrives[inner])
      continue;
    cairo_move_to(canvas->cr, gw_graph_frame_side(canvas, frame, row, inner),
                  gw_graph_frame_middle(frame, row->kind, gw_row_index(graph->arrangement, row)));
    cairo_rel_line_to(canvas->cr, back, -4);
    cairo_rel_line_to(canvas->cr, 0, 8);
    gw_canvas_set_color(canvas, gw_color_fade(canvas->palette.link, is_dimmed ? 0.3 : 1));
    cairo_fill(canvas->cr);
  }
}

static void
paint_node_text(const GwGraph *graph, const GwCanvas *canvas, GwRect node, const GwRow *row,
                const GwRowLook *look)
{
  GwColor color = look->is_dimmed ? canvas->palette.muted
                  : row->is_open  ? canvas->palette.text
                                  : gw_item_label_color(&canvas->palette, &look->sample);
  gboolean weighted =
      row->kind == GW_KIND_TEST && !gw_row_is_group(row) && look->sample.weight != GW_AMOUNT_ONE;
  g_autofree char *figures =
      weighted ? g_strdup_printf("%s · ×%s", look->figures.text,
                                 gw_number_text(gw_amount_to_double(look->sample.weight), 3).text)
               : g_strdup(look->figures.text);
  GwRect box = gw_rect_inset(node, 8, 0);
  GwRect end = {box.x + box.width / 2, box.y, box.width / 2, box.height};
  gboolean is_small = node.height < canvas->line_height * 1.1 || graph->arrangement->is_wide;

  box.width -= gw_canvas_text(canvas, end, figures, GW_TEXT_SMALL | GW_TEXT_RIGHT, color) + 6;
  if (gw_row_is_group(row)) {
    double width = gw_row_toggle_width(canvas);

    gw_row_paint_toggle(row, canvas, width / 2, node.height / 2, color);
    box = (GwRect){width, box.y, box.width + box.x - width, box.height};
  }
  gw_canvas_text(canvas, box, look->label, is_small ? GW_TEXT_SMALL : GW_TEXT_LEFT, color);
}

static void
paint_node(const GwGraph *graph, const GwCanvas *canvas, const GwGraphFrame *frame,
           const GwRow *row)
{
  GwRect node = gw_graph_frame_node(graph, canvas, frame, row);
  GwRowLook look = gw_row_look(row, graph->arrangement, graph->campaign, &graph->marks);

  if (row->is_open)
    gw_canvas_fill(canvas, node,
                   gw_color_mix(canvas->palette.background, canvas->palette.text, 0.07));
  else
    gw_canvas_item_box(canvas, node, &look.sample, look.is_dimmed ? GW_DIMMED_OPACITY : 1);
  if (node.height >= 8 && !row->is_open)
    paint_arrows(graph, canvas, frame, row, look.is_dimmed);

  /* Text shrinks with a thin node for as long as it can be read. */
  double scale = MIN(1, node.height / (canvas->line_height * 0.7));
  if (node.height < SMALLEST_LABELLED)
    return;
  cairo_save(canvas->cr);
  cairo_translate(canvas->cr, node.x, node.y);
  cairo_scale(canvas->cr, scale, scale);
  paint_node_text(graph, canvas, (GwRect){0, 0, node.width / scale, node.height / scale}, row,
                  &look);
  cairo_restore(canvas->cr);
}

/* A group of which only some are selected gets a fainter ring. Returns whether it drew one. */
static gboolean
paint_ring(const GwGraph *graph, const GwCanvas *canvas, const GwGraphFrame *frame,
           const GwRow *row)
{
  guint n_selected = 0;
  gboolean hides_selected = FALSE;

  for (guint i = 0; i < row->count; i++) {
    GwId id = gw_row_ids(graph->arrangement, row)[i];

    if (gw_marks_is_selected(&graph->marks, id)) {
      n_selected++;
      hides_selected |= graph->arrangement->row_of[id] == gw_row_index(graph->arrangement, row);
    }
  }
  if (!hides_selected && (n_selected < row->count || !row->is_open))
    return FALSE;
  gw_canvas_ring(canvas, gw_graph_frame_node(graph, canvas, frame, row), row->kind,
                 gw_color_fade(canvas->palette.text, n_selected < row->count ? 0.35 : 1));
  return TRUE;
}

static void
paint_column(const GwGraph *graph, const GwCanvas *canvas, const GwGraphFrame *frame, GwKind kind)
{
  double pitch = frame->pitch[kind];
  guint first = (guint)MAX(0, (frame->head - frame->top[kind]) / pitch - 1);
  guint end = (guint)CLAMP((canvas->height - frame->top[kind]) / pitch + 1, 0,
                           graph->arrangement->n_rows[kind]);
  const GwRow *rows = graph->arrangement->rows[kind];
  double next_ring = -INFINITY;

  /* Rows thinner than a pixel merge. */
  for (guint i = first; i < end; i += MAX(1, (guint)(1 / pitch)))
    paint_node(graph, canvas, frame, &rows[i]);
  for (guint i = first; i < end; i++)
    if (i * pitch >= next_ring && paint_ring(graph, canvas, frame, &rows[i]))
      next_ring = i * pitch + 4;
}

/* Clears what is between two heights of the setups' column, and rules it off at `edge`. */
static void
paint_quay(const GwCanvas *canvas, const GwGraphFrame *frame, double edge, double end)
{
  GwRect quay = {frame->left[GW_KIND_SETUP], MIN(edge, end), frame->node_width, fabs(end - edge)};

  if (quay.height == 0)
    return;
  gw_canvas_fill(canvas, quay, canvas->palette.background);
  gw_canvas_fill(canvas, (GwRect){quay.x, round(edge), quay.width, 1}, canvas->palette.muted);
}

static void
paint_docks(const GwGraph *graph, const GwCanvas *canvas, const GwGraphFrame *frame)
{
  paint_quay(canvas, frame, frame->open_top, frame->head);
  paint_quay(canvas, frame, frame->open_bottom, canvas->height);
  for (guint i = 0; i < frame->n_docks; i++)
    paint_node(graph, canvas, frame,
               &graph->arrangement->rows[GW_KIND_SETUP][frame->docks[i].index]);
}

static void
paint_heading(const GwGraph *graph, const GwCanvas *canvas, const GwGraphFrame *frame, GwKind kind)
{
  GwRect box = {frame->left[kind] + 2, 4, frame->node_width - 4, frame->head - 4};
  GwText shown = gw_number_text(graph->arrangement->count[kind], 0);
  guint total = gw_campaign_count(graph->campaign, kind);
  g_autofree char *count =
      graph->arrangement->count[kind] == total
          ? g_strdup(shown.text)
          : g_strdup_printf(_("%s of %s"), shown.text, gw_number_text(total, 0).text);
  double left = 14 + gw_canvas_text(canvas, box, kind == GW_KIND_TEST ? _("Tests") : _("Setups"),
                                    GW_TEXT_BOLD, canvas->palette.text);
  double right =
      8 + gw_canvas_text(canvas, box, count, GW_TEXT_RIGHT | GW_TEXT_SMALL, canvas->palette.muted);
  GwKey key = kind == GW_KIND_TEST ? (GwKey){GW_KEY_CLEANUP, _("Cleanup")}
                                   : (GwKey){GW_KEY_TRANSIENT, _("Transient")};

  if (gw_row_look_has_special(graph->campaign, kind))
    gw_legend_paint(canvas, (GwRect){box.x + left, box.y, box.width - left - right, box.height},
                    &key, 1);
}

static void
paint_headings(const GwGraph *graph, const GwCanvas *canvas, const GwGraphFrame *frame)
{
  gw_canvas_fill(canvas, (GwRect){0, 0, canvas->width, frame->head}, canvas->palette.background);
  if (graph->view.y > 0)
    gw_canvas_fill(canvas, (GwRect){0, frame->head - 1, canvas->width, 1}, canvas->palette.grid);
  for (GwKind kind = 0; kind < GW_N_KINDS; kind++)
    paint_heading(graph, canvas, frame, kind);
}

void
gw_graph_paint(const GwGraph *graph, const GwCanvas *canvas)
{
  GwGraphFrame frame = gw_graph_frame(graph, canvas);

  gw_graph_paint_links(graph, canvas, &frame);
  for (GwKind kind = 0; kind < GW_N_KINDS; kind++)
    paint_column(graph, canvas, &frame, kind);
  paint_docks(graph, canvas, &frame);
  paint_headings(graph, canvas, &frame);
}
