/* Anneal the orders of all machines.
 *
 * Most moves take a short run of units to another place, or swap two runs, and gw-lineup.c prices
 * them at once. The rest change the shape of the plan: two machines trade their tails, or the users
 * of a setup, or a tie. Those are priced by running both machines again.
 *
 * For results, costs range from a moment's delay of one test to a long setup ahead of thousands, so
 * no temperature suits every campaign. It is steered instead by how many worse moves get through.
 * For the end of the run, machines count as in gw-packing.c. */
#include "solve/auto/machines/plans/gw-sequencing.h"

#include "solve/auto/machines/plans/gw-lineup.h"

#include <math.h>

#define STAGE_MOVES 400
#define TRADE_SHARE 0.15
#define LONGEST_RUN 48
#define QUENCHING_PART 0.25
#define COLD_PART 0.06

typedef struct {
  GwFleet *fleet;
  const GwCondensed *condensed;
  const GwProblem *units;
  GwSequencing how;
  GwLineup *lineup;
  GwRandom random;
  GwRig rig;
  GwLinks awaited_by; /* the reverse of the problem's `after` */
  gboolean has_ties;
  GwEffort used_on_trades;

  double temperature;
  double softness;
  double level;
  gint64 cap;
  guint n_uphill;
  guint n_climbed;

  GwTally *tallies;   /* by line */
  guint *drafts[2];   /* the orders that a move would give two lines */
  guint8 *is_leaving; /* by unit, in a trade */

  GwPrice best;
  guint *best_units;
  guint *best_lines;
  GwEffort saved_at;
  gboolean has_moved; /* since then */
} Sequencer;

static inline guint
draw(Sequencer *self, guint limit)
{
  return gw_random_below(&self->random, limit);
}

static inline guint
draw_link(Sequencer *self, const GwLinks *links, guint row)
{
  return gw_links_row(links, row)[draw(self, gw_links_count(links, row))];
}

/* From 1 to `most`, with each doubling equally likely. */
static inline guint
draw_distance(Sequencer *self, guint most)
{
  guint scale = 1U << draw(self, g_bit_storage(most));

  return scale + draw(self, MIN(scale, most - scale + 1));
}

static inline double
cost_of(const Sequencer *self, guint line, GwTally change)
{
  gint64 time = self->tallies[line].time;

  if (self->how.aim != GW_AIM_FINISH)
    return time + change.time > self->cap && change.time > 0 ? G_MAXFLOAT : (double)change.total;
  if (self->lineup->n_lines == 1 || change.time == 0)
    return (double)change.time;
  return self->softness * exp(((double)time - self->level) / self->softness) *
         expm1(MIN((double)change.time / self->softness, 50));
}

static inline gboolean
accepts(Sequencer *self, double cost)
{
  /* Taking every move that changes nothing would spend the round on shuffling equal tests. */
  if (cost <= 0)
    return cost < 0 || draw(self, 4) == 0;
  self->n_uphill++;
  if (cost > 12 * self->temperature ||
      gw_random_fraction(&self->random) >= exp(-cost / self->temperature))
    return FALSE;
  self->n_climbed++;
  return TRUE;
}

static GwTally
measure(Sequencer *self, const guint *units, guint n_units)
{
  if (!self->how.is_exact)
    return gw_lineup_measure(self->lineup, units, n_units);
  gw_rig_reset(&self->rig);
  for (guint i = 0; i < n_units; i++)
    GW_EACH_LINK (test, self->condensed->members, units[i]) {
      gw_rig_run(&self->rig, test);
      self->lineup->used += 15 + 8 * gw_links_count(&self->fleet->problem->needs, test);
    }
  gw_rig_finish(&self->rig);
  return (GwTally){.time = self->rig.now, .total = self->rig.total};
}

static void
replace(Sequencer *self, GwSpan span, const guint *units, guint n_units)
{
  gw_lineup_replace(self->lineup, span, units, n_units);
  self->tallies[span.line] = gw_lineup_tally(self->lineup, span.line);
  self->has_moved = TRUE;
}

static GwSpan
whole_line(const Sequencer *self, guint line)
{
  return (GwSpan){line, 0, self->lineup->lines[line].length};
}

