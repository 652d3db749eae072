#include "draw/race/gw-working.h"

#include "solve/gw-summary.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* A chart, and beside it four lines of text. */
typedef struct {
  GwRect chart;
  GwRect line; /* the next one */
} Panel;

static Panel
make_panel(const GwCanvas *canvas, double wanted_by_text)
{
  double line = round(canvas->line_height * 0.9);
  double text_width =
      round(fmin(fmax(canvas->line_height * 8.2, wanted_by_text), canvas->width * 0.68));
  double right = canvas->width - text_width - 12;
  GwRect chart = {0, 6, right, canvas->height - 12};

  return (Panel){chart, {right + 8, round(canvas->height / 2 - 2 * line), text_width, line}};
}

static void
write_line(const GwCanvas *canvas, Panel *panel, const char *text, gboolean is_heading)
{
  gw_canvas_text(canvas, panel->line, text, GW_TEXT_SMALL | (is_heading ? GW_TEXT_BOLD : 0),
                 is_heading ? canvas->palette.text : canvas->palette.muted);
  panel->line.y += panel->line.height;
}

static void
write_key(const GwCanvas *canvas, Panel *panel, GwColor color, const char *text)
{
  double side = round(panel->line.height / 2);
  Panel indented = *panel;

  gw_canvas_fill(canvas, (GwRect){panel->line.x, panel->line.y + round(side / 2), side, side},
                 color);
  indented.line.x += side + 4;
  indented.line.width -= side + 4;
  write_line(canvas, &indented, text, FALSE);
  panel->line.y = indented.line.y;
}

/* Edges fall on whole pixels, so that neighbouring cells neither blur nor leave seams. */
static double
edge_at(double start, double length, guint index, guint count)
{
  return start + round(length * index / count);
}

static GwRect
nth_band(GwRect box, guint index, guint count)
{
  double top = edge_at(box.y, box.height, index, count);

  return (GwRect){box.x, top, box.width, edge_at(box.y, box.height, index + 1, count) - top};
}

static GwColor
heat_color(const GwCanvas *canvas, guint lane, double level)
{
  const GwPalette *palette = &canvas->palette;
  const double knee = 0.7;

  if (level <= knee)
    return gw_color_mix(palette->background, palette->series[lane], 0.06 + 0.94 * level / knee);
  return gw_color_mix(palette->series[lane], palette->text, 0.7 * (level - knee) / (1 - knee));
}

static const char *
name_in_row(const GwResult *result, guint row)
{
  guint n_tests = result->insight->n_tests;
  guint n_rows = result->insight->n_rows;

  return gw_campaign_nth(result->schedule->campaign, GW_KIND_TEST,
                         (row * n_tests + n_rows - 1) / n_rows)
      ->name;
}

/* Names as many rows and columns as have room, each with a tick at its cell. */
static void
paint_test_names(const GwCanvas *canvas, const GwResult *result, GwRect chart, double width)
{
  guint count = result->insight->n_rows;
  double line = round(canvas->line_height * 0.8);
  double row = chart.height / count;
  double column = chart.width / count;
  GwColor color = canvas->palette.muted;

  for (guint i = 0; i < count; i += (guint)ceil(line / row)) {
    double y = floor(chart.y + (i + 0.5) * row);

    gw_canvas_fill(canvas, (GwRect){chart.x - 3, y, 3, 1}, color);
    gw_canvas_text(canvas, (GwRect){chart.x - 5 - width, y - line / 2, width, line},
                   name_in_row(result, i), GW_TEXT_SMALL | GW_TEXT_RIGHT, color);
  }
  for (guint i = 0; i < count; i += (guint)ceil((width + 6) / column)) {
    double x = floor(chart.x + (i + 0.5) * column);
    GwRect box = {fmax(x - width / 2, chart.x - 4), chart.y + chart.height + 2, width, line};

    if (box.x + width > canvas->width)
      break;
    gw_canvas_fill(canvas, (GwRect){x, chart.y + chart.height, 1, 3}, color);
    gw_canvas_text(canvas, box, name_in_row(result, i), GW_TEXT_SMALL | GW_TEXT_CENTER, color);
  }
}

/* From the right end of `line`, if it has room. */
static void
paint_heat_key(const GwCanvas *canvas, GwRect line, guint lane)
{
  enum {
    N_SHADES = 4
  };
  const char *faint = C_("trail", "faint");
  const char *strong = C_("trail", "strong");
  double side = round(line.height / 2);

  if (gw_canvas_text_width(canvas, faint, GW_TEXT_SMALL) +
          gw_canvas_text_width(canvas, strong, GW_TEXT_SMALL) + N_SHADES * side + 8 >
      line.width)
    return;
  line.width -= 4 + gw_canvas_text(canvas, line, strong, GW_TEXT_SMALL | GW_TEXT_RIGHT,
                                   canvas->palette.muted);
  for (guint shade = N_SHADES; shade > 0; shade--) {
    line.width -= side;
    gw_canvas_fill(canvas, (GwRect){line.x + line.width, line.y + round(side / 2), side, side},
                   heat_color(canvas, lane, (shade - 0.7) / (N_SHADES - 0.7)));
  }
  line.width -= 4;
  gw_canvas_text(canvas, line, faint, GW_TEXT_SMALL | GW_TEXT_RIGHT, canvas->palette.muted);
}

