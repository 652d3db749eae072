/* The position-based program (Chao and Lin, section 3.1), with M the total time.
 *
 * The paper sums, over the positions, a completion time that is waived where a setup stands. That
 * cannot tell tests apart, so unequal weights get one such variable for each test instead. */
#include "solve/ip/gw-formulation.h"

static gboolean
has_equal_weights(const GwProblem *problem)
{
  for (guint test = 0; test < problem->n_tests; test++)
    if (problem->test_weight[test] != 1)
      return FALSE;
  return TRUE;
}

static double
measure(const GwProblem *problem, gboolean whole)
{
  double n = gw_activity_count(problem);

  return n * (3 * n + 2.0 * problem->needs.first[problem->n_tests] +
              (has_equal_weights(problem) ? problem->n_setups : 3.0 * problem->n_tests));
}

/* The columns of x and c, as add_columns() lays them out. */
static guint
stands_at(guint n, guint activity, guint position)
{
  return 1 + activity * n + position;
}

static guint
end_of(guint n, guint position)
{
  return 1 + n * n + position;
}

static void
add_columns(GwProgram *program, guint n)
{
  for (guint activity = 0; activity < n; activity++)
    for (guint position = 0; position < n; position++)
      gw_program_add_column(program, (GwColumn){'x', TRUE, activity, position});
  for (guint position = 0; position < n; position++)
    gw_program_add_column(program, (GwColumn){'c', FALSE, position, GW_NO_INDEX});
}

/* Constraints 1 and 2. */
static void
assign_positions(GwProgram *program, guint n)
{
  for (guint one = 0; one < n; one++) {
    for (guint position = 0; position < n; position++)
      gw_program_add_term(program, 1, stands_at(n, one, position));
    gw_program_end_row(program, GW_EXACTLY, 1);
    for (guint activity = 0; activity < n; activity++)
      gw_program_add_term(program, 1, stands_at(n, activity, one));
    gw_program_end_row(program, GW_EXACTLY, 1);
  }
}

/* Constraint 3. */
static void
put_setups_first(GwProgram *program, const GwProblem *problem, guint n)
{
  for (guint test = 0; test < problem->n_tests; test++) {
    for (guint i = problem->needs.first[test]; i < problem->needs.first[test + 1]; i++) {
      for (guint position = 0; position < n; position++) {
        gw_program_add_term(program, position + 1, stands_at(n, problem->needs.to[i], position));
        gw_program_add_term(program, -(gint64)(position + 1),
                            stands_at(n, problem->n_setups + test, position));
      }
      gw_program_end_row(program, GW_AT_MOST, 0);
    }
  }
}

/* Constraints 4 and 5. */
static void
chain_positions(GwProgram *program, const GwProblem *problem, guint n)
{
  for (guint position = 0; position < n; position++) {
    gw_program_add_term(program, 1, end_of(n, position));
    if (position > 0)
      gw_program_add_term(program, -1, end_of(n, position - 1));
    for (guint activity = 0; activity < n; activity++)
      gw_program_add_term(program, -gw_activity_time(problem, activity),
                          stands_at(n, activity, position));
    gw_program_end_row(program, position == 0 ? GW_EXACTLY : GW_AT_LEAST, 0);
  }
}

/* Constraint 6. */
static void
charge_positions(GwProgram *program, const GwProblem *problem, guint n)
{
  for (guint position = 0; position < n; position++) {
    guint charge = gw_program_add_column(program, (GwColumn){'d', FALSE, position, GW_NO_INDEX, 1});

    gw_program_add_term(program, 1, charge);
    gw_program_add_term(program, -1, end_of(n, position));
    for (guint setup = 0; setup < problem->n_setups; setup++)
      gw_program_add_term(program, problem->total_time, stands_at(n, setup, position));
    gw_program_end_row(program, GW_AT_LEAST, 0);
  }
}

static void
charge_tests(GwProgram *program, const GwProblem *problem, guint n)
{
  for (guint activity = problem->n_setups; activity < n; activity++) {
    guint charge =
        gw_program_add_column(program, (GwColumn){'t', FALSE, activity, GW_NO_INDEX,
                                                  gw_activity_weight(problem, activity)});

    for (guint position = 0; position < n; position++) {
      gw_program_add_term(program, 1, charge);
      gw_program_add_term(program, -1, end_of(n, position));
      gw_program_add_term(program, -problem->total_time, stands_at(n, activity, position));
      gw_program_end_row(program, GW_AT_LEAST, -problem->total_time);
    }
  }
}

static void
build(GwProgram *program, const GwProblem *problem, gboolean whole)
{
  guint n = gw_activity_count(problem);

  add_columns(program, n);
  assign_positions(program, n);
  put_setups_first(program, problem, n);
  chain_positions(program, problem, n);
  if (has_equal_weights(problem))
    charge_positions(program, problem, n);
  else
    charge_tests(program, problem, n);
}

static double
encode(const GwColumn *column, const GwProblem *problem, const GwTimeline *timeline)
{
  if (column->letter == 'x')
    return timeline->position[column->a] == column->b;
  if (column->letter == 't')
    return (double)timeline->end[timeline->position[column->a]];
  for (guint setup = 0; column->letter == 'd' && setup < problem->n_setups; setup++)
    if (timeline->position[setup] == column->a)
      return 0;
  return (double)timeline->end[column->a];
}

static void
decode(const GwColumn *column, const GwProblem *problem, double value, double *lateness)
{
  if (column->letter == 'x')
    lateness[column->a] += value * column->b;
}

const GwFormulation gw_formulation_position = {
    .legend = "\\ x_A_K is 1 if activity A stands at position K, which ends at c_K.\n"
              "\\ With equal weights, d_K is c_K for a test and 0 for a setup.\n"
              "\\ With unequal weights, test A ends at t_A.\n",
    .has_big_m = TRUE,
    .measure = measure,
    .build = build,
    .encode = encode,
    .decode = decode,
};
