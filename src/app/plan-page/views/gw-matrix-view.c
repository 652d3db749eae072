#include "app/plan-page/views/gw-matrix-view.h"

#include "app/plan-page/gw-edits.h"
#include "app/widgets/gw-notices.h"
#include "draw/graph/gw-matrix.h"
#include "draw/graph/gw-row-look.h"

struct _GwMatrixView {
  GwItemChart parent;
  GwMatrix matrix; /* its campaign is NULL until it is measured */
  GwCell cursor;
  GwCell corner; /* where a drag began, or GW_NO_CELL */
  double x, y;
};

G_DEFINE_FINAL_TYPE(GwMatrixView, gw_matrix_view, GW_TYPE_ITEM_CHART)

static const GwCanvas *
canvas_of(gpointer self)
{
  return gw_chart_get_canvas(self);
}

static GwMatrix *
matrix_of(gpointer chart)
{
  GwMatrixView *self = chart;
  const GwCanvas *canvas = canvas_of(self);

  if (self->matrix.campaign == NULL)
    self->matrix = gw_matrix_make(canvas, gw_item_chart_get_campaign(chart),
                                  gw_item_chart_get_arrangement(chart));
  self->matrix.view = gw_chart_get_view(chart);
  self->matrix.cursor = self->cursor;
  return &self->matrix;
}

static void
forget_measures(GwChart *chart)
{
  GW_MATRIX_VIEW(chart)->matrix.campaign = NULL;
}

static gboolean
is_in_grid(GwCell cell)
{
  return cell.row >= 0 && cell.column >= 0;
}

static GwCell
clamp_to_grid(GwMatrixView *self, GwCell cell)
{
  const guint *count = gw_item_chart_get_arrangement(GW_ITEM_CHART(self))->n_rows;

  return (GwCell){MIN(MAX(cell.row, 0), (int)count[GW_KIND_TEST] - 1),
                  MIN(MAX(cell.column, 0), (int)count[GW_KIND_SETUP] - 1)};
}

static void
rearranged(GwItemChart *chart)
{
  GwMatrixView *self = GW_MATRIX_VIEW(chart);

  forget_measures(GW_CHART(self));
  gw_chart_end_drag(GW_CHART(self));
  self->corner = GW_NO_CELL;
  self->cursor = is_in_grid(self->cursor) ? clamp_to_grid(self, self->cursor) : GW_NO_CELL;
}

static const GwRow *
nth_row(gpointer self, GwKind kind, int index)
{
  return &gw_item_chart_get_arrangement(self)->rows[kind][index];
}

/* The row or column whose header is under the point. */
static const GwRow *
row_at(GwItemChart *self, double x, double y)
{
  GwCell cell = gw_matrix_cell_at(matrix_of(self), canvas_of(self), x, y);

  if (is_in_grid(cell) || (cell.row < 0 && cell.column < 0))
    return NULL;
  return cell.row >= 0 ? nth_row(self, GW_KIND_TEST, cell.row)
                       : nth_row(self, GW_KIND_SETUP, cell.column);
}

static GwRect
locate(GwItemChart *self, const GwRow *row)
{
  int index = (int)gw_row_index(gw_item_chart_get_arrangement(self), row);

  return gw_matrix_cell(matrix_of(self), canvas_of(self),
                        row->kind == GW_KIND_TEST ? (GwCell){index, -1} : (GwCell){-1, index});
}

static void
scroll_to_header(GwItemChart *self, const GwRow *row)
{
  GwRect header = locate(self, row);
  GwExtent extent = gw_matrix_extent(matrix_of(self), canvas_of(self));

  /* Scroll along one axis only. */
  if (row->kind == GW_KIND_TEST)
    header = (GwRect){extent.fixed_width, header.y, 0, header.height};
  else
    header = (GwRect){header.x, extent.fixed_height, header.width, 0};
  gw_chart_reveal(GW_CHART(self), header);
}

/* A test brings as many of its setups into view as fit beside its first, unless the cursor is among
 * its cells. */
