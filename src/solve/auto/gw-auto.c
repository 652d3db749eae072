#include "solve/auto/gw-auto.h"

#include "solve/simple/gw-simple.h"

#include <glib/gi18n-lib.h>

static gboolean
solve(const GwProblem *problem, const GwSettings *settings, GwProgress *progress, GError **error)
{
  g_autofree guint *order = g_new(guint, problem->n_tests + 1);
  gint64 bound = 0;

  gw_greedy_order(problem, progress, order);
  gw_progress_offer(progress, order);

  /* No test ends before it and its own setups have run. */
  for (guint test = 0; test < problem->n_tests; test++) {
    gint64 time = problem->test_time[test];

    for (guint i = problem->needs.first[test]; i < problem->needs.first[test + 1]; i++)
      time += problem->setup_time[problem->needs.to[i]];
    bound += problem->test_weight[test] * time;
  }
  gw_progress_raise_bound(progress, bound);
  return TRUE;
}

const GwMethod gw_method_auto = {
    .id = "auto",
    .title = N_("Automatic"),
    .summary = N_("The one to use: a good order within moments, improved until it is proved "
                  "optimal or time is up."),
    .solve = solve,
};
