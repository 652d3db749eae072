#include "app/plan-page/views/gw-graph-view.h"

#include "app/plan-page/views/gw-graph-keys.h"
#include "app/plan-page/views/gw-link-drag.h"
#include "draw/graph/gw-graph.h"
#include "draw/graph/gw-row-look.h"

#include <math.h>

typedef enum {
  DRAG_NONE,
  DRAG_PRESSED,
  DRAG_LINK,
  DRAG_BAND
} DragState;

struct _GwGraphView {
  GwItemChart parent;
  DragState state;
  const GwRow *source, *target;
  GdkModifierType modifiers;
  double start_x, start_y, x, y;
  GwLinkDrag link;
  double start_row[GW_N_KINDS]; /* the band's fixed edge, which scrolls with each column */
  GArray *selected_before;
};

G_DEFINE_FINAL_TYPE(GwGraphView, gw_graph_view, GW_TYPE_ITEM_CHART)

static GwGraph
graph_of(gpointer self)
{
  const GwCampaign *campaign = gw_item_chart_get_campaign(self);
  const GArray *selection = gw_document_get_selection(gw_item_chart_get_document(self));
  GwId chosen = selection->len == 1 ? g_array_index(selection, GwId, 0) : GW_NO_ID;

  return (GwGraph){campaign, gw_item_chart_get_arrangement(self), gw_chart_get_view(self),
                   .chosen = gw_campaign_item(campaign, chosen)};
}

static const GwRow *
row_at(GwItemChart *self, double x, double y)
{
  GwGraph graph = graph_of(self);

  return gw_graph_node_at(&graph, gw_chart_get_canvas(GW_CHART(self)), x, y);
}

static GwRect
locate(GwItemChart *self, const GwRow *row)
{
  GwGraph graph = graph_of(self);

  return gw_graph_node(&graph, gw_chart_get_canvas(GW_CHART(self)), row);
}

static void
reveal(GwItemChart *self, const GwRow *row)
{
  GwGraph graph = graph_of(self);

  gw_chart_scroll_to(GW_CHART(self), 0,
                     gw_graph_scroll_to(&graph, gw_chart_get_canvas(GW_CHART(self)), row));
}

static void
restore(GwItemChart *self, const GwRow *row, double y)
{
  GwGraph graph = graph_of(self);

  gw_chart_scroll_to(GW_CHART(self), 0,
                     gw_graph_scroll_by(&graph, gw_chart_get_canvas(GW_CHART(self)), row->kind,
                                        locate(self, row).y - y));
}

