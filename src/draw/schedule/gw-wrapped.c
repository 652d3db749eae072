#include "draw/schedule/gw-wrapped.h"

#include "draw/schedule/gw-steps.h"
#include "draw/schedule/gw-track.h"

#include <math.h>

enum {
  MARGIN = 14,
  LEADER = 12, /* the height of the line from a bar to its name */
  COMFORTABLE_HEIGHT = 16000,
};

typedef struct {
  guint slot; /* the longest test, or else setup, of those that it stands for */
  guint n_others;
  double x;
  gboolean is_inside; /* it lies in its bar, not upright above it */
} Label;

static double
label_pitch(const GwCanvas *canvas)
{
  return round(canvas->line_height * 0.75);
}

static double
band_height(const GwCanvas *canvas)
{
  return round(canvas->line_height * 1.3);
}

/* A generous guess, for choosing among layouts without measuring each name for each. */
static double
guess_width(const GwCanvas *canvas, const char *name)
{
  return (double)strlen(name) * canvas->line_height * 0.35 + 10;
}

static GwTrackScene
line_scene(const GwWrapped *wrapped, const GwCanvas *canvas, guint machine, guint line)
{
  static const GwMarks none;
  GwRect row = {MARGIN, 0, canvas->width - 2 * MARGIN, band_height(canvas)};
  double scale = row.width / (double)wrapped->per_line;

  return (GwTrackScene){
      wrapped->schedule,
      machine,
      {MARGIN - line * row.width, scale, gw_campaign_get_unit(wrapped->schedule->campaign)},
      row,
      &none};
}

static guint
count_lines(const GwWrapped *wrapped, guint machine)
{
  const GwTrack *track = &wrapped->schedule->tracks[machine];

  return track->n_slots == 0
             ? 0
             : (guint)MAX(1, (track->end + wrapped->per_line - 1) / wrapped->per_line);
}

static double
centre_of(const GwTrackScene *scene, guint slot)
{
  GwRect bar = gw_track_cut(gw_track_bar(scene, slot), scene->row, 0);

  return bar.x + bar.width / 2;
}

static gboolean
matters_more(const GwItem *a, const GwItem *b)
{
  return a->kind != b->kind ? a->kind == GW_KIND_TEST : a->duration > b->duration;
}

/* A name may slide a little from its bar. One that would slide further joins the one before. */
static GArray *
place_labels(const GwTrackScene *scene, const GwCanvas *canvas, guint line,
             const GwWrapped *wrapped)
{
  const GwSlot *slots = scene->schedule->slots;
  GArray *labels = g_array_new(FALSE, FALSE, sizeof(Label));
  GwAmount from = line * wrapped->per_line;
  gboolean is_last = line + 1 == count_lines(wrapped, scene->machine);
  double pitch = label_pitch(canvas);
  double free_from = pitch / 2;
  guint upright = 0; /* the latest such label */
  guint first = 0;
  guint end = gw_track_find_visible(scene, &first);

  for (guint i = first; i < end; i++) {
    GwRect bar = gw_track_cut(gw_track_bar(scene, i), scene->row, 0);
    double centre = centre_of(scene, i);
    Label label = {i, 0, MAX(centre - pitch / 2, free_from),
                   bar.width >= guess_width(canvas, gw_steps_short_name(slots[i].item->name))};

    /* A step belongs to the line on which it starts, and to a later one that it takes room on. */
    if (slots[i].start < from ? bar.width < pitch
                              : !is_last && slots[i].start >= from + wrapped->per_line)
      continue;
    if (!label.is_inside && (label.x > centre + 3 * pitch || label.x > canvas->width - pitch / 2)) {
      Label *shared = &g_array_index(labels, Label, upright);

      shared->n_others++;
      if (matters_more(slots[i].item, slots[shared->slot].item))
        shared->slot = i;
      continue;
    }
    if (!label.is_inside) {
      label.x = MAX(label.x, MIN(centre, canvas->width - pitch / 2));
      free_from = label.x + pitch;
      upright = labels->len;
    }
    g_array_append_val(labels, label);
  }
  return labels;
}

static GwText
others_text(const Label *label)
{
  GwText text = {""};

  if (label->n_others > 0)
    g_snprintf(text.text, sizeof text.text, " +%s", gw_number_text(label->n_others, 0).text);
  return text;
}

static double
names_height(const GwTrackScene *scene, const GwCanvas *canvas, const GArray *labels)
{
  double height = 0;

  for (const Label *label = (Label *)labels->data; label < (Label *)labels->data + labels->len;
       label++)
    if (!label->is_inside)
      height = fmax(height,
                    LEADER +
                        guess_width(canvas, gw_steps_short_name(
                                                scene->schedule->slots[label->slot].item->name)) +
                        1.5 * (guess_width(canvas, others_text(label).text) - 10));
  return round(MIN(height, canvas->line_height * 18));
}

