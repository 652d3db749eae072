/* A campaign as it came in, with an account of how the input was understood. */
#pragma once

#include "io/gw-request.h"
#include "model/gw-schedule.h"

typedef enum {
  GW_SOURCE_CAMPAIGN, /* our own file, which saving may replace; any other is an import */
  GW_SOURCE_LIST,     /* a table with a row for each test and setup */
  GW_SOURCE_MATRIX,   /* a table of tests by setups */
  GW_SOURCE_SCHEDULE, /* the list that we export a schedule as */
  GW_SOURCE_CTEST,
  GW_SOURCE_JUNIT, /* from here on, reports */
  GW_SOURCE_TRX,
  GW_SOURCE_GO,
  GW_SOURCE_DURATIONS, /* seconds by name */
  GW_SOURCE_REPORTS,   /* several, of any of those kinds */
} GwSource;

/* A translated label and its value, as plain text. */
typedef struct {
  char *label;
  char *value;
} GwFact;

typedef struct {
  guint index;
  GwRole role;
  char *label;  /* Column B, “Estimate” */
  char *sample; /* of its cells */
} GwPreviewColumn;

/* A row that may be the header. */
typedef struct {
  guint number;
  char *sample;
} GwTopRow;

/* How a table was read, with all that could be chosen otherwise. */
typedef struct {
  char separator;    /* 0 in a workbook */
  GPtrArray *sheets; /* their names */
  guint sheet;
  GArray *top_rows;           /* of GwTopRow */
  guint header_row;           /* its number, or GW_NO_HEADER */
  GArray *columns;            /* of GwPreviewColumn; empty unless the input is a table */
  GwPriorityOrder priorities; /* unstated unless there are numbers that could run either way */
  gboolean has_short_times;   /* such as 1:30, which the table does not explain */
  double clock;               /* the seconds that the 1 of those was taken for, or 0 */
} GwTablePreview;

typedef struct {
  GwRequest *request;
  GwCampaign *campaign;
  GError *failure; /* in place of the campaign; see gw_load_for_preview() */
  GwSource source;
  GPtrArray *notes; /* whole sentences on what was assumed, ignored or kept */

  const char *encoding; /* or NULL */
  GwTablePreview table;
  guint n_reports;       /* in the input, not counting timings */
  gboolean has_failures; /* in any report, so that they could give weights */

  gboolean unit_assumed;  /* the table names no unit, so that of the choices holds */
  guint n_assumed;        /* durations that the input lacks */
  const char *assumption; /* the one of `notes` that says so, or NULL */

  GArray *added;        /* of GwId: the new items of a table, or of gw_load_into() */
  GArray *updated;      /* of GwId: the items of the base that gw_load_into() met again */
  GArray *runner_order; /* of GwId: all items as CTest would run them; else empty */
} GwLoaded;

GwLoaded *gw_loaded_new(const GwRequest *request);
void gw_loaded_free(GwLoaded *loaded);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwLoaded, gw_loaded_free)

/* GwFacts for a preview: the source, encoding, separator, unit and, last, the counts. */
GArray *gw_loaded_describe(const GwLoaded *loaded);

/* A sentence that sets `schedule` against `runner_order`, or NULL if there is none. The listed
 * order is kinder to CTest than that, as it puts off each setup until a test needs it. */
char *gw_loaded_compare_with_runner(const GwLoaded *loaded, const GwSchedule *schedule);

/* For readers. */
#define gw_note(notes, ...) g_ptr_array_add((notes), g_strdup_printf(__VA_ARGS__))

/* A count for a message, with the digit groups of the locale. */
#define GW_COUNT(count) gw_number_text((count), 0).text

/* “a”, “b” and, if there are many, “…”. */
char *gw_list_names(const GPtrArray *names);

/* Marks an item of the campaign in the making as one whose duration the input lacks. */
void gw_loaded_lack_duration(GwLoaded *loaded, GwCampaign *campaign, GwId id);

/* Gives the new items so marked the median of the durations that are known, and says so. */
void gw_loaded_settle_durations(GwLoaded *loaded);

/* Takes `note` in place of the assumption so far. It may be NULL. */
void gw_loaded_assume(GwLoaded *loaded, char *note);
