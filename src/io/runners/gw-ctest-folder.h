/* Hands an order back to CTest, through a folder that takes in the build folder's tests and gives
 * them falling COSTs. The build folder is only read. */
#pragma once

#include "model/gw-schedule.h"

gboolean gw_ctest_build_check(const char *build, GError **error);

/* The same, and whether `folder` is free to be written. */
gboolean gw_ctest_folder_check(const char *build, const char *folder, GError **error);

/* Checks, and creates `folder` if need be. */
gboolean gw_ctest_folder_write(const GwSchedule *schedule, const char *build, const char *folder,
                               GError **error);

/* The shell command that runs the tests in the folder's order. */
char *gw_ctest_folder_command(const char *folder);
