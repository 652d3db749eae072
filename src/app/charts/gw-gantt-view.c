#include "app/charts/gw-gantt-view.h"

#include "draw/gw-axis.h"
#include "model/gw-limits.h"

struct _GwGanttView {
  GwChart parent;
  GwDocument *document;
  GwSchedule *schedule;
  GwGanttLayout layout;
  GwGantt gantt; /* its schedule is NULL until it is measured */
  GwMarks marks;
  GwId hovered;

  GwId pressed;
  GwViewport view_at_press;
  gboolean dragging;
  GwSchedule *before_move; /* positions come from it, so that bars do not flee the pointer */
  double pointer_x;
};

G_DEFINE_FINAL_TYPE(GwGanttView, gw_gantt_view, GW_TYPE_CHART)

static guint move_test_signal;

static const GwCanvas *
canvas_of(GwGanttView *self)
{
  return gw_chart_get_canvas(GW_CHART(self));
}

/* There must be a schedule. */
static GwGantt *
gantt_of(GwGanttView *self)
{
  const GwCanvas *canvas = canvas_of(self);

  if (self->gantt.schedule == NULL)
    self->gantt = gw_gantt_make(canvas, self->schedule, self->layout);
  self->gantt.view = gw_chart_get_view(GW_CHART(self));
  self->gantt.marks = self->marks;
  return &self->gantt;
}

static const GwSlot *
slot_at(GwGanttView *self, double x, double y)
{
  guint slot =
      self->schedule != NULL ? gw_gantt_slot_at(gantt_of(self), canvas_of(self), x, y) : GW_NO_SLOT;

  return slot != GW_NO_SLOT ? &self->schedule->slots[slot] : NULL;
}

static GwId
id_at(GwGanttView *self, double x, double y)
{
  const GwSlot *slot = slot_at(self, x, y);

  return slot != NULL ? slot->item->id : GW_NO_ID;
}

static guint
find_slot(GwGanttView *self, GwId id)
{
  return self->schedule != NULL ? gw_schedule_find(self->schedule, id) : GW_NO_SLOT;
}

