/* The plot's twin, for exact figures and for screen readers. Signal: chosen (guint machines). */
#pragma once

#include "app/widgets/gw-ui.h"
#include "solve/capacity/gw-capacity.h"

#define GW_TYPE_CAPACITY_TABLE (gw_capacity_table_get_type())
G_DECLARE_FINAL_TYPE(GwCapacityTable, gw_capacity_table, GW, CAPACITY_TABLE, AdwBin)

/* Selects the row for `chosen` machines. `capacity` may be NULL, and must last until the next call.
 */
void gw_capacity_table_show(GwCapacityTable *self, const GwCapacity *capacity, guint chosen);
