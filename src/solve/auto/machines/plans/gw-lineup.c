#include "solve/auto/machines/plans/gw-lineup.h"

/* With more users than this, the next one is found sooner by walking along the line. */
#define FEW_USERS 48

static GwLinks
select_needs(const GwCondensed *condensed, gboolean transient)
{
  GwLinksDraft draft = gw_links_begin();

  for (guint unit = 0; unit < condensed->units.n_tests; unit++) {
    GW_EACH_LINK (setup, condensed->units.needs, unit)
      if (condensed->is_transient[setup] == transient)
        g_array_append_val(draft.to, setup);
    gw_links_end_row(&draft);
  }
  return gw_links_finish(&draft);
}

GwLineup *
gw_lineup_new(const GwCondensed *condensed, guint n_lines)
{
  GwLineup *lineup = g_new0(GwLineup, 1);
  const GwProblem *units = lineup->units = &condensed->units;

  lineup->lasting = select_needs(condensed, FALSE);
  lineup->transient = select_needs(condensed, TRUE);
  lineup->has_transient = condensed->has_transient;
  lineup->n_lines = n_lines;
  lineup->lines = g_new0(GwLine, n_lines);
  lineup->line_of = gw_new_nones(units->n_tests);
  lineup->place_of = g_new0(guint, units->n_tests + 1);
  lineup->marks = g_new0(guint64, units->n_setups + 1);
  for (guint line = 0; line < n_lines; line++)
    lineup->lines[line] =
        (GwLine){g_new0(guint, 1), g_new0(GwTally, 1), .first_user = gw_new_nones(units->n_setups)};
  return lineup;
}

void
gw_lineup_free(GwLineup *lineup)
{
  for (guint line = 0; line < lineup->n_lines; line++) {
    g_free(lineup->lines[line].units);
    g_free(lineup->lines[line].before);
    g_free(lineup->lines[line].first_user);
  }
  gw_links_clear(&lineup->lasting);
  gw_links_clear(&lineup->transient);
  g_free(lineup->lines);
  g_free(lineup->line_of);
  g_free(lineup->place_of);
  g_free(lineup->marks);
  g_free(lineup);
}

/* The transient setups of `unit` that `previous` leaves undone. Either may be GW_NONE. */
static inline gint64
changeover(const GwLineup *lineup, guint previous, guint unit)
{
  if (!lineup->has_transient || unit == GW_NONE)
    return 0;

  const GwLinks *needs = &lineup->transient;
  guint at = previous != GW_NONE ? needs->first[previous] : 0;
  guint end = previous != GW_NONE ? needs->first[previous + 1] : 0;
  gint64 time = 0;

  GW_EACH_LINK (setup, *needs, unit) {
    while (at < end && needs->to[at] < setup)
      at++;
    time += at < end && needs->to[at] == setup ? 0 : lineup->units->setup_time[setup];
  }
  return time;
}

/* GW_NONE beyond either end. */
static inline guint
unit_at(const GwLine *line, guint place)
{
  return place < line->length ? line->units[place] : GW_NONE;
}

static inline guint
first_place(const GwLineup *lineup, const GwLine *line, guint setup)
{
  return line->first_user[setup] != GW_NONE ? lineup->place_of[line->first_user[setup]] : GW_NONE;
}

/* The first place in `span` that needs the setup, or the span's end. */
static guint
find_user(GwLineup *lineup, GwSpan span, guint setup)
{
  const GwLinks *users = &lineup->units->users;
  const GwLine *line = &lineup->lines[span.line];
  guint found = span.end;

  if (gw_links_count(users, setup) <= FEW_USERS) {
    GW_EACH_LINK (user, *users, setup)
      if (lineup->line_of[user] == span.line && lineup->place_of[user] >= span.start)
        found = MIN(found, lineup->place_of[user]);
    lineup->used += 5 + 2 * gw_links_count(users, setup);
    return found;
  }
  for (guint place = span.start; place < span.end; place++) {
    lineup->used += 6;
    GW_EACH_LINK (need, lineup->lasting, line->units[place]) {
      if (need == setup)
        return place;
      if (need > setup)
        break;
    }
  }
  return found;
}

static inline void
add_unit(GwLineup *lineup, GwTally *tally, guint unit, gint64 setups)
{
  tally->time += setups + lineup->units->test_time[unit];
  tally->weight += lineup->units->test_weight[unit];
  tally->total += tally->time * lineup->units->test_weight[unit];
  lineup->used += 6 + 2 * gw_links_count(&lineup->units->needs, unit);
}

/* Runs `units` after the line's places before `start`, and marks their lasting setups. Returns
 * their tally, counted from 0. The units of `rest` no longer run those setups: `relief` is what
 * that saves them, with the weight left at 0. */
