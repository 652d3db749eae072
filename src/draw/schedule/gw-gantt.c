#include "draw/schedule/gw-gantt.h"

#include "draw/gw-axis.h"
#include "draw/gw-legend.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum {
  MARGIN = 14,
  RESULT_BAND = 14, /* above the machine's row, for the diamonds */
  THINNEST_BAR = 3, /* thinner ones merge into columns this wide */
};

typedef struct {
  GwRect plot;
  GwTimeAxis axis;
} Frame;

static gboolean
shows_names(const GwGantt *gantt, const GwCanvas *canvas)
{
  return gantt->layout == GW_GANTT_ROWS && gantt->row_height >= canvas->line_height;
}

static Frame
frame_of(const GwGantt *gantt, const GwCanvas *canvas)
{
  double left = shows_names(gantt, canvas)
                    ? round(MIN(gantt->name_width + MARGIN + 4, canvas->width * 0.3))
                    : 0;
  GwRect plot = {left, 0, canvas->width - left, canvas->height - gw_axis_height(canvas)};
  double length = gantt->schedule->length > 0 ? (double)gantt->schedule->length : GW_AMOUNT_ONE;

  return (Frame){plot,
                 {left + MARGIN - gantt->view.x,
                  MAX(1, plot.width * gantt->view.zoom - 2 * MARGIN) / length,
                  gw_campaign_get_unit(gantt->schedule->campaign)}};
}

static double
x_of(const Frame *frame, GwAmount time)
{
  return frame->axis.origin + (double)time * frame->axis.scale;
}

static double
time_of(const Frame *frame, double x)
{
  return (x - frame->axis.origin) / frame->axis.scale;
}

GwGantt
gw_gantt_make(const GwCanvas *canvas, const GwSchedule *schedule, GwGanttLayout layout)
{
  GwGantt gantt = {schedule, layout, {.zoom = 1}, .row_height = round(canvas->line_height * 1.3)};

  for (GwKind kind = 0; layout == GW_GANTT_ROWS && kind < GW_N_KINDS; kind++) {
    double width = gw_canvas_name_width(canvas, schedule->campaign, kind);

    gantt.name_width = MAX(gantt.name_width, width);
  }
  return gantt;
}

GwExtent
gw_gantt_extent(const GwGantt *gantt, const GwCanvas *canvas)
{
  GwRect plot = frame_of(gantt, canvas).plot;
  double rows = gantt->layout == GW_GANTT_ROWS ? gantt->schedule->n_slots * gantt->row_height : 0;

  return (GwExtent){plot.x + plot.width * gantt->view.zoom, rows + gw_axis_height(canvas), plot.x,
                    0};
}

/* The band that the machine's bars share. */
static GwRect
machine_row(const Frame *frame, const GwCanvas *canvas)
{
  double room = frame->plot.height - RESULT_BAND - 8;
  double height = CLAMP(room, 4, round(canvas->line_height * 10));

  return (GwRect){frame->plot.x, RESULT_BAND + 2 + round(MAX(0, room - height) / 2),
                  frame->plot.width, height};
}

static GwRect
bar_of(const GwGantt *gantt, const GwCanvas *canvas, const Frame *frame, guint index)
{
  const GwSlot *slot = &gantt->schedule->slots[index];
  double left = round(x_of(frame, slot->start));
  double width = round(x_of(frame, slot->end)) - left;

  if (gantt->layout == GW_GANTT_ROWS) {
    double inset = floor(gantt->row_height * 0.17);

    return (GwRect){left, index * gantt->row_height - gantt->view.y + inset,
                    MAX(width, THINNEST_BAR), MAX(1, gantt->row_height - 2 * inset)};
  }
  GwRect row = machine_row(frame, canvas);
  return (GwRect){left, row.y, MAX(width - 1, 1), row.height};
}

GwRect
gw_gantt_bar(const GwGantt *gantt, const GwCanvas *canvas, guint slot)
{
  Frame frame = frame_of(gantt, canvas);

  return bar_of(gantt, canvas, &frame, slot);
}

/* Cut a little outside the plot, which keeps deep zooms within Cairo's range. */
static GwRect
cut_to(GwRect bar, GwRect plot, double overhang)
{
  double left = MAX(bar.x, plot.x - overhang);

  bar.width = MIN(bar.x + bar.width, plot.x + plot.width + overhang) - left;
  bar.x = left;
  return bar;
}

static double
opacity_of(const GwGantt *gantt, const GwItem *item)
{
  return gw_marks_is_dimmed(&gantt->marks, item->id) ? GW_DIMMED_OPACITY : 1;
}

