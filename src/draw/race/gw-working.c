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
make_panel(const GwCanvas *canvas, gboolean is_square, double wanted_by_text)
{
  double line = round(canvas->line_height * 0.9);
  double text_width =
      round(fmin(fmax(canvas->line_height * 8.2, wanted_by_text), canvas->width * 0.68));
  double right = canvas->width - text_width - 12;
  GwRect chart = {0, 0, right, canvas->height - 12};

  if (is_square)
    chart.width = chart.height = MIN(chart.width, chart.height);
  chart.x = right - chart.width;
  chart.y = round((canvas->height - chart.height) / 2);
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

static void
paint_pheromone(const GwCanvas *canvas, const GwInsight *insight, guint lane)
{
  Panel panel = make_panel(canvas, TRUE, 0);
  g_autofree char *generation =
      g_strdup_printf(_("Generation %s"), gw_number_text((double)insight->step, 0).text);

  for (guint row = 0; row < insight->n_rows; row++) {
    GwRect cell = nth_band(panel.chart, row, insight->n_rows);

    for (guint column = 0; column < insight->n_columns; column++) {
      cell.x = edge_at(panel.chart.x, panel.chart.width, column, insight->n_columns);
      cell.width =
          edge_at(panel.chart.x, panel.chart.width, column + 1, insight->n_columns) - cell.x;
      gw_canvas_fill(canvas, cell,
                     heat_color(canvas, lane, insight->cells[row * insight->n_columns + column]));
    }
  }
  write_line(canvas, &panel, _("Pheromone"), TRUE);
  write_line(canvas, &panel, generation, FALSE);
  /* Translators: this and the next are keys of a chart, with room for about 22 letters. */
  write_key(canvas, &panel, heat_color(canvas, lane, 0.85), _("Strong trail"));
  write_key(canvas, &panel, heat_color(canvas, lane, 0.15), _("Faint trail"));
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
  Panel panel = make_panel(canvas, FALSE, measure_tree_keys(canvas));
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
  Panel panel = make_panel(canvas, FALSE, 0);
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
    paint_pheromone(canvas, result->insight, lane);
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