/* Takes the drafts for one line or two, if they are accepted. */
static void
judge_drafts(Sequencer *self, const guint *lines, const guint *lengths, guint n_lines)
{
  GwTally tallies[2];
  double cost = 0;

  for (guint i = 0; i < n_lines; i++) {
    GwTally now = self->tallies[lines[i]];

    tallies[i] = measure(self, self->drafts[i], lengths[i]);
    cost += cost_of(
        self, lines[i],
        (GwTally){.time = tallies[i].time - now.time, .total = tallies[i].total - now.total});
  }
  if (!accepts(self, cost))
    return;
  for (guint i = 0; i < n_lines; i++)
    replace(self, whole_line(self, lines[i]), NULL, 0);
  for (guint i = 0; i < n_lines; i++) {
    replace(self, whole_line(self, lines[i]), self->drafts[i], lengths[i]);
    self->tallies[lines[i]] = tallies[i];
  }
}

/* Appends the units of a span to a draft, and returns its new length. */
static guint
copy_span(Sequencer *self, guint draft, guint length, GwSpan span)
{
  memcpy(self->drafts[draft] + length, self->lineup->lines[span.line].units + span.start,
         (span.end - span.start) * sizeof(guint));
  return length + span.end - span.start;
}

static guint
first_test(const Sequencer *self, guint unit)
{
  return *gw_links_row(&self->condensed->members, unit);
}

static gboolean
passes_a_requirement(const Sequencer *self, GwSpan span, guint place)
{
  const GwLinks *links =
      place < span.start ? &self->fleet->problem->wider->after : &self->awaited_by;

  for (guint i = span.start; i < span.end; i++) {
    GW_EACH_LINK (test, *links, first_test(self, self->lineup->lines[span.line].units[i])) {
      guint other = self->lineup->place_of[self->condensed->unit_of[test]];

      if (other >= MIN(place, span.end) && other < MAX(place, span.start))
        return TRUE;
    }
  }
  return FALSE;
}

static void
try_shifting(Sequencer *self, GwSpan span, guint place)
{
  guint line = span.line;
  guint length = 0;

  if ((place >= span.start && place <= span.end) ||
      (self->has_ties && passes_a_requirement(self, span, place)))
    return;
  if (self->how.is_exact) {
    GwSpan first = place < span.start ? (GwSpan){line, place, span.start} : span;
    GwSpan second = place < span.start ? span : (GwSpan){line, span.end, place};

    length = copy_span(self, 0, length, (GwSpan){line, 0, first.start});
    length = copy_span(self, 0, copy_span(self, 0, length, second), first);
    length =
        copy_span(self, 0, length, (GwSpan){line, second.end, self->lineup->lines[line].length});
    judge_drafts(self, &line, &length, 1);
  } else if (accepts(self,
                     cost_of(self, line, gw_lineup_price_shifting(self->lineup, span, place)))) {
    length = copy_span(self, 0, 0, span);
    place -= place > span.start ? length : 0;
    replace(self, span, NULL, 0);
    replace(self, (GwSpan){line, place, place}, self->drafts[0], length);
  }
}

/* Spans of two lines. The second may be empty. */
static void
try_swapping(Sequencer *self, GwSpan a, GwSpan b)
{
  GwLineup *lineup = self->lineup;
  GwSpan spans[2] = {a, b};
  guint lengths[2];
  double cost = 0;

  for (guint i = 0; i < 2; i++) {
    GwSpan own = spans[i];
    GwSpan other = spans[1 - i];

    if (self->how.is_exact) {
      lengths[i] =
          copy_span(self, i, copy_span(self, i, 0, (GwSpan){own.line, 0, own.start}), other);
      lengths[i] = copy_span(self, i, lengths[i],
                             (GwSpan){own.line, own.end, lineup->lines[own.line].length});
    } else {
      cost += cost_of(self, own.line,
                      gw_lineup_price_replacing(lineup, own,
                                                lineup->lines[other.line].units + other.start,
                                                other.end - other.start));
    }
  }
  if (self->how.is_exact) {
    judge_drafts(self, (guint[]){a.line, b.line}, lengths, 2);
  } else if (accepts(self, cost)) {
    lengths[0] = copy_span(self, 0, 0, b);
    lengths[1] = copy_span(self, 1, 0, a);
    replace(self, a, NULL, 0);
    replace(self, b, self->drafts[1], lengths[1]);
    if (lengths[0] > 0)
      replace(self, (GwSpan){a.line, a.start, a.start}, self->drafts[0], lengths[0]);
  }
}

/* One of a unit's setups, more often a rare one; or GW_NONE. */
static guint
draw_setup(Sequencer *self, guint unit)
{
  guint count = gw_links_count(&self->units->needs, unit);

  return count > 0 ? gw_links_row(&self->units->needs, unit)[count - draw_distance(self, count)]
                   : GW_NONE;
}

