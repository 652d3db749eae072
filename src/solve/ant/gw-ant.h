/* The ant colony, as a method and as the first upper bound of the exact methods. */
#pragma once

#include "solve/ant/gw-ant-events.h"
#include "solve/gw-settings.h"

extern const GwMethod gw_method_aco;

/* The method, with a listener or NULL. */
gboolean gw_ant_solve(const GwProblem *problem, const GwSettings *settings, GwProgress *progress,
                      const GwAntListener *listener, GError **error);

typedef enum {
  GW_START_ACO,
  GW_START_NONE,
} GwStart;

extern const char *const gw_start_choices[];

/* The row of the option `start` in a method's table. */
#define GW_START_OPTION(standard)                                                                  \
  {                                                                                                \
    "start", GW_OPTION_CHOICE, N_("First Order"),                                                  \
        N_("Start from the ant colony’s best order, or from nothing."), (standard), GW_START_ACO,  \
        GW_START_NONE, gw_start_choices                                                            \
  }

/* If the option `start` says so, runs the default colony for at most half of the time left. */
gboolean gw_ant_start(const GwProblem *problem, const GwSettings *settings, GwProgress *progress,
                      GError **error);