static void
paint_label(const GwTrackScene *scene, const GwCanvas *canvas, const Label *label, double top)
{
  const GwItem *item = scene->schedule->slots[label->slot].item;
  const GwPalette *palette = &canvas->palette;
  GwTextStyle style = GW_TEXT_SMALL;
  const char *name = gw_track_label(scene->schedule->campaign, item, &style);
  GwColor color = item->kind == GW_KIND_TEST
                      ? palette->text
                      : gw_color_mix(palette->edge[item->kind], palette->text, 0.35);
  GwRect box = {label->x - canvas->line_height / 2, top, canvas->line_height,
                scene->row.y - LEADER - top};

  if (label->is_inside) {
    gw_canvas_text(
        canvas, gw_rect_inset(gw_track_cut(gw_track_bar(scene, label->slot), scene->row, 0), 2, 0),
        name, style | GW_TEXT_CENTER, gw_item_label_color(palette, item));
    return;
  }

  g_autofree char *text = g_strconcat(name, others_text(label).text, NULL);
  gw_canvas_text(canvas, box, text, style | GW_TEXT_UPRIGHT, color);
  cairo_move_to(canvas->cr, label->x, scene->row.y - LEADER + 2);
  cairo_line_to(canvas->cr, centre_of(scene, label->slot), scene->row.y);
  gw_canvas_stroke(canvas, gw_color_fade(color, 0.5), 1, FALSE);
}

static void
paint_line(const GwTrackScene *scene, const GwCanvas *canvas, const GArray *labels, double top)
{
  gw_axis_paint(canvas, &scene->axis, gw_rect_inset(scene->row, 0, -2));
  cairo_save(canvas->cr);
  cairo_rectangle(canvas->cr, scene->row.x, scene->row.y, scene->row.width, scene->row.height);
  cairo_clip(canvas->cr);
  gw_track_paint_bars(scene, canvas);
  cairo_restore(canvas->cr);
  for (guint i = 0; i < labels->len; i++)
    paint_label(scene, canvas, &g_array_index(labels, Label, i), top);
}

static double
lay_out(const GwWrapped *wrapped, const GwCanvas *canvas, guint *n_unnamed)
{
  double y = 0;

  for (guint machine = 0; machine < wrapped->schedule->n_machines; machine++) {
    if (count_lines(wrapped, machine) == 0)
      continue;
    y += gw_track_paint_heading(wrapped->schedule, canvas, machine, y);
    for (guint line = 0; line < count_lines(wrapped, machine); line++) {
      GwTrackScene scene = line_scene(wrapped, canvas, machine, line);
      g_autoptr(GArray) labels = place_labels(&scene, canvas, line, wrapped);

      scene.row.y = y + names_height(&scene, canvas, labels);
      if (canvas->cr != NULL)
        paint_line(&scene, canvas, labels, y);
      for (guint i = 0; i < labels->len; i++)
        *n_unnamed += g_array_index(labels, Label, i).n_others;
      y = scene.row.y + scene.row.height + gw_axis_height(canvas) + 16;
    }
  }
  return y;
}

GwWrapped
gw_wrapped_make(const GwCanvas *canvas, const GwSchedule *schedule, double most_height)
{
  GwCanvas ruler = *canvas;
  GwWrapped chosen = {schedule, 0, schedule->n_slots};
  double length = (double)MAX(schedule->length, 1);

  ruler.cr = NULL;
  for (guint lines = 1; lines < 1000 && chosen.per_line != 1; lines += 1 + lines / 10) {
    /* A whole number of ticks, so that each line starts on one. */
    GwAmount tick =
        gw_axis_round_time(length / lines / 12, gw_campaign_get_unit(schedule->campaign));
    GwWrapped tried = {schedule, (GwAmount)ceil(length / lines / (double)tick) * tick};

    if (lay_out(&tried, &ruler, &tried.n_unnamed) >
        (lines == 1 ? most_height : MIN(most_height, COMFORTABLE_HEIGHT)))
      break;
    chosen = tried;
    if (chosen.n_unnamed <= schedule->n_slots / 200)
      break;
  }
  return chosen;
}

double
gw_wrapped_paint(const GwWrapped *wrapped, const GwCanvas *canvas)
{
  return wrapped->per_line > 0 ? lay_out(wrapped, canvas, &(guint){0}) : 0;
}