static void
paint_pheromone(const GwCanvas *canvas, const GwResult *result, guint lane)
{
  const GwInsight *insight = result->insight;
  /* Translators: this and the next name the axes of the pheromone: from one test to the next. */
  const char *from = C_("axis", "From");
  const char *to = C_("axis", "To");
  g_autofree char *title =
      g_strdup_printf(_("Pheromone, generation %s"), gw_number_text((double)insight->step, 0).text);
  double line = round(canvas->line_height * 0.9);
  double names = fmin(0.9 * gw_canvas_name_width(canvas, result->schedule->campaign, GW_KIND_TEST),
                      canvas->width / 5);
  double left = round(
      fmax(line + names + 6, gw_canvas_text_width(canvas, to, GW_TEXT_SMALL | GW_TEXT_BOLD) + 8));
  GwRect heading = {6, 3, canvas->width - 18, line};
  GwRect chart = {left, line + 7, canvas->width - left - 12, canvas->height - 2 * line - 9};

  if (chart.width < 1 || chart.height < 1 || insight->n_rows == 0)
    return;
  for (guint row = 0; row < insight->n_rows; row++) {
    GwRect cell = nth_band(chart, row, insight->n_rows);

    for (guint column = 0; column < insight->n_columns; column++) {
      cell.x = edge_at(chart.x, chart.width, column, insight->n_columns);
      cell.width = edge_at(chart.x, chart.width, column + 1, insight->n_columns) - cell.x;
      gw_canvas_fill(canvas, cell,
                     heat_color(canvas, lane, insight->cells[row * insight->n_columns + column]));
    }
  }
  paint_test_names(canvas, result, chart, names);
  gw_canvas_text(canvas, (GwRect){0, chart.y, line, chart.height}, from,
                 GW_TEXT_SMALL | GW_TEXT_BOLD | GW_TEXT_CENTER | GW_TEXT_UPRIGHT,
                 canvas->palette.muted);
  gw_canvas_text(
      canvas, (GwRect){0, chart.y + chart.height + 2, left - 8, round(canvas->line_height * 0.8)},
      to, GW_TEXT_SMALL | GW_TEXT_BOLD | GW_TEXT_RIGHT, canvas->palette.muted);

  double taken = 8 + gw_canvas_text(canvas, heading, title, GW_TEXT_SMALL | GW_TEXT_BOLD,
                                    canvas->palette.text);
  paint_heat_key(canvas, (GwRect){heading.x + taken, heading.y, heading.width - taken, line}, lane);
}

static char *
describe_share(GwNodeFate fate, double share)
{
  const char *const formats[GW_N_NODE_FATES] = {
      /* Translators: a share of a search tree's nodes; there is room for about 22 letters. */
      _("%s visited"),
      /* Translators: a share of a search tree's nodes; there is room for about 22 letters. */
      _("%s cut by bound"),
      /* Translators: a share of a search tree's nodes; there is room for about 22 letters. */
      _("%s cut by dominance"),
  };

  return g_strdup_printf(formats[fate], gw_percent_text(share).text);
}

/* Measured with a fixed share, so that the chart keeps its width as the figures change. */
static double
measure_tree_keys(const GwCanvas *canvas)
{
  double widest = 0;

  for (GwNodeFate fate = 0; fate < GW_N_NODE_FATES; fate++) {
    g_autofree char *text = describe_share(fate, 0.088);

    widest = fmax(widest, gw_canvas_text_width(canvas, text, GW_TEXT_SMALL));
  }
  return widest + round(canvas->line_height * 0.8);
}

static double
count_row(const GwInsight *insight, guint row)
{
  double nodes = 0;

  for (GwNodeFate fate = 0; fate < GW_N_NODE_FATES; fate++)
    nodes += insight->cells[row * insight->n_columns + fate];
  return nodes;
}

static void
paint_tree_keys(const GwCanvas *canvas, Panel *panel, const GwInsight *insight,
                const GwColor *colors)
{
  double all = 0;

  for (guint row = 0; row < insight->n_rows; row++)
    all += count_row(insight, row);
  write_line(canvas, panel, _("Nodes by depth"), TRUE);
  for (guint i = 0; i < GW_N_NODE_FATES; i++) {
    double share = (double)gw_insight_count_nodes(insight, i) / MAX(all, 1);
    g_autofree char *text = describe_share(i, share);

    write_key(canvas, panel, colors[i], text);
  }
}

