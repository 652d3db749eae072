/* The default method. docs/auto.md shows how its parts fit together. */
#include "solve/auto/gw-auto.h"

#include "solve/auto/machines/gw-machines.h"

#include <glib/gi18n-lib.h>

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
