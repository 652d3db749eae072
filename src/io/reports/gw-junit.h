/* JUnit XML, as CTest, pytest, Jest, Surefire and most other runners write it. */
#pragma once

#include "io/reports/gw-timings.h"

gboolean gw_junit_read(const char *text, GwTimings *timings, GCancellable *cancellable,
                       GError **error);
