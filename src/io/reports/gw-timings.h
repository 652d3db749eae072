/* What any number of reports say of their tests. gw_gather() reads them. */
#pragma once

#include "io/gw-loaded.h"
#include "io/syntax/gw-quantity.h"

typedef enum {
  GW_VERDICT_UNKNOWN,
  GW_VERDICT_PASSED,
  GW_VERDICT_FAILED,
  GW_VERDICT_SKIPPED,
} GwVerdict;

/* One run of a test. Equal texts are one pointer, and "" stands for none. */
typedef struct {
  const char *suite;
  const char *file;
  const char *group; /* the class or package */
  const char *name;
  GwQuantity duration; /* its value is NAN if it is not known */
  guint report;
  guint round; /* in a report that holds several runs */
  GwVerdict verdict;
  gboolean is_unique; /* its name is, so that another case of it is another run */
  gboolean is_part;   /* a subtest, whose time is within that of its parent */
} GwTiming;

typedef struct {
  char *name; /* of the input, for messages */
  GArray *all;
  GStringChunk *texts;
  GPtrArray *notes;
  GwSource source;      /* of the last report */
  const char *encoding; /* likewise */
  guint n_reports;
  guint report_start; /* the index of its first timing */
  GPtrArray *flaws;   /* the first few cases that lack a name or a sound time: place and cause */
  guint n_flaws;
  gboolean includes_setups; /* each setup's time is within that of its first test */
} GwTimings;

GwTimings *gw_timings_new(const char *name);
void gw_timings_free(GwTimings *timings);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwTimings, gw_timings_free)

static inline GwTiming *
gw_timings_nth(const GwTimings *timings, guint index)
{
  return &g_array_index(timings->all, GwTiming, index);
}

/* For readers. It copies the texts, which may be NULL, and fails past a limit. */
gboolean gw_timings_add(GwTimings *timings, GwTiming timing, GError **error);
gboolean gw_timings_add_campaign(GwTimings *timings, const GwCampaign *campaign, GError **error);
const char *gw_timings_keep(GwTimings *timings, const char *text);

/* Takes `flaw`. */
void gw_timings_add_flaw(GwTimings *timings, char *flaw);

/* Ends the timings of one report, or forgets them. */
void gw_timings_end_report(GwTimings *timings, gboolean keeps);

/* Appends what the readers had to say. `prefix` is a name to put in front, or NULL. */
void gw_timings_copy_notes(const GwTimings *timings, const char *prefix, GPtrArray *notes);

gboolean gw_timings_have(const GwTimings *timings, GwVerdict verdict);

/* "group.name", and "file::suite::group.name" for a test that has namesakes elsewhere. */
char *gw_timing_full_name(const GwTiming *timing);
char *gw_timing_qualified_name(const GwTiming *timing);

/* Whether it looks like "spec/a_spec.rb" or "cart.test.js", rather than "org.shop.CartTest". */
gboolean gw_is_source_file(const char *name);
