/* The campaign as an editable table: the twin of the charts for keyboards and screen readers. */
#pragma once

#include "app/widgets/gw-ui.h"
#include "document/gw-document.h"

#define GW_TYPE_TABLE_VIEW (gw_table_view_get_type())
G_DECLARE_FINAL_TYPE(GwTableView, gw_table_view, GW, TABLE_VIEW, AdwBin)

void gw_table_view_bind(GwTableView *self, GwDocument *document, GMenuModel *context_menu);

/* Puts the focus in the item's name. */
void gw_table_view_edit(GwTableView *self, GwId id);

/* See gw_item_list_set_filter(). Its owner calls this after each change of the document. */
void gw_table_view_set_filter(GwTableView *self, GByteArray *listed);
