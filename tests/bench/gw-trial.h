/* One measured run, in a process of its own so that its peak memory is its own. */
#pragma once

#include "model/gw-generator.h"

typedef GwCampaign *(*GwShape)(const GwRecipe *recipe);

typedef struct {
  const char *method;
  double time_limit;
  guint threads;       /* 0 for all cores */
  gboolean from_json;  /* whether it starts by loading the campaign's JSON */
  double cancel_after; /* in seconds, or 0 for never */
  GwShape shape;       /* what makes the campaign, if not the generator */
  guint32 seed;        /* or 0 for the default */
} GwTrial;

typedef struct {
  gboolean refused;
  gboolean proved;
  double objective;
  double usual; /* the objective of the best usual split */
  double bound; /* NAN if the method has none */
  double seconds;
  double first_seconds; /* to its first order, with any loading */
  double stop_seconds;  /* from the cancelling to the result */
  double peak_mib;
} GwOutcome;

GwOutcome gw_trial_run(const GwRecipe *recipe, const GwTrial *trial);

/* Aborts if either's bound is above the other's objective. */
void gw_trial_check_agreement(const GwOutcome *a, const GwOutcome *b);

/* "proved", or the gap to `bound`. */
typedef struct {
  char text[24];
} GwQuality;

GwQuality gw_trial_quality(const GwOutcome *outcome, double bound);

typedef struct {
  const char *name;
  void (*print)(void);
} GwTable;

/* Prints the tables that the arguments name, or else all up to the one without a name. */
int gw_trial_main(const GwTable *tables, char **argv);
