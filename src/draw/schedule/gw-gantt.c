#include "draw/schedule/gw-gantt.h"

#include "draw/gw-legend.h"
#include "draw/schedule/gw-gantt-frame.h"
#include "draw/schedule/gw-steps.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static GwText
end_text(const GwSchedule *schedule, GwAmount end)
{
  return gw_spoken_time_text(gw_amount_to_double(end), gw_campaign_get_unit(schedule->campaign));
}

/* For a name over an end. It is that of a long time, and not of the schedule's own, so that the
 * bars stay where they are as the plan changes. */
static double
head_width(const GwCanvas *canvas, guint n_machines)
{
  GwText name = gw_steps_machine_name(MAX(n_machines, 20) - 1);
  GwText end = gw_spoken_time_text(20 * 60 + 20, GW_UNIT_MIN);

  return 4 + fmax(gw_canvas_text_width(canvas, name.text, GW_TEXT_SMALL | GW_TEXT_BOLD),
                  gw_canvas_text_width(canvas, end.text, GW_TEXT_SMALL));
}

GwGantt
gw_gantt_make(const GwCanvas *canvas, const GwSchedule *schedule, GwGanttLayout layout)
{
  GwGantt gantt = {
      schedule, layout, {.zoom = 1}, .span = schedule->length, .chosen_machine = GW_NO_MACHINE};

  gantt.row_height = round(canvas->line_height * (layout == GW_GANTT_ROWS ? 1.3 : 0.45));
  if (layout == GW_GANTT_MACHINE)
    gantt.name_width = head_width(canvas, schedule->n_machines);
  for (GwKind kind = 0; layout == GW_GANTT_ROWS && kind < GW_N_KINDS; kind++)
    gantt.name_width =
        fmax(gantt.name_width, gw_canvas_name_width(canvas, schedule->campaign, kind));
  return gantt;
}

GwGantt
gw_gantt_make_compact(const GwCanvas *canvas, const GwSchedule *schedule)
{
  GwGantt gantt = gw_gantt_make(canvas, schedule, GW_GANTT_MACHINE);

  gantt.row_height = 0;
  gantt.name_width =
      gw_canvas_text_width(canvas, gw_number_text(schedule->n_machines, 0).text, GW_TEXT_SMALL);
  return gantt;
}

static double
opacity_of(const GwGantt *gantt, const GwItem *item)
{
  return gw_marks_is_dimmed(&gantt->marks, item->id) ? GW_DIMMED_OPACITY : 1;
}

static void
paint_results(const GwGantt *gantt, const GwCanvas *canvas, const GwTrackScene *track)
{
  double next[2] = {-INFINITY, -INFINITY}; /* lit ones do not give way to dimmed ones */
  guint first = 0;
  guint end = gw_track_find_visible(track, &first);

  for (const GwSlot *slot = gantt->schedule->slots + first; slot < gantt->schedule->slots + end;
       slot++) {
    double opacity = opacity_of(gantt, slot->item);
    double x = round(gw_axis_x(&track->axis, slot->end));

    if (slot->item->kind == GW_KIND_TEST && x >= next[opacity == 1] && x < canvas->width + 4) {
      gw_canvas_diamond(canvas, x - 0.5, track->row.y - GW_GANTT_RESULT_BAND / 2.0 - 1, 3.5,
                        gw_color_fade(canvas->palette.text, opacity * 0.8));
      next[opacity == 1] = x + 5;
    }
  }
}

static void
paint_machines(const GwGanttFrame *frame, const GwCanvas *canvas, guint first, guint end)
{
  const GwTrack *tracks = frame->gantt->schedule->tracks;

  for (guint machine = first; machine < end; machine++) {
    GwTrackScene track = gw_gantt_frame_track(frame, machine);

    /* Of the machines that share a line of pixels, the one that ends last is shown. */
    while (machine + 1 < end && gw_gantt_frame_track(frame, machine + 1).row.y == track.row.y)
      if (tracks[++machine].end > tracks[track.machine].end)
        track.machine = machine;
    gw_track_paint_bars(&track, canvas);
    gw_track_paint_names(&track, canvas);
    if (frame->n_rows == 1) {
      paint_results(frame->gantt, canvas, &track);
    } else if (tracks[track.machine].n_slots == 0 && frame->pitch >= canvas->line_height * 0.75) {
      gw_canvas_text(canvas, gw_rect_inset(track.row, GW_GANTT_MARGIN + 6, 0), _("Idle"),
                     GW_TEXT_SMALL, canvas->palette.muted);
    }
  }
}

