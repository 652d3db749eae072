#include "draw/stage/gw-tree-chart.h"

#include "draw/stage/gw-tree-layout.h"
#include "solve/branch-and-bound/gw-tree.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum {
  TALL_NODE = 30, /* the cost above the bound */
  FLAT_NODE = 18,
  LEAST_TALL_PITCH = 42,
  MOST_PITCH = 72,
  MARK_WIDTH = 11,
  MARK_HEIGHT = 12,
  LEAST_REASON_WIDTH = 48,
  GAP = 6,
};

typedef struct {
  const GwScene *scene;
  const GwCanvas *canvas;
  const GwPalette *palette;
  const GwTreeLog *log;
  guint step;
  GwRect box;
  gboolean is_tall;
  double pitch, node_height, label_width, number_width;
  GArray *places;
} Chart;

static GwColor
state_color(const GwPalette *palette, guint state)
{
  const GwColor colors[GW_N_NODE_STATES] = {
      [GW_NODE_VISITED] = palette->fill[GW_KIND_TEST],
      [GW_NODE_CUT_BY_BOUND] = palette->danger,
      [GW_NODE_CUT_BY_DOMINANCE] = gw_tint(palette, palette->muted, 0.75),
      [GW_NODE_WAITING] = palette->edge[GW_KIND_SETUP],
  };

  return colors[state];
}

static gboolean
is_cut(guint state)
{
  return state == GW_NODE_CUT_BY_BOUND || state == GW_NODE_CUT_BY_DOMINANCE;
}

static GwText
bound_text(const Chart *chart, gint64 bound)
{
  return gw_props_format("≥%s", gw_lesson_cost_text(chart->scene->lesson, bound).text);
}

/* One width for all nodes at all steps, judged from a sample of them. */
static double
measure_numbers(const Chart *chart)
{
  const GwTreeLog *log = chart->log;
  double width = 0;

  for (guint index = 0; index < log->nodes->len; index += log->nodes->len / 12 + 1) {
    const GwTreeNode *node = gw_tree_log_node(log, index);
    GwText text =
        bound_text(chart, MAX(node->bound, MAX(node->cost, chart->scene->lesson->listed.cost)));

    width =
        fmax(width, gw_canvas_text_width(chart->canvas, text.text, GW_TEXT_SMALL | GW_TEXT_BOLD));
  }
  return width + 7;
}

static double
node_width(const Chart *chart, GwNodeDetail detail, guint state)
{
  if (detail == GW_DETAIL_LABEL)
    return chart->label_width;
  if (detail == GW_DETAIL_BOUND)
    return chart->is_tall ? fmax(chart->label_width, chart->number_width - 3)
                          : chart->label_width + chart->number_width - 2;
  if (chart->is_tall && !is_cut(state))
    return chart->label_width + chart->number_width;
  return chart->label_width + fmax(2 * chart->number_width - 14, LEAST_REASON_WIDTH);
}

static const GwPlacedNode *
place_at(const Chart *chart, guint index)
{
  return &g_array_index(chart->places, GwPlacedNode, index);
}

static gboolean
is_untried(const Chart *chart, const GwPlacedNode *place)
{
  return gw_tree_log_node(chart->log, place->node)->born > chart->step;
}

/* A node may have less to show than it has room for. */
static GwNodeDetail
detail_of(const Chart *chart, const GwPlacedNode *place)
{
  gboolean lacks_bound = gw_tree_log_node(chart->log, place->node)->bound == GW_NO_BOUND;

  if (is_untried(chart, place) || (place->detail == GW_DETAIL_BOUND && lacks_bound))
    return MIN(place->detail, GW_DETAIL_LABEL);
  return place->detail;
}

static GwRect
rect_of(const Chart *chart, const GwPlacedNode *place)
{
  const GwTreeNode *node = gw_tree_log_node(chart->log, place->node);
  double x = chart->box.x + place->x;
  double y = chart->box.y +
             (node->depth > 0 ? TALL_NODE - chart->node_height / 2 : TALL_NODE / 2.0) +
             node->depth * chart->pitch;
  GwNodeDetail detail = detail_of(chart, place);

  if (place->detail == GW_DETAIL_MARK)
    return gw_rect_around(x, y, fmax(1, place->width * 0.75), MARK_HEIGHT);
  if (node->depth == 0)
    return gw_rect_around(round(x), y, 2 * round(fmax(chart->number_width / 2, 27)), TALL_NODE);

  GwRect rect = gw_rect_around(
      x, y, node_width(chart, detail, gw_tree_node_state(node, chart->step)), chart->node_height);
  return (GwRect){round(rect.x), round(rect.y), rect.width, rect.height};
}

