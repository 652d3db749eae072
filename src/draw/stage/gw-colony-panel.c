#include "draw/stage/gw-colony-panel.h"

#include "draw/stage/gw-trail-map.h"

#include <glib/gi18n-lib.h>
#include <math.h>

typedef struct {
  const GwScene *scene;
  const GwCanvas *canvas;
  const GwLesson *lesson;
  const GwColonyStep *now;
  GwRect rest;
  double chip_width;
} Panel;

static void
write_title(Panel *panel, const char *title)
{
  gw_canvas_text(panel->canvas, gw_rect_cut_top(&panel->rest, 26), title, GW_TEXT_BOLD,
                 panel->canvas->palette.text);
}

static void
write_note(Panel *panel, const char *note)
{
  gw_rect_cut_top(&panel->rest, 6);
  gw_canvas_paragraph(panel->canvas, panel->rest, note, GW_TEXT_SMALL,
                      panel->canvas->palette.muted);
}

/* The same for any number of candidates, and with `spare` left for what follows the rows. */
static double
row_height(const Panel *panel, double spare)
{
  return floor(CLAMP((panel->rest.height - spare) / panel->lesson->problem->n_tests, 18, 34));
}

static void
paint_chip(const Panel *panel, double x, GwRect row, guint test, gboolean is_solid)
{
  gw_props_chip(panel->scene,
                gw_rect_around(x + panel->chip_width / 2, row.y + row.height / 2, panel->chip_width,
                               fmin(GW_CHIP_SIDE, row.height - 2)),
                test,
                gw_color_fade(panel->canvas->palette.fill[GW_KIND_TEST], is_solid ? 1 : 0.22));
}

/* As a fraction where that fits. A test that takes no time counts as half a step. */
static GwText
visibility_text(const Panel *panel, guint test, double width)
{
  const GwProblem *problem = panel->lesson->problem;
  double time = fmax((double)panel->now->time[test], 0.5) * gw_amount_to_double(problem->time_step);
  double value = gw_amount_to_double(problem->test_weight[test] * problem->weight_step) / time;
  GwText fraction = gw_props_format("× %s/%s", gw_lesson_weight_text(panel->lesson, test).text,
                                    gw_number_text(time, 4).text);

  if (gw_canvas_text_width(panel->canvas, fraction.text, GW_TEXT_BOLD) <= width)
    return fraction;
  return gw_props_format(
      "× %s", gw_number_text(value, value > 0 ? (int)fmax(0, 1 - floor(log10(value))) : 0).text);
}

static void
paint_candidate(const Panel *panel, GwRect row, GwTrail trail, double column)
{
  const GwCanvas *canvas = panel->canvas;
  const GwPalette *palette = &canvas->palette;
  const GwTrails *trails = gw_colony_log_trails(&panel->lesson->colony, panel->scene->step);
  gboolean is_picked = trail.to == panel->now->order.tests[panel->now->order.length - 1];
  GwTextStyle style = is_picked ? GW_TEXT_BOLD : GW_TEXT_LEFT;
  GwText visibility = visibility_text(panel, trail.to, column - 4);
  GwRect chance =
      gw_rect_inset(gw_rect_cut_right(&row, column), 0, fmax(1, (row.height - GW_CHIP_SIDE) / 2));
  GwRect bar = {chance.x, chance.y, fmax(1, chance.width * panel->now->chance[trail.to]),
                chance.height};

  paint_chip(panel, row.x, row, trail.to, is_picked);
  gw_canvas_text(canvas, gw_rect_cut_right(&row, column), visibility.text,
                 style | (strlen(visibility.text) > 8 ? GW_TEXT_SMALL : 0), palette->text);
  row.width -= 8;
  gw_canvas_text(canvas, row, gw_number_text(trails->level[trail.from][trail.to], 2).text,
                 style | GW_TEXT_RIGHT, palette->text);
  gw_props_plate(canvas, chance, 3, palette->stripe);
  gw_props_plate(canvas, bar, 3,
                 gw_tint(palette, palette->fill[GW_KIND_TEST], is_picked ? 0.45 : 0.25));
  gw_canvas_text(canvas, gw_rect_inset(chance, 3, 0),
                 gw_percent_text(panel->now->chance[trail.to]).text, style | GW_TEXT_RIGHT,
                 palette->text);
}

