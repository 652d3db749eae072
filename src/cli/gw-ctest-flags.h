/* --ctest-build, --ctest-out and --ctest-config, which hand a plan back to CTest. */
#pragma once

#include "model/gw-schedule.h"

typedef struct {
  char *build;
  char *folder; /* NULL if nothing is to be written */
  char *configuration;
} GwCtestFlags;

void gw_ctest_flags_clear(GwCtestFlags *flags);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(GwCtestFlags, gw_ctest_flags_clear)

void gw_ctest_flags_add(GwCtestFlags *flags, GOptionContext *context);

/* Before the work, so that no plan is lost to a slip. */
gboolean gw_ctest_flags_check(const GwCtestFlags *flags, GError **error);

/* Writes the folder and reports on it. Returns a sentence on how to run the tests. */
char *gw_ctest_flags_write(const GwCtestFlags *flags, const GwSchedule *schedule, GError **error);
