/* A capacity as a file of any kind, for both programs. */
#pragma once

#include "export/gw-export.h"
#include "solve/capacity/gw-capacity.h"

#define GW_CAPACITY_FORMATS (GW_PICTURE_FORMATS | GW_TEXT_FORMATS)

/* The capacity needs at least one row. `deadline` may be GW_NO_DEADLINE. */
GBytes *gw_export_capacity(const GwCapacity *capacity, GwAmount deadline, GwFormat format,
                           const GwExportOptions *options, GError **error);
