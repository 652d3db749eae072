#include "draw/schedule/gw-gantt-frame.h"

#include <math.h>

GwGanttFrame
gw_gantt_frame(const GwGantt *gantt, const GwCanvas *canvas)
{
  const GwSchedule *schedule = gantt->schedule;
  gboolean in_rows = gantt->layout == GW_GANTT_ROWS;
  gboolean has_names =
      in_rows ? gantt->row_height >= canvas->line_height : schedule->n_machines > 1;
  double left =
      has_names ? round(MIN(gantt->name_width + GW_GANTT_MARGIN + 4, canvas->width * 0.3)) : 0;
  double top = gantt->has_axis_above ? gw_axis_height(canvas) : 0;
  GwRect plot = {left, top, canvas->width - left, canvas->height - top - gw_axis_height(canvas)};
  double span = gantt->span > 0 ? (double)gantt->span : GW_AMOUNT_ONE;
  double share = MAX(plot.height, 1) / schedule->n_machines;

  return (GwGanttFrame){
      gantt,
      plot,
      {left + GW_GANTT_MARGIN - gantt->view.x,
       MAX(1, plot.width * gantt->view.zoom - 2 * GW_GANTT_MARGIN) / span,
       gw_campaign_get_unit(schedule->campaign), gantt->has_axis_above},
      in_rows ? schedule->n_slots : schedule->n_machines,
      in_rows ? gantt->row_height : MAX(gantt->row_height, share),
  };
}

GwRect
gw_gantt_frame_row(const GwGanttFrame *frame, guint row)
{
  double origin = frame->plot.y - frame->gantt->view.y;
  double top = floor(origin + row * frame->pitch);

  return (GwRect){0, top, frame->plot.x + frame->plot.width,
                  MAX(1, floor(origin + (row + 1) * frame->pitch) - top)};
}

guint
gw_gantt_frame_row_near(const GwGanttFrame *frame, double y)
{
  double row = (y - frame->plot.y + frame->gantt->view.y) / frame->pitch;

  return (guint)CLAMP(row, 0, frame->n_rows - 1);
}

GwTrackScene
gw_gantt_frame_track(const GwGanttFrame *frame, guint machine)
{
  GwRect row = gw_gantt_frame_row(frame, machine);
  double gap = floor(MIN(frame->pitch / 10, 4));

  row.x = frame->plot.x;
  row.width = frame->plot.width;
  if (frame->n_rows == 1) {
    row.y += GW_GANTT_RESULT_BAND + 2;
    row.height = MAX(4, row.height - GW_GANTT_RESULT_BAND - 8);
  } else {
    row = gw_rect_inset(row, 0, gap);
    row.height -= gap == 0 && frame->pitch >= 4;
  }
  return (GwTrackScene){frame->gantt->schedule, machine, frame->axis, row, &frame->gantt->marks};
}

GwRect
gw_gantt_frame_bar(const GwGanttFrame *frame, guint slot)
{
  GwTrackScene track = {frame->gantt->schedule, .axis = frame->axis};

  if (frame->gantt->layout == GW_GANTT_MACHINE) {
    track = gw_gantt_frame_track(frame, track.schedule->slots[slot].machine);
    return gw_track_bar(&track, slot);
  }
  track.row = gw_rect_inset(gw_gantt_frame_row(frame, slot), 0, floor(frame->pitch * 0.17));

  GwRect bar = gw_track_bar(&track, slot);
  bar.width = MAX(bar.width + 1, GW_THINNEST_BAR);
  return bar;
}

GwExtent
gw_gantt_extent(const GwGantt *gantt, const GwCanvas *canvas)
{
  GwGanttFrame frame = gw_gantt_frame(gantt, canvas);

  return (GwExtent){frame.plot.x + frame.plot.width * gantt->view.zoom,
                    frame.plot.y + frame.n_rows * gantt->row_height + gw_axis_height(canvas),
                    frame.plot.x, frame.plot.y};
}

GwTimeAxis
gw_gantt_axis(const GwGantt *gantt, const GwCanvas *canvas)
{
  return gw_gantt_frame(gantt, canvas).axis;
}

double
gw_gantt_natural_height(const GwCanvas *canvas, guint n_machines)
{
  return gw_axis_height(canvas) +
         n_machines * round(canvas->line_height * MAX(1.2, 0.7 + 3.3 / n_machines));
}

GwRect
gw_gantt_bar(const GwGantt *gantt, const GwCanvas *canvas, guint slot)
{
  GwGanttFrame frame = gw_gantt_frame(gantt, canvas);

  return gw_gantt_frame_bar(&frame, slot);
}

GwRect
gw_gantt_machine_row(const GwGantt *gantt, const GwCanvas *canvas, guint machine)
{
  GwGanttFrame frame = gw_gantt_frame(gantt, canvas);

  return gw_gantt_frame_row(&frame, gantt->layout == GW_GANTT_ROWS
                                        ? gantt->schedule->tracks[machine].first_slot
                                        : machine);
}

guint
gw_gantt_machine_near(const GwGantt *gantt, const GwCanvas *canvas, double y)
{
  GwGanttFrame frame = gw_gantt_frame(gantt, canvas);
  guint row = frame.n_rows > 0 ? gw_gantt_frame_row_near(&frame, y) : 0;

  return gantt->layout == GW_GANTT_ROWS && frame.n_rows > 0 ? gantt->schedule->slots[row].machine
                                                            : row;
}

guint
gw_gantt_name_at(const GwGantt *gantt, const GwCanvas *canvas, double x, double y)
{
  GwRect plot = gw_gantt_frame(gantt, canvas).plot;

  return gantt->layout == GW_GANTT_MACHINE &&
                 gw_rect_contains((GwRect){0, plot.y, plot.x, plot.height}, x, y)
             ? gw_gantt_machine_near(gantt, canvas, y)
             : GW_NO_MACHINE;
}

/* A test of no duration has only its diamond to point at. */
static guint
result_near(const GwSchedule *schedule, const GwTimeAxis *axis, double x)
{
  guint nearest = GW_NO_SLOT;
  double reach = 6;

  for (guint i = gw_schedule_slot_at(schedule, 0, gw_axis_time(axis, x - reach));
       i < schedule->n_slots; i++) {
    double offset = gw_axis_x(axis, schedule->slots[i].end) - x;

    if (offset > reach)
      break;
    if (schedule->slots[i].item->kind == GW_KIND_TEST && fabs(offset) < reach) {
      nearest = i;
      reach = fabs(offset);
    }
  }
  return nearest;
}

guint
gw_gantt_slot_at(const GwGantt *gantt, const GwCanvas *canvas, double x, double y)
{
  GwGanttFrame frame = gw_gantt_frame(gantt, canvas);
  double time = gw_axis_time(&frame.axis, x);

  if (y < frame.plot.y ||
      y >= frame.plot.y + MIN(frame.plot.height, frame.n_rows * frame.pitch - gantt->view.y))
    return GW_NO_SLOT;

  guint row = gw_gantt_frame_row_near(&frame, y);
  if (gantt->layout == GW_GANTT_ROWS)
    return row;
  if (frame.n_rows == 1 && y < gw_gantt_frame_track(&frame, 0).row.y)
    return result_near(gantt->schedule, &frame.axis, x);
  if (x < frame.plot.x || time < 0 || time >= (double)gantt->schedule->tracks[row].end)
    return GW_NO_SLOT;
  return gw_schedule_slot_at(gantt->schedule, row, time);
}