static void
end_drag(GwItemChart *chart)
{
  GwGraphView *self = GW_GRAPH_VIEW(chart);

  self->state = DRAG_NONE;
  gw_link_drag_clear(&self->link);
  g_clear_pointer(&self->selected_before, g_array_unref);
  gw_chart_end_drag(GW_CHART(self));
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void
hover(GwGraphView *self, double x, double y)
{
  if (self->state == DRAG_NONE)
    gw_item_chart_set_hovered(GW_ITEM_CHART(self), row_at(GW_ITEM_CHART(self), x, y));
}

static void
leave(GwGraphView *self)
{
  hover(self, -1, -1);
}

static void
press(GwGraphView *self, double x, double y, GtkEventController *gesture)
{
  if (gtk_widget_pick(GTK_WIDGET(self), x, y, GTK_PICK_DEFAULT) != GTK_WIDGET(self))
    return;
  gtk_widget_grab_focus(GTK_WIDGET(self));

  GwGraph graph = graph_of(self);
  self->state = DRAG_PRESSED;
  self->source = self->target = row_at(GW_ITEM_CHART(self), x, y);
  self->modifiers = gtk_event_controller_get_current_event_state(gesture);
  self->start_x = x;
  self->start_y = y;
  for (GwKind kind = 0; kind < GW_N_KINDS; kind++)
    self->start_row[kind] = gw_graph_row_at(&graph, gw_chart_get_canvas(GW_CHART(self)), kind, y);
}

static void
select_band(GwGraphView *self)
{
  GwGraph graph = graph_of(self);
  const GwCanvas *canvas = gw_chart_get_canvas(GW_CHART(self));
  g_autoptr(GArray) ids = g_array_copy(self->selected_before);

  if (!(self->modifiers & (GDK_CONTROL_MASK | GDK_SHIFT_MASK)))
    g_array_set_size(ids, 0);
  for (GwKind kind = 0; kind < GW_N_KINDS; kind++) {
    GwRect column = gw_graph_column(&graph, canvas, kind);
    double row = gw_graph_row_at(&graph, canvas, kind, self->y);
    guint count = graph.arrangement->n_rows[kind];
    guint first = (guint)CLAMP(MIN(row, self->start_row[kind]), 0, count);
    guint end = (guint)CLAMP(ceil(MAX(row, self->start_row[kind])), 0, count);

    if (MAX(self->x, self->start_x) < column.x ||
        MIN(self->x, self->start_x) >= column.x + column.width)
      continue;
    for (guint i = first; i < end; i++) {
      const GwRow *each = &graph.arrangement->rows[kind][i];

      g_array_append_vals(ids, gw_row_ids(graph.arrangement, each),
                          each->is_open ? 0 : each->count);
    }
  }
  gw_document_select(gw_item_chart_get_document(GW_ITEM_CHART(self)), (GwId *)ids->data, ids->len);
}

static void
follow_pointer(GwGraphView *self)
{
  const GwRow *target = row_at(GW_ITEM_CHART(self), self->x, self->y);

  if (self->state == DRAG_BAND) {
    select_band(self);
  } else if (target != self->target || self->link.hint == NULL) {
    self->target = target;
    gw_link_drag_clear(&self->link);
    self->link =
        gw_link_drag_plan(gw_item_chart_get_document(GW_ITEM_CHART(self)),
                          gw_item_chart_get_arrangement(GW_ITEM_CHART(self)), self->source, target);
  }
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void
drag(GwGraphView *self, double dx, double dy)
{
  if (self->state == DRAG_PRESSED &&
      gtk_drag_check_threshold(GTK_WIDGET(self), 0, 0, (int)dx, (int)dy)) {
    self->state = self->source != NULL ? DRAG_LINK : DRAG_BAND;
    self->selected_before = g_array_copy(
        (GArray *)gw_document_get_selection(gw_item_chart_get_document(GW_ITEM_CHART(self))));
  }
  if (self->state != DRAG_LINK && self->state != DRAG_BAND)
    return;

  self->x = self->start_x + dx;
  self->y = self->start_y + dy;
  gw_chart_drag_to(GW_CHART(self), self->x, self->y);
  follow_pointer(self);
}

static gboolean
is_on_toggle(GwGraphView *self, double x, double y)
{
  const GwRow *row = row_at(GW_ITEM_CHART(self), x, y);

  return row != NULL && gw_row_is_group(row) &&
         x < locate(GW_ITEM_CHART(self), row).x +
                 gw_row_toggle_width(gw_chart_get_canvas(GW_CHART(self)));
}

static void
release(GwGraphView *self)
{
  GwItemChart *chart = GW_ITEM_CHART(self);
  g_autoptr(GArray) links = g_steal_pointer(&self->link.links);
  gboolean linked = self->link.linked;
  DragState state = self->state;

  end_drag(chart);
  if (state == DRAG_PRESSED && !is_on_toggle(self, self->start_x, self->start_y))
    gw_item_chart_choose(chart, self->source, self->modifiers);
  else if (links != NULL)
    gw_edits_link(self, gw_item_chart_get_document(chart), links, linked);
}

/* The place that invites another item; empty unless it is wholly in view, legible, and where the
 * item would go. */
static GwRect
vacancy_of(GwGraphView *self, GwKind kind)
{
  const GwCanvas *canvas = gw_chart_get_canvas(GW_CHART(self));
  GwGraph graph = graph_of(self);
  GwRect place = gw_graph_vacancy(&graph, canvas, kind);

  return !graph.arrangement->is_folded &&
                 graph.arrangement->count[kind] == gw_campaign_count(graph.campaign, kind) &&
                 place.height >= canvas->line_height && place.y + place.height < canvas->height
             ? place
             : (GwRect){0};
}

/* On release, so that the press cannot take the focus back from the editor. */
static void
click(GwGraphView *self, int n_presses, double x, double y)
{
  GwItemChart *chart = GW_ITEM_CHART(self);
  const GwRow *row = row_at(chart, x, y);

  if (gtk_widget_pick(GTK_WIDGET(self), x, y, GTK_PICK_DEFAULT) != GTK_WIDGET(self))
    return;

  /* The first click on a docked setup scrolls, and may bring another row under the second. */
  if (is_on_toggle(self, x, y) ? n_presses == 1
                               : n_presses == 2 && gw_item_chart_is_selected(chart, row)) {
    GwRect node = locate(chart, row);

    gw_item_chart_activate(chart, row, x > node.x + 0.72 * node.width);
  }
  for (GwKind kind = 0; kind < GW_N_KINDS && row == NULL; kind++)
    if (gw_rect_contains(vacancy_of(self, kind), x, y))
      gtk_widget_activate_action(GTK_WIDGET(self),
                                 kind == GW_KIND_TEST ? "plan.add-test" : "plan.add-setup", NULL);
}

static gboolean
press_key(GwGraphView *self, guint key, guint code, GdkModifierType modifiers)
{
  GwGraph graph = graph_of(self);

  if (!gtk_widget_is_focus(GTK_WIDGET(self)) || modifiers & GDK_ALT_MASK)
    return GDK_EVENT_PROPAGATE;
  if (key != GDK_KEY_Escape || self->state == DRAG_NONE)
    return gw_graph_keys_press(GW_ITEM_CHART(self), &graph, key, modifiers);
  end_drag(GW_ITEM_CHART(self));
  return GDK_EVENT_STOP;
}

static void
paint_hint(const GwCanvas *canvas, const char *hint, GwColor color)
{
  double width = MIN(canvas->width - 24, gw_canvas_text_width(canvas, hint, GW_TEXT_LEFT) + 28);
  double height = canvas->line_height * 1.6;
  GwRect box = {round((canvas->width - width) / 2), round(canvas->height - height - 8), width,
                height};

  gw_canvas_rounded_path(canvas, box, height / 2);
  gw_canvas_set_color(canvas, gw_color_mix(canvas->palette.background, color, 0.1));
  cairo_fill(canvas->cr);
  gw_canvas_text(canvas, gw_rect_inset(box, 12, 0), hint, GW_TEXT_CENTER, color);
}

static void
paint_vacancy(GwGraphView *self, const GwCanvas *canvas, GwKind kind)
{
  GwRect place = vacancy_of(self, kind);

  if (place.width == 0)
    return;
  gw_canvas_rounded_path(canvas, gw_rect_inset(place, 0.5, 0.5), kind == GW_KIND_TEST ? 7 : 0);
  gw_canvas_stroke(canvas, gw_color_fade(canvas->palette.muted, 0.5), 1, TRUE);
  gw_canvas_text(canvas, gw_rect_inset(place, 8, 0),
                 kind == GW_KIND_TEST ? _("Add Test") : _("Add Setup"),
                 GW_TEXT_SMALL | GW_TEXT_CENTER, canvas->palette.muted);
}

/* What to do next, until the campaign has its first link. */
static const char *
first_steps(const GwGraph *graph)
{
  const guint count[] = {gw_campaign_count(graph->campaign, GW_KIND_SETUP),
                         gw_campaign_count(graph->campaign, GW_KIND_TEST)};

  if (gw_arrangement_hides_all(graph->arrangement, graph->campaign))
    return _("Nothing matches");
  if (count[GW_KIND_TEST] == 0 || count[GW_KIND_SETUP] == 0)
    return count[GW_KIND_TEST] == 0
               ? _("Add a test: something whose result you are waiting for")
               : _("Add a setup: an install, build or fixture that tests share");
  for (guint i = 0; i < count[GW_KIND_TEST]; i++)
    if (gw_campaign_nth(graph->campaign, GW_KIND_TEST, i)->n_required > 0)
      return NULL;
  return _("Drag from a setup to each test that needs it");
}

static void
gw_graph_view_paint(GwChart *chart, const GwCanvas *canvas)
{
  GwGraphView *self = GW_GRAPH_VIEW(chart);
  const GwPalette *palette = &canvas->palette;
  GwGraph graph = graph_of(self);
  const char *hint = self->state == DRAG_LINK ? self->link.hint : first_steps(&graph);

  graph.marks = gw_item_chart_get_marks(GW_ITEM_CHART(self));
  gw_graph_paint(&graph, canvas);
  for (GwKind kind = 0; kind < GW_N_KINDS; kind++)
    paint_vacancy(self, canvas, kind);

  if (self->state == DRAG_LINK) {
    gboolean removes = self->link.links != NULL && !self->link.linked;
    GwColor color = self->link.refused || removes ? palette->danger : palette->accent;

    gw_graph_paint_pull(&graph, canvas, self->source, self->x, self->y, color,
                        self->link.refused || removes);
    if (self->link.links != NULL)
      gw_canvas_ring(canvas, gw_graph_node(&graph, canvas, self->target), self->target->kind,
                     color);
  } else if (self->state == DRAG_BAND) {
    GwKind kind = MAX(self->x, self->start_x) >= gw_graph_column(&graph, canvas, GW_KIND_TEST).x;
    double top = gw_graph_row_at(&graph, canvas, kind, 0);
    double y = (self->start_row[kind] - top) / (gw_graph_row_at(&graph, canvas, kind, 1) - top);

    y = CLAMP(y, -2, canvas->height + 2);
    cairo_rectangle(canvas->cr, round(self->start_x) + 0.5, round(y) + 0.5,
                    round(self->x - self->start_x), round(self->y - y));
    gw_canvas_set_color(canvas, gw_color_fade(palette->accent, 0.15));
    cairo_fill_preserve(canvas->cr);
    gw_canvas_stroke(canvas, palette->accent, 1, FALSE);
  }
  if (hint != NULL)
    paint_hint(canvas, hint, self->link.refused ? palette->danger : palette->text);
}

static GwExtent
gw_graph_view_extent(GwChart *chart, const GwCanvas *canvas)
{
  GwGraph graph = graph_of(chart);

  return gw_graph_extent(&graph, canvas);
}

static double
gw_graph_view_fitting_zoom(GwChart *chart, const GwCanvas *canvas)
{
  GwGraph graph = graph_of(chart);

  return gw_graph_fitting_zoom(&graph, canvas);
}

static void
gw_graph_view_dispose(GObject *object)
{
  end_drag(GW_ITEM_CHART(object));
  G_OBJECT_CLASS(gw_graph_view_parent_class)->dispose(object);
}

static void
gw_graph_view_class_init(GwGraphViewClass *klass)
{
  GwChartClass *chart_class = GW_CHART_CLASS(klass);
  GwItemChartClass *item_class = GW_ITEM_CHART_CLASS(klass);

  G_OBJECT_CLASS(klass)->dispose = gw_graph_view_dispose;
  chart_class->paint = gw_graph_view_paint;
  chart_class->extent = gw_graph_view_extent;
  chart_class->fitting_zoom = gw_graph_view_fitting_zoom;
  chart_class->least_zoom = 0.35;
  chart_class->most_zoom = 2;
  item_class->row_at = row_at;
  item_class->locate = locate;
  item_class->reveal = reveal;
  item_class->restore = restore;
  item_class->rearranged = end_drag;
}

static void
gw_graph_view_init(GwGraphView *self)
{
  gpointer motion = gw_ui_add_controller(self, gtk_event_controller_motion_new());
  gpointer gesture = gw_ui_add_controller(self, gtk_gesture_drag_new());

  gw_name_for_screen_readers(self, _("Graph of Setups and Tests"));
  gw_follow(motion, "motion", hover, self);
  gw_follow(motion, "leave", leave, self);
  gw_follow(gesture, "drag-begin", press, self);
  gw_follow(gesture, "drag-update", drag, self);
  gw_follow(gesture, "drag-end", release, self);
  gw_follow(gw_ui_add_controller(self, gtk_gesture_click_new()), "released", click, self);
  gw_follow(gw_ui_add_controller(self, gtk_event_controller_key_new()), "key-pressed", press_key,
            self);
  gw_follow(self, "scrolled-by-drag", follow_pointer, self);
}
