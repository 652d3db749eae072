/* Units in running order on their machines, and what a move of a few would change.
 *
 * A lasting setup runs for its first user, and a transient one unless the unit before needs it too.
 * A move is priced from the units that move and the places where they meet the others, so its
 * distance costs nothing. */
#pragma once

#include "solve/auto/machines/gw-condensed.h"

/* Sums over the units before a place. */
typedef struct {
  gint64 time;
  gint64 weight;
  gint64 total;
} GwTally;

typedef struct {
  guint *units;
  GwTally *before; /* with one more at the end */
  guint length;
  guint room;
  guint *first_user; /* by lasting setup, or GW_NONE */
} GwLine;

typedef struct {
  const GwProblem *units;
  GwLinks lasting; /* a unit's needs, by kind */
  GwLinks transient;
  gboolean has_transient;
  GwLine *lines;
  guint n_lines;
  guint *line_of;
  guint *place_of;
  guint64 *marks; /* by setup */
  guint64 mark;
  GwEffort used;
} GwLineup;

/* The places of one line from `start` up to, not including, `end`. */
typedef struct {
  guint line;
  guint start;
  guint end;
} GwSpan;

/* The lines start empty. */
GwLineup *gw_lineup_new(const GwCondensed *condensed, guint n_lines);
void gw_lineup_free(GwLineup *lineup);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwLineup, gw_lineup_free)

static inline GwTally
gw_lineup_tally(const GwLineup *lineup, guint line)
{
  return lineup->lines[line].before[lineup->lines[line].length];
}

/* The change in a line's time and total if `units`, from other lines, took the place of `span`. */
GwTally gw_lineup_price_replacing(GwLineup *lineup, GwSpan span, const guint *units, guint n_units);

/* The same if `span` moved within its line, to just before the unit that is now at `place`. */
GwTally gw_lineup_price_shifting(GwLineup *lineup, GwSpan span, guint place);

/* The tally of any order, from an idle machine. */
GwTally gw_lineup_measure(GwLineup *lineup, const guint *units, guint n_units);

/* `units` must be in no other line, and must not point into this one. */
void gw_lineup_replace(GwLineup *lineup, GwSpan span, const guint *units, guint n_units);

/* The first place of a line that starts no earlier than `time`, or else its length. */
guint gw_lineup_place_at(const GwLineup *lineup, guint line, gint64 time);