static GwTally
run_early(GwLineup *lineup, guint start, GwSpan rest, const guint *units, guint n_units,
          GwTally *relief)
{
  const GwLine *line = &lineup->lines[rest.line];
  GwTally tally = {0};

  lineup->mark++;
  for (guint i = 0; i < n_units; i++) {
    gint64 setups = changeover(lineup, i > 0 ? units[i - 1] : unit_at(line, start - 1), units[i]);

    GW_EACH_LINK (setup, lineup->lasting, units[i]) {
      guint first = first_place(lineup, line, setup);

      if (first < start || lineup->marks[setup] == lineup->mark)
        continue;

      gint64 time = lineup->units->setup_time[setup];
      lineup->marks[setup] = lineup->mark;
      setups += time;
      if (first >= rest.start && first < rest.end) {
        relief->time += time;
        relief->total += time * (line->before[rest.end].weight - line->before[first].weight);
      }
    }
    add_unit(lineup, &tally, units[i], setups);
  }
  return tally;
}

/* What the units of `rest` take on if the unmarked setups that `span` runs first are left to them.
 * Those that they take get the mark. */
static GwTally
hand_down(GwLineup *lineup, GwSpan span, GwSpan rest)
{
  const GwLine *line = &lineup->lines[span.line];
  GwTally burden = {0};

  for (guint place = span.start; place < span.end; place++) {
    guint unit = line->units[place];

    lineup->used += 4 + gw_links_count(&lineup->lasting, unit);
    GW_EACH_LINK (setup, lineup->lasting, unit) {
      if (line->first_user[setup] != unit || lineup->marks[setup] == lineup->mark)
        continue;

      guint heir = find_user(lineup, rest, setup);
      if (heir < rest.end) {
        lineup->marks[setup] = lineup->mark;
        burden.time += lineup->units->setup_time[setup];
        burden.total += lineup->units->setup_time[setup] *
                        (line->before[rest.end].weight - line->before[heir].weight);
      }
    }
  }
  return burden;
}

/* How much longer the unit at `place` takes after `previous` than it does now. */
static inline gint64
rejoin(const GwLineup *lineup, const GwLine *line, guint previous, guint place)
{
  return changeover(lineup, previous, unit_at(line, place)) -
         changeover(lineup, unit_at(line, place - 1), unit_at(line, place));
}

GwTally
gw_lineup_price_replacing(GwLineup *lineup, GwSpan span, const guint *units, guint n_units)
{
  const GwLine *line = &lineup->lines[span.line];
  const GwTally *before = line->before;
  GwSpan rest = {span.line, span.end, line->length};
  GwTally relief = {0};
  GwTally run = run_early(lineup, span.start, rest, units, n_units, &relief);
  GwTally burden = hand_down(lineup, span, rest);
  guint last = n_units > 0 ? units[n_units - 1] : unit_at(line, span.start - 1);
  gint64 delay = before[span.start].time + run.time - before[span.end].time +
                 rejoin(lineup, line, last, span.end);

  return (GwTally){
      .time = delay + burden.time - relief.time,
      .total = run.total + run.weight * before[span.start].time -
               (before[span.end].total - before[span.start].total) +
               delay * (before[rest.end].weight - before[rest.start].weight) + burden.total -
               relief.total,
  };
}

static GwTally
run_late(GwLineup *lineup, GwSpan span, guint previous)
{
  const GwLine *line = &lineup->lines[span.line];
  GwTally tally = {0};

  for (guint place = span.start; place < span.end; previous = line->units[place++]) {
    guint unit = line->units[place];
    gint64 setups = changeover(lineup, previous, unit);

    GW_EACH_LINK (setup, lineup->lasting, unit)
      if (line->first_user[setup] == unit && lineup->marks[setup] != lineup->mark)
        setups += lineup->units->setup_time[setup];
    add_unit(lineup, &tally, unit, setups);
  }
  return tally;
}

GwTally
gw_lineup_price_shifting(GwLineup *lineup, GwSpan span, guint place)
{
  const GwLine *line = &lineup->lines[span.line];
  const GwTally *before = line->before;
  gboolean is_earlier = place < span.start;
  GwSpan passed = {span.line, MIN(place, span.end), MAX(place, span.start)};
  guint end = MAX(place, span.end);
  guint last = line->units[span.end - 1];
  guint last_passed = line->units[passed.end - 1];
  GwTally run;
  GwTally setups = {0}; /* what the passed units gain or lose in lasting setups */
  gint64 start;
  gint64 shift; /* of the passed units, apart from that */
  gint64 delay; /* of all after both */

  if (is_earlier) {
    run =
        run_early(lineup, place, passed, line->units + span.start, span.end - span.start, &setups);
    setups = (GwTally){.time = -setups.time, .total = -setups.total};
    start = before[place].time;
    shift = run.time + rejoin(lineup, line, last, place);
    delay = before[passed.end].time + shift + setups.time + rejoin(lineup, line, last_passed, end);
  } else {
    lineup->mark++;
    setups = hand_down(lineup, span, passed);
    run = run_late(lineup, span, last_passed);
    shift = before[span.start].time - before[span.end].time +
            rejoin(lineup, line, unit_at(line, span.start - 1), span.end);
    start = before[place].time + shift + setups.time;
    delay = start + run.time + rejoin(lineup, line, last, end);
  }
  delay -= before[end].time;
  return (GwTally){
      .time = delay,
      .total = run.total + run.weight * start -
               (before[span.end].total - before[span.start].total) +
               shift * (before[passed.end].weight - before[passed.start].weight) + setups.total +
               delay * (before[line->length].weight - before[end].weight),
  };
}