/* The neighbours of `unit` that need `setup` too. */
static GwSpan
find_run(Sequencer *self, guint unit, guint setup)
{
  GwSpan span = {self->lineup->line_of[unit], self->lineup->place_of[unit],
                 self->lineup->place_of[unit] + 1};
  const GwLine *line = &self->lineup->lines[span.line];

  while (span.end < line->length && span.end - span.start < LONGEST_RUN &&
         gw_needs(self->units, line->units[span.end], setup))
    span.end++;
  while (span.start > 0 && span.end - span.start < LONGEST_RUN &&
         gw_needs(self->units, line->units[span.start - 1], setup))
    span.start--;
  self->lineup->used += 6 * (span.end - span.start);
  return span;
}

static GwSpan
draw_span(Sequencer *self, guint unit, guint setup)
{
  GwSpan span = {self->lineup->line_of[unit], self->lineup->place_of[unit],
                 self->lineup->place_of[unit] + 1};
  guint kind = draw(self, 8);

  if (kind < 3 && setup != GW_NONE && self->condensed->is_transient[setup]) {
    GwSpan run = find_run(self, unit, setup);

    return (GwSpan){span.line, kind == 0 ? span.start : run.start, run.end};
  }
  if (kind == 7)
    span.end =
        span.start + draw_distance(self, MIN(self->lineup->lines[span.line].length - span.start,
                                             LONGEST_RUN / 3));
  return span;
}

/* Up to `reach` places from `place`, either way. */
static guint
draw_near(Sequencer *self, guint line, guint place, guint reach)
{
  guint distance = draw_distance(self, reach + 1) - 1;

  return draw(self, 2) ? MIN(place + distance, self->lineup->lines[line].length)
                       : place - MIN(distance, place);
}

static gboolean
holds_a_tie(const Sequencer *self, GwSpan span)
{
  const GwWider *wider = self->fleet->problem->wider;

  for (guint i = span.start; self->has_ties && i < span.end; i++)
    if (gw_links_count(&wider->ties,
                       wider->tie_of[first_test(self, self->lineup->lines[span.line].units[i])]) >
        1)
      return TRUE;
  return FALSE;
}

static void
try_run(Sequencer *self)
{
  GwLineup *lineup = self->lineup;
  guint unit = draw(self, self->units->n_tests);
  guint setup = draw_setup(self, unit);
  GwSpan span = draw_span(self, unit, setup);
  gint64 start = lineup->lines[span.line].before[span.start].time;
  guint line = span.line;
  guint place;

  lineup->used += 70;
  if (setup != GW_NONE && draw(self, 100) < 40) {
    guint shared = draw(self, 2) ? setup : draw_setup(self, unit);
    guint partner = draw_link(self, &self->units->users, shared);

    line = lineup->line_of[partner];
    if (self->condensed->is_transient[shared] || draw(self, 2))
      place = lineup->place_of[partner] + draw(self, 2);
    else
      place = draw_near(self, line, gw_lineup_place_at(lineup, line, start),
                        lineup->lines[line].length / 2);
  } else if (lineup->n_lines <= 1 || draw(self, 100) < 35) {
    place = draw(self, 2) ? draw_near(self, line, span.end, lineup->lines[line].length)
                          : draw_near(self, line, span.start, lineup->lines[line].length);
  } else {
    line = (line + 1 + draw(self, lineup->n_lines - 1)) % lineup->n_lines;
    place = draw_near(self, line, gw_lineup_place_at(lineup, line, start),
                      lineup->lines[line].length / 2);
  }

  /* A run that brings transient setups belongs where others change anyway. */
  if (span.end - span.start > 1 && lineup->has_transient && place < lineup->lines[line].length &&
      draw(self, 2)) {
    guint host = lineup->lines[line].units[place];

    place = find_run(self, host, draw_setup(self, host)).start;
  }
  if (line == span.line) {
    try_shifting(self, span, place);
    return;
  }

  GwSpan other = {line, place, place};
  if (place < lineup->lines[line].length && draw(self, 100) < 40) {
    guint host = lineup->lines[line].units[place];

    other = draw_span(self, host, draw_setup(self, host));
  }
  if (!holds_a_tie(self, span) && !holds_a_tie(self, other))
    try_swapping(self, span, other);
}

static void
send_away(Sequencer *self, guint unit)
{
  const GwWider *wider = self->fleet->problem->wider;

  if (self->has_ties && !self->is_leaving[unit])
    GW_EACH_LINK (test, wider->ties, wider->tie_of[first_test(self, unit)])
      self->is_leaving[self->condensed->unit_of[test]] = TRUE;
  self->is_leaving[unit] = TRUE;
}

