/* Setups of no duration go. One that a single unit needs is part of that unit, and those with the
 * same users are one. On any machine, that leaves the time of every set of units as it was. */
#include "solve/auto/machines/gw-condensed.h"

#include <math.h>

/* A batch holds paces within this factor, and at most this part of a machine's tests. */
#define PACE_SPREAD 2.5
#define BATCHES_A_MACHINE 24

static int
compare_rows(const GwLinks *links, guint a, guint b)
{
  guint length = gw_links_count(links, a);

  if (length != gw_links_count(links, b))
    return length > gw_links_count(links, b) ? -1 : 1;
  return memcmp(gw_links_row(links, a), gw_links_row(links, b), length * sizeof(guint));
}

static double
pace_of(const GwProblem *problem, guint test)
{
  return problem->test_weight[test] > 0
             ? (double)problem->test_time[test] / (double)problem->test_weight[test]
             : G_MAXFLOAT;
}

static int
compare_needs_then_pace(gconstpointer left, gconstpointer right, gpointer data)
{
  const GwProblem *problem = data;
  guint a = *(const guint *)left;
  guint b = *(const guint *)right;
  int difference = compare_rows(&problem->needs, a, b);

  return difference != 0 ? difference
                         : (pace_of(problem, a) > pace_of(problem, b)) -
                               (pace_of(problem, a) < pace_of(problem, b));
}

static GArray *
count_up_to(guint count)
{
  GArray *numbers = g_array_sized_new(FALSE, FALSE, sizeof(guint), count);

  for (guint i = 0; i < count; i++)
    g_array_append_val(numbers, i);
  return numbers;
}

static gboolean
is_tied(const GwProblem *problem, guint test)
{
  return gw_links_count(&problem->wider->ties, problem->wider->tie_of[test]) > 1;
}

static void
gather_batches(const GwProblem *problem, GwLinksDraft *members)
{
  g_autoptr(GArray) sorted = count_up_to(problem->n_tests);
  const guint *tests = (guint *)sorted->data;
  guint most = 1 + problem->n_tests / problem->wider->n_machines / BATCHES_A_MACHINE;

  g_array_sort_with_data(sorted, compare_needs_then_pace, (gpointer)problem);
  for (guint first = 0, end = 1; first < problem->n_tests; first = end++) {
    while (end < problem->n_tests && end - first < most && !is_tied(problem, tests[first]) &&
           !is_tied(problem, tests[end]) &&
           compare_rows(&problem->needs, tests[first], tests[end]) == 0 &&
           pace_of(problem, tests[end]) <= PACE_SPREAD * pace_of(problem, tests[first]))
      end++;
    g_array_append_vals(members->to, tests + first, end - first);
    gw_links_end_row(members);
  }
}

static void
gather_units(GwCondensed *condensed, const GwProblem *problem, GwCondense how)
{
  GwLinksDraft members = gw_links_begin();
  const GwLinks *ties = &problem->wider->ties;

  if (how & GW_CONDENSE_BATCHES)
    gather_batches(problem, &members);
  for (guint i = 0; members.to->len < problem->n_tests; i++) {
    if (how & GW_CONDENSE_TIES)
      g_array_append_vals(members.to, gw_links_row(ties, i), gw_links_count(ties, i));
    else
      g_array_append_val(members.to, i);
    gw_links_end_row(&members);
  }

  GwProblem *units = &condensed->units;
  units->n_tests = members.first->len - 1;
  units->test_time = g_new0(gint64, units->n_tests + 1);
  units->test_weight = g_new0(gint64, units->n_tests + 1);
  units->total_time = problem->total_time;
  units->total_weight = problem->total_weight;
  condensed->members = gw_links_finish(&members);
  condensed->unit_of = g_new0(guint, problem->n_tests + 1);
  for (guint unit = 0; unit < units->n_tests; unit++) {
    GW_EACH_LINK (test, condensed->members, unit) {
      condensed->unit_of[test] = unit;
      units->test_time[unit] += problem->test_time[test];
      units->test_weight[unit] += problem->test_weight[test];
    }
  }
}

typedef struct {
  const GwProblem *problem;
  GwLinks undone_by;
  guint *unit_after; /* by column, 1 + the last unit that has it */
  GArray *row;
} Collector;

static void
collect(Collector *collector, guint unit, guint column)
{
  if (collector->unit_after[column] != unit + 1)
    g_array_append_val(collector->row, column);
  collector->unit_after[column] = unit + 1;
}

/* A cleanup's own setups bring on only the cleanups that come after it. */
static void
collect_cleanups(Collector *collector, guint unit, guint start)
{
  const GwProblem *problem = collector->problem;

  for (guint i = start, end = collector->row->len; i < end; i++)
    GW_EACH_LINK (cleanup, collector->undone_by, g_array_index(collector->row, guint, i))
      collect(collector, unit, problem->n_setups + cleanup);

  for (guint i = start; i < collector->row->len; i++) {
    if (g_array_index(collector->row, guint, i) < problem->n_setups)
      continue;

    guint cleanup = g_array_index(collector->row, guint, i) - problem->n_setups;
    GW_EACH_LINK (setup, problem->needs, problem->n_tests + cleanup) {
      collect(collector, unit, setup);
      GW_EACH_LINK (later, collector->undone_by, setup)
        if (later > cleanup)
          collect(collector, unit, problem->n_setups + later);
    }
  }
}