GwTally
gw_lineup_measure(GwLineup *lineup, const guint *units, guint n_units)
{
  GwTally tally = {0};

  lineup->mark++;
  for (guint i = 0; i < n_units; i++) {
    gint64 setups = changeover(lineup, i > 0 ? units[i - 1] : GW_NONE, units[i]);

    GW_EACH_LINK (setup, lineup->lasting, units[i]) {
      setups += lineup->marks[setup] != lineup->mark ? lineup->units->setup_time[setup] : 0;
      lineup->marks[setup] = lineup->mark;
    }
    add_unit(lineup, &tally, units[i], setups);
  }
  return tally;
}

static gint64
time_step(const GwLineup *lineup, const GwLine *line, guint place)
{
  guint unit = line->units[place];
  gint64 time = lineup->units->test_time[unit] + changeover(lineup, unit_at(line, place - 1), unit);

  GW_EACH_LINK (setup, lineup->lasting, unit)
    time += line->first_user[setup] == unit ? lineup->units->setup_time[setup] : 0;
  return time;
}

void
gw_lineup_replace(GwLineup *lineup, GwSpan span, const guint *units, guint n_units)
{
  GwLine *line = &lineup->lines[span.line];
  guint length = line->length - (span.end - span.start) + n_units;

  if (length > line->room) {
    line->room = length + length / 2;
    line->units = g_renew(guint, line->units, line->room);
    line->before = g_renew(GwTally, line->before, line->room + 1);
  }

  /* First users are settled while the old places still hold. Whoever gains or loses a setup is
   * timed again; each other unit keeps its time, which stands in for its tally meanwhile. */
  for (guint place = line->length; place > span.end; place--)
    line->before[place].time -= line->before[place - 1].time;
  lineup->mark++;
  for (guint i = 0; i < n_units; i++) {
    GW_EACH_LINK (setup, lineup->lasting, units[i]) {
      if (lineup->marks[setup] == lineup->mark)
        continue;

      guint first = first_place(lineup, line, setup);
      lineup->marks[setup] = lineup->mark;
      if (first < span.start)
        continue;
      if (first >= span.end && first != GW_NONE)
        line->before[first + 1].time -= lineup->units->setup_time[setup];
      line->first_user[setup] = units[i];
    }
  }
  for (guint place = span.start; place < span.end; place++) {
    lineup->line_of[line->units[place]] = GW_NONE;
    GW_EACH_LINK (setup, lineup->lasting, line->units[place]) {
      if (line->first_user[setup] != line->units[place] || lineup->marks[setup] == lineup->mark)
        continue;

      guint heir = find_user(lineup, (GwSpan){span.line, span.end, line->length}, setup);
      line->first_user[setup] = unit_at(line, heir);
      if (heir < line->length)
        line->before[heir + 1].time += lineup->units->setup_time[setup];
    }
  }

  guint end = span.start + n_units;
  memmove(line->units + end, line->units + span.end, (length - end) * sizeof *line->units);
  memmove(line->before + end + 1, line->before + span.end + 1,
          (length - end) * sizeof *line->before);
  line->length = length;
  for (guint i = 0; i < n_units; i++) {
    line->units[span.start + i] = units[i];
    lineup->used += 8 + 4 * gw_links_count(&lineup->units->needs, units[i]);
  }

  GwTally tally = line->before[span.start];
  for (guint place = span.start; place < length; place++) {
    gint64 weight = lineup->units->test_weight[line->units[place]];

    tally.time += place <= end ? time_step(lineup, line, place) : line->before[place + 1].time;
    tally.weight += weight;
    tally.total += weight * tally.time;
    line->before[place + 1] = tally;
    lineup->line_of[line->units[place]] = span.line;
    lineup->place_of[line->units[place]] = place;
  }
  lineup->used += 30 + 3 * (length - span.start);
}

guint
gw_lineup_place_at(const GwLineup *lineup, guint line, gint64 time)
{
  guint low = 0;

  for (guint high = lineup->lines[line].length; low < high;) {
    guint middle = low + (high - low) / 2;

    if (lineup->lines[line].before[middle].time >= time)
      high = middle;
    else
      low = middle + 1;
  }
  return low;
}