/* Drafts `line` without those that leave it, and with those that leave `other`. Each keeps about
 * its time; the newcomers' is moved by `delay`. */
static guint
draft_trade(Sequencer *self, guint draft, guint line, guint other, gint64 delay)
{
  const GwLine *own = &self->lineup->lines[line];
  const GwLine *theirs = &self->lineup->lines[other];
  guint length = 0;

  for (guint i = 0, k = 0; i < own->length || k < theirs->length;) {
    if (i < own->length && self->is_leaving[own->units[i]])
      i++;
    else if (k < theirs->length && !self->is_leaving[theirs->units[k]])
      k++;
    else if (k == theirs->length ||
             (i < own->length && own->before[i + 1].time <= theirs->before[k + 1].time + delay))
      self->drafts[draft][length++] = own->units[i++];
    else
      self->drafts[draft][length++] = theirs->units[k++];
  }
  return length;
}

static void
try_trade(Sequencer *self)
{
  GwLineup *lineup = self->lineup;
  guint unit = draw(self, self->units->n_tests);
  guint lines[2] = {lineup->line_of[unit]};
  guint kind = draw(self, self->has_ties ? 6 : 3);
  gint64 delay = 0;

  lines[1] = (lines[0] + 1 + draw(self, lineup->n_lines - 1)) % lineup->n_lines;
  const GwLine *other = &lineup->lines[lines[1]];
  guint facing =
      draw_near(self, lines[1],
                gw_lineup_place_at(lineup, lines[1],
                                   lineup->lines[lines[0]].before[lineup->place_of[unit]].time),
                3);
  for (guint i = 0; i < 2; i++) {
    const GwLine *line = &lineup->lines[lines[i]];
    guint place = i == 0 ? lineup->place_of[unit] : facing;
    guint setup = place < line->length ? draw_setup(self, line->units[place]) : GW_NONE;

    if (place == line->length || (i == 1 && kind % 3 == 1))
      break;
    send_away(self, line->units[place]);
    for (guint k = kind == 0 ? place : 0; kind < 3 && k < line->length; k++)
      if (kind == 0 || gw_needs(self->units, line->units[k], setup))
        send_away(self, line->units[k]);
  }
  if (kind % 3 == 1 && draw(self, 2))
    delay = other->before[draw(self, other->length + 1)].time - other->before[facing].time;

  guint lengths[2] = {draft_trade(self, 0, lines[0], lines[1], -delay),
                      draft_trade(self, 1, lines[1], lines[0], delay)};
  for (guint i = 0; i < 2; i++)
    for (guint k = 0; k < lengths[i]; k++)
      self->is_leaving[self->drafts[i][k]] = FALSE;
  lineup->used += 80 + 10 * (lengths[0] + lengths[1]);
  judge_drafts(self, lines, lengths, 2);
}

static GwPrice
price_now(const Sequencer *self)
{
  GwPrice price = {0};

  for (guint line = 0; line < self->lineup->n_lines; line++) {
    price.cost = MAX(price.cost, self->tallies[line].time);
    price.total += self->tallies[line].total;
  }
  return self->how.aim == GW_AIM_FINISH ? (GwPrice){price.cost} : (GwPrice){price.total};
}

static void
save_if_best(Sequencer *self)
{
  GwPrice price = price_now(self);
  guint *units = self->best_units;

  self->has_moved = FALSE;
  self->saved_at = self->lineup->used;
  if (!gw_price_is_lower(price, self->best))
    return;
  self->best = price;
  for (guint line = 0; line < self->lineup->n_lines; units += self->lineup->lines[line++].length)
    memcpy(units, self->lineup->lines[line].units,
           self->lineup->lines[line].length * sizeof *units);
  memcpy(self->best_lines, self->lineup->line_of, self->units->n_tests * sizeof *units);
}

static void
run_stage(Sequencer *self)
{
  GwLineup *lineup = self->lineup;
  GwEffort end = lineup->used + 2000000;

  for (guint i = 0; i < STAGE_MOVES && lineup->used < end; i++) {
    GwEffort before = lineup->used;

    if (lineup->n_lines > 1 && (double)self->used_on_trades < TRADE_SHARE * (double)before) {
      try_trade(self);
      self->used_on_trades += lineup->used - before;
    } else {
      try_run(self);
    }
    if (self->has_moved && lineup->used - self->saved_at > self->units->n_tests)
      save_if_best(self);
  }
}

