/* A campaign as it came in, with an account of how the input was understood. */
#pragma once

#include "model/gw-schedule.h"

typedef enum {
  GW_SOURCE_CAMPAIGN, /* our own file, which saving may replace; any other is an import */
  GW_SOURCE_LIST,     /* a table with a row for each test and setup */
  GW_SOURCE_MATRIX,   /* a table of tests by setups */
  GW_SOURCE_SCHEDULE, /* the list that we export a schedule as */
  GW_SOURCE_CTEST,
  GW_SOURCE_JUNIT,
} GwSource;

/* A translated label and its value, as plain text. */
typedef struct {
  char *label;
  char *value;
} GwFact;

typedef struct {
  GwCampaign *campaign;
  GwSource source;
  GPtrArray *notes; /* whole sentences on what was assumed, ignored or kept */

  const char *encoding;
  char separator;  /* 0 unless the source is a table */
  GArray *columns; /* of GwFact: each column of a table, and how it was read */

  gboolean unit_assumed;  /* the table names no unit: offer gw_loaded_set_unit() */
  guint n_assumed;        /* durations that the input lacks: offer gw_loaded_apply_timings() */
  const char *assumption; /* the one of `notes` that says so, or NULL */

  GArray *added;        /* of GwId: the new items of a table, or of gw_load_into() */
  GArray *updated;      /* of GwId: the items of the base that gw_load_into() met again */
  GArray *runner_order; /* of GwId: all items as CTest would run them; else empty */
} GwLoaded;

GwLoaded *gw_loaded_new(void);
void gw_loaded_free(GwLoaded *loaded);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwLoaded, gw_loaded_free)

/* GwFacts for a preview: the source, encoding, separator, unit and counts. */
GArray *gw_loaded_describe(const GwLoaded *loaded);

/* Says what unit the numbers of a table with `unit_assumed` were meant in. */
void gw_loaded_set_unit(GwLoaded *loaded, GwUnit unit);

/* A sentence that sets `schedule` against `runner_order`, or NULL if there is none. The listed
 * order is kinder to CTest than that, as it puts off each setup until a test needs it. */
char *gw_loaded_compare_with_runner(const GwLoaded *loaded, const GwSchedule *schedule);

/* For readers. */
#define gw_note(notes, ...) g_ptr_array_add((notes), g_strdup_printf(__VA_ARGS__))

/* A count for a message, with the digit groups of the locale. */
#define GW_COUNT(count) gw_number_text((count), 0).text

void gw_facts_add(GArray *facts, const char *label, const char *value);

/* Takes `note` in place of the assumption so far. It may be NULL. */
void gw_loaded_assume(GwLoaded *loaded, char *note);