static void
add_edge(const Chart *chart, const GwPlacedNode *place)
{
  GwRect from = rect_of(chart, place_at(chart, place->parent));
  GwRect to = rect_of(chart, place);
  double start = from.x + from.width / 2;
  double end = to.x + to.width / 2;
  double top = from.y + from.height;

  cairo_move_to(chart->canvas->cr, start, top);
  /* The curve dips at once, to pass under the folds beside the parent. */
  if (place->detail == GW_DETAIL_MARK)
    cairo_line_to(chart->canvas->cr, end, to.y);
  else
    cairo_curve_to(chart->canvas->cr, start, to.y + (to.y - top) * 0.25, end,
                   top + (to.y - top) * 0.4, end, to.y);
}

/* A row can hold a hundred thousand marks, of which one for each pixel is enough. */
static gboolean
is_lost_in_crowd(const Chart *chart, guint index, double spacing)
{
  const GwPlacedNode *place = place_at(chart, index);

  return place->width < spacing && floor(place->x / spacing) == floor(place[-1].x / spacing);
}

static void
paint_edges(const Chart *chart)
{
  gboolean has_ended =
      gw_tree_log_at(chart->log, chart->step)->move == GW_SEARCH_END && chart->log->is_complete;

  for (guint i = 1; i < chart->places->len; i++) {
    const GwPlacedNode *place = place_at(chart, i);
    gboolean is_faint = is_untried(chart, place) || place->detail == GW_DETAIL_MARK;

    if (is_lost_in_crowd(chart, i, 3))
      continue;
    add_edge(chart, place);
    gw_canvas_stroke(chart->canvas, gw_color_fade(chart->palette->link, is_faint ? 0.25 : 0.45),
                     is_faint ? 0.7 : 1, FALSE);
  }
  cairo_set_line_cap(chart->canvas->cr, CAIRO_LINE_CAP_ROUND);
  for (guint i = 1; i < chart->places->len; i++)
    if (place_at(chart, i)->is_best)
      add_edge(chart, place_at(chart, i));
  gw_canvas_stroke(chart->canvas, gw_best_color(chart->palette), 4.5, FALSE);
  for (guint i = 1; i < chart->places->len && !has_ended; i++)
    if (place_at(chart, i)->is_current && !place_at(chart, i)->is_best)
      add_edge(chart, place_at(chart, i));
  gw_canvas_stroke(chart->canvas, chart->palette->fill[GW_KIND_TEST], 3, FALSE);
  cairo_set_line_cap(chart->canvas->cr, CAIRO_LINE_CAP_BUTT);
}

static void
paint_frame(const Chart *chart, GwRect rect, GwColor color, double tint, gboolean is_dashed)
{
  gw_props_plate(chart->canvas, rect, 5, gw_tint(chart->palette, color, tint));
  gw_canvas_rounded_path(chart->canvas, gw_rect_inset(rect, 0.5, 0.5), 4.5);
  gw_canvas_stroke(chart->canvas, color, 1, is_dashed);
}

static void
paint_two_lines(const Chart *chart, GwRect rect, const char *first, const char *second,
                GwColor second_color)
{
  rect = gw_rect_inset(rect, 0, 1);
  gw_canvas_text(chart->canvas, gw_rect_cut_top(&rect, rect.height / 2), first,
                 GW_TEXT_SMALL | GW_TEXT_CENTER, chart->palette->text);
  gw_canvas_text(chart->canvas, rect, second, GW_TEXT_SMALL | GW_TEXT_BOLD | GW_TEXT_CENTER,
                 second_color);
}

/* A cut node gives its reason: the bound against the best total then, or the test that goes first.
 */
