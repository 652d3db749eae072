/* The order in which the graph shows items, which is separate from the listed order. */
#pragma once

#include "model/gw-campaign.h"

#include <gio/gio.h>

typedef struct {
  GwId *ids[GW_N_KINDS];
  guint count[GW_N_KINDS];
  guint *row_of; /* by id */
  guint size;    /* of `row_of` */
} GwArrangement;

/* Keeps the relative order of the items in `earlier`, and puts the others after them as listed.
 * With NULL it is the listed order. */
GwArrangement *gw_arrangement_new(const GwCampaign *campaign, const GwArrangement *earlier);
void gw_arrangement_free(GwArrangement *arrangement);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwArrangement, gw_arrangement_free)

/* How many pairs of links between the two columns cross. */
guint64 gw_arrangement_crossings(const GwArrangement *arrangement, const GwCampaign *campaign);

/* An arrangement with no more crossings than the listed order, and usually far fewer. */
GwArrangement *gw_tidy(const GwCampaign *campaign, GCancellable *cancellable);
