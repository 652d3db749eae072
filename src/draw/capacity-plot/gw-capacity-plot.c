#include "draw/capacity-plot/gw-capacity-plot.h"

#include "draw/gw-axis.h"
#include "draw/gw-legend.h"
#include "solve/capacity/gw-advice.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum {
  PADDING = 12,
  PICTURE_HEIGHT = 560,

  /* Beyond these, the rows that matter would crowd into a corner of an even scale. */
  MOST_EVEN_MACHINES = 24,
  MOST_EVEN_RATIO = 10,

  MOST_MARKS = 64, /* more would run together */
};

typedef enum {
  PANEL_END,
  PANEL_TIME,
  N_PANELS
} PanelKind;

typedef struct {
  const GwCapacity *capacity;
  GwRect box;
  GwRect plot;
  double lowest; /* 0 for an even scale, and else the scale is logarithmic */
  double highest;
} Panel;

/* A column of the rows. */
#define FIGURE(member) G_STRUCT_OFFSET(GwCapacityRow, member)

static double
figure_of(const Panel *panel, guint position, glong figure)
{
  return (double)G_STRUCT_MEMBER(GwAmount, gw_capacity_nth(panel->capacity, position), figure);
}

static double
x_of(const Panel *panel, double machines)
{
  double reach = panel->capacity->reach;
  double share = reach <= MOST_EVEN_MACHINES ? (machines - 0.5) / reach
                                             : 0.04 + 0.92 * log(machines) / log(reach);

  return panel->plot.x + panel->plot.width * share;
}

static double
y_of(const Panel *panel, double time)
{
  double share = panel->lowest > 0 ? log(MAX(time, panel->lowest) / panel->lowest) /
                                         log(panel->highest / panel->lowest)
                                   : time / panel->highest;

  return panel->plot.y + panel->plot.height * (1 - share);
}

static GwText
level_text(const Panel *panel, GwAmount time)
{
  return time > 0 ? gw_clock_text(time, gw_campaign_get_unit(panel->capacity->campaign))
                  : gw_number_text(0, 0);
}

/* The grid line after the one at `time`, which may be `lowest`. */
static GwAmount
next_level(const GwCanvas *canvas, const Panel *panel, GwAmount time)
{
  GwUnit unit = gw_campaign_get_unit(panel->capacity->campaign);
  double share = canvas->line_height * 1.8 / panel->plot.height;

  if (panel->lowest == 0)
    return time + gw_axis_round_time(panel->highest * share, unit);
  return gw_axis_round_time((double)time * pow(panel->highest / panel->lowest, share * 0.7) + 1,
                            unit);
}

static GwAmount
first_level(const Panel *panel)
{
  return panel->lowest > 0
             ? gw_axis_round_time(panel->lowest, gw_campaign_get_unit(panel->capacity->campaign))
             : 0;
}

static void
fit_scale(Panel *panel, PanelKind kind, GwAmount deadline)
{
  guint n_rows = panel->capacity->rows->len;
  double least = figure_of(panel, n_rows - 1, FIGURE(bound));
  double most = 1;

  for (guint i = 0; i < n_rows; i++) {
    most = fmax(most, figure_of(panel, i, kind == PANEL_END ? FIGURE(finish) : FIGURE(busy)));
    most = fmax(most,
                figure_of(panel, i, kind == PANEL_END ? FIGURE(usual_finish) : FIGURE(usual_busy)));
  }
  /* A deadline far from all plans would flatten them. */
  if (kind == PANEL_END && (double)deadline >= least / 4 && (double)deadline <= most * 2) {
    least = fmin(least, (double)deadline);
    most = fmax(most, (double)deadline);
  }
  if (kind == PANEL_END && least > 0 &&
      most > MOST_EVEN_RATIO * figure_of(panel, n_rows - 1, FIGURE(finish)))
    panel->lowest = least / 1.3;
  panel->highest = most * (panel->lowest > 0 ? 1.3 : 1.08);
}

/* FALSE if there is nothing to draw, or no room. */
static gboolean
lay_out(Panel *panel, const GwCapacityPlot *plot, const GwCanvas *canvas, PanelKind kind)
{
  double width = (canvas->width - PADDING) / N_PANELS;
  double head = round(canvas->line_height * 2.8);
  double labels = 0;

  *panel = (Panel){
      plot->capacity,
      {PADDING + kind * (width + 0.5 * PADDING), 4, width - 1.5 * PADDING, canvas->height - 8}};
  panel->plot.y = panel->box.y + head;
  panel->plot.height =
      floor(panel->box.height - head - canvas->line_height - gw_axis_height(canvas));
  if (plot->capacity == NULL || plot->capacity->rows->len == 0 || panel->plot.height < 20)
    return FALSE;

  fit_scale(panel, kind, plot->deadline);
  for (GwAmount time = first_level(panel); (double)time <= panel->highest;
       time = next_level(canvas, panel, time))
    labels =
        fmax(labels, gw_canvas_text_width(canvas, level_text(panel, time).text, GW_TEXT_SMALL));
  panel->plot.x = round(panel->box.x + labels + 8);
  panel->plot.width = floor(panel->box.x + panel->box.width - panel->plot.x);
  return panel->plot.width >= 20;
}