static void
reveal(GwItemChart *self, const GwRow *row)
{
  const GwArrangement *arrangement = gw_item_chart_get_arrangement(self);
  const GwCampaign *campaign = gw_item_chart_get_campaign(self);
  const GwItem *item = gw_campaign_item(campaign, *gw_row_ids(arrangement, row));
  GwCell cursor = GW_MATRIX_VIEW(self)->cursor;
  gboolean brings_setups = row->kind == GW_KIND_TEST && !gw_row_is_group(row) &&
                           !(is_in_grid(cursor) && nth_row(self, row->kind, cursor.row) == row);

  for (guint i = brings_setups ? MIN(item->n_required, GW_SCREENFUL) : 0; i-- > 0;) {
    const GwRow *setup =
        gw_arrangement_find(arrangement, gw_campaign_item(campaign, item->required[i]));

    if (setup != NULL && setup->kind == GW_KIND_SETUP)
      scroll_to_header(self, setup);
  }
  scroll_to_header(self, row);
}

static void
move_cursor(GwMatrixView *self, GwCell cell)
{
  if (cell.row != self->cursor.row || cell.column != self->cursor.column)
    gtk_widget_queue_draw(GTK_WIDGET(self));
  self->cursor = cell;
}

static gboolean
is_linked(GwMatrixView *self, GwCell cell)
{
  const GwMatrix *matrix = matrix_of(self);

  return gw_item_requires(
      gw_campaign_item(matrix->campaign,
                       *gw_row_ids(matrix->arrangement, nth_row(self, GW_KIND_TEST, cell.row))),
      *gw_row_ids(matrix->arrangement, nth_row(self, GW_KIND_SETUP, cell.column)));
}

/* A cell of a group edits nothing. It opens what is closed there, or else closes what is open. */
static gboolean
toggle_groups(GwMatrixView *self, GwCell cell)
{
  const int indices[GW_N_KINDS] = {cell.column, cell.row};
  GwRow rows[GW_N_KINDS] = {*nth_row(self, GW_KIND_SETUP, cell.column),
                            *nth_row(self, GW_KIND_TEST, cell.row)};
  gboolean opens =
      (rows[0].fold != NULL && !rows[0].is_open) || (rows[1].fold != NULL && !rows[1].is_open);

  for (GwKind kind = 0; kind < GW_N_KINDS; kind++)
    if (rows[kind].fold != NULL && rows[kind].is_open != opens)
      gw_item_chart_toggle(GW_ITEM_CHART(self), nth_row(self, kind, indices[kind]));
  return rows[0].fold != NULL || rows[1].fold != NULL;
}

/* The single items from one row or column to another. */
static GArray *
items_between(GwMatrixView *self, GwKind kind, int one, int other)
{
  const GwArrangement *arrangement = gw_item_chart_get_arrangement(GW_ITEM_CHART(self));
  GArray *ids = g_array_new(FALSE, FALSE, sizeof(GwId));

  for (int i = MIN(one, other); i <= MAX(one, other); i++)
    if (!gw_row_is_group(nth_row(self, kind, i)))
      g_array_append_vals(ids, gw_row_ids(arrangement, nth_row(self, kind, i)), 1);
  return ids;
}

/* The block from `corner` to the cursor becomes what `corner` was not. */
static void
toggle_block(GwMatrixView *self, GwCell corner)
{
  if (toggle_groups(self, corner))
    return;

  GwItemChart *chart = GW_ITEM_CHART(self);
  g_autoptr(GArray) tests = items_between(self, GW_KIND_TEST, corner.row, self->cursor.row);
  g_autoptr(GArray) setups = items_between(self, GW_KIND_SETUP, corner.column, self->cursor.column);
  g_autoptr(GError) error = NULL;
  g_autoptr(GArray) links =
      gw_links_between((GwId *)tests->data, tests->len, (GwId *)setups->data, setups->len, &error);

  if (links != NULL)
    gw_edits_link(self, gw_item_chart_get_document(chart), links, !is_linked(self, corner));
  else
    gw_notices_show_error(self, error);
}

static void
hover(GwMatrixView *self, double x, double y)
{
  if (!is_in_grid(self->corner) && (x != self->x || y != self->y))
    move_cursor(self, gw_matrix_cell_at(matrix_of(self), canvas_of(self), x, y));
  self->x = x;
  self->y = y;
}