static void
paint_numbers(const Chart *chart, GwRect rect, const GwTreeNode *node, guint state)
{
  const GwLesson *lesson = chart->scene->lesson;
  gboolean is_hopeless = state == GW_NODE_CUT_BY_BOUND;
  GwText cost = gw_lesson_cost_text(lesson, node->cost);
  GwText bound =
      is_hopeless
          ? gw_props_format("%s%s", gw_lesson_cost_text(lesson, node->bound).text,
                            bound_text(chart, gw_tree_log_at(chart->log, node->settled)->best).text)
          : bound_text(chart, node->bound);
  GwColor color = is_hopeless ? chart->palette->danger : chart->palette->text;
  GwTextStyle style = GW_TEXT_SMALL | GW_TEXT_CENTER;

  rect = gw_rect_inset(rect, 1, 0);
  if (state == GW_NODE_CUT_BY_DOMINANCE) {
    /* Translators: the test that goes before a cut one. There is room for about 8 letters. */
    gw_canvas_text(chart->canvas, rect,
                   gw_props_format(_("%s first"), lesson->labels[node->rival].text).text, style,
                   chart->palette->muted);
  } else if (node->bound == GW_NO_BOUND) {
    gw_canvas_text(chart->canvas, rect, cost.text, style, color);
  } else if (chart->is_tall) {
    paint_two_lines(chart, rect, cost.text, bound.text, color);
  } else {
    gw_canvas_text(chart->canvas,
                   gw_rect_cut_right(&rect, is_hopeless ? rect.width : chart->number_width - 4),
                   bound.text, style | GW_TEXT_BOLD, color);
    gw_canvas_text(chart->canvas, rect, cost.text, style, color);
  }
}

static void
paint_triangle(const Chart *chart, double x, double top, double height)
{
  cairo_move_to(chart->canvas->cr, x, top);
  cairo_rel_line_to(chart->canvas->cr, height * 0.7, height);
  cairo_rel_line_to(chart->canvas->cr, -height * 1.4, 0);
  gw_canvas_set_color(chart->canvas,
                      gw_tint(chart->palette, chart->palette->fill[GW_KIND_TEST], 0.6));
  cairo_fill(chart->canvas->cr);
}

/* Under a node: how many nodes are folded into it. */
static void
paint_fold(const Chart *chart, const GwPlacedNode *place, GwRect rect)
{
  const GwCanvas *canvas = chart->canvas;
  GwText count = gw_number_text(gw_tree_log_node(chart->log, place->node)->n_below, 0);
  double middle = rect.x + rect.width / 2;
  double top = rect.y + rect.height;

  if (!chart->is_tall || place->detail != GW_DETAIL_NUMBERS) {
    paint_triangle(chart, middle, top, fmin(chart->is_tall ? 8 : 5, rect.width));
    return;
  }

  double width = gw_canvas_text_width(canvas, count.text, GW_TEXT_SMALL) + 18;
  GwRect line = {middle - width / 2, top, width, 12};
  gw_props_plate(canvas, line, 3, chart->palette->background);
  paint_triangle(chart, gw_rect_cut_left(&line, 16).x + 8, top + 1, 9);
  gw_canvas_text(canvas, line, count.text, GW_TEXT_SMALL, chart->palette->muted);
}

/* A cut node bears it, so that it differs by more than its colour. */
static void
paint_cross(const Chart *chart, double x, double y, GwColor color)
{
  const double arm = 2.2;

  gw_props_plate(chart->canvas, gw_rect_around(x, y, 11, 11), 6, color);
  for (int side = -1; side <= 1; side += 2) {
    cairo_move_to(chart->canvas->cr, x - arm, y - side * arm);
    cairo_line_to(chart->canvas->cr, x + arm, y + side * arm);
  }
  gw_canvas_stroke(chart->canvas, chart->palette->background, 1.4, FALSE);
}

static void
paint_face(const Chart *chart, const GwPlacedNode *place, GwRect rect, GwColor color)
{
  const GwTreeNode *node = gw_tree_log_node(chart->log, place->node);
  guint state = gw_tree_node_state(node, chart->step);
  GwNodeDetail detail = detail_of(chart, place);
  gboolean is_solid = state == GW_NODE_VISITED && (place->is_current || place->is_best);

  paint_frame(chart, rect, color, 0.04, FALSE);

  GwRect label = detail == GW_DETAIL_BOUND && chart->is_tall
                     ? gw_rect_cut_top(&rect, rect.height / 2 + 1)
                     : gw_rect_cut_left(&rect, chart->label_width);
  gw_props_chip(chart->scene, gw_rect_inset(label, 1, 1), node->test,
                gw_color_fade(color, is_solid ? 1 : 0.25));
  if (detail == GW_DETAIL_NUMBERS)
    paint_numbers(chart, rect, node, state);
  else if (detail == GW_DETAIL_BOUND)
    gw_canvas_text(chart->canvas, rect, bound_text(chart, node->bound).text,
                   GW_TEXT_SMALL | GW_TEXT_BOLD | GW_TEXT_CENTER,
                   state == GW_NODE_CUT_BY_BOUND ? chart->palette->danger : chart->palette->text);
}