static void
paint_bar_name(const GwGantt *gantt, const GwCanvas *canvas, GwRect seen, const GwItem *item)
{
  GwColor color = gw_marks_label_color(&gantt->marks, &canvas->palette, item);
  GwRect box = gw_rect_inset(seen, 2, 0);

  if (seen.width < canvas->line_height * 0.8 || seen.height < canvas->line_height * 0.9)
    return;
  if (seen.height > 3 * canvas->line_height && seen.height > seen.width &&
      gw_canvas_text_width(canvas, item->name, GW_TEXT_SMALL) > box.width)
    gw_canvas_text(canvas, gw_rect_inset(seen, 0, 4), item->name,
                   GW_TEXT_SMALL | GW_TEXT_CENTER | GW_TEXT_UPRIGHT, color);
  else
    gw_canvas_text(canvas, box, item->name, GW_TEXT_SMALL | GW_TEXT_CENTER, color);
}

/* Bars too thin to see, as one column split by the time that tests and setups take in it. */
typedef struct {
  double left, right;
  double time[GW_N_KINDS];
  double opacity; /* 0 while it is empty */
} Column;

static void
flush_column(Column *column, const GwCanvas *canvas, GwRect row)
{
  const GwPalette *palette = &canvas->palette;
  double time = column->time[GW_KIND_SETUP] + column->time[GW_KIND_TEST];

  if (time > 0) {
    double tests = round(row.height * column->time[GW_KIND_TEST] / time);
    double width = MAX(1, column->right - column->left);
    GwColor setup = gw_color_mix(palette->fill[GW_KIND_SETUP], palette->edge[GW_KIND_SETUP], 0.5);

    gw_canvas_fill(canvas, (GwRect){column->left, row.y, width, tests},
                   gw_color_fade(palette->fill[GW_KIND_TEST], column->opacity));
    gw_canvas_fill(canvas, (GwRect){column->left, row.y + tests, width, row.height - tests},
                   gw_color_fade(setup, column->opacity));
  }
  *column = (Column){0};
}

static void
merge_into_column(Column *column, const Frame *frame, const GwSlot *slot, double opacity)
{
  if (column->opacity == 0)
    column->left = round(x_of(frame, slot->start));
  column->right = round(x_of(frame, slot->end));
  column->time[slot->item->kind] += (double)(slot->end - slot->start);
  column->opacity = MAX(column->opacity, opacity);
}

static void
paint_machine(const GwGantt *gantt, const GwCanvas *canvas, const Frame *frame, guint first,
              guint end)
{
  GwRect row = machine_row(frame, canvas);
  Column column = {0};
  double next_diamond[2] = {-INFINITY, -INFINITY}; /* lit ones do not give way to dimmed ones */

  for (guint i = first; i < end; i++) {
    const GwSlot *slot = &gantt->schedule->slots[i];
    double opacity = opacity_of(gantt, slot->item);
    double right = round(x_of(frame, slot->end));

    if ((double)(slot->end - slot->start) * frame->axis.scale < THINNEST_BAR) {
      merge_into_column(&column, frame, slot, opacity);
      if (column.right - column.left >= THINNEST_BAR)
        flush_column(&column, canvas, row);
    } else {
      GwRect bar = bar_of(gantt, canvas, frame, i);

      flush_column(&column, canvas, row);
      gw_canvas_box(canvas, cut_to(bar, frame->plot, 20), slot->item->kind, opacity);
      paint_bar_name(gantt, canvas, cut_to(bar, frame->plot, 0), slot->item);
    }

    if (slot->item->kind == GW_KIND_TEST && right >= next_diamond[opacity == 1] &&
        right < canvas->width + 4) {
      gw_canvas_diamond(canvas, right - 0.5, row.y - RESULT_BAND / 2.0 - 1, 3.5,
                        gw_color_fade(canvas->palette.text, opacity * 0.8));
      next_diamond[opacity == 1] = right + 5;
    }
  }
  flush_column(&column, canvas, row);

  double next_ring = -INFINITY;
  for (guint i = first; i < end; i++) {
    const GwItem *item = gantt->schedule->slots[i].item;

    if (!gw_marks_is_selected(&gantt->marks, item->id))
      continue;
    GwRect bar = cut_to(bar_of(gantt, canvas, frame, i), frame->plot, 20);
    if (bar.x + bar.width >= next_ring) {
      gw_canvas_ring(canvas, gw_rect_inset(bar, 1, 0), item->kind, canvas->palette.text);
      next_ring = bar.x + bar.width + 4;
    }
  }
}

static void
paint_row(const GwGantt *gantt, const GwCanvas *canvas, const Frame *frame, guint index)
{
  const GwItem *item = gantt->schedule->slots[index].item;
  GwRect bar = bar_of(gantt, canvas, frame, index);
  GwRect seen = cut_to(bar, frame->plot, 20);
  double opacity = opacity_of(gantt, item);

  if (seen.width <= 0)
    return;
  gw_canvas_box(canvas, seen, item->kind, opacity);
  if (gw_marks_is_selected(&gantt->marks, item->id))
    gw_canvas_ring(canvas, seen, item->kind, canvas->palette.text);
  if (item->kind == GW_KIND_TEST && shows_names(gantt, canvas))
    gw_canvas_diamond(canvas, seen.x + seen.width + 6, bar.y + bar.height / 2, 3.5,
                      gw_color_fade(canvas->palette.text, opacity * 0.8));
}

