/* A campaign folded up: a tree for each column, whose top fits a screen, and what is open in it. */
#pragma once

#include "draw/graph/folds/gw-fold.h"

/* How the tests are folded. The setups follow from that. */
typedef enum {
  GW_FOLDING_NONE,
  GW_FOLDING_BY_NAME,
  GW_FOLDING_BY_NEEDS,
} GwFolding;

typedef struct {
  GwCampaign *campaign; /* what they were made from, which later states may only resemble */
  GwFolding folding;
  GwFold *roots[GW_N_KINDS]; /* groups of any number of parts, which are never shown */
  guint *place_of;           /* by id */
  GwId peeked;               /* the groups around this item are open for now; or GW_NO_ID */
} GwFolds;

/* None for a small campaign; by name if the names have a structure; otherwise by needs. */
GwFolding gw_folding_suggest(const GwCampaign *campaign);

/* All closed. NULL for GW_FOLDING_NONE. */
GwFolds *gw_folds_new(GwCampaign *campaign, GwFolding folding);
void gw_folds_free(GwFolds *folds);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwFolds, gw_folds_free)

/* Takes `folds`, and returns those of a later state of the campaign, open as deep as they
 * were. Only a change of names or links moves anything. */
GwFolds *gw_folds_follow(GwFolds *folds, GwCampaign *campaign);

gboolean gw_folds_is_open(const GwFolds *folds, const GwFold *group);
void gw_folds_toggle(GwFolds *folds, GwFold *group);
void gw_folds_close_all(GwFolds *folds);
