/* The user's choice of what to see of a campaign: tidied or as listed, folded or not, and all of
 * it, a focus or the matches of a search. It outlasts edits, and gives an arrangement for each
 * state. */
#pragma once

#include "draw/graph/gw-arrangement.h"

/* All zero shows everything as listed. */
typedef struct {
  GwArrangement *tidied; /* NULL for the listed order */
  GwFolds *folds;        /* NULL if unfolded; they may be those of an earlier state */
  GArray *focus;         /* the GwIds in focus, or NULL */
  GByteArray *charted;   /* by id, whether the graph and the matrix show it; NULL for all */
  GByteArray *listed;    /* the same for the table */
  GArray *peeked;        /* the GwIds that peek out for the selection, or NULL */
  GArray *longest;       /* those that peek out to fill the screen in a focus, or NULL */
} GwOutline;

void gw_outline_clear(GwOutline *outline);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(GwOutline, gw_outline_clear)

GwArrangement *gw_outline_arrange(const GwOutline *outline, const GwCampaign *campaign);

/* Call it after each edit. New items are shown, and one that is shown stays so, or it would vanish
 * from under the user's hands. */
void gw_outline_follow(GwOutline *outline, const GwCampaign *campaign);

/* Only these GwIds, with what they need and unlock. If groups leave room on the screen, their
 * longest items peek out. */
void gw_outline_focus(GwOutline *outline, const GwCampaign *campaign, const GArray *ids);

/* Only these GwIds. A column of a chart that has none of them keeps what is linked to them. */
void gw_outline_filter(GwOutline *outline, const GwCampaign *campaign, const GArray *ids);

/* Adds an item to a focus or a filter. */
void gw_outline_admit(GwOutline *outline, GwId id);
void gw_outline_show_all(GwOutline *outline);

/* Lets the first screenful of those of `ids` that are of one kind peek out of their groups, beside
 * those that already do. */
void gw_outline_peek(GwOutline *outline, const GwCampaign *campaign, GwKind kind, const GwId *ids,
                     guint n_ids);
void gw_outline_end_peek(GwOutline *outline, const GwCampaign *campaign, GwKind kind);

void gw_outline_close_groups(GwOutline *outline);

/* Opens a group, or closes it with all that peeked out of it. */
void gw_outline_toggle(GwOutline *outline, GwFold *group);
