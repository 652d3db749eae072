#include "app/charts/gw-gantt-view.h"

#include "app/charts/gw-gantt-tip.h"
#include "draw/schedule/gw-steps.h"

struct _GwGanttView {
  GwChart parent;
  GwDocument *document;
  GwSchedule *schedule;
  GwGanttLayout layout;
  GwGantt gantt; /* its schedule is NULL until it is measured */
  GwMarks marks;
  GwId hovered;
  guint machine;
  guint slot; /* the one last gone to, which tells the runs of an item apart */

  GwViewport view_at_press;
  gboolean dragging;
  GwAmount held_span; /* 0 unless a test is held */
};

G_DEFINE_FINAL_TYPE(GwGanttView, gw_gantt_view, GW_TYPE_CHART)

static guint changed_signal;
static guint machine_activated_signal;

static const GwCanvas *
canvas_of(GwGanttView *self)
{
  return gw_chart_get_canvas(GW_CHART(self));
}

const GwGantt *
gw_gantt_view_get_gantt(GwGanttView *self)
{
  const GwCanvas *canvas = canvas_of(self);

  if (self->gantt.schedule == NULL)
    self->gantt = gw_gantt_make(canvas, self->schedule, self->layout);
  self->gantt.view = gw_chart_get_view(GW_CHART(self));
  self->gantt.marks = self->marks;
  self->gantt.span = MAX(self->schedule->length, self->held_span);
  self->gantt.chosen_machine = self->machine;
  return &self->gantt;
}

static guint
slot_at(GwGanttView *self, double x, double y)
{
  return self->schedule != NULL
             ? gw_gantt_slot_at(gw_gantt_view_get_gantt(self), canvas_of(self), x, y)
             : GW_NO_SLOT;
}

static guint
machine_name_at(GwGanttView *self, double x, double y)
{
  return self->schedule != NULL
             ? gw_gantt_name_at(gw_gantt_view_get_gantt(self), canvas_of(self), x, y)
             : GW_NO_MACHINE;
}

static GwId
id_of(GwGanttView *self, guint slot)
{
  return slot != GW_NO_SLOT ? self->schedule->slots[slot].item->id : GW_NO_ID;
}