static void
paint_chances(Panel *panel)
{
  const GwCanvas *canvas = panel->canvas;
  GwTrail trails[GW_LESSON_MOST_TESTS];
  guint n_trails = gw_trails_in_focus(panel->scene, trails);
  double column = floor(panel->rest.width * 0.31);

  write_title(panel, panel->now->order.length == 1
                         ? gw_props_format(_("Ant %u leaves the nest"), panel->now->ant).text
                         : gw_props_format(_("Ant %u moves on from %s"), panel->now->ant,
                                           panel->lesson->labels[trails[0].from].text)
                               .text);

  GwRect heads = gw_rect_cut_top(&panel->rest, 20);
  /* Translators: this and the next two head columns, with room for about 10 letters. */
  gw_canvas_text(canvas, gw_rect_cut_right(&heads, column), _("Chance"),
                 GW_TEXT_SMALL | GW_TEXT_RIGHT, canvas->palette.muted);
  gw_canvas_text(canvas, gw_rect_cut_right(&heads, column), _("Visibility"), GW_TEXT_SMALL,
                 canvas->palette.muted);
  heads.width -= 8;
  gw_canvas_text(canvas, heads, _("Pheromone"), GW_TEXT_SMALL | GW_TEXT_RIGHT,
                 canvas->palette.muted);

  double height = row_height(panel, 4 * GW_SMALL_LINE);
  for (guint i = 0; i < n_trails; i++)
    paint_candidate(panel, gw_rect_cut_top(&panel->rest, height), trails[i], column);
  write_note(
      panel,
      _("Visibility is the test’s weight over its time with the setups that it still needs."));
}

static void
paint_reversal(Panel *panel)
{
  const GwCanvas *canvas = panel->canvas;
  const GwColonyStep *now = panel->now;
  gboolean helps = now->end > now->start;
  guint last = helps ? now->end : now->order.length - 1;

  write_title(panel, helps ? _("A reversal helps") : _("No reversal helps"));

  GwRect heads = gw_rect_cut_top(&panel->rest, 20);
  double half = heads.width / 2;
  double left = round(heads.x + (half - panel->chip_width) / 2);
  double right = round(left + half);
  double height = row_height(panel, 26);
  gw_canvas_text(canvas, gw_rect_cut_left(&heads, half), _("Before"),
                 GW_TEXT_SMALL | GW_TEXT_CENTER, canvas->palette.muted);
  gw_canvas_text(canvas, heads, _("After"), GW_TEXT_SMALL | GW_TEXT_CENTER, canvas->palette.muted);
  for (guint i = 0; i < now->order.length; i++) {
    GwRect row = gw_rect_cut_top(&panel->rest, height);
    gboolean is_tried = i >= now->start && i <= last;
    gboolean moves = is_tried && helps;
    double y = row.y + height / 2;
    double y_after = moves ? y + height * ((double)now->start + now->end - 2.0 * i) : y;
    double middle = (left + panel->chip_width + right) / 2;

    cairo_move_to(canvas->cr, left + panel->chip_width + 3, y);
    cairo_curve_to(canvas->cr, middle, y, middle, y_after, right - 3, y_after);
    gw_canvas_stroke(canvas, moves ? canvas->palette.fill[GW_KIND_TEST] : canvas->palette.grid,
                     moves ? 2 : 1.5, FALSE);
    paint_chip(panel, left, row, now->before.tests[i], is_tried);
    paint_chip(panel, right, row, now->order.tests[i], moves);
  }

  GwRect totals = gw_rect_cut_top(&panel->rest, 26);
  gw_canvas_text(canvas, gw_rect_cut_left(&totals, half),
                 gw_lesson_cost_text(panel->lesson, now->before.cost).text, GW_TEXT_CENTER,
                 canvas->palette.text);
  gw_canvas_text(canvas, totals, gw_lesson_cost_text(panel->lesson, now->order.cost).text,
                 GW_TEXT_CENTER | (helps ? GW_TEXT_BOLD : 0), canvas->palette.text);
}

