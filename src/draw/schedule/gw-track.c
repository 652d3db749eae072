#include "draw/schedule/gw-track.h"

#include "draw/schedule/gw-steps.h"

#include <math.h>

/* A bar up to this wide needs no round corners, so it can be filled together with others. */
enum {
  WIDEST_PLAIN_BAR = 16
};

/* From the bottom up. Columns lie on long strips of setup and hatching, and cover what of those is
 * too much, since a few large patterned rectangles are far faster than many small ones. */
typedef enum {
  LAYER_TRANSIENT,
  LAYER_SETUP_EDGE,
  LAYER_SETUP,
  LAYER_THIN_SETUP,
  LAYER_REPEAT,
  LAYER_FIRST_RUN,
  LAYER_TEST,
  N_LAYERS
} Layer;

/* Rectangles by colour, lit and dimmed: one fill for each is far faster than one for each bar. */
typedef struct {
  GArray *rects[2][N_LAYERS];
} Layers;

typedef struct {
  double left, right;
  double tests, setups, repeats; /* their time; the last is a part of the second */
  gboolean is_open, is_lit;
} Column;

guint
gw_track_find_visible(const GwTrackScene *scene, guint *first)
{
  const GwTrack *track = &scene->schedule->tracks[scene->machine];
  guint last = gw_schedule_slot_at(scene->schedule, scene->machine,
                                   gw_axis_time(&scene->axis, scene->row.x + scene->row.width));

  *first = gw_schedule_slot_at(scene->schedule, scene->machine,
                               gw_axis_time(&scene->axis, scene->row.x - 4));
  return MIN(last + 1, track->first_slot + track->n_slots);
}

GwRect
gw_track_bar(const GwTrackScene *scene, guint slot)
{
  double left = round(gw_axis_x(&scene->axis, scene->schedule->slots[slot].start));
  double right = round(gw_axis_x(&scene->axis, scene->schedule->slots[slot].end));

  return (GwRect){left, scene->row.y, MAX(right - left - 1, 1), scene->row.height};
}

GwRect
gw_track_cut(GwRect bar, GwRect plot, double overhang)
{
  double left = MAX(bar.x, plot.x - overhang);

  bar.width = MIN(bar.x + bar.width, plot.x + plot.width + overhang) - left;
  bar.x = left;
  return bar;
}

static GwColor
hatch_color(const GwCanvas *canvas, double opacity)
{
  return gw_color_fade(canvas->palette.edge[GW_KIND_SETUP], 0.65 * opacity);
}

void
gw_track_paint_slot(const GwCanvas *canvas, GwRect bar, const GwSlot *slot, double opacity)
{
  gw_canvas_item_box(canvas, bar, slot->item, opacity);
  if (slot->is_repeat) {
    cairo_rectangle(canvas->cr, bar.x, bar.y, bar.width, bar.height);
    gw_canvas_hatch(canvas, hatch_color(canvas, opacity));
  }
}

static void
add_rect(Layers *layers, gboolean is_lit, Layer layer, GwRect rect)
{
  GArray **rects = &layers->rects[is_lit][layer];

  if (rect.width <= 0 || rect.height <= 0)
    return;
  if (*rects == NULL)
    *rects = g_array_new(FALSE, FALSE, sizeof rect);

  GwRect *last = (*rects)->len > 0 ? &g_array_index(*rects, GwRect, (*rects)->len - 1) : NULL;
  if (last != NULL && last->x + last->width == rect.x && last->y == rect.y &&
      last->height == rect.height)
    last->width += rect.width;
  else
    g_array_append_val(*rects, rect);
}

static void
flush_layers(Layers *layers, const GwCanvas *canvas, gboolean is_lit)
{
  const GwPalette *palette = &canvas->palette;
  GwColor thin = gw_color_mix(palette->fill[GW_KIND_SETUP], palette->edge[GW_KIND_SETUP], 0.14);
  const GwColor colors[N_LAYERS] = {
      [LAYER_TRANSIENT] = palette->fill[GW_KIND_SETUP],
      [LAYER_SETUP_EDGE] = palette->edge[GW_KIND_SETUP],
      [LAYER_SETUP] = palette->fill[GW_KIND_SETUP],
      [LAYER_THIN_SETUP] = thin,
      [LAYER_FIRST_RUN] = thin,
      [LAYER_TEST] = palette->fill[GW_KIND_TEST],
  };
  double opacity = is_lit ? 1 : GW_DIMMED_OPACITY;

  for (Layer layer = 0; layer < N_LAYERS; layer++) {
    g_autoptr(GArray) rects = layers->rects[is_lit][layer];

    if (rects == NULL)
      continue;
    for (const GwRect *rect = (GwRect *)rects->data; rect < (GwRect *)rects->data + rects->len;
         rect++)
      cairo_rectangle(canvas->cr, rect->x, rect->y, rect->width, rect->height);
    if (layer == LAYER_REPEAT) {
      gw_canvas_hatch(canvas, hatch_color(canvas, opacity));
    } else {
      gw_canvas_set_color(canvas, gw_color_mix(palette->background, colors[layer], opacity));
      cairo_fill(canvas->cr);
    }
  }
}

