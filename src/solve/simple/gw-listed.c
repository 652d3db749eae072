#include "solve/simple/gw-simple.h"

#include <glib/gi18n-lib.h>

static gboolean
solve(const GwProblem *problem, const GwSettings *settings, GwProgress *progress, GError **error)
{
  g_autofree guint *order = g_new(guint, problem->n_tests + 1);

  for (guint test = 0; test < problem->n_tests; test++)
    order[test] = test;
  gw_progress_offer(progress, order);
  return TRUE;
}

const GwMethod gw_method_listed = {
    .id = "listed",
    .title = N_("Listed Order"),
    .summary = N_("Runs the tests as the campaign lists them: the baseline to compare with."),
    .solve = solve,
};
