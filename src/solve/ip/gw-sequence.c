/* The sequence-based program (Chao and Lin, section 3.2), with M the total time. */
#include "solve/ip/gw-formulation.h"

static double
measure(const GwProblem *problem, gboolean whole)
{
  double n = gw_activity_count(problem);

  return 4 * n * n + problem->needs.first[problem->n_tests];
}

/* The columns of c and x, as add_columns() lays them out. */
static guint
end_of(guint activity)
{
  return 1 + activity;
}

static guint
precedes(guint n, guint a, guint b)
{
  return 1 + n + a * (n - 1) + b - (b > a);
}

static void
add_columns(GwProgram *program, const GwProblem *problem, guint n)
{
  for (guint a = 0; a < n; a++)
    gw_program_add_column(program,
                          (GwColumn){'c', FALSE, a, GW_NO_INDEX, gw_activity_weight(problem, a)});
  for (guint a = 0; a < n; a++)
    for (guint b = 0; b < n; b++)
      if (a != b)
        gw_program_add_column(program, (GwColumn){'x', TRUE, a, b});
}

/* Constraints 9 and 11. */
static void
separate_pair(GwProgram *program, const GwProblem *problem, guint a, guint b)
{
  guint n = gw_activity_count(problem);

  if (a < b) {
    gw_program_add_term(program, 1, precedes(n, a, b));
    gw_program_add_term(program, 1, precedes(n, b, a));
    gw_program_end_row(program, GW_EXACTLY, 1);
  }
  gw_program_add_term(program, 1, end_of(b));
  gw_program_add_term(program, -1, end_of(a));
  gw_program_add_term(program, -problem->total_time, precedes(n, a, b));
  gw_program_end_row(program, GW_AT_LEAST, gw_activity_time(problem, b) - problem->total_time);
}

/* Constraints 10, 12 and 13. */
static void
wait_for_setups(GwProgram *program, const GwProblem *problem, guint activity)
{
  gint64 earliest = gw_activity_time(problem, activity);

  if (activity >= problem->n_setups) {
    guint test = activity - problem->n_setups;

    for (guint i = problem->needs.first[test]; i < problem->needs.first[test + 1]; i++) {
      guint setup = problem->needs.to[i];

      earliest += problem->setup_time[setup];
      gw_program_add_term(program, 1, precedes(gw_activity_count(problem), activity, setup));
      gw_program_end_row(program, GW_EXACTLY, 0);
    }
  }
  gw_program_add_term(program, 1, end_of(activity));
  gw_program_end_row(program, GW_AT_LEAST, earliest);
}

static void
build(GwProgram *program, const GwProblem *problem, gboolean whole)
{
  guint n = gw_activity_count(problem);

  add_columns(program, problem, n);
  for (guint a = 0; a < n; a++) {
    wait_for_setups(program, problem, a);
    for (guint b = 0; b < n; b++)
      if (a != b)
        separate_pair(program, problem, a, b);
  }
}

static double
encode(const GwColumn *column, const GwProblem *problem, const GwTimeline *timeline)
{
  if (column->letter == 'c')
    return (double)timeline->end[timeline->position[column->a]];
  return timeline->position[column->a] < timeline->position[column->b];
}

static void
decode(const GwColumn *column, const GwProblem *problem, double value, double *lateness)
{
  if (column->letter == 'c')
    lateness[column->a] = value;
}

const GwFormulation gw_formulation_sequence = {
    .legend = "\\ x_A_B is 1 if activity A runs before activity B. Activity A ends at c_A.\n",
    .has_big_m = TRUE,
    .measure = measure,
    .build = build,
    .encode = encode,
    .decode = decode,
};
