/* One measured run, in a process of its own so that its peak memory is its own. */
#pragma once

#include "model/gw-generator.h"

typedef struct {
  const char *method;
  double time_limit;
  guint threads;       /* 0 for all cores */
  gboolean from_json;  /* whether it starts by loading the campaign's JSON */
  double cancel_after; /* in seconds, or 0 for never */
} GwTrial;

typedef struct {
  gboolean refused;
  gboolean proved;
  double objective;
  double bound; /* NAN if the method has none */
  double seconds;
  double first_seconds; /* to its first order, with any loading */
  double stop_seconds;  /* from the cancelling to the result */
  double peak_mib;
} GwOutcome;

GwOutcome gw_trial_run(const GwRecipe *recipe, const GwTrial *trial);
