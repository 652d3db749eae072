/* A short list of items with a figure each, under a heading. Activating a row selects its item. */
#pragma once

#include "app/widgets/gw-ui.h"
#include "document/gw-document.h"

#define GW_TYPE_RANKING (gw_ranking_get_type())
G_DECLARE_FINAL_TYPE(GwRanking, gw_ranking, GW, RANKING, GtkBox)

void gw_ranking_bind(GwRanking *self, GwDocument *document, const char *heading);

/* With `n_items` above 1, the row stands for the item's family. */
void gw_ranking_set_row(GwRanking *self, guint position, const GwItem *item, guint n_items,
                        const char *figure);

/* Drops the later rows. With none left, it is hidden. `caption` may be NULL. */
void gw_ranking_show(GwRanking *self, guint n_rows, const char *caption);