static void
paint_row_heads(const GwGantt *gantt, const GwCanvas *canvas, const Frame *frame, guint first,
                guint end)
{
  const GwPalette *palette = &canvas->palette;

  for (guint i = first; i < end; i++) {
    const GwItem *item = gantt->schedule->slots[i].item;
    GwRect row = {0, i * gantt->row_height - gantt->view.y, canvas->width, gantt->row_height};

    if (gw_marks_is_selected(&gantt->marks, item->id))
      gw_canvas_fill(canvas, row, gw_color_fade(palette->accent, 0.2));
    else if (i % 2 == 1)
      gw_canvas_fill(canvas, row, palette->stripe);

    row.x = MARGIN - 2;
    row.width = frame->plot.x - row.x - 2;
    gw_canvas_text(canvas, row, item->name, GW_TEXT_LEFT,
                   gw_color_fade(item->kind == GW_KIND_TEST ? palette->text : palette->muted,
                                 opacity_of(gantt, item) == 1 ? 1 : 0.5));
  }
}

static void
paint_mean(const GwGantt *gantt, const GwCanvas *canvas, const Frame *frame)
{
  double x = round(x_of(frame, (GwAmount)(gw_schedule_mean(gantt->schedule) * GW_AMOUNT_ONE)));

  if (gantt->schedule->weight == 0 || x < frame->plot.x || x > canvas->width)
    return;
  cairo_move_to(canvas->cr, x, 0);
  cairo_line_to(canvas->cr, x, frame->plot.height);
  gw_canvas_stroke(canvas, canvas->palette.muted, 2, TRUE);
}

void
gw_gantt_paint(const GwGantt *gantt, const GwCanvas *canvas)
{
  const GwSchedule *schedule = gantt->schedule;
  Frame frame = frame_of(gantt, canvas);
  gboolean in_rows = gantt->layout == GW_GANTT_ROWS;
  guint first = in_rows ? (guint)(gantt->view.y / gantt->row_height)
                        : gw_schedule_slot_at(schedule, 0, time_of(&frame, -4));
  guint end = 1 + (in_rows ? (guint)((gantt->view.y + frame.plot.height) / gantt->row_height)
                           : gw_schedule_slot_at(schedule, 0, time_of(&frame, canvas->width)));

  end = MIN(end, schedule->n_slots);
  gw_axis_paint(canvas, &frame.axis, frame.plot);

  GwCanvas body = gw_canvas_enter(canvas, (GwRect){0, 0, canvas->width, frame.plot.height});
  if (shows_names(gantt, canvas))
    paint_row_heads(gantt, canvas, &frame, first, end);
  cairo_rectangle(canvas->cr, frame.plot.x, 0, frame.plot.width, frame.plot.height);
  cairo_clip(canvas->cr);
  paint_mean(gantt, canvas, &frame);
  if (!in_rows)
    paint_machine(gantt, canvas, &frame, first, end);
  for (guint i = first; in_rows && i < end; i++)
    paint_row(gantt, canvas, &frame, i);
  gw_canvas_leave(&body);
}

void
gw_gantt_paint_legend(const GwCanvas *canvas, GwRect box)
{
  const GwKey keys[] = {
      {GW_KEY_SETUP, gw_kind_title(GW_KIND_SETUP)},
      {GW_KEY_TEST, gw_kind_title(GW_KIND_TEST)},
      {GW_KEY_RESULT, _("Result")},
      {GW_KEY_DASHES, _("Average wait"), canvas->palette.muted},
  };

  gw_legend_paint(canvas, box, keys, G_N_ELEMENTS(keys));
}

double
gw_gantt_time_at(const GwGantt *gantt, const GwCanvas *canvas, double x)
{
  Frame frame = frame_of(gantt, canvas);

  return time_of(&frame, x);
}

/* A test of no duration has only its diamond to point at. */
static guint
result_near(const GwSchedule *schedule, const Frame *frame, double x)
{
  guint nearest = GW_NO_SLOT;
  double reach = 6;

  for (guint i = gw_schedule_slot_at(schedule, 0, time_of(frame, x - reach)); i < schedule->n_slots;
       i++) {
    double offset = x_of(frame, schedule->slots[i].end) - x;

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
  Frame frame = frame_of(gantt, canvas);
  GwRect row = machine_row(&frame, canvas);
  double index = -1;

  if (y < 0 || y >= frame.plot.height)
    return GW_NO_SLOT;
  if (gantt->layout == GW_GANTT_ROWS)
    index = (y + gantt->view.y) / gantt->row_height;
  else if (y < row.y && y >= row.y - RESULT_BAND)
    return result_near(gantt->schedule, &frame, x);
  else if (gw_rect_contains(row, x, y) && time_of(&frame, x) >= 0)
    index = gw_schedule_slot_at(gantt->schedule, 0, time_of(&frame, x));

  return index >= 0 && index < gantt->schedule->n_slots ? (guint)index : GW_NO_SLOT;
}