static void
paint_levels(const GwCanvas *canvas, const Panel *panel)
{
  for (GwAmount time = first_level(panel); (double)time <= panel->highest;
       time = next_level(canvas, panel, time)) {
    double y = round(y_of(panel, (double)time));
    GwRect box = {panel->box.x - 2, y - canvas->line_height / 2, panel->plot.x - panel->box.x - 4,
                  canvas->line_height};

    gw_canvas_fill(canvas, (GwRect){panel->plot.x, y, panel->plot.width, 1}, canvas->palette.grid);
    gw_canvas_text(canvas, box, level_text(panel, time).text, GW_TEXT_SMALL | GW_TEXT_RIGHT,
                   canvas->palette.muted);
  }
}

/* While rows are still missing, the knee would jump about. */
static const GwCapacityRow *
shown_knee(const Panel *panel)
{
  return panel->capacity->is_whole ? gw_capacity_knee(panel->capacity) : NULL;
}

/* Labels a count, unless it would touch one of those in `labelled`, and adds it to them. */
static void
paint_count(const GwCanvas *canvas, const Panel *panel, guint machines, gboolean is_chosen,
            GArray *labelled)
{
  guint reach = panel->capacity->reach;
  double bottom = panel->plot.y + panel->plot.height;
  double width = gw_canvas_text_width(canvas, gw_number_text(reach, 0).text, GW_TEXT_SMALL) + 4;

  if (machines == 0 || machines > reach)
    return;

  double x = x_of(panel, machines);
  for (guint i = 0; i < labelled->len; i++)
    if (fabs(x - g_array_index(labelled, double, i)) < width)
      return;
  g_array_append_val(labelled, x);
  gw_canvas_fill(canvas, (GwRect){round(x), bottom, 1, 4}, canvas->palette.grid);
  gw_canvas_text(canvas,
                 (GwRect){round(x) - width, bottom + 3, 2 * width, gw_axis_height(canvas) - 4},
                 gw_number_text(machines, 0).text,
                 GW_TEXT_SMALL | GW_TEXT_CENTER | (is_chosen ? GW_TEXT_BOLD : 0),
                 is_chosen ? canvas->palette.text : canvas->palette.muted);
}

/* Where labels compete for room, the counts that the advice names come before round ones. */
static void
paint_counts(const GwCanvas *canvas, const Panel *panel, const GwCapacityPlot *plot)
{
  guint reach = panel->capacity->reach;
  double bottom = panel->plot.y + panel->plot.height;
  const GwCapacityRow *fewest = gw_capacity_answer(panel->capacity, plot->deadline).fewest;
  const GwCapacityRow *knee = shown_knee(panel);
  g_autoptr(GArray) labelled = g_array_new(FALSE, FALSE, sizeof(double));

  gw_canvas_fill(canvas, (GwRect){panel->plot.x, bottom, panel->plot.width, 1},
                 canvas->palette.grid);
  paint_count(canvas, panel, plot->chosen, TRUE, labelled);
  paint_count(canvas, panel, fewest != NULL ? fewest->machines : 0, FALSE, labelled);
  paint_count(canvas, panel, knee != NULL ? knee->machines : 0, FALSE, labelled);
  paint_count(canvas, panel, reach, FALSE, labelled);
  for (guint machines = 1; machines <= reach; machines *= 2)
    paint_count(canvas, panel, machines, FALSE, labelled);
  for (guint machines = 3; machines <= reach; machines *= 2)
    paint_count(canvas, panel, machines, FALSE, labelled);
  for (guint machines = 1; reach <= MOST_EVEN_MACHINES && machines <= reach; machines++)
    paint_count(canvas, panel, machines, FALSE, labelled);
  gw_canvas_text(canvas,
                 (GwRect){panel->plot.x, bottom + gw_axis_height(canvas) - 2, panel->plot.width,
                          canvas->line_height},
                 _("Machines"), GW_TEXT_SMALL | GW_TEXT_CENTER, canvas->palette.muted);
}

