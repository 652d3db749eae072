/* The reports of Visual Studio and "dotnet test". */
#pragma once

#include "io/reports/gw-timings.h"

gboolean gw_trx_read(const char *text, GwTimings *timings, GCancellable *cancellable,
                     GError **error);
