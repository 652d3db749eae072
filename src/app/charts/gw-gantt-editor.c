#include "app/charts/gw-gantt-editor.h"

typedef struct {
  GwGanttView *view;
  GwMoveFunc moved;
  gpointer owner;

  GwSchedule *from; /* as the press found it, so that bars do not flee the pointer; or NULL */
  guint slot;
  gboolean is_dragging;
  GwMove last;
  double pointer[2];
} Editor;

static const GwCanvas *
canvas_of(const Editor *editor)
{
  return gw_chart_get_canvas(GW_CHART(editor->view));
}

static guint
test_at(const Editor *editor, double x, double y)
{
  const GwSchedule *schedule = gw_gantt_view_get_schedule(editor->view);
  guint slot = schedule != NULL ? gw_gantt_slot_at(gw_gantt_view_get_gantt(editor->view),
                                                   canvas_of(editor), x, y)
                                : GW_NO_SLOT;

  return slot != GW_NO_SLOT && schedule->slots[slot].item->kind == GW_KIND_TEST ? slot : GW_NO_SLOT;
}

static GwMove
move_to_time(const GwSchedule *from, GwId test, guint machine, double time)
{
  guint slot = gw_schedule_slot_at(from, machine, time);
  gboolean is_past_end = slot == from->tracks[machine].first_slot + from->tracks[machine].n_slots;

  return (GwMove){test, machine, is_past_end ? G_MAXUINT : gw_own_plan_place(from, slot)};
}

static void
hover(Editor *editor, double x, double y)
{
  const GwSchedule *schedule = gw_gantt_view_get_schedule(editor->view);

  if (schedule == NULL ||
      gtk_widget_get_state_flags(GTK_WIDGET(editor->view)) & GTK_STATE_FLAG_ACTIVE)
    return;

  gboolean is_on_name = gw_gantt_name_at(gw_gantt_view_get_gantt(editor->view), canvas_of(editor),
                                         x, y) != GW_NO_MACHINE;
  gtk_widget_set_cursor_from_name(GTK_WIDGET(editor->view), is_on_name ? "pointer"
                                                            : test_at(editor, x, y) != GW_NO_SLOT
                                                                ? "grab"
                                                                : NULL);
}

static void
follow_pointer(Editor *editor)
{
  const GwSchedule *shown = gw_gantt_view_get_schedule(editor->view);

  /* An undo in mid-drag can take the campaign away. */
  if (!editor->is_dragging || shown == NULL || shown->campaign != editor->from->campaign)
    return;

  const GwGantt *gantt = gw_gantt_view_get_gantt(editor->view);
  GwTimeAxis axis = gw_gantt_axis(gantt, canvas_of(editor));
  GwMove move = move_to_time(editor->from, editor->from->slots[editor->slot].item->id,
                             gw_gantt_machine_near(gantt, canvas_of(editor), editor->pointer[1]),
                             gw_axis_time(&axis, editor->pointer[0]));

  if (move.machine != editor->last.machine || move.place != editor->last.place)
    editor->moved(editor->owner, editor->from, move);
  editor->last = move;
}

static void
press(Editor *editor, double x, double y)
{
  editor->slot = test_at(editor, x, y);
  if (editor->slot != GW_NO_SLOT)
    editor->from = gw_schedule_ref(gw_gantt_view_get_schedule(editor->view));
}

static void
drag(Editor *editor, double dx, double dy, GtkGestureDrag *gesture)
{
  if (editor->from == NULL)
    return;
  if (!editor->is_dragging) {
    const GwSlot *slot = &editor->from->slots[editor->slot];

    if (!gtk_drag_check_threshold(GTK_WIDGET(editor->view), 0, 0, (int)dx, (int)dy))
      return;
    editor->is_dragging = TRUE;
    editor->last =
        (GwMove){slot->item->id, slot->machine, gw_own_plan_place(editor->from, editor->slot)};
    gw_gantt_view_hold(editor->view, slot->item->id);
  }
  gtk_gesture_drag_get_start_point(gesture, &editor->pointer[0], &editor->pointer[1]);
  editor->pointer[0] += dx;
  editor->pointer[1] += dy;
  gw_chart_drag_to(GW_CHART(editor->view), editor->pointer[0], editor->pointer[1]);
  follow_pointer(editor);
}