static void
paint_band(const GwCanvas *canvas, const Panel *panel, guint machines, double opacity)
{
  if (machines == 0 || machines > panel->capacity->reach)
    return;

  double width = CLAMP(x_of(panel, machines + 1) - x_of(panel, machines), 5, canvas->line_height);
  gw_canvas_fill(
      canvas, (GwRect){x_of(panel, machines) - width / 2, panel->plot.y, width, panel->plot.height},
      gw_color_fade(canvas->palette.accent, opacity));
}

static void
trace(const GwCanvas *canvas, const Panel *panel, glong figure)
{
  for (guint i = 0; i < panel->capacity->rows->len; i++)
    cairo_line_to(canvas->cr, x_of(panel, gw_capacity_nth(panel->capacity, i)->machines),
                  y_of(panel, figure_of(panel, i, figure)));
}

/* The two series differ in their marks too: round and square. */
static void
paint_series(const GwCanvas *canvas, const Panel *panel, glong figure, gboolean is_usual)
{
  trace(canvas, panel, figure);
  gw_canvas_stroke(canvas, canvas->palette.series[is_usual], is_usual ? 1.5 : 2.5, FALSE);
  if (panel->capacity->rows->len > MOST_MARKS)
    return;
  for (guint i = 0; i < panel->capacity->rows->len; i++) {
    double x = x_of(panel, gw_capacity_nth(panel->capacity, i)->machines);
    double y = y_of(panel, figure_of(panel, i, figure));

    if (is_usual)
      cairo_rectangle(canvas->cr, x - 2.5, y - 2.5, 5, 5);
    else
      cairo_arc(canvas->cr, x, y, 3.5, 0, 2 * G_PI);
    cairo_fill(canvas->cr);
  }
}

static void
paint_repeats(const GwCanvas *canvas, const Panel *panel)
{
  trace(canvas, panel, FIGURE(busy));
  for (guint i = panel->capacity->rows->len; i-- > 0;) {
    const GwCapacityRow *row = gw_capacity_nth(panel->capacity, i);

    cairo_line_to(canvas->cr, x_of(panel, row->machines),
                  y_of(panel, (double)(row->busy - row->repeated)));
  }
  cairo_close_path(canvas->cr);
  gw_canvas_set_color(canvas, canvas->palette.fill[GW_KIND_SETUP]);
  cairo_fill_preserve(canvas->cr);
  gw_canvas_hatch(canvas, canvas->palette.edge[GW_KIND_SETUP]);
}

static void
paint_deadline(const GwCanvas *canvas, const Panel *panel, GwAmount deadline)
{
  double y = round(y_of(panel, (double)deadline));
  const GwCapacityRow *fewest = gw_capacity_answer(panel->capacity, deadline).fewest;
  gboolean fits_below = y + canvas->line_height < panel->plot.y + panel->plot.height;

  if (deadline == GW_NO_DEADLINE || (double)deadline < panel->lowest || y < panel->plot.y)
    return;
  gw_canvas_fill(canvas, (GwRect){panel->plot.x, y - 0.5, panel->plot.width, 1.5},
                 canvas->palette.text);
  /* The curves fall, so at the left they are above the line, unless one machine is enough. */
  gw_canvas_text(canvas,
                 (GwRect){panel->plot.x + 4, fits_below ? y + 1 : y - canvas->line_height - 1,
                          panel->plot.width - 8, canvas->line_height},
                 _("Deadline"),
                 GW_TEXT_SMALL | (fewest != NULL && fewest->machines <= 2 ? GW_TEXT_RIGHT : 0),
                 canvas->palette.text);
  if (fewest != NULL) {
    cairo_new_path(canvas->cr);
    cairo_arc(canvas->cr, x_of(panel, fewest->machines), y_of(panel, (double)fewest->finish), 7.5,
              0, 2 * G_PI);
    gw_canvas_stroke(canvas, canvas->palette.text, 1.5, FALSE);
  }
}

/* Shades the counts that gain little. */
static void
paint_knee(const GwCanvas *canvas, const Panel *panel, gboolean is_labelled)
{
  const GwCapacityRow *knee = shown_knee(panel);

  if (knee == NULL)
    return;

  GwRect past = panel->plot;
  past.x = round(x_of(panel, knee->machines));
  past.width -= past.x - panel->plot.x;
  gw_canvas_fill(canvas, past, canvas->palette.stripe);
  gw_canvas_fill(canvas, (GwRect){past.x, past.y, 1, past.height}, canvas->palette.grid);
  past.height = canvas->line_height * 1.3;
  if (is_labelled && past.width > gw_canvas_text_width(canvas, _("Little gain"), GW_TEXT_SMALL) + 8)
    gw_canvas_text(canvas, gw_rect_inset(past, 4, 0), _("Little gain"),
                   GW_TEXT_SMALL | GW_TEXT_RIGHT, canvas->palette.muted);
}