static void
flush_column(Column *column, Layers *layers, GwRect row)
{
  double time = column->tests + column->setups;

  if (time > 0) {
    double tests = round(row.height * column->tests / time);
    double repeats = MIN(row.height - tests, round(row.height * column->repeats / time));
    GwRect whole = {column->left, row.y, MAX(1, round(column->right) - column->left), row.height};

    add_rect(layers, column->is_lit, LAYER_TEST, (GwRect){whole.x, row.y, whole.width, tests});
    if (tests < row.height)
      add_rect(layers, column->is_lit, LAYER_THIN_SETUP, whole);
    if (repeats > 0) {
      add_rect(layers, column->is_lit, LAYER_REPEAT, whole);
      add_rect(layers, column->is_lit, LAYER_FIRST_RUN,
               (GwRect){whole.x, row.y + tests, whole.width, row.height - tests - repeats});
    }
  }
  *column = (Column){0};
}

static void
merge_into_column(Column *column, const GwTimeAxis *axis, const GwSlot *slot, gboolean is_lit)
{
  double time = (double)(slot->end - slot->start);

  if (!column->is_open)
    column->left = round(gw_axis_x(axis, slot->start));
  column->right = gw_axis_x(axis, slot->end);
  column->is_open = TRUE;
  column->is_lit |= is_lit;
  if (slot->item->kind == GW_KIND_TEST) {
    column->tests += time;
  } else {
    column->setups += time;
    column->repeats += slot->is_repeat ? time : 0;
  }
}

/* A broken outline out of plain rectangles: a dashed stroke for each narrow bar would be slow. */
static void
add_broken_box(Layers *layers, gboolean is_lit, GwRect bar)
{
  enum {
    DASH = 5,
    PITCH = 9
  };

  add_rect(layers, is_lit, LAYER_TRANSIENT, bar);
  for (int y = 0; y < bar.height; y += PITCH)
    add_rect(layers, is_lit, LAYER_SETUP_EDGE,
             (GwRect){bar.x, bar.y + y, bar.width, MIN(DASH, bar.height - y)});
  add_rect(layers, is_lit, LAYER_SETUP, gw_rect_inset(bar, 1, 1));
}

static void
add_bar(Layers *layers, const GwCanvas *canvas, GwRect bar, const GwSlot *slot, gboolean is_lit)
{
  const GwItem *item = slot->item;
  gboolean is_round = item->kind == GW_KIND_TEST && MIN(bar.width, bar.height) > WIDEST_PLAIN_BAR;

  if (item->is_transient && bar.width <= WIDEST_PLAIN_BAR) {
    add_broken_box(layers, is_lit, bar);
  } else if (is_round || item->is_transient || gw_item_is_cleanup(item)) {
    gw_canvas_item_box(canvas, bar, item, is_lit ? 1 : GW_DIMMED_OPACITY);
  } else if (item->kind == GW_KIND_TEST) {
    add_rect(layers, is_lit, LAYER_TEST, bar);
  } else if (bar.height < 4) {
    add_rect(layers, is_lit, LAYER_THIN_SETUP, bar);
  } else {
    add_rect(layers, is_lit, LAYER_SETUP_EDGE, bar);
    add_rect(layers, is_lit, LAYER_SETUP, gw_rect_inset(bar, 1, 1));
  }
  if (slot->is_repeat)
    add_rect(layers, is_lit, LAYER_REPEAT, bar);
}

/* Selected bars that touch share a ring. */
static void
paint_rings(const GwTrackScene *scene, const GwCanvas *canvas, guint first, guint end)
{
  GwRect ring = {0};
  GwKind kind = GW_KIND_TEST;

  for (guint i = first; i <= end; i++) {
    if (i < end && !gw_marks_is_selected(scene->marks, scene->schedule->slots[i].item->id))
      continue;

    GwRect bar =
        i < end ? gw_track_cut(gw_track_bar(scene, i), scene->row, 20) : (GwRect){INFINITY};
    if (ring.height > 0 && bar.x < ring.x + ring.width + 4) {
      ring.width = bar.x + bar.width - ring.x;
      continue;
    }
    if (ring.height > 0)
      gw_canvas_ring(canvas, gw_rect_inset(ring, 1, 0),
                     ring.width > WIDEST_PLAIN_BAR ? kind : GW_KIND_SETUP, canvas->palette.text);
    ring = bar;
    kind = i < end ? scene->schedule->slots[i].item->kind : kind;
  }
}