/* The units that need each column: the setups, and then `n_cleanups` cleanups. */
static GwLinks
find_users(const GwCondensed *condensed, const GwProblem *problem, guint n_cleanups)
{
  GwLinksDraft draft = gw_links_begin();
  g_autofree guint *unit_after = g_new0(guint, problem->n_setups + n_cleanups + 1);
  Collector collector = {problem, .unit_after = unit_after, .row = draft.to};
  GwLinks users;

  gw_links_reverse(&problem->wider->undoes, n_cleanups, problem->n_setups, &collector.undone_by);
  for (guint unit = 0; unit < condensed->units.n_tests; unit++) {
    guint start = draft.to->len;

    GW_EACH_LINK (test, condensed->members, unit)
      GW_EACH_LINK (setup, problem->needs, test)
        collect(&collector, unit, setup);
    if (n_cleanups > 0)
      collect_cleanups(&collector, unit, start);
    gw_links_end_row(&draft);
  }

  g_auto(GwLinks) needs = gw_links_finish(&draft);
  gw_links_reverse(&needs, condensed->units.n_tests, problem->n_setups + n_cleanups, &users);
  gw_links_clear(&collector.undone_by);
  return users;
}

static gboolean
can_fall(GwCondensed *condensed, const GwProblem *problem, guint setup)
{
  guint fewest_users = problem->n_tests;

  GW_EACH_LINK (transient, problem->wider->rests_on, setup)
    fewest_users = MIN(fewest_users, gw_links_count(&problem->users, transient));
  if (fewest_users < problem->n_tests && fewest_users > gw_links_count(&problem->users, setup))
    condensed->is_rough = TRUE;
  return fewest_users < problem->n_tests;
}

typedef struct {
  const GwLinks *users;
  const guint8 *falls;
} Columns;

static int
compare_columns(gconstpointer left, gconstpointer right, gpointer data)
{
  const Columns *columns = data;
  guint a = *(const guint *)left;
  guint b = *(const guint *)right;
  int difference = compare_rows(columns->users, a, b);

  return difference != 0 ? difference : columns->falls[a] - columns->falls[b];
}

GwCondensed *
gw_condense(const GwProblem *problem, GwCondense how)
{
  GwCondensed *condensed = g_new0(GwCondensed, 1);
  GwProblem *units = &condensed->units;
  guint n_cleanups = (how & GW_CONDENSE_CLEANUPS) ? problem->wider->n_cleanups : 0;
  guint n_columns = problem->n_setups + n_cleanups;

  gather_units(condensed, problem, how);

  g_auto(GwLinks) users = find_users(condensed, problem, n_cleanups);
  g_autofree guint8 *falls = g_new0(guint8, n_columns + 1);
  g_autofree gint64 *time = g_new0(gint64, n_columns + 1);
  g_autoptr(GArray) shared = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint column = 0; column < n_columns; column++) {
    gboolean is_setup = column < problem->n_setups;

    time[column] = is_setup ? problem->setup_time[column]
                            : problem->test_time[problem->n_tests + column - problem->n_setups];
    if (gw_links_count(&users, column) == 1) {
      units->test_time[*gw_links_row(&users, column)] += time[column];
    } else if (gw_links_count(&users, column) > 1 && time[column] > 0) {
      falls[column] =
          is_setup && !(how & GW_CONDENSE_LASTING) && can_fall(condensed, problem, column);
      g_array_append_val(shared, column);
    }
  }

  Columns columns = {&users, falls};
  GwLinksDraft kept = gw_links_begin();
  g_array_sort_with_data(shared, compare_columns, &columns);
  units->setup_time = g_new0(gint64, shared->len + 1);
  condensed->is_transient = g_new0(guint8, shared->len + 1);
  for (guint i = 0; i < shared->len; i++) {
    const guint *column = &g_array_index(shared, guint, i);

    if (i == 0 || compare_columns(column - 1, column, &columns) != 0) {
      g_array_append_vals(kept.to, gw_links_row(&users, *column), gw_links_count(&users, *column));
      gw_links_end_row(&kept);
      condensed->is_transient[units->n_setups++] = falls[*column];
      condensed->has_transient |= falls[*column];
    }
    units->setup_time[units->n_setups - 1] += time[*column];
  }
  units->users = gw_links_finish(&kept);
  gw_links_reverse(&units->users, units->n_setups, units->n_tests, &units->needs);
  return condensed;
}

void
gw_condensed_free(GwCondensed *condensed)
{
  gw_problem_clear(&condensed->units);
  gw_links_clear(&condensed->members);
  g_free(condensed->unit_of);
  g_free(condensed->is_transient);
  g_free(condensed);
}

double
gw_condensed_grain(const GwCondensed *condensed)
{
  const GwProblem *units = &condensed->units;
  double sum = 0;
  double squares = 0;

  for (guint setup = 0; setup < units->n_setups; setup++) {
    if (gw_links_count(&units->users, setup) < units->n_tests) {
      sum += sqrt((double)units->setup_time[setup]);
      squares += pow((double)units->setup_time[setup], 1.5);
    }
  }
  return sum > 0 ? squares / sum : 1 + (double)units->total_time / units->n_tests / 10;
}