static guint
find_slot(GwGanttView *self, GwId id)
{
  return self->schedule != NULL ? gw_steps_find(self->schedule, id, self->machine, self->slot)
                                : GW_NO_SLOT;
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
announce(GwGanttView *self)
{
  update_marks(self);
  g_signal_emit(self, changed_signal, 0);
}

static void
reveal_above_axis(GwGanttView *self, GwRect rect)
{
  rect.height += gw_axis_height(canvas_of(self));
  gw_chart_reveal(GW_CHART(self), rect);
}

static void
reveal(GwGanttView *self, GwId id)
{
  guint slot = find_slot(self, id);

  if (slot == GW_NO_SLOT)
    return;
  self->machine = self->schedule->slots[slot].machine;
  self->slot = slot;
  reveal_above_axis(
      self,
      gw_rect_inset(gw_gantt_bar(gw_gantt_view_get_gantt(self), canvas_of(self), slot), -14, -4));
  announce(self);
}

static void
forget_measures(GwChart *chart)
{
  GW_GANTT_VIEW(chart)->gantt.schedule = NULL;
}

static void
start_afresh(GwGanttView *self)
{
  self->machine = 0;
  gw_chart_reset_view(GW_CHART(self));
}

void
gw_gantt_view_bind(GwGanttView *self, GwDocument *document)
{
  self->document = g_object_ref(document);
  gw_follow(document, "selection-changed", announce, self);
  gw_follow(document, "reveal", reveal, self);
  gw_follow(document, "replaced", start_afresh, self);
}

void
gw_gantt_view_set_schedule(GwGanttView *self, GwSchedule *schedule)
{
  if (schedule == self->schedule)
    return;
  g_clear_pointer(&self->schedule, gw_schedule_unref);
  if (schedule != NULL) {
    self->schedule = gw_schedule_ref(schedule);
    self->machine = MIN(self->machine, schedule->n_machines - 1);
    self->held_span = self->held_span > 0 ? MAX(self->held_span, schedule->length) : 0;
  }
  forget_measures(GW_CHART(self));
  gw_chart_refresh(GW_CHART(self));
  announce(self);
}

GwSchedule *
gw_gantt_view_get_schedule(GwGanttView *self)
{
  return self->schedule;
}

void
gw_gantt_view_set_layout(GwGanttView *self, GwGanttLayout layout)
{
  self->layout = layout;
  forget_measures(GW_CHART(self));
  gw_chart_refresh(GW_CHART(self));
  g_signal_emit(self, changed_signal, 0);
}

double
gw_gantt_view_natural_height(GwGanttView *self)
{
  if (self->schedule == NULL)
    return 0;
  if (self->layout == GW_GANTT_ROWS)
    return gw_gantt_extent(gw_gantt_view_get_gantt(self), canvas_of(self)).height;
  return gw_gantt_natural_height(canvas_of(self), self->schedule->n_machines);
}

guint
gw_gantt_view_get_machine(GwGanttView *self)
{
  return self->machine;
}

void
gw_gantt_view_choose_machine(GwGanttView *self, guint machine)
{
  if (self->schedule == NULL || machine >= self->schedule->n_machines)
    return;

  GwRect row = gw_gantt_machine_row(gw_gantt_view_get_gantt(self), canvas_of(self), machine);
  self->machine = machine;
  reveal_above_axis(self, (GwRect){row.width / 2, row.y, 0, row.height});
  announce(self);
}

guint
gw_gantt_view_get_slot(GwGanttView *self)
{
  return find_slot(self, gw_document_get_cursor(self->document));
}

void
gw_gantt_view_go_to_slot(GwGanttView *self, guint slot)
{
  if (slot != GW_NO_SLOT)
    self->machine = self->schedule->slots[slot].machine;
  self->slot = slot;
  gw_document_go_to(self->document, id_of(self, slot));
}

static void
set_hovered(GwGanttView *self, GwId id)
{
  if (id != self->hovered && !self->dragging) {
    self->hovered = id;
    update_marks(self);
  }
}

void
gw_gantt_view_hold(GwGanttView *self, GwId test)
{
  self->held_span = test != GW_NO_ID && self->schedule != NULL ? MAX(1, self->schedule->length) : 0;
  if (test != GW_NO_ID) {
    gw_document_select(self->document, &test, 1);
    set_hovered(self, test);
  }
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void
hover(GwGanttView *self, double x, double y)
{
  if (self->held_span == 0)
    set_hovered(self, id_of(self, slot_at(self, x, y)));
}

static void
leave(GwGanttView *self)
{
  set_hovered(self, GW_NO_ID);
}

static gboolean
gw_gantt_view_query_tooltip(GtkWidget *widget, int x, int y, gboolean by_keyboard,
                            GtkTooltip *tooltip)
{
  GwGanttView *self = GW_GANTT_VIEW(widget);
  guint slot = slot_at(self, x, y);
  guint machine = machine_name_at(self, x, y);

  if (self->dragging ||
      (machine == GW_NO_MACHINE && (slot == GW_NO_SLOT || id_of(self, slot) != self->hovered)))
    return FALSE;

  g_autofree char *markup =
      machine != GW_NO_MACHINE
          ? gw_gantt_tip_for_machine(self->schedule, machine)
          : gw_gantt_tip_for_slot(self->schedule, &self->schedule->slots[slot], &self->marks);
  gtk_tooltip_set_markup(tooltip, markup);
  gtk_tooltip_set_tip_area(tooltip, &(GdkRectangle){x - 8, y - 8, 16, 16});
  return TRUE;
}

static void
press(GwGanttView *self)
{
  gtk_widget_grab_focus(GTK_WIDGET(self));
  self->view_at_press = gw_chart_get_view(GW_CHART(self));
}

static void
drag(GwGanttView *self, double dx, double dy)
{
  if (!self->dragging) {
    if (!gtk_drag_check_threshold(GTK_WIDGET(self), 0, 0, (int)dx, (int)dy))
      return;
    if (self->held_span == 0)
      set_hovered(self, GW_NO_ID);
    self->dragging = TRUE;
    gtk_widget_set_cursor_from_name(GTK_WIDGET(self), "grabbing");
  }
  if (self->held_span == 0)
    gw_chart_scroll_to(GW_CHART(self), self->view_at_press.x - dx, self->view_at_press.y - dy);
}

static void
release(GwGanttView *self, double dx, double dy, GtkEventController *gesture)
{
  double x = 0;
  double y = 0;

  gtk_gesture_drag_get_start_point(GTK_GESTURE_DRAG(gesture), &x, &y);
  if (self->dragging) {
    gtk_widget_set_cursor(GTK_WIDGET(self), NULL);
  } else if (machine_name_at(self, x, y) != GW_NO_MACHINE) {
    gw_gantt_view_choose_machine(self, machine_name_at(self, x, y));
    g_signal_emit(self, machine_activated_signal, 0);
  } else if (gtk_event_controller_get_current_event_state(gesture) & GDK_CONTROL_MASK) {
    gw_document_toggle_selected(self->document, id_of(self, slot_at(self, x, y)));
  } else {
    gw_gantt_view_go_to_slot(self, slot_at(self, x, y));
  }
  self->dragging = FALSE;
  set_hovered(self, GW_NO_ID);
}

/* Along the chosen machine, or along all the rows of steps. */
static void
step(GwGanttView *self, gint64 distance)
{
  GwTrack track = self->layout == GW_GANTT_ROWS ? (GwTrack){0, self->schedule->n_slots}
                                                : self->schedule->tracks[self->machine];
  gint64 place = (gint64)gw_gantt_view_get_slot(self) - track.first_slot;

  place = (place >= 0 && place < track.n_slots ? place : -1) + distance;
  if (track.n_slots > 0)
    gw_gantt_view_go_to_slot(self, track.first_slot + (guint)CLAMP(place, 0, track.n_slots - 1));
}

/* To what the next machine does at the same time. */
static void
step_across(GwGanttView *self, int direction)
{
  guint slot = gw_gantt_view_get_slot(self);
  guint machine =
      (guint)CLAMP((int)self->machine + direction, 0, (int)self->schedule->n_machines - 1);
  const GwTrack *track = &self->schedule->tracks[machine];

  if (slot == GW_NO_SLOT || track->n_slots == 0 || machine == self->machine)
    gw_gantt_view_choose_machine(self, machine);
  else
    gw_gantt_view_go_to_slot(
        self,
        MIN(gw_schedule_slot_at(self->schedule, machine, (double)self->schedule->slots[slot].start),
            track->first_slot + track->n_slots - 1));
}

static gboolean
press_key(GwGanttView *self, guint key, guint code, GdkModifierType state)
{
  gboolean in_rows = self->layout == GW_GANTT_ROWS;

  if (self->schedule == NULL || (state & GDK_ALT_MASK))
    return GDK_EVENT_PROPAGATE;

  if (key == GDK_KEY_Left || (in_rows && key == GDK_KEY_Up))
    step(self, -1);
  else if (key == GDK_KEY_Right || (in_rows && key == GDK_KEY_Down))
    step(self, 1);
  else if ((key == GDK_KEY_Up || key == GDK_KEY_Down) && self->schedule->n_machines > 1)
    step_across(self, key == GDK_KEY_Up ? -1 : 1);
  else if (key == GDK_KEY_Home || key == GDK_KEY_End)
    step(self, key == GDK_KEY_End ? G_MAXINT : -G_MAXINT);
  else if (key == GDK_KEY_Return && !(state & GDK_CONTROL_MASK))
    g_signal_emit(self, machine_activated_signal, 0);
  else if (key == GDK_KEY_plus || key == GDK_KEY_equal)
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
    gw_gantt_paint(gw_gantt_view_get_gantt(self), canvas);
}

static GwExtent
gw_gantt_view_extent(GwChart *chart, const GwCanvas *canvas)
{
  GwGanttView *self = GW_GANTT_VIEW(chart);

  return self->schedule != NULL ? gw_gantt_extent(gw_gantt_view_get_gantt(self), canvas)
                                : (GwExtent){0};
}

static void
gw_gantt_view_finalize(GObject *object)
{
  GwGanttView *self = GW_GANTT_VIEW(object);

  g_clear_object(&self->document);
  g_clear_pointer(&self->schedule, gw_schedule_unref);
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
  changed_signal = g_signal_new("changed", GW_TYPE_GANTT_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 0);
  machine_activated_signal = g_signal_new("machine-activated", GW_TYPE_GANTT_VIEW,
                                          G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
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
}
