/* Which tests have the same needs, and which setups serve the same tests, directly or not. */
#pragma once

#include "model/gw-campaign.h"
#include "model/gw-links.h"

typedef struct {
  const GwCampaign *campaign;
  guint *class_of; /* by id; tests and setups each count their classes from 0 */
  guint n_classes[GW_N_KINDS];
  GwLinks needs;   /* the ids of the setups, by class of tests */
  guint *n_served; /* by the id of a setup */
} GwKinship;

/* NULL if the needs are too many to work out without holding up the window. */
GwKinship *gw_kinship_new(const GwCampaign *campaign);
void gw_kinship_free(GwKinship *kinship);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwKinship, gw_kinship_free)