static void
paint_machine_heads(const GwGanttFrame *frame, const GwCanvas *canvas, guint first, guint end)
{
  const GwSchedule *schedule = frame->gantt->schedule;
  const GwPalette *palette = &canvas->palette;
  double line = round(canvas->line_height * 0.9);
  guint every = (guint)gw_axis_round_step(MAX(1, line * 0.66 / frame->pitch));
  gboolean is_compact = frame->gantt->row_height == 0;

  for (guint machine = first; machine < end; machine++) {
    GwRect row = gw_gantt_frame_row(frame, machine);
    gboolean is_chosen = machine == frame->gantt->chosen_machine;
    gboolean shows_end =
        !is_compact && frame->pitch >= 2.1 * line && schedule->tracks[machine].n_slots > 0;
    GwRect name = {GW_GANTT_MARGIN - 2, row.y + (row.height - line * (1 + shows_end)) / 2,
                   frame->plot.x - GW_GANTT_MARGIN + 2, line};

    if (machine % 2 == 1 && every == 1)
      gw_canvas_fill(canvas, row, palette->stripe);
    if (is_chosen)
      gw_canvas_fill(canvas, (GwRect){0, row.y, frame->plot.x, row.height},
                     gw_color_fade(palette->accent, 0.18));
    if ((machine + 1) % every != 0)
      continue;
    if (is_compact) {
      name.y = MIN(name.y, frame->plot.y + frame->plot.height - line + 2);
      gw_canvas_text(canvas, name, gw_number_text(machine + 1, 0).text,
                     GW_TEXT_SMALL | GW_TEXT_RIGHT, palette->muted);
    } else {
      gw_canvas_text(canvas, name, gw_steps_machine_name(machine).text,
                     GW_TEXT_SMALL | (is_chosen ? GW_TEXT_BOLD : 0), palette->text);
    }
    name.y += line;
    if (shows_end)
      gw_canvas_text(canvas, name, end_text(schedule, schedule->tracks[machine].end).text,
                     GW_TEXT_SMALL, palette->muted);
  }
}

static void
paint_steps(const GwGanttFrame *frame, const GwCanvas *canvas, guint first, guint end)
{
  const GwGantt *gantt = frame->gantt;

  for (guint i = first; i < end; i++) {
    const GwSlot *slot = &gantt->schedule->slots[i];
    GwRect seen = gw_track_cut(gw_gantt_frame_bar(frame, i), frame->plot, 20);
    double opacity = opacity_of(gantt, slot->item);

    if (seen.width <= 0)
      continue;
    gw_track_paint_slot(canvas, seen, slot, opacity);
    if (gw_marks_is_selected(&gantt->marks, slot->item->id))
      gw_canvas_ring(canvas, seen, slot->item->kind, canvas->palette.text);
    if (slot->item->kind == GW_KIND_TEST && frame->plot.x > 0)
      gw_canvas_diamond(canvas, seen.x + seen.width + 6, seen.y + seen.height / 2, 3.5,
                        gw_color_fade(canvas->palette.text, opacity * 0.8));
  }
}

static void
paint_step_heads(const GwGanttFrame *frame, const GwCanvas *canvas, guint first, guint end)
{
  const GwGantt *gantt = frame->gantt;
  const GwPalette *palette = &canvas->palette;

  for (guint i = first; i < end; i++) {
    const GwItem *item = gantt->schedule->slots[i].item;
    GwRect row = gw_gantt_frame_row(frame, i);

    if (gw_marks_is_selected(&gantt->marks, item->id))
      gw_canvas_fill(canvas, row, gw_color_fade(palette->accent, 0.2));
    else if (i % 2 == 1)
      gw_canvas_fill(canvas, row, palette->stripe);

    row.x = GW_GANTT_MARGIN - 2;
    row.width = frame->plot.x - row.x - 2;
    gw_canvas_text(canvas, row, item->name, GW_TEXT_LEFT,
                   gw_color_fade(item->kind == GW_KIND_TEST ? palette->text : palette->muted,
                                 opacity_of(gantt, item) == 1 ? 1 : 0.5));
  }
}

/* Among the rows of steps, a line parts the machines. Each is named in a corner that its bars leave
 * free: they run from the top left to the bottom right. */
static void
paint_sections(const GwGanttFrame *frame, const GwCanvas *canvas, guint first, guint end)
{
  const GwSchedule *schedule = frame->gantt->schedule;
  double free_from = -INFINITY;

  for (guint i = first; i < end;) {
    guint machine = schedule->slots[i].machine;
    GwRect top = gw_gantt_frame_row(frame, schedule->tracks[machine].first_slot);
    GwRect name = {frame->plot.x + GW_GANTT_MARGIN + 4, MAX(top.y, frame->plot.y) + 2,
                   frame->plot.width - 2 * GW_GANTT_MARGIN - 8, canvas->line_height};
    GwRect bar = gw_gantt_frame_bar(frame, i);

    if (name.y >= free_from) {
      if (top.y > frame->plot.y)
        gw_canvas_fill(canvas, (GwRect){0, top.y, top.width, 1}, canvas->palette.muted);
      gw_canvas_text(canvas, name, gw_steps_machine_name(machine).text,
                     GW_TEXT_BOLD |
                         (bar.x < name.x + name.width / 2 ? GW_TEXT_RIGHT : GW_TEXT_LEFT),
                     canvas->palette.text);
      free_from = name.y + name.height;
    }
    i = schedule->tracks[machine].first_slot + schedule->tracks[machine].n_slots;
  }
}