void
gw_track_paint_bars(const GwTrackScene *scene, const GwCanvas *canvas)
{
  Layers layers = {0};
  Column column = {0};
  guint start = scene->schedule->tracks[scene->machine].first_slot;
  guint first = 0;
  guint end = gw_track_find_visible(scene, &first);

  for (guint i = first; i < end; i++) {
    const GwSlot *slot = &scene->schedule->slots[i];
    gboolean is_lit = !gw_marks_is_dimmed(scene->marks, slot->item->id);

    if (scene->group_of != NULL && scene->group_of[i - start] != scene->group) {
      flush_column(&column, &layers, scene->row);
    } else if ((double)(slot->end - slot->start) * scene->axis.scale < GW_THINNEST_BAR) {
      merge_into_column(&column, &scene->axis, slot, is_lit);
      if (column.right - column.left >= GW_THINNEST_BAR - 0.5)
        flush_column(&column, &layers, scene->row);
    } else {
      flush_column(&column, &layers, scene->row);
      add_bar(&layers, canvas, gw_track_cut(gw_track_bar(scene, i), scene->row, 20), slot, is_lit);
    }
  }
  flush_column(&column, &layers, scene->row);
  flush_layers(&layers, canvas, FALSE);
  flush_layers(&layers, canvas, TRUE);
  paint_rings(scene, canvas, first, end);
}

const char *
gw_track_label(const GwCampaign *campaign, const GwItem *item, GwTextStyle *style)
{
  const char *label = gw_steps_short_name(item->name);
  guint count = gw_campaign_count(campaign, item->kind);

  if (label == item->name && count > 20 &&
      strncmp(gw_campaign_nth(campaign, item->kind, 0)->name,
              gw_campaign_nth(campaign, item->kind, count - 1)->name, 5) == 0)
    *style |= GW_TEXT_TAIL;
  return label;
}

/* Text cannot be read over hatching. */
static void
clear_behind(const GwCanvas *canvas, GwRect box, double width, double opacity)
{
  const GwPalette *palette = &canvas->palette;

  gw_canvas_fill(canvas,
                 gw_rect_inset(box, round(MAX(0, (box.width - width) / 2 - 2)),
                               round(MAX(2, box.height / 2 - canvas->line_height * 0.4))),
                 gw_color_mix(palette->background, palette->fill[GW_KIND_SETUP], opacity));
}

static void
paint_name(const GwTrackScene *scene, const GwCanvas *canvas, GwRect seen, const GwSlot *slot)
{
  const GwItem *item = slot->item;
  GwColor color = gw_marks_label_color(scene->marks, &canvas->palette, item);
  GwTextStyle style = GW_TEXT_SMALL | GW_TEXT_CENTER;
  const char *label = gw_track_label(scene->schedule->campaign, item, &style);
  GwRect box = gw_rect_inset(seen, item->is_transient ? 4 : 2, 0);
  double line = canvas->line_height;
  gboolean is_tall = seen.height > 3 * line && seen.height > seen.width;
  /* Measuring is the dearest part of a frame, so names that can hardly fit are spared it. */
  gboolean may_fit = (double)g_utf8_strlen(label, 200) * line * 0.25 <= box.width;

  if (is_tall && (!may_fit || gw_canvas_text_width(canvas, label, style) > box.width)) {
    gw_canvas_text(canvas, gw_rect_inset(seen, 0, 4), label, style | GW_TEXT_UPRIGHT, color);
  } else if (may_fit || box.width >= 3 * line) {
    if (slot->is_repeat && item->kind == GW_KIND_SETUP && box.width >= 2.2 * line &&
        box.height >= 1.3 * line)
      clear_behind(canvas, box, gw_canvas_text_width(canvas, label, style),
                   gw_marks_is_dimmed(scene->marks, item->id) ? GW_DIMMED_OPACITY : 1);
    gw_canvas_text(canvas, box, label, style, color);
  }
}

void
gw_track_paint_names(const GwTrackScene *scene, const GwCanvas *canvas)
{
  double narrowest = canvas->line_height * 0.8;
  guint first = 0;
  guint end = gw_track_find_visible(scene, &first);

  for (guint i = first; i < end && scene->row.height >= canvas->line_height * 0.85; i++) {
    if ((double)scene->schedule->slots[i].item->duration * scene->axis.scale < narrowest)
      continue;

    GwRect seen = gw_track_cut(gw_track_bar(scene, i), scene->row, 0);
    if (seen.width >= narrowest)
      paint_name(scene, canvas, seen, &scene->schedule->slots[i]);
  }
}

double
gw_track_paint_heading(const GwSchedule *schedule, const GwCanvas *canvas, guint machine,
                       double top)
{
  GwRect line = {12, top + canvas->line_height, canvas->width - 24, canvas->line_height};

  if (canvas->cr != NULL) {
    g_autofree char *about = gw_steps_describe_machine(schedule, machine);
    double taken = schedule->n_machines == 1
                       ? 0
                       : 12 + gw_canvas_text(canvas, line, gw_steps_machine_name(machine).text,
                                             GW_TEXT_BOLD, canvas->palette.text);

    gw_canvas_fill(canvas, (GwRect){line.x, round(line.y - 8), line.width, 1},
                   canvas->palette.muted);
    gw_canvas_text(canvas, (GwRect){line.x + taken, line.y, line.width - taken, line.height}, about,
                   GW_TEXT_LEFT, canvas->palette.muted);
  }
  return round(canvas->line_height * 2.4);
}
