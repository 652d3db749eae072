/* Hands a plan back to CTest, through a folder that takes in the build folder's tests:
 *
 *   FOLDER/CTestTestfile.cmake   all tests, machine after machine
 *   FOLDER/K/run                 those of machine K
 *   FOLDER/groundwork/           the plan, and the scripts of ctest-scripts/ that follow it
 */
#pragma once

#include "model/gw-schedule.h"

#include <gio/gio.h>

typedef struct {
  const char *build;
  const char *folder;
  const char *host_build; /* the same two as gw_host_path() gives them */
  const char *host_folder;
  const char *configuration; /* for ctest -C, or NULL */
} GwCtestTarget;

/* Whether `build` is a build folder, and `folder` free to be written. */
gboolean gw_ctest_folder_check(const char *build, const char *folder, GError **error);

/* Checks, and creates the folder if need be. */
gboolean gw_ctest_folder_write(const GwSchedule *schedule, const GwCtestTarget *target,
                               GError **error);

/* Asks ctest about a written folder, and returns a sentence on the planned names that the build
 * lacks. NULL if there are none, or if ctest cannot be asked; each run names them as well. */
char *gw_ctest_folder_describe_missing(const GwCtestTarget *target, GCancellable *cancellable);
