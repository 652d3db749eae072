#include "solve/ip/gw-formulation.h"

static void
encode_order(const GwFormulation *formulation, const GwProgram *program, const GwProblem *problem,
             const guint *order, double *values)
{
  guint n_activities = gw_activity_count(problem);
  g_autofree guint *position = g_new0(guint, n_activities + 1);
  g_autofree gint64 *end = g_new0(gint64, n_activities + 1);
  g_autofree guint8 *done = g_new0(guint8, n_activities + 1);
  GwTimeline timeline = {position, end};
  guint n_done = 0;
  gint64 now = 0;

  for (guint i = 0; i < problem->n_tests; i++) {
    const guint *needs = gw_links_row(&problem->needs, order[i]);
    guint n_needs = gw_links_count(&problem->needs, order[i]);

    for (guint step = 0; step <= n_needs; step++) {
      guint activity = step < n_needs ? needs[step] : problem->n_setups + order[i];

      if (done[activity])
        continue;
      done[activity] = TRUE;
      now += gw_activity_time(problem, activity);
      position[activity] = n_done;
      end[n_done++] = now;
    }
  }

  for (guint column = GW_COLUMN_ONE + 1; column < program->columns->len; column++)
    values[column] = formulation->encode(gw_program_column(program, column), problem, &timeline);
}

static int
compare_lateness(gconstpointer left, gconstpointer right, gpointer data)
{
  const double *lateness = data;
  double excess = lateness[*(const guint *)left] - lateness[*(const guint *)right];

  return (excess > 0) - (excess < 0);
}

static void
decode_order(const GwFormulation *formulation, const GwProgram *program, const GwProblem *problem,
             const double *values, guint *order)
{
  g_autofree double *lateness = g_new0(double, gw_activity_count(problem) + 1);

  for (guint column = GW_COLUMN_ONE + 1; column < program->columns->len; column++)
    formulation->decode(gw_program_column(program, column), problem, values[column], lateness);
  for (guint test = 0; test < problem->n_tests; test++)
    order[test] = test;
  g_qsort_with_data(order, (int)problem->n_tests, sizeof *order, compare_lateness,
                    lateness + problem->n_setups);
}

void
gw_formulation_encode(const GwFormulation *formulation, const GwProgram *program,
                      const GwProblem *problem, const guint *order, double *values)
{
  values[GW_COLUMN_ONE] = 1;
  if (formulation->encode_plan != NULL)
    formulation->encode_plan(program, problem, order, values);
  else
    encode_order(formulation, program, problem, order, values);
}

void
gw_formulation_offer(const GwFormulation *formulation, GwProgram *program, const GwProblem *problem,
                     const double *values, GwProgress *progress)
{
  g_autofree guint *plan = g_new0(guint, 2 * problem->n_tests + 1);

  if (formulation->decode_plan != NULL)
    formulation->decode_plan(program, problem, values, progress, plan);
  else
    decode_order(formulation, program, problem, values, plan);
  gw_progress_offer_plan(progress, plan, plan + problem->n_tests);
}
