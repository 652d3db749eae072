/* From the runs of tests to a duration and a weight for each item. Runs of one test give their
 * median, and the tests of one item add up. */
#pragma once

#include "io/reports/gw-timings.h"

typedef struct {
  double time; /* in the campaign's unit; NAN if nothing was timed */
  guint n_tests;
  guint n_runs; /* with a verdict, of the test that has most */
  guint n_failures;
} GwMeasure;

/* `items` has an id, or GW_NO_ID, for each timing. Returns a GwMeasure by id; free it with
 * g_free(). */
GwMeasure *gw_measure(const GwTimings *timings, const GwId *items, const GwCampaign *campaign,
                      GPtrArray *notes);

/* Gives each item that was timed its duration. */
gboolean gw_measure_set_durations(const GwMeasure *measures, GwCampaign *campaign, GError **error);

/* Makes each weight above 0 the test's chance of failing. It fails if there are no verdicts. */
gboolean gw_measure_set_weights(const GwMeasure *measures, GwCampaign *campaign, GPtrArray *notes,
                                GError **error);
