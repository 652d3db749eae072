/* A document's campaign in the model of the paper, for the methods that plan no other: on one
 * machine, with setups that last, for the goal results. */
#pragma once

#include "document/gw-document.h"
#include "solve/gw-method.h"

/* Whether the method refuses the document's campaign, but would take it narrowed. */
gboolean gw_narrowing_helps(GwDocument *document, const GwMethod *method);

/* The same campaign for the same state, which the document keeps until it is replaced. Its name
 * says what was changed, so every file that is made from it does too. */
GwCampaign *gw_narrowing_get(GwDocument *document);

gboolean gw_narrowing_is_narrowed(GwDocument *document, const GwCampaign *campaign);

/* Whether `campaign` is neither the document's, nor that narrowed. */
gboolean gw_narrowing_is_stale(GwDocument *document, const GwCampaign *campaign);
