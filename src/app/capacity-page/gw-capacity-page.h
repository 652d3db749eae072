/* How many machines are worth having. It plans each count when it is first shown. That goes stale
 * once the campaign has changed in more than its machines and goal. */
#pragma once

#include "app/widgets/gw-ui.h"
#include "document/gw-document.h"

#define GW_TYPE_CAPACITY_PAGE (gw_capacity_page_get_type())
G_DECLARE_FINAL_TYPE(GwCapacityPage, gw_capacity_page, GW, CAPACITY_PAGE, GtkBox)

void gw_capacity_page_bind(GwCapacityPage *self, GwDocument *document);

/* Offers to export what is on show. FALSE if there is nothing. */
gboolean gw_capacity_page_export(GwCapacityPage *self);
