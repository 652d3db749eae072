/* What a CMake build folder has to say. It is only read. */
#pragma once

#include "model/gw-campaign.h"

#define GW_CTEST_TEST_FILE "CTestTestfile.cmake"
#define GW_CTEST_SIGNATURE "# Written by Groundwork."

/* The text of a file in `folder`, or NULL if there is none to read. */
char *gw_ctest_read_text(const char *folder, const char *name);

/* Whether the folder's test file is one of ours. */
gboolean gw_ctest_is_our_folder(const char *folder);

gboolean gw_ctest_build_check(const char *build, GError **error);

/* Those of a multi-config build, its default first. Empty for any other build. */
GStrv gw_ctest_build_configurations(const char *build);

/* The configuration that a campaign was listed with stands in its name, as in "CTest (Release)",
 * so that it outlasts saving and the user can see it. The second returns NULL if there is none. */
void gw_ctest_note_configuration(GwCampaign *campaign, const char *configuration);
char *gw_ctest_noted_configuration(const GwCampaign *campaign);
