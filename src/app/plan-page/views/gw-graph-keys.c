#include "app/plan-page/views/gw-graph-keys.h"

#include <math.h>

/* Where an arrow key leads from `row`, or NULL if `key` is no such key. */
static const GwRow *
neighbour(GwItemChart *chart, const GwGraph *graph, const GwRow *row, guint key)
{
  const GwCanvas *canvas = gw_chart_get_canvas(GW_CHART(chart));
  GwKind kind = row != NULL ? row->kind : graph->arrangement->n_rows[GW_KIND_SETUP] == 0;
  double index = row != NULL ? gw_row_index(graph->arrangement, row) : -1.0;

  if (key == GDK_KEY_Left || key == GDK_KEY_Right) {
    GwRect node = row != NULL ? gw_graph_node(graph, canvas, row) : (GwRect){0};

    kind = key == GDK_KEY_Left ? GW_KIND_SETUP : GW_KIND_TEST;
    index = gw_graph_row_at(graph, canvas, kind, node.y + node.height / 2);
  } else if (key == GDK_KEY_Up || key == GDK_KEY_Down) {
    index += key == GDK_KEY_Up ? -1 : 1;
  } else if (key == GDK_KEY_Page_Up || key == GDK_KEY_Page_Down) {
    index += key == GDK_KEY_Page_Up ? -10 : 10;
  } else if (key == GDK_KEY_Home || key == GDK_KEY_End) {
    index = key == GDK_KEY_Home ? 0 : INFINITY;
  } else {
    return NULL;
  }

  guint count = graph->arrangement->n_rows[kind];
  return count > 0 ? &graph->arrangement->rows[kind][(guint)CLAMP(index, 0, count - 1)] : NULL;
}

/* Returns the successor of `to`. */
static const GwRow *
move(GwItemChart *chart, const GwRow *from, const GwRow *to, gboolean extends)
{
  /* Going back over the selection shrinks it again. */
  gboolean shrinks = extends && from != NULL && from != to && !from->is_open &&
                     gw_item_chart_is_selected(chart, to);

  gw_item_chart_set_hovered(chart, NULL);
  if (shrinks)
    gw_item_chart_choose(chart, from, GDK_CONTROL_MASK);
  else
    to = gw_item_chart_choose(chart, to, extends ? GDK_SHIFT_MASK : 0);
  GW_ITEM_CHART_GET_CLASS(chart)->reveal(chart, to);
  return to;
}

static void
close_around(GwItemChart *chart, const GwRow *row)
{
  for (guint depth = row->depth + row->is_open; row->depth >= depth && depth > 0;)
    row--;
  if (row->is_open)
    gw_item_chart_toggle(chart, move(chart, NULL, row, FALSE));
}

gboolean
gw_graph_keys_press(GwItemChart *chart, const GwGraph *graph, guint key, GdkModifierType modifiers)
{
  const GwRow *cursor = gw_item_chart_get_cursor(chart);
  const GwRow *next = neighbour(chart, graph, cursor, key);

  if (next == NULL && (cursor == NULL || modifiers & GDK_CONTROL_MASK))
    return FALSE;

  if (next != NULL)
    move(chart, cursor, next, (modifiers & GDK_SHIFT_MASK) != 0);
  else if (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter ||
           (key == GDK_KEY_space && gw_row_is_group(cursor)))
    gw_item_chart_activate(chart, cursor, FALSE);
  else if (key == GDK_KEY_minus || key == GDK_KEY_KP_Subtract)
    close_around(chart, cursor);
  else
    return FALSE;
  return TRUE;
}