static void
update_marks(GwGanttView *self)
{
  const GArray *selection = gw_document_get_selection(self->document);

  if (self->schedule != NULL)
    gw_marks_update(&self->marks, self->schedule->campaign, (GwId *)selection->data, selection->len,
                    &self->hovered, 1);
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void
reveal(GwGanttView *self, GwId id)
{
  guint slot = find_slot(self, id);

  if (slot == GW_NO_SLOT)
    return;

  GwRect bar = gw_rect_inset(gw_gantt_bar(gantt_of(self), canvas_of(self), slot), -14, -4);
  bar.height += gw_axis_height(canvas_of(self));
  gw_chart_reveal(GW_CHART(self), bar);
}

static void
forget_measures(GwChart *chart)
{
  GW_GANTT_VIEW(chart)->gantt.schedule = NULL;
}

void
gw_gantt_view_bind(GwGanttView *self, GwDocument *document)
{
  self->document = g_object_ref(document);
  gw_follow(document, "selection-changed", update_marks, self);
  gw_follow(document, "reveal", reveal, self);
  gw_follow(document, "replaced", gw_chart_reset_view, self);
}

void
gw_gantt_view_set_schedule(GwGanttView *self, GwSchedule *schedule)
{
  if (schedule == self->schedule)
    return;
  g_clear_pointer(&self->schedule, gw_schedule_unref);
  self->schedule = schedule != NULL ? gw_schedule_ref(schedule) : NULL;
  forget_measures(GW_CHART(self));
  update_marks(self);
  gw_chart_refresh(GW_CHART(self));
}

void
gw_gantt_view_set_layout(GwGanttView *self, GwGanttLayout layout)
{
  self->layout = layout;
  forget_measures(GW_CHART(self));
  gw_chart_refresh(GW_CHART(self));
}

static void
set_hovered(GwGanttView *self, GwId id)
{
  if (id != self->hovered && !self->dragging) {
    self->hovered = id;
    update_marks(self);
  }
}

static gboolean
can_move(GwGanttView *self, GwId id)
{
  guint slot = find_slot(self, id);

  return slot != GW_NO_SLOT && self->schedule->slots[slot].item->kind == GW_KIND_TEST &&
         g_signal_has_handler_pending(self, move_test_signal, 0, FALSE);
}

static void
hover(GwGanttView *self, double x, double y)
{
  set_hovered(self, id_at(self, x, y));
  if (!self->dragging)
    gtk_widget_set_cursor_from_name(GTK_WIDGET(self),
                                    can_move(self, self->hovered) ? "grab" : NULL);
}

static void
leave(GwGanttView *self)
{
  set_hovered(self, GW_NO_ID);
}

static char *
describe_slot(GwGanttView *self, const GwSlot *slot)
{
  GwUnit unit = gw_campaign_get_unit(self->schedule->campaign);
  gboolean is_test = slot->item->kind == GW_KIND_TEST;
  g_autofree char *name = gw_ui_shorten(slot->item->name, 200);
  guint related = 0;

  for (guint i = 0; i < self->schedule->n_slots; i++) {
    const GwItem *item = self->schedule->slots[i].item;
    GwRelation relation = gw_marks_relation(&self->marks, item->id);

    related += is_test ? relation == GW_RELATION_NEEDED
                       : relation == GW_RELATION_UNLOCKED && item->kind == GW_KIND_TEST;
  }

  g_autofree char *times = g_strdup_printf(
      is_test ? _("Test from %s to %s, lasting %s") : _("Setup from %s to %s, lasting %s"),
      gw_time_text(slot->start, unit).text, gw_time_text(slot->end, unit).text,
      gw_time_text(slot->item->duration, unit).text);
  g_autofree char *links =
      g_strdup_printf(is_test ? ngettext("Needs %u item first", "Needs %u items first", related)
                              : ngettext("Needed by %u test", "Needed by %u tests", related),
                      related);
  return g_markup_printf_escaped("<b>%s</b>\n%s%s%s", name, times, related > 0 ? "\n" : "",
                                 related > 0 ? links : "");
}

static gboolean
gw_gantt_view_query_tooltip(GtkWidget *widget, int x, int y, gboolean by_keyboard,
                            GtkTooltip *tooltip)
{
  GwGanttView *self = GW_GANTT_VIEW(widget);
  const GwSlot *slot = self->dragging ? NULL : slot_at(self, x, y);

  if (slot == NULL || slot->item->id != self->hovered)
    return FALSE;

  g_autofree char *markup = describe_slot(self, slot);
  gtk_tooltip_set_markup(tooltip, markup);
  gtk_tooltip_set_tip_area(tooltip, &(GdkRectangle){x - 8, y - 8, 16, 16});
  return TRUE;
}

static void
press(GwGanttView *self, double x, double y)
{
  gtk_widget_grab_focus(GTK_WIDGET(self));
  self->pressed = id_at(self, x, y);
  self->view_at_press = gw_chart_get_view(GW_CHART(self));
}

static void
move_pressed_test(GwGanttView *self)
{
  const GwSchedule *before = self->before_move;

  if (before == NULL || self->schedule == NULL)
    return;

  /* A setup counts with the test that it comes before. */
  double time = gw_gantt_time_at(gantt_of(self), canvas_of(self), self->pointer_x);
  const GwSlot *slot =
      &before->slots[MIN(gw_schedule_slot_at(before, 0, time), before->n_slots - 1)];
  g_signal_emit(self, move_test_signal, 0, self->pressed,
                slot->tests_done - (slot->item->kind == GW_KIND_TEST));
}

static void
drag(GwGanttView *self, double dx, double dy, GtkGestureDrag *gesture)
{
  double x = 0;
  double y = 0;

  if (!self->dragging) {
    if (!gtk_drag_check_threshold(GTK_WIDGET(self), 0, 0, (int)dx, (int)dy))
      return;
    if (can_move(self, self->pressed)) {
      self->before_move = gw_schedule_ref(self->schedule);
      gw_document_select(self->document, &self->pressed, 1);
    }
    set_hovered(self, self->before_move != NULL ? self->pressed : GW_NO_ID);
    self->dragging = TRUE;
    gtk_widget_set_cursor_from_name(GTK_WIDGET(self), "grabbing");
  }

  gtk_gesture_drag_get_start_point(gesture, &x, &y);
  self->pointer_x = x + dx;
  if (self->before_move != NULL) {
    gw_chart_drag_to(GW_CHART(self), x + dx, y);
    move_pressed_test(self);
  } else {
    gw_chart_scroll_to(GW_CHART(self), self->view_at_press.x - dx, self->view_at_press.y - dy);
  }
}

static void
release(GwGanttView *self, double dx, double dy, GtkEventController *gesture)
{
  if (self->dragging)
    gtk_widget_set_cursor(GTK_WIDGET(self), NULL);
  else if (gtk_event_controller_get_current_event_state(gesture) & GDK_CONTROL_MASK)
    gw_document_toggle_selected(self->document, self->pressed);
  else
    gw_document_go_to(self->document, self->pressed);

  self->dragging = FALSE;
  set_hovered(self, GW_NO_ID);
  g_clear_pointer(&self->before_move, gw_schedule_unref);
  gw_chart_end_drag(GW_CHART(self));
}

static gboolean
step(GwGanttView *self, int direction, gboolean moves)
{
  GwId cursor = gw_document_get_cursor(self->document);
  guint slot = find_slot(self, cursor);

  if (self->schedule == NULL || self->schedule->n_slots == 0 || (moves && !can_move(self, cursor)))
    return GDK_EVENT_PROPAGATE;

  if (moves) {
    int position = (int)self->schedule->slots[slot].tests_done - 1 + direction;

    g_signal_emit(self, move_test_signal, 0, cursor,
                  CLAMP(position, 0, (int)self->schedule->n_tests - 1));
    reveal(self, cursor);
  } else {
    int next = slot == GW_NO_SLOT ? direction - 1 : (int)slot + direction;

    gw_document_go_to(
        self->document,
        self->schedule->slots[CLAMP(next, 0, (int)self->schedule->n_slots - 1)].item->id);
  }
  return GDK_EVENT_STOP;
}

static gboolean
press_key(GwGanttView *self, guint key, guint code, GdkModifierType state)
{
  gboolean in_rows = self->layout == GW_GANTT_ROWS;

  if (key == GDK_KEY_Left || (in_rows && key == GDK_KEY_Up))
    return step(self, -1, (state & GDK_ALT_MASK) != 0);
  if (key == GDK_KEY_Right || (in_rows && key == GDK_KEY_Down))
    return step(self, 1, (state & GDK_ALT_MASK) != 0);

  if (key == GDK_KEY_Home || key == GDK_KEY_End)
    return step(self, key == GDK_KEY_End ? GW_MAX_ITEMS : -GW_MAX_ITEMS,
                (state & GDK_ALT_MASK) != 0);

  if (key == GDK_KEY_plus || key == GDK_KEY_equal)
    gw_chart_zoom_in(GW_CHART(self));
  else if (key == GDK_KEY_minus)
    gw_chart_zoom_out(GW_CHART(self));
  else if (key == GDK_KEY_0)
    gw_chart_zoom_to_fit(GW_CHART(self));
  else
    return GDK_EVENT_PROPAGATE;
  return GDK_EVENT_STOP;
}

static void
gw_gantt_view_paint(GwChart *chart, const GwCanvas *canvas)
{
  GwGanttView *self = GW_GANTT_VIEW(chart);

  if (self->schedule != NULL && self->schedule->n_slots > 0)
    gw_gantt_paint(gantt_of(self), canvas);
}

static GwExtent
gw_gantt_view_extent(GwChart *chart, const GwCanvas *canvas)
{
  GwGanttView *self = GW_GANTT_VIEW(chart);

  return self->schedule != NULL ? gw_gantt_extent(gantt_of(self), canvas) : (GwExtent){0};
}

static void
gw_gantt_view_finalize(GObject *object)
{
  GwGanttView *self = GW_GANTT_VIEW(object);

  g_clear_object(&self->document);
  g_clear_pointer(&self->schedule, gw_schedule_unref);
  g_clear_pointer(&self->before_move, gw_schedule_unref);
  gw_marks_clear(&self->marks);
  G_OBJECT_CLASS(gw_gantt_view_parent_class)->finalize(object);
}

static void
gw_gantt_view_class_init(GwGanttViewClass *klass)
{
  GwChartClass *chart_class = GW_CHART_CLASS(klass);

  G_OBJECT_CLASS(klass)->finalize = gw_gantt_view_finalize;
  GTK_WIDGET_CLASS(klass)->query_tooltip = gw_gantt_view_query_tooltip;
  chart_class->paint = gw_gantt_view_paint;
  chart_class->extent = gw_gantt_view_extent;
  chart_class->font_changed = forget_measures;
  chart_class->most_zoom = 100000;
  move_test_signal = g_signal_new("move-test", GW_TYPE_GANTT_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 2, G_TYPE_UINT, G_TYPE_UINT);
}

static void
gw_gantt_view_init(GwGanttView *self)
{
  gpointer motion = gw_ui_add_controller(self, gtk_event_controller_motion_new());
  gpointer gesture = gw_ui_add_controller(self, gtk_gesture_drag_new());
  gpointer keys = gw_ui_add_controller(self, gtk_event_controller_key_new());

  self->hovered = GW_NO_ID;
  g_object_set(self, "focusable", TRUE, "has-tooltip", TRUE, NULL);
  gw_name_for_screen_readers(self, _("Gantt Chart"));

  gw_follow(motion, "motion", hover, self);
  gw_follow(motion, "leave", leave, self);
  gw_follow(gesture, "drag-begin", press, self);
  gw_follow(gesture, "drag-update", drag, self);
  gw_follow(gesture, "drag-end", release, self);
  gw_follow(keys, "key-pressed", press_key, self);
  gw_follow(self, "scrolled-by-drag", move_pressed_test, self);
}