static void
steer_for_results(Sequencer *self, double cooled)
{
  double first = self->how.heat * 0.4;
  double last = self->how.heat * 0.04;
  double quenched = MAX(0, (cooled - 1) / QUENCHING_PART + 1);
  double expected = self->n_uphill * first * pow(last / first, cooled) * pow(0.02, quenched);

  self->temperature *= exp(0.1 * CLAMP((expected - self->n_climbed) / (expected + 1), -2, 2));
  self->n_uphill = self->n_climbed = 0;
}

static void
steer_for_finish(Sequencer *self, double cooled, double grain)
{
  double first = self->how.heat * 0.4;
  double sum = 0;

  self->temperature = cooled < 1 ? grain * first * pow(MIN(first, 0.03) / first, cooled) : 0;
  self->level = (double)price_now(self).cost;
  self->softness =
      0.5 + self->level * 0.1 * pow(0.15, cooled < 1 ? cooled : 1 + 3 * (cooled - 1) / COLD_PART);
  for (guint line = 0; line < self->lineup->n_lines; line++)
    sum += exp(((double)self->tallies[line].time - self->level) / self->softness);
  self->level += self->softness * log(sum / self->lineup->n_lines);
}

/* A unit goes where its first test to run is. */
static void
line_up(Sequencer *self, const GwPlan *plan)
{
  g_auto(GwLinks) machines = gw_plan_split(plan, self->fleet);

  for (guint line = 0; line < self->lineup->n_lines; line++) {
    guint length = 0;

    GW_EACH_LINK (test, machines, line) {
      guint unit = self->condensed->unit_of[test];

      if (first_test(self, unit) == test)
        self->drafts[0][length++] = unit;
    }
    replace(self, whole_line(self, line), self->drafts[0], length);
    self->tallies[line] = measure(self, self->drafts[0], length);
    self->cap = MAX(self->cap, self->tallies[line].time);
  }
}

void
gw_sequencing_anneal(GwFleet *fleet, const GwCondensed *condensed, GwSequencing how, GwPlan *plan,
                     const GwRound *round, GwRandom *random)
{
  const GwProblem *problem = fleet->problem;
  guint n_units = condensed->units.n_tests;
  g_autoptr(GwLineup) lineup = gw_lineup_new(condensed, fleet->n_machines);
  g_autofree GwTally *tallies = g_new0(GwTally, fleet->n_machines);
  g_autofree guint *arrays = g_new0(guint, 4 * (gsize)n_units);
  g_autofree guint8 *is_leaving = g_new0(guint8, n_units);
  Sequencer self = {
      fleet,
      condensed,
      &condensed->units,
      how,
      lineup,
      {gw_random_next(random)},
      gw_rig_begin(problem),
      .has_ties = problem->wider->n_ties < problem->n_tests,
      .tallies = tallies,
      .drafts = {arrays, arrays + n_units},
      .is_leaving = is_leaving,
      .best = {G_MAXINT64},
      .best_units = arrays + 2 * (gsize)n_units,
      .best_lines = arrays + 3 * (gsize)n_units,
  };
  double grain = gw_condensed_grain(condensed);

  gw_links_reverse(&problem->wider->after, problem->n_tests, problem->n_tests, &self.awaited_by);
  line_up(&self, plan);
  self.cap = how.aim == GW_AIM_RESULTS ? G_MAXINT64 : self.cap;
  save_if_best(&self);
  self.temperature = how.heat * (double)self.best.cost / n_units / n_units;

  for (double part = 0;
       part < 1 && (how.aim == GW_AIM_RESULTS_BY_THE_END || fleet->bound < fleet->cost);
       part = gw_round_part(round, fleet, lineup->used)) {
    double cooled = how.heat > 0 ? part / (1 - COLD_PART) : 1 + part * COLD_PART;

    if (how.aim == GW_AIM_FINISH)
      steer_for_finish(&self, cooled, grain);
    else if (cooled < 1)
      steer_for_results(&self, cooled);
    else
      self.temperature = 0;
    run_stage(&self);
  }
  save_if_best(&self);

  for (guint i = 0, length = 0; i < n_units; i++) {
    GW_EACH_LINK (test, condensed->members, self.best_units[i]) {
      plan->order[length++] = test;
      plan->machine_of[test] = self.best_lines[self.best_units[i]];
    }
  }
  gw_links_clear(&self.awaited_by);
  gw_rig_clear(&self.rig);
}
