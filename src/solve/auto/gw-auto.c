/* The default method. docs/auto.md shows how its parts fit together. */
#include "solve/auto/gw-auto.h"

#include "solve/auto/core/gw-block.h"
#include "solve/auto/gw-team.h"
#include "solve/auto/machines/gw-machines.h"
#include "solve/simple/gw-simple.h"

#include <glib/gi18n-lib.h>

/* No test ends before it and its own setups have run. */
static gint64
first_bound(const GwProblem *problem)
{
  gint64 bound = 0;

  for (guint test = 0; test < problem->n_tests; test++)
    bound += problem->test_weight[test] * gw_time_alone(problem, test);
  return bound;
}

void
gw_auto_solve(GwContext *context, const GwProblem *problem)
{
  g_autofree guint *order = g_new(guint, problem->n_tests + 1);
  gint64 bound = first_bound(problem);

  gw_greedy_order(problem, context->progress, order);
  gint64 cost = gw_progress_offer(context->progress, order);
  gw_progress_raise_bound(context->progress, bound);
  gw_progress_add_nodes(context->progress, 0);
  if (bound < cost && !gw_progress_should_stop(context->progress))
    gw_team_solve(context, problem, order);
}

static gboolean
solve(const GwProblem *problem, const GwSettings *settings, GwProgress *progress, GError **error)
{
  GwContext context = {
      .progress = progress,
      .rules = GW_ALL_RULES,
      .n_threads = gw_settings_thread_count(settings),
      .seconds_alone = 0.001,
      .patience = 50000000,
      .seed = settings->seed,
      .memory_cap = (gint64)gw_settings_get(settings, "memory") << 20,
  };

  if (problem->wider != NULL)
    gw_machines_solve(&context, problem);
  else
    gw_auto_solve(&context, problem);
  return TRUE;
}

static const GwOption options[] = {
    {"memory", GW_OPTION_INTEGER, N_("Memory (MiB)"),
     N_("How much the search for a proof may remember. With less it goes on, but more slowly."),
     1024, 1, 65536},
};

const GwMethod gw_method_auto = {
    .id = "auto",
    .title = N_("Automatic"),
    .summary = N_("The one to use: a good order within moments, improved until it is proved "
                  "optimal or time is up."),
    .plans = GW_MODEL_ANY,
    .solve = solve,
    .options = options,
    .n_options = G_N_ELEMENTS(options),
};
