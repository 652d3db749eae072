/* The linear ordering program (Potts), which is not in the paper.
 *
 * One binary for each pair of activities says which runs first. A test ends after all that precede
 * it, so the cost is linear in them and needs no big M. They form an order exactly if no three
 * activities form a cycle. Few of those cubically many rows ever bind, so the solver gets them as
 * they are violated. Those through a requirement are enough for the bound (Correa and Schulz); the
 * others are added only to turn a whole-number solution into an order. */
#include "solve/ip/gw-formulation.h"

#define LEAST_VIOLATION 1e-5
#define ROWS_PER_ACTIVITY 20 /* in one round */

/* `a` before `b` before `c` before `a`. */
typedef struct {
  guint a;
  guint b;
  guint c;
  double violation;
} Cycle;

static double
measure(const GwProblem *problem, gboolean whole)
{
  double n = gw_activity_count(problem);

  /* The factor allows for the rows that the solver will ask for. */
  return whole ? n * n * n : 8 * n * n;
}

/* The column for a < b, which is 1 if `a` runs first. */
static guint
pair(guint a, guint b)
{
  return 1 + b * (b - 1) / 2 + a;
}

static double
precedes(const double *values, guint a, guint b)
{
  return a < b ? values[pair(a, b)] : 1 - values[pair(b, a)];
}

static void
forbid(GwProgram *program, Cycle cycle)
{
  const guint corners[] = {cycle.a, cycle.b, cycle.c, cycle.a};
  gint64 most = 2;

  for (guint i = 0; i < 3; i++) {
    guint from = corners[i];
    guint to = corners[i + 1];

    gw_program_add_term(program, from < to ? 1 : -1, pair(MIN(from, to), MAX(from, to)));
    most -= from > to;
  }
  gw_program_end_row(program, GW_AT_MOST, most);
}

static void
build(GwProgram *program, const GwProblem *problem, gboolean whole)
{
  guint n = gw_activity_count(problem);
  gint64 constant = 0;

  for (guint b = 0; b < n; b++) {
    constant += gw_activity_weight(problem, b) * gw_activity_time(problem, b);
    for (guint a = 0; a < b; a++) {
      gint64 a_first = gw_activity_weight(problem, b) * gw_activity_time(problem, a);
      gint64 b_first = gw_activity_weight(problem, a) * gw_activity_time(problem, b);

      constant += b_first;
      gw_program_add_column(program, (GwColumn){'x', TRUE, a, b, a_first - b_first});
    }
  }
  gw_program_column(program, GW_COLUMN_ONE)->cost = constant;

  for (guint test = 0; test < problem->n_tests; test++) {
    for (guint i = problem->needs.first[test]; i < problem->needs.first[test + 1]; i++) {
      gw_program_add_term(program, 1, pair(problem->needs.to[i], problem->n_setups + test));
      gw_program_end_row(program, GW_EXACTLY, 1);
    }
  }

  for (guint a = 0; whole && a < n; a++)
    for (guint b = a + 1; b < n; b++)
      for (guint c = a + 1; c < n; c++)
        if (c != b)
          forbid(program, (Cycle){a, b, c});
}

/* Keeps the most violated cycle through the step from `a` to `b`. One for each step spreads a
 * round's rows over the whole solution. */
static void
find_cycle(GArray *cycles, const double *values, guint a, guint b, guint first_c, guint n)
{
  Cycle worst = {a, b, GW_NO_INDEX, LEAST_VIOLATION};
  double step = precedes(values, a, b);

  for (guint c = first_c; step > LEAST_VIOLATION && c < n; c++) {
    if (c == a || c == b)
      continue;

    double violation = step + precedes(values, b, c) + precedes(values, c, a) - 2;
    if (violation > worst.violation)
      worst = (Cycle){a, b, c, violation};
  }
  if (worst.c != GW_NO_INDEX)
    g_array_append_val(cycles, worst);
}

static int
compare_violations(gconstpointer left, gconstpointer right)
{
  double excess = ((const Cycle *)right)->violation - ((const Cycle *)left)->violation;

  return (excess > 0) - (excess < 0);
}

static gboolean
is_integral(const double *values, guint n_values)
{
  for (guint i = 0; i < n_values; i++)
    if (values[i] > LEAST_VIOLATION && values[i] < 1 - LEAST_VIOLATION)
      return FALSE;
  return TRUE;
}

static void
add_violated(GwProgram *program, const GwProblem *problem, const double *values,
             GwProgress *progress)
{
  guint n = gw_activity_count(problem);
  g_autoptr(GArray) cycles = g_array_new(FALSE, FALSE, sizeof(Cycle));

  for (guint test = 0; test < problem->n_tests && !gw_progress_should_stop(progress); test++)
    for (guint i = problem->needs.first[test]; i < problem->needs.first[test + 1]; i++)
      find_cycle(cycles, values, problem->needs.to[i], problem->n_setups + test, 0, n);

  if (cycles->len == 0 && is_integral(values, program->columns->len))
    for (guint a = 0; a < n && !gw_progress_should_stop(progress); a++)
      for (guint b = a + 1; b < n; b++)
        find_cycle(cycles, values, a, b, a + 1, n);

  g_array_sort(cycles, compare_violations);
  for (guint i = 0; i < MIN(cycles->len, ROWS_PER_ACTIVITY * n); i++)
    forbid(program, g_array_index(cycles, Cycle, i));
}

static double
encode(const GwColumn *column, const GwProblem *problem, const GwTimeline *timeline)
{
  return timeline->position[column->a] < timeline->position[column->b];
}

/* Counts the activities that run earlier. */
static void
decode(const GwColumn *column, const GwProblem *problem, double value, double *lateness)
{
  lateness[column->b] += value;
  lateness[column->a] += 1 - value;
}

const GwFormulation gw_formulation_ordering = {
    .legend = "\\ x_A_B is 1 if activity A runs before activity B, and 0 if it runs after it.\n"
              "\\ The rows of three terms forbid cycles. All of them are written out here;\n"
              "\\ a solver may treat them as lazy constraints, as Groundwork does.\n",
    .measure = measure,
    .build = build,
    .add_violated = add_violated,
    .encode = encode,
    .decode = decode,
};