static void
leave(GwMatrixView *self)
{
  hover(self, -1, -1);
}

static gboolean
is_on_toggle(GwItemChart *self, double x, double y)
{
  const GwRow *row = row_at(self, x, y);

  return row != NULL && gw_row_is_group(row) &&
         (row->kind == GW_KIND_TEST ? x : locate(self, row).height - y) <
             gw_row_indent(row, canvas_of(self)) + 1.3 * gw_row_toggle_width(canvas_of(self));
}

static void
press(GwMatrixView *self, double x, double y, GtkEventController *gesture)
{
  if (gtk_widget_pick(GTK_WIDGET(self), x, y, GTK_PICK_DEFAULT) != GTK_WIDGET(self))
    return;
  gtk_widget_grab_focus(GTK_WIDGET(self));

  move_cursor(self, gw_matrix_cell_at(matrix_of(self), canvas_of(self), x, y));
  if (is_in_grid(self->cursor))
    self->corner = self->cursor;
  else if (!is_on_toggle(GW_ITEM_CHART(self), x, y))
    gw_item_chart_choose(GW_ITEM_CHART(self), row_at(GW_ITEM_CHART(self), x, y),
                         gtk_event_controller_get_current_event_state(gesture));
}

static void
stretch_block(GwMatrixView *self)
{
  GwRect first = gw_matrix_cell(matrix_of(self), canvas_of(self), (GwCell){0, 0});

  move_cursor(self, clamp_to_grid(self, (GwCell){(int)((self->y - first.y) / first.height),
                                                 (int)((self->x - first.x) / first.width)}));
}

static void
drag(GwMatrixView *self, double dx, double dy, GtkGestureDrag *gesture)
{
  if (!is_in_grid(self->corner))
    return;
  gtk_gesture_drag_get_start_point(gesture, &self->x, &self->y);
  self->x += dx;
  self->y += dy;
  if (gtk_drag_check_threshold(GTK_WIDGET(self), 0, 0, (int)dx, (int)dy))
    gw_chart_drag_to(GW_CHART(self), self->x, self->y);
  stretch_block(self);
}

static void
release(GwMatrixView *self)
{
  GwCell corner = self->corner;

  self->corner = GW_NO_CELL;
  gw_chart_end_drag(GW_CHART(self));
  gtk_widget_queue_draw(GTK_WIDGET(self));
  if (is_in_grid(corner))
    toggle_block(self, corner);
}

static void
click(GwItemChart *self, int n_presses, double x, double y)
{
  if (n_presses == (is_on_toggle(self, x, y) ? 1 : 2) && row_at(self, x, y) != NULL &&
      gtk_widget_pick(GTK_WIDGET(self), x, y, GTK_PICK_DEFAULT) == GTK_WIDGET(self))
    gw_item_chart_activate(self, row_at(self, x, y), FALSE);
}

static gboolean
press_key(GwMatrixView *self, guint key)
{
  int down = (key == GDK_KEY_Down) - (key == GDK_KEY_Up) +
             10 * ((key == GDK_KEY_Page_Down) - (key == GDK_KEY_Page_Up));
  int right = (key == GDK_KEY_Right) - (key == GDK_KEY_Left);
  GwCell next = clamp_to_grid(self, is_in_grid(self->cursor) ? (GwCell){self->cursor.row + down,
                                                                        self->cursor.column + right}
                                                             : self->cursor);

  if (!gtk_widget_is_focus(GTK_WIDGET(self)) || !is_in_grid(next))
    return GDK_EVENT_PROPAGATE;

  if ((key == GDK_KEY_space || key == GDK_KEY_Return) && is_in_grid(self->cursor)) {
    toggle_block(self, self->cursor);
  } else if (down != 0 || right != 0) {
    /* The row's test is what the inspector and the context menu are then about. */
    move_cursor(self, next);
    gw_item_chart_choose(GW_ITEM_CHART(self), nth_row(self, GW_KIND_TEST, next.row), 0);
    gw_chart_reveal(GW_CHART(self), gw_matrix_cell(matrix_of(self), canvas_of(self), next));
  } else {
    return GDK_EVENT_PROPAGATE;
  }
  return GDK_EVENT_STOP;
}

