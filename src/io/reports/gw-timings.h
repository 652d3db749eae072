/* Measured durations by name, for bringing a campaign up to date. gw_load_timings() reads them. */
#pragma once

#include "io/gw-loaded.h"
#include "io/syntax/gw-quantity.h"

typedef struct {
  const char *group; /* JUnit's class name, or "" */
  const char *name;
  GwQuantity duration; /* its value is NAN for a test that did not run */
} GwTiming;

typedef struct {
  char *name; /* of the file, for messages */
  GArray *all;
  GStringChunk *texts;
  GPtrArray *notes;
  gboolean includes_setups; /* each setup's time is within that of its first test */
} GwTimings;

/* Keeps a reference to `notes`, for the reader to add to. */
GwTimings *gw_timings_new(const char *name, GPtrArray *notes);
void gw_timings_free(GwTimings *timings);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwTimings, gw_timings_free)

void gw_timings_add(GwTimings *timings, const char *group, const char *name, GwQuantity duration);
void gw_timings_add_campaign(GwTimings *timings, const GwCampaign *campaign);

/* A copy of `campaign` that differs only in the durations of the items which were timed. It adds
 * sentences to `notes`, the first of which says how many. It fails if no name matches. */
GwCampaign *gw_timings_apply(const GwTimings *timings, const GwCampaign *campaign, GPtrArray *notes,
                             GError **error);

/* The same in place. If the source had no durations, what is still untimed takes the median. */
gboolean gw_loaded_apply_timings(GwLoaded *loaded, const GwTimings *timings, GError **error);