static void
release(Editor *editor)
{
  if (editor->is_dragging)
    gw_gantt_view_hold(editor->view, GW_NO_ID);
  editor->is_dragging = FALSE;
  g_clear_pointer(&editor->from, gw_schedule_unref);
  gw_chart_end_drag(GW_CHART(editor->view));
}

static gboolean
choose_move(const GwSchedule *from, guint index, guint key, GwMove *move)
{
  const GwSlot *slot = &from->slots[index];
  guint place = gw_own_plan_place(from, index);

  *move = (GwMove){slot->item->id, slot->machine, place};
  if (key == GDK_KEY_Left || key == GDK_KEY_Home)
    move->place = key == GDK_KEY_Left && place > 0 ? place - 1 : 0;
  else if (key == GDK_KEY_Right || key == GDK_KEY_End)
    move->place = key == GDK_KEY_Right ? place + 1 : G_MAXUINT;
  else if (key == GDK_KEY_Up && slot->machine > 0)
    *move = move_to_time(from, move->test, slot->machine - 1, (double)slot->start);
  else if (key == GDK_KEY_Down && slot->machine + 1 < from->n_machines)
    *move = move_to_time(from, move->test, slot->machine + 1, (double)slot->start);
  else
    return key == GDK_KEY_Up || key == GDK_KEY_Down;
  return TRUE;
}

static gboolean
press_key(Editor *editor, guint key, guint code, GdkModifierType state)
{
  guint slot = gw_gantt_view_get_slot(editor->view);
  GwMove move;

  if (!(state & GDK_ALT_MASK) || slot == GW_NO_SLOT)
    return GDK_EVENT_PROPAGATE;

  g_autoptr(GwSchedule) from = gw_schedule_ref(gw_gantt_view_get_schedule(editor->view));
  if (from->slots[slot].item->kind != GW_KIND_TEST || !choose_move(from, slot, key, &move))
    return GDK_EVENT_PROPAGATE;
  editor->moved(editor->owner, from, move);
  gw_gantt_view_go_to_slot(editor->view, gw_gantt_view_get_slot(editor->view));
  return GDK_EVENT_STOP;
}

static void
free_editor(gpointer data)
{
  g_clear_pointer(&((Editor *)data)->from, gw_schedule_unref);
  g_free(data);
}

void
gw_gantt_editor_attach(GwGanttView *view, GwMoveFunc moved, gpointer owner)
{
  Editor *editor = g_new0(Editor, 1);
  gpointer motion = gw_ui_add_controller(view, gtk_event_controller_motion_new());
  gpointer gesture = gw_ui_add_controller(view, gtk_gesture_drag_new());
  gpointer keys = gw_ui_add_controller(view, gtk_event_controller_key_new());

  *editor = (Editor){view, moved, owner};
  g_object_set_data_full(G_OBJECT(view), "editor", editor, free_editor);
  /* Ahead of the view's own drag, which would pan. */
  gtk_event_controller_set_propagation_phase(gesture, GTK_PHASE_CAPTURE);
  g_signal_connect_swapped(motion, "motion", G_CALLBACK(hover), editor);
  g_signal_connect_swapped(gesture, "drag-begin", G_CALLBACK(press), editor);
  g_signal_connect_swapped(gesture, "drag-update", G_CALLBACK(drag), editor);
  g_signal_connect_swapped(gesture, "drag-end", G_CALLBACK(release), editor);
  g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(press_key), editor);
  g_signal_connect_swapped(view, "scrolled-by-drag", G_CALLBACK(follow_pointer), editor);
}