/* The part of the bar that the step added or took away is the paler. */
static void
paint_level(const Panel *panel, GwRect row, GwTrail trail)
{
  const GwCanvas *canvas = panel->canvas;
  const GwColonyLog *log = &panel->lesson->colony;
  gboolean changes = panel->now->phase != GW_COLONY_END;
  double after = gw_colony_log_trails(log, panel->scene->step)->level[trail.from][trail.to];
  double before =
      gw_colony_log_trails(log, panel->scene->step - changes)->level[trail.from][trail.to];
  const char *from = trail.from < panel->lesson->problem->n_tests
                         ? panel->lesson->labels[trail.from].text
                         : _("Nest");
  GwRect name = gw_rect_cut_left(&row, 74);
  GwRect track = gw_rect_cut_bottom(&row, fmin(row.height * 0.36, 12));

  gw_canvas_text(canvas, name,
                 gw_props_format("%s → %s", from, panel->lesson->labels[trail.to].text).text,
                 GW_TEXT_SMALL | GW_TEXT_BOLD, canvas->palette.text);
  gw_canvas_text(canvas, row,
                 changes ? gw_props_format(_("from %s to %s"), gw_number_text(before, 2).text,
                                           gw_number_text(after, 2).text)
                               .text
                         : gw_number_text(after, 2).text,
                 GW_TEXT_SMALL, canvas->palette.text);
  track.height = fmin(track.height - 2, 6);
  gw_props_plate(canvas, track, 2, canvas->palette.stripe);
  for (int pass = 0; pass < 2; pass++) {
    GwRect bar = track;

    bar.width *= (pass == 0 ? fmax(before, after) : fmin(before, after)) / log->strongest;
    gw_props_plate(
        canvas, bar, 2,
        gw_tint(&canvas->palette, gw_pheromone_color(&canvas->palette), pass == 0 ? 0.4 : 1));
  }
}

static void
paint_levels(Panel *panel, const char *title)
{
  GwTrail trails[GW_LESSON_MOST_TESTS];
  guint n_trails = gw_trails_in_focus(panel->scene, trails);

  write_title(panel, title);

  double height = row_height(panel, 0);
  for (guint i = 0; i < n_trails; i++)
    paint_level(panel, gw_rect_cut_top(&panel->rest, height), trails[i]);
}

static void
paint_rules(const Panel *panel)
{
  const char *const rules[][2] = {
      {_("Build"), _("Each ant picks test after test at random. Strong trails and quick results "
                     "are likelier.")},
      {_("2-opt"), _("The best ant’s order is improved by reversing stretches.")},
      {_("Evaporate"), _("All trails fade.")},
      {_("Deposit"), _("Good orders strengthen their trails the most.")},
  };

  gw_props_rules(panel->canvas, gw_rect_inset(panel->rest, 0, 4), rules, G_N_ELEMENTS(rules));
}

void
gw_colony_panel_paint(const GwScene *scene, GwRect box)
{
  Panel panel = {scene,         scene->canvas,
                 scene->lesson, gw_colony_log_at(&scene->lesson->colony, scene->step),
                 box,           gw_props_chip_width(scene)};

  switch (panel.now->phase) {
  case GW_COLONY_START:
    paint_rules(&panel);
    break;
  case GW_COLONY_CHOICE:
    paint_chances(&panel);
    break;
  case GW_COLONY_REVERSAL:
    paint_reversal(&panel);
    break;
  case GW_COLONY_EVAPORATION:
    paint_levels(&panel, _("The strongest trails fade"));
    break;
  case GW_COLONY_DEPOSIT:
    paint_levels(&panel, _("This order’s trails grow"));
    break;
  case GW_COLONY_END:
    paint_levels(&panel, _("Trails of the best order"));
    break;
  }
}

void
gw_colony_panel_paint_phases(const GwScene *scene, GwRect line)
{
  const char *const names[] = {
      [GW_COLONY_CHOICE] = _("Build"), _("2-opt"), _("Evaporate"), _("Deposit")};
  const GwCanvas *canvas = scene->canvas;
  const GwSettings *settings = &scene->lesson->settings.colony;
  const GwColonyStep *now = gw_colony_log_at(&scene->lesson->colony, scene->step);

  for (GwColonyPhase phase = GW_COLONY_DEPOSIT; phase >= GW_COLONY_CHOICE; phase--) {
    if (phase == GW_COLONY_REVERSAL && gw_settings_get(settings, "two-opt") == 0)
      continue;

    GwRect pill =
        gw_rect_cut_right(&line, gw_canvas_text_width(canvas, names[phase], GW_TEXT_SMALL) + 16);
    gw_props_plate(canvas, pill, 10,
                   phase == now->phase ? canvas->palette.text : canvas->palette.stripe);
    gw_canvas_text(canvas, pill, names[phase], GW_TEXT_SMALL | GW_TEXT_CENTER,
                   phase == now->phase ? canvas->palette.background : canvas->palette.muted);
    gw_rect_cut_right(&line, 3);
  }
  gw_canvas_text(canvas, line,
                 gw_props_format(_("Generation %u of %u"), MAX(now->generation, 1),
                                 (guint)gw_settings_get(settings, "generations"))
                     .text,
                 GW_TEXT_SMALL, canvas->palette.muted);
}
