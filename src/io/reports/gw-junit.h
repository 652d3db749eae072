/* JUnit XML, as CTest, pytest and most other runners write it. */
#pragma once

#include "io/reports/gw-timings.h"

gboolean gw_junit_read_timings(const char *text, GwTimings *timings, GError **error);

/* A campaign of the tests that ran. A report says nothing of setups. */
gboolean gw_junit_read_campaign(const char *text, GwLoaded *loaded, GError **error);
