/* A document's items as a sortable list whose selection is the document's. */
#pragma once

#include "app/widgets/gw-ui.h"
#include "document/gw-document.h"

#define GW_TYPE_ITEM_ROW (gw_item_row_get_type())
G_DECLARE_FINAL_TYPE(GwItemRow, gw_item_row, GW, ITEM_ROW, GObject)

GwId gw_item_row_get_id(GwItemRow *self);

typedef enum {
  GW_SORT_KIND,
  GW_SORT_NAME,
  GW_SORT_DURATION,
  GW_SORT_WEIGHT,
  GW_SORT_REQUIRES, /* by their number */
  GW_SORT_UNDOES,   /* likewise */
  GW_SORT_TRANSIENT,
} GwSortKey;

/* A GtkSelectionModel of GwItemRow. */
#define GW_TYPE_ITEM_LIST (gw_item_list_get_type())
G_DECLARE_FINAL_TYPE(GwItemList, gw_item_list, GW, ITEM_LIST, GObject)

/* It is empty until it is refreshed. */
GwItemList *gw_item_list_new(GwDocument *document, GtkSorter *sorter);

/* Catches up with the document's items. Rows that remain keep their place, even if a value that
 * they were sorted by has changed: a row must not jump away while it is being edited. */
void gw_item_list_refresh(GwItemList *self);

/* Leaves out the items whose entry, by id, is 0, from the next refresh on. NULL lists them all. */
void gw_item_list_set_filter(GwItemList *self, GByteArray *listed);
void gw_item_list_clear(GwItemList *self);

/* The position of an item, or GTK_INVALID_LIST_POSITION. */
guint gw_item_list_find(GwItemList *self, GwId id);

GtkSorter *gw_item_sorter_new(GwSortKey key);
