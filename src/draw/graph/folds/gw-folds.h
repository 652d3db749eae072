/* A campaign folded up: a tree for each column, whose top fits a screen, and what is open in it. */
#pragma once

#include "draw/graph/folds/gw-fold.h"

/* How the tests are folded. The setups follow from that. */
typedef enum {
  GW_FOLDING_NONE,
  GW_FOLDING_BY_NAME,
  GW_FOLDING_BY_NEEDS,
  GW_FOLDING_SUITABLE, /* by name if the names have a structure, and otherwise by needs */
} GwFolding;

typedef struct {
  GwCampaign *campaign;      /* what they were made from, which later states may only resemble */
  GwFolding folding;         /* by name or by needs */
  GwFold *roots[GW_N_KINDS]; /* groups of any number of parts, which are never shown */
  guint *place_of;           /* by id */
} GwFolds;

/* None for a small campaign, and otherwise GW_FOLDING_SUITABLE. */
GwFolding gw_folding_suggest(const GwCampaign *campaign);

/* All closed; NULL for GW_FOLDING_NONE. Slow for a huge campaign, and safe in a thread. */
GwFolds *gw_folds_new(GwCampaign *campaign, GwFolding folding);
void gw_folds_free(GwFolds *folds);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwFolds, gw_folds_free)

/* Whether they suit a later state of the campaign. Only a change of names or links outdates them,
 * so that nothing moves while durations are typed. */
gboolean gw_folds_still_hold(const GwFolds *folds, const GwCampaign *campaign);

/* Opens each group of which most items were in an open group of that depth in `earlier`. */
void gw_folds_open_like(GwFolds *folds, const GwFolds *earlier);

gboolean gw_folds_group_has(const GwFolds *folds, const GwFold *group, GwId id);
void gw_folds_close_all(GwFolds *folds);