/* Writes the first and last depth at the left of the chart, and returns the rest of it. */
static GwRect
paint_depths(const GwCanvas *canvas, GwRect chart, guint deepest)
{
  GwText last = gw_number_text(deepest, 0);
  GwRect box = {chart.x, chart.y - 2, gw_canvas_text_width(canvas, last.text, GW_TEXT_SMALL) + 2,
                canvas->line_height * 0.8};

  gw_canvas_text(canvas, box, gw_number_text(1, 0).text, GW_TEXT_SMALL | GW_TEXT_RIGHT,
                 canvas->palette.muted);
  box.y += chart.height - box.height + 4;
  gw_canvas_text(canvas, box, last.text, GW_TEXT_SMALL | GW_TEXT_RIGHT, canvas->palette.muted);
  return (GwRect){chart.x + box.width + 4, chart.y, chart.width - box.width - 4, chart.height};
}

/* The root is at the top. Counts differ by many powers of ten, so a bar's length is the logarithm
 * of its nodes; its parts are their plain shares. */
static void
paint_tree(const GwCanvas *canvas, const GwInsight *insight, guint lane)
{
  const GwPalette *palette = &canvas->palette;
  const GwColor colors[GW_N_NODE_FATES] = {palette->series[lane],
                                           gw_color_mix(palette->background, palette->text, 0.75),
                                           gw_color_mix(palette->background, palette->text, 0.28)};
  Panel panel = make_panel(canvas, measure_tree_keys(canvas));
  GwRect chart = paint_depths(canvas, panel.chart, insight->n_tests);
  double most = 1;

  gw_canvas_fill(canvas, chart, palette->stripe);
  for (guint row = 0; row < insight->n_rows; row++)
    most = fmax(most, count_row(insight, row));
  for (guint row = 0; row < insight->n_rows; row++) {
    double nodes = count_row(insight, row);
    GwRect bar = nth_band(chart, row, insight->n_rows);

    bar.height -= chart.height >= 4 * insight->n_rows;
    for (guint i = 0; nodes > 0 && i < GW_N_NODE_FATES; i++) {
      double share = insight->cells[row * insight->n_columns + i] / nodes;

      bar.width = share * chart.width * log1p(nodes) / log1p(most);
      gw_canvas_fill(canvas, bar, colors[i]);
      bar.x += bar.width;
    }
  }
  paint_tree_keys(canvas, &panel, insight, colors);
}

static void
paint_totals(const GwCanvas *canvas, const GwResult *result, guint lane)
{
  const GwPalette *palette = &canvas->palette;
  gboolean is_split = result->schedule->n_machines > 1;
  const struct {
    const char *label;
    double total; /* negative if there is none */
    GwColor color;
  } bars[] = {
      {is_split ? _("Best usual split") : _("Listed order"), (double)result->usual->objective,
       gw_color_mix(palette->background, palette->text, 0.25)},
      {is_split ? _("Best plan") : _("Best order"),
       result->status != GW_STATUS_FALLBACK ? (double)result->schedule->objective : -1,
       palette->series[lane]},
      {_("Lower bound"), (double)result->bound,
       gw_color_mix(palette->background, palette->series[lane], 0.45)},
  };
  Panel panel = make_panel(canvas, 0);
  double most = MAX(1, MAX(bars[0].total, bars[1].total));

  write_line(canvas, &panel,
             gw_campaign_get_goal(result->schedule->campaign) == GW_GOAL_FINISH
                 ? _("End of the run")
                 : _("Totals"),
             TRUE);
  for (guint i = 0; i < G_N_ELEMENTS(bars); i++) {
    GwRect track = {panel.chart.x, panel.line.y + 3, panel.chart.width, panel.line.height - 6};

    gw_canvas_fill(canvas, track, palette->stripe);
    track.width *= MAX(0, bars[i].total) / most;
    gw_canvas_fill(canvas, track, bars[i].color);
    write_line(canvas, &panel, bars[i].label, FALSE);
  }
}

void
gw_working_paint(const GwCanvas *canvas, const GwResult *result, guint lane)
{
  if (result->insight == NULL)
    paint_totals(canvas, result, lane);
  else if (result->insight->kind == GW_INSIGHT_PHEROMONE)
    paint_pheromone(canvas, result, lane);
  else
    paint_tree(canvas, result->insight, lane);
}

static GwText
count_text(const GwInsight *insight, GwNodeFate fate)
{
  return gw_number_text((double)gw_insight_count_nodes(insight, fate), 0);
}

char *
gw_working_describe(const GwResult *result)
{
  const GwInsight *insight = result->insight;

  if (insight == NULL)
    return g_strdup_printf(
        result->schedule->n_machines > 1
            ? _("The best plan and the lower bound, against the best usual split’s %s")
            : _("The best total and the lower bound, against the listed order’s %s"),
        gw_summary_cost(result->usual->campaign, result->usual->objective).text);
  if (insight->kind == GW_INSIGHT_PHEROMONE)
    return g_strdup_printf(
        _("Pheromone from each test (row) to the next (column) in generation %s"),
        gw_number_text((double)insight->step, 0).text);
  return g_strdup_printf(
      _("Nodes by depth, on a log scale. Visited: %s. Cut by the bound: %s. Cut by dominance: %s."),
      count_text(insight, GW_NODE_VISITED).text, count_text(insight, GW_NODE_CUT_BY_BOUND).text,
      count_text(insight, GW_NODE_CUT_BY_DOMINANCE).text);
}
