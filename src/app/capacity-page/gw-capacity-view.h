/* A capacity as advice, a plot and a table. Choosing a count in either sets the campaign's. */
#pragma once

#include "app/widgets/gw-ui.h"
#include "document/gw-document.h"
#include "solve/capacity/gw-capacity.h"

#define GW_TYPE_CAPACITY_VIEW (gw_capacity_view_get_type())
G_DECLARE_FINAL_TYPE(GwCapacityView, gw_capacity_view, GW, CAPACITY_VIEW, GtkBox)

void gw_capacity_view_bind(GwCapacityView *self, GwDocument *document);

/* `capacity` may be NULL. While it is growing, advice waits until every count has a row. */
void gw_capacity_view_show(GwCapacityView *self, GwCapacity *capacity, GwAmount deadline,
                           gboolean is_growing);