static void
paint_node(const Chart *chart, const GwPlacedNode *place)
{
  const GwTreeNode *node = gw_tree_log_node(chart->log, place->node);
  guint state = gw_tree_node_state(node, chart->step);
  GwColor color =
      place->is_best ? gw_best_color(chart->palette) : state_color(chart->palette, state);
  GwRect rect = rect_of(chart, place);

  if (is_untried(chart, place)) {
    paint_frame(chart, rect, gw_tint(chart->palette, chart->palette->muted, 0.4), 0, TRUE);
    if (place->detail != GW_DETAIL_MARK)
      gw_canvas_text(chart->canvas, rect, chart->scene->lesson->labels[node->test].text,
                     GW_TEXT_CENTER | GW_TEXT_SMALL, chart->palette->muted);
    return;
  }
  if (place->is_folded && !place->is_best)
    paint_fold(chart, place, rect);
  if (place->detail == GW_DETAIL_MARK) {
    gw_props_plate(chart->canvas, rect, 2, color);
    return;
  }

  paint_face(chart, place, rect, color);
  if (chart->step == node->born || chart->step == node->settled) {
    gw_canvas_rounded_path(chart->canvas, gw_rect_inset(rect, -1, -1), 6);
    gw_canvas_stroke(chart->canvas, chart->palette->text, 2, FALSE);
  }
  if (is_cut(state))
    paint_cross(chart, rect.x + 1, rect.y + 1, color);
}

static void
paint_root(const Chart *chart)
{
  GwRect rect = rect_of(chart, place_at(chart, 0));

  paint_frame(chart, rect, chart->palette->fill[GW_KIND_TEST], 0.12, FALSE);
  paint_two_lines(chart, rect, C_("tree", "Start"),
                  bound_text(chart, gw_tree_log_node(chart->log, GW_ROOT_NODE)->bound).text,
                  chart->palette->text);
}

static void
write_key(const Chart *chart, GwRect *line, const char *text)
{
  gw_rect_cut_left(
      line, 10 + gw_canvas_text(chart->canvas, *line, text, GW_TEXT_SMALL, chart->palette->muted));
}

static void
paint_line_key(const Chart *chart, GwRect *line, GwColor color, double width, const char *text)
{
  GwRect sample = gw_rect_cut_left(line, 19);

  gw_props_plate(chart->canvas,
                 gw_rect_around(sample.x + 7, sample.y + sample.height / 2, 14, width), 2, color);
  write_key(chart, line, text);
}

/* On both sides of the root, where the tree leaves room. */
static void
paint_key(const Chart *chart)
{
  GwRect root = rect_of(chart, place_at(chart, 0));
  GwRect left = {chart->box.x, root.y, root.x - chart->box.x - 8, root.height};
  GwRect right = {root.x + root.width + 28, root.y, left.width - 20, root.height};
  GwRect first = gw_rect_cut_top(&right, root.height / 2);
  /* Translators: with the next, they stand for the two numbers in a node. Room for about 6 letters.
   */
  const char *cost = C_("node", "cost");
  GwText bound = gw_props_format("≥%s", C_("node", "bound"));
  GwRect sample = gw_rect_cut_left(
      &left, gw_canvas_text_width(chart->canvas, bound.text, GW_TEXT_SMALL | GW_TEXT_BOLD) + 10);

  paint_frame(chart, sample, chart->palette->grid, 0, FALSE);
  paint_two_lines(chart, sample, cost, bound.text, chart->palette->text);
  left = gw_rect_inset(left, 5, 1);

  GwRect upper = gw_rect_cut_top(&left, left.height / 2);
  write_key(chart, &upper, _("of the tests so far"));
  write_key(chart, &left, _("the least it can end at"));
  paint_line_key(chart, &first, chart->palette->fill[GW_KIND_TEST], 3, _("current path"));
  paint_line_key(chart, &first, gw_best_color(chart->palette), 4.5, _("best order"));
  paint_triangle(chart, gw_rect_cut_left(&right, 19).x + 7, right.y + 3, 9);
  write_key(chart, &right, _("finished nodes, folded away"));
}

