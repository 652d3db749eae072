/* The columns machines, goal, transient and undoes, and a schedule's machine. Test plans use these
 * words for other things too, so such a heading only claims a role, and the cells decide. */
#pragma once

#include "io/tables/gw-sheet.h"

/* Whether the cells of `column` bear out its claim. `names` holds all that a cell could name. */
gboolean gw_claim_holds(const GwSheet *sheet, guint column, GHashTable *names);

/* What a column with that claim would have to hold, as a sentence, or NULL. */
const char *gw_claim_explain(GwRole claim);

/* Gives `campaign` the machines and the goal that the sheet states. */
gboolean gw_claims_apply(const GwSheet *sheet, GwCampaign *campaign, GError **error);