static void
paint_block(GwMatrixView *self, const GwCanvas *canvas)
{
  GwExtent extent = gw_matrix_extent(matrix_of(self), canvas);
  GwRect from = gw_matrix_cell(matrix_of(self), canvas, self->corner);
  GwRect to = gw_matrix_cell(matrix_of(self), canvas, self->cursor);
  double left = MAX(MIN(from.x, to.x), extent.fixed_width);
  double top = MAX(MIN(from.y, to.y), extent.fixed_height);
  double right = MIN(MAX(from.x, to.x) + to.width, canvas->width);
  double bottom = MIN(MAX(from.y, to.y) + to.height, canvas->height);

  gw_canvas_fill(
      canvas, (GwRect){left, top, right - left, bottom - top},
      gw_color_fade(is_linked(self, self->corner) ? canvas->palette.danger : canvas->palette.accent,
                    0.4));
}

static void
gw_matrix_view_paint(GwChart *chart, const GwCanvas *canvas)
{
  GwMatrixView *self = GW_MATRIX_VIEW(chart);
  GwMatrix *matrix = matrix_of(self);

  matrix->marks = gw_item_chart_get_marks(GW_ITEM_CHART(self));
  gw_matrix_paint(matrix, canvas);
  if (is_in_grid(self->corner) && !gw_row_is_group(nth_row(self, GW_KIND_TEST, self->corner.row)) &&
      !gw_row_is_group(nth_row(self, GW_KIND_SETUP, self->corner.column)))
    paint_block(self, canvas);
  if (matrix->arrangement->count[GW_KIND_TEST] == 0 ||
      matrix->arrangement->count[GW_KIND_SETUP] == 0)
    gw_canvas_text(canvas,
                   (GwRect){canvas->width * 0.3, 0, canvas->width * 0.7 - 12, canvas->height},
                   gw_arrangement_hides_all(matrix->arrangement, matrix->campaign)
                       ? _("Nothing matches")
                       : _("The matrix needs a test and a setup"),
                   GW_TEXT_LEFT, canvas->palette.muted);
}

static GwExtent
gw_matrix_view_extent(GwChart *chart, const GwCanvas *canvas)
{
  return gw_matrix_extent(matrix_of(chart), canvas);
}

static double
gw_matrix_view_fitting_zoom(GwChart *chart, const GwCanvas *canvas)
{
  return gw_matrix_fitting_zoom(matrix_of(chart), canvas);
}

static void
gw_matrix_view_class_init(GwMatrixViewClass *klass)
{
  GwChartClass *chart_class = GW_CHART_CLASS(klass);
  GwItemChartClass *item_class = GW_ITEM_CHART_CLASS(klass);

  chart_class->paint = gw_matrix_view_paint;
  chart_class->extent = gw_matrix_view_extent;
  chart_class->fitting_zoom = gw_matrix_view_fitting_zoom;
  chart_class->font_changed = forget_measures;
  chart_class->least_zoom = GW_MATRIX_LEAST_ZOOM;
  chart_class->most_zoom = 2;
  item_class->row_at = row_at;
  item_class->locate = locate;
  item_class->reveal = reveal;
  item_class->rearranged = rearranged;
}

static void
gw_matrix_view_init(GwMatrixView *self)
{
  gpointer motion = gw_ui_add_controller(self, gtk_event_controller_motion_new());
  gpointer gesture = gw_ui_add_controller(self, gtk_gesture_drag_new());

  self->cursor = self->corner = GW_NO_CELL;
  gw_name_for_screen_readers(self, _("Matrix of Tests and Setups"));
  gw_follow(motion, "motion", hover, self);
  gw_follow(motion, "leave", leave, self);
  gw_follow(gesture, "drag-begin", press, self);
  gw_follow(gesture, "drag-update", drag, self);
  gw_follow(gesture, "drag-end", release, self);
  gw_follow(gw_ui_add_controller(self, gtk_gesture_click_new()), "released", click, self);
  gw_follow(gw_ui_add_controller(self, gtk_event_controller_key_new()), "key-pressed", press_key,
            self);
  gw_follow(self, "scrolled-by-drag", stretch_block, self);
}