static void
paint_rules(const Chart *chart)
{
  const GwMethod *method = chart->scene->lesson->settings.tree.method;
  GwCuts cuts = gw_lesson_cuts(chart->scene->lesson);
  const char *off = _("Switched off, to see what it saves.");
  const char *const rules[][2] = {
      {_("Branch"), method == &gw_method_bb_dfs
                        ? _("A node is the beginning of an order, and each child adds one test. "
                            "The search dives to a complete order, then backs up.")
                    : method == &gw_method_bb_bfs
                        ? _("A node is the beginning of an order, and each child adds one test. "
                            "The search finishes one level before the next.")
                        : _("A node is the beginning of an order, and each child adds one test. "
                            "The node with the lowest bound always branches next.")},
      {_("Cut by the bound"),
       cuts & GW_CUTS_BOUND ? _("The bound is a total that no order from that node can get below. "
                                "If the best order so far is as good, the node is cut.")
                            : off},
      {_("Cut by dominance"), cuts & GW_CUTS_DOMINANCE
                                  ? _("A test is not tried while another needs no more setup, "
                                      "takes no longer and weighs no less.")
                                  : off},
  };
  GwRect box = gw_rect_inset(chart->box, 40, 0);

  gw_rect_cut_top(&box, TALL_NODE + chart->pitch + 24);
  gw_props_rules(chart->canvas, box, rules, G_N_ELEMENTS(rules));
}

void
gw_tree_chart_paint(const GwScene *scene, GwRect box)
{
  const GwTreeLog *log = &scene->lesson->tree;
  guint n_tests = scene->lesson->problem->n_tests;
  Chart chart = {
      scene, scene->canvas, &scene->canvas->palette, log, MIN(scene->step, log->steps->len - 1),
      box};

  chart.is_tall = (box.height - TALL_NODE - 2) / n_tests >= LEAST_TALL_PITCH;
  chart.pitch = fmin((box.height - TALL_NODE - 2) / n_tests, MOST_PITCH);
  chart.node_height = chart.is_tall ? TALL_NODE : FLAT_NODE;
  chart.label_width = gw_props_chip_width(scene);
  chart.number_width = measure_numbers(&chart);

  GwTreeRoom room = {box.width, {MARK_WIDTH}};
  for (GwNodeDetail detail = GW_DETAIL_LABEL; detail < GW_N_DETAILS; detail++)
    room.node_widths[detail] =
        node_width(&chart, detail, GW_NODE_CUT_BY_BOUND) + (detail == GW_DETAIL_NUMBERS ? GAP : 2);

  g_autoptr(GArray) places = gw_tree_layout(log, chart.step, room);
  chart.places = places;
  paint_edges(&chart);
  paint_root(&chart);
  for (guint i = 1; i < places->len; i++)
    if (!is_lost_in_crowd(&chart, i, 1))
      paint_node(&chart, place_at(&chart, i));
  paint_key(&chart);
  if (chart.step == 0)
    paint_rules(&chart);
}

void
gw_tree_chart_paint_counts(const GwScene *scene, GwRect line)
{
  const GwCanvas *canvas = scene->canvas;
  const GwSearchStep *now = gw_tree_log_at(&scene->lesson->tree, scene->step);
  GwCuts cuts = gw_lesson_cuts(scene->lesson);
  gboolean has_queue = scene->lesson->settings.tree.method != &gw_method_bb_dfs;
  const char *const formats[GW_N_NODE_STATES] = {
      _("%s visited"),
      cuts & GW_CUTS_BOUND ? _("%s cut by bound") : _("bound off"),
      cuts & GW_CUTS_DOMINANCE ? _("%s cut by dominance") : _("dominance off"),
      /* Translators: a number of nodes in the queue of a search. */
      _("%s waiting"),
  };

  for (guint state = 0; state < (has_queue ? GW_N_NODE_STATES : GW_N_NODE_FATES); state++) {
    GwRect sample = gw_rect_cut_left(&line, 15);

    gw_props_plate(canvas, gw_rect_around(sample.x + 5, sample.y + sample.height / 2, 10, 10), 3,
                   state_color(&canvas->palette, state));
    gw_rect_cut_left(
        &line,
        12 + gw_canvas_text(
                 canvas, line,
                 gw_props_format(formats[state], gw_number_text(now->counts[state], 0).text).text,
                 GW_TEXT_SMALL, canvas->palette.muted));
  }
}