static gboolean
aims_to_finish(const GwSchedule *schedule)
{
  return gw_campaign_get_goal(schedule->campaign) == GW_GOAL_FINISH;
}

/* A dashed line at what the goal counts. */
static void
paint_goal(const GwGanttFrame *frame, const GwCanvas *canvas)
{
  const GwSchedule *schedule = frame->gantt->schedule;
  gboolean is_end = aims_to_finish(schedule);
  double x = round(gw_axis_x(&frame->axis,
                             is_end ? schedule->length
                                    : (GwAmount)(gw_schedule_mean(schedule) * GW_AMOUNT_ONE))) +
             is_end;

  if ((is_end ? schedule->n_slots : schedule->weight) == 0 || x < frame->plot.x ||
      x > canvas->width)
    return;
  cairo_move_to(canvas->cr, x, frame->plot.y);
  cairo_rel_line_to(canvas->cr, 0, frame->plot.height);
  gw_canvas_stroke(canvas, canvas->palette.muted, 2, TRUE);
}

static void
clip_to(const GwCanvas *canvas, GwRect rect)
{
  cairo_rectangle(canvas->cr, rect.x, rect.y, rect.width, MAX(rect.height, 0));
  cairo_clip(canvas->cr);
}

void
gw_gantt_paint(const GwGantt *gantt, const GwCanvas *canvas)
{
  GwGanttFrame frame = gw_gantt_frame(gantt, canvas);
  gboolean in_rows = gantt->layout == GW_GANTT_ROWS;

  gw_axis_paint(canvas, &frame.axis, frame.plot);
  if (frame.n_rows == 0)
    return;

  guint first = gw_gantt_frame_row_near(&frame, frame.plot.y);
  guint end = gw_gantt_frame_row_near(&frame, frame.plot.y + frame.plot.height) + 1;
  cairo_save(canvas->cr);
  clip_to(canvas, (GwRect){0, frame.plot.y, canvas->width, frame.plot.height});
  if (frame.plot.x > 0)
    (in_rows ? paint_step_heads : paint_machine_heads)(&frame, canvas, first, end);
  cairo_save(canvas->cr);
  clip_to(canvas, frame.plot);
  paint_goal(&frame, canvas);
  (in_rows ? paint_steps : paint_machines)(&frame, canvas, first, end);
  cairo_restore(canvas->cr);
  if (in_rows && gantt->schedule->n_machines > 1)
    paint_sections(&frame, canvas, first, end);
  cairo_restore(canvas->cr);
}

void
gw_gantt_paint_legend(const GwCanvas *canvas, GwRect box, const GwSchedule *schedule)
{
  const GwKey all[] = {
      {GW_KEY_SETUP, gw_kind_title(GW_KIND_SETUP)},
      {GW_KEY_TEST, gw_kind_title(GW_KIND_TEST)},
      {GW_KEY_REPEAT, _("Repeat")},
      {GW_KEY_TRANSIENT, _("Transient")},
      {GW_KEY_CLEANUP, _("Cleanup")},
      {GW_KEY_DASHES, aims_to_finish(schedule) ? _("End of the run") : _("Average wait"),
       canvas->palette.muted},
      {GW_KEY_RESULT, _("Result")},
  };
  gboolean is_used[GW_KEY_DASHES + 1] = {[GW_KEY_SETUP] = TRUE,
                                         [GW_KEY_TEST] = TRUE,
                                         [GW_KEY_RESULT] = schedule->n_machines == 1,
                                         [GW_KEY_DASHES] = TRUE};
  GwKey keys[G_N_ELEMENTS(all)];
  guint n_keys = 0;

  for (const GwSlot *slot = schedule->slots; slot < schedule->slots + schedule->n_slots; slot++) {
    is_used[GW_KEY_REPEAT] |= slot->is_repeat;
    is_used[GW_KEY_TRANSIENT] |= slot->item->is_transient;
    is_used[GW_KEY_CLEANUP] |= gw_item_is_cleanup(slot->item);
  }
  for (guint i = 0; i < G_N_ELEMENTS(all); i++)
    if (is_used[all[i].shape])
      keys[n_keys++] = all[i];
  gw_legend_paint(canvas, box, keys, n_keys);
}