static void
paint_heading(const GwCanvas *canvas, const Panel *panel, PanelKind kind)
{
  GwRect line = {panel->box.x, panel->box.y, panel->box.width, canvas->line_height * 1.2};
  const GwKey keys[] = {
      {GW_KEY_LINE, _("Best plan"), canvas->palette.series[0]},
      {GW_KEY_LINE, _("Best usual split"), canvas->palette.series[1]},
      kind == PANEL_END ? (GwKey){GW_KEY_DASHES, _("Lower bound"), canvas->palette.muted}
                        : (GwKey){GW_KEY_REPEAT, _("Repeats")},
  };
  double taken =
      gw_canvas_text(canvas, line, kind == PANEL_END ? _("End of run") : _("Machine time"),
                     GW_TEXT_BOLD, canvas->palette.text);

  if (panel->lowest > 0)
    gw_canvas_text(canvas,
                   (GwRect){line.x + taken + 8, line.y, line.width - taken - 8, line.height},
                   _("logarithmic"), GW_TEXT_SMALL, canvas->palette.muted);
  line.y += line.height;
  gw_legend_paint(canvas, line, keys, G_N_ELEMENTS(keys));
}

void
gw_capacity_plot_paint(const GwCapacityPlot *plot, const GwCanvas *canvas)
{
  Panel panel;

  for (PanelKind kind = 0; kind < N_PANELS && lay_out(&panel, plot, canvas, kind); kind++) {
    paint_heading(canvas, &panel, kind);
    paint_knee(canvas, &panel, kind == PANEL_END);
    paint_levels(canvas, &panel);
    paint_counts(canvas, &panel, plot);
    cairo_new_path(canvas->cr);
    if (kind == PANEL_TIME) {
      paint_repeats(canvas, &panel);
    } else {
      trace(canvas, &panel, FIGURE(bound));
      gw_canvas_stroke(canvas, canvas->palette.muted, 1.5, TRUE);
    }
    paint_band(canvas, &panel, plot->chosen, 0.25);
    paint_band(canvas, &panel, plot->hovered, 0.12);
    paint_series(canvas, &panel, kind == PANEL_END ? FIGURE(usual_finish) : FIGURE(usual_busy),
                 TRUE);
    paint_series(canvas, &panel, kind == PANEL_END ? FIGURE(finish) : FIGURE(busy), FALSE);
    if (kind == PANEL_END)
      paint_deadline(canvas, &panel, plot->deadline);
  }
}

const GwCapacityRow *
gw_capacity_plot_hit(const GwCapacityPlot *plot, const GwCanvas *canvas, double x, double y)
{
  const GwCapacityRow *nearest = NULL;
  Panel panel;

  for (PanelKind kind = 0; kind < N_PANELS && lay_out(&panel, plot, canvas, kind); kind++) {
    panel.plot.height += gw_axis_height(canvas);
    for (guint i = 0; gw_rect_contains(panel.plot, x, y) && i < plot->capacity->rows->len; i++) {
      const GwCapacityRow *row = gw_capacity_nth(plot->capacity, i);

      if (nearest == NULL ||
          fabs(x_of(&panel, row->machines) - x) < fabs(x_of(&panel, nearest->machines) - x))
        nearest = row;
    }
  }
  return nearest;
}

/* It is too long for a caption. Returns its height. */
static double
paint_advice(const GwCanvas *canvas, const GwCapacityPlot *plot)
{
  g_auto(GStrv) sentences = gw_advice_sentences(plot->capacity, plot->deadline);
  g_autofree char *advice = g_strjoinv(" ", sentences);
  GwRect box = {PADDING, 0, canvas->width - 2 * PADDING, canvas->line_height * 8};

  return gw_canvas_paragraph(canvas, box, advice, GW_TEXT_LEFT, canvas->palette.text) + PADDING;
}

static double
measure(const GwCanvas *canvas, gconstpointer plot)
{
  return paint_advice(canvas, plot) + PICTURE_HEIGHT;
}

static void
paint(const GwCanvas *canvas, gconstpointer plot)
{
  GwCanvas part = gw_canvas_enter(
      canvas, (GwRect){0, paint_advice(canvas, plot), canvas->width, PICTURE_HEIGHT});

  gw_capacity_plot_paint(plot, &part);
  gw_canvas_leave(&part);
}

GwPicture
gw_capacity_picture(const GwCapacityPlot *plot)
{
  return (GwPicture){.title = gw_campaign_get_name(plot->capacity->campaign),
                     .measure = measure,
                     .paint = paint,
                     .data = plot};
}
