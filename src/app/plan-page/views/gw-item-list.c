#include "app/plan-page/views/gw-item-list.h"

struct _GwItemRow {
  GObject parent;
  GwId id;
  /* Only during a sort. */
  const GwItem *item;
  char *name_key;
};

G_DEFINE_FINAL_TYPE(GwItemRow, gw_item_row, G_TYPE_OBJECT)

static void
gw_item_row_class_init(GwItemRowClass *klass)
{
}

static void
gw_item_row_init(GwItemRow *self)
{
}

GwId
gw_item_row_get_id(GwItemRow *self)
{
  return self->id;
}

struct _GwItemList {
  GObject parent;
  GwDocument *document;
  GtkSorter *sorter;
  GPtrArray *rows;
  GByteArray *filter;
};

static GwId
id_at(GwItemList *self, guint position)
{
  return ((GwItemRow *)self->rows->pdata[position])->id;
}

static GType
get_item_type(GListModel *model)
{
  return GW_TYPE_ITEM_ROW;
}

static guint
get_n_items(GListModel *model)
{
  return ((GwItemList *)model)->rows->len;
}

static gpointer
get_item(GListModel *model, guint position)
{
  return position < get_n_items(model) ? g_object_ref(((GwItemList *)model)->rows->pdata[position])
                                       : NULL;
}

static void
list_model_init(GListModelInterface *iface)
{
  iface->get_item_type = get_item_type;
  iface->get_n_items = get_n_items;
  iface->get_item = get_item;
}

static gboolean
is_selected(GtkSelectionModel *model, guint position)
{
  GwItemList *self = (GwItemList *)model;

  return position < self->rows->len &&
         gw_document_is_selected(self->document, id_at(self, position));
}

static gboolean
set_selection(GtkSelectionModel *model, GtkBitset *selected, GtkBitset *mask)
{
  GwItemList *self = (GwItemList *)model;
  g_autoptr(GArray) ids = g_array_new(FALSE, FALSE, sizeof(GwId));

  /* What stays selected comes first, so that the newest choice is the cursor. */
  for (guint pass = 0; pass < 2; pass++) {
    for (guint i = 0; i < self->rows->len; i++) {
      GwId id = id_at(self, i);

      if (gtk_bitset_contains(mask, i) ? pass == 1 && gtk_bitset_contains(selected, i)
                                       : pass == 0 && is_selected(model, i))
        g_array_append_val(ids, id);
    }
  }
  gw_document_select(self->document, (GwId *)ids->data, ids->len);
  return TRUE;
}

static void
selection_model_init(GtkSelectionModelInterface *iface)
{
  iface->is_selected = is_selected;
  iface->set_selection = set_selection;
}

G_DEFINE_FINAL_TYPE_WITH_CODE(GwItemList, gw_item_list, G_TYPE_OBJECT,
                              G_IMPLEMENT_INTERFACE(G_TYPE_LIST_MODEL, list_model_init)
                                  G_IMPLEMENT_INTERFACE(GTK_TYPE_SELECTION_MODEL,
                                                        selection_model_init))

static const char *
name_key_of(GwItemRow *row)
{
  /* This key puts "t9" before "t10". */
  if (row->name_key == NULL)
    row->name_key = g_utf8_collate_key_for_filename(row->item->name, -1);
  return row->name_key;
}

static int
compare_by_key(gconstpointer first, gconstpointer second, gpointer key)
{
  const GwItem *a = ((const GwItemRow *)first)->item;
  const GwItem *b = ((const GwItemRow *)second)->item;

  switch ((GwSortKey)GPOINTER_TO_UINT(key)) {
  case GW_SORT_KIND:
    return (int)a->kind - (int)b->kind;
  case GW_SORT_NAME:
    return strcmp(name_key_of((GwItemRow *)first), name_key_of((GwItemRow *)second));
  case GW_SORT_DURATION:
    return (a->duration > b->duration) - (a->duration < b->duration);
  case GW_SORT_WEIGHT:
    return (a->weight > b->weight) - (a->weight < b->weight);
  case GW_SORT_REQUIRES:
    return (int)a->n_required - (int)b->n_required;
  case GW_SORT_UNDOES:
    return (int)a->n_undone - (int)b->n_undone;
  default:
    return a->is_transient - b->is_transient;
  }
}

GtkSorter *
gw_item_sorter_new(GwSortKey key)
{
  return GTK_SORTER(gtk_custom_sorter_new(compare_by_key, GUINT_TO_POINTER(key), NULL));
}

static int
compare_rows(gconstpointer a, gconstpointer b, gpointer sorter)
{
  return gtk_sorter_compare(sorter, *(gpointer *)a, *(gpointer *)b);
}

/* Tells the view of just the stretch that differs. */
static void
take_rows(GwItemList *self, GPtrArray *rows)
{
  g_autoptr(GPtrArray) old = self->rows;
  guint shortest = MIN(old->len, rows->len);
  guint head = 0;
  guint tail = 0;

  while (head < shortest && old->pdata[head] == rows->pdata[head])
    head++;
  while (head + tail < shortest &&
         old->pdata[old->len - 1 - tail] == rows->pdata[rows->len - 1 - tail])
    tail++;

  self->rows = rows;
  if (head + tail < MAX(old->len, rows->len))
    g_list_model_items_changed(G_LIST_MODEL(self), head, old->len - head - tail,
                               rows->len - head - tail);
}

/* The rows of the document's items, as listed, reusing those that exist. */
static GPtrArray *
listed_rows(GwItemList *self, gboolean *same_items)
{
  const GwCampaign *campaign = gw_document_get_campaign(self->document);
  g_autofree GwItemRow **known = g_new0(GwItemRow *, gw_campaign_id_limit(campaign) + 1);
  GPtrArray *rows = g_ptr_array_new_with_free_func(g_object_unref);
  guint reused = 0;

  for (guint i = 0; i < self->rows->len; i++)
    if (gw_campaign_item(campaign, id_at(self, i)) != NULL)
      known[id_at(self, i)] = self->rows->pdata[i];

  for (GwKind kind = 0; kind < GW_N_KINDS; kind++) {
    for (guint i = 0; i < gw_campaign_count(campaign, kind); i++) {
      const GwItem *item = gw_campaign_nth(campaign, kind, i);

      if (self->filter != NULL && !self->filter->data[item->id])
        continue;

      GwItemRow *row = known[item->id] != NULL ? g_object_ref(known[item->id])
                                               : g_object_new(GW_TYPE_ITEM_ROW, NULL);
      reused += known[item->id] != NULL;
      row->id = item->id;
      row->item = item;
      g_ptr_array_add(rows, row);
    }
  }
  *same_items = reused == rows->len && reused == self->rows->len;
  return rows;
}

static void
rebuild(GwItemList *self, gboolean must_sort)
{
  gboolean same_items = FALSE;
  g_autoptr(GPtrArray) rows = listed_rows(self, &same_items);

  if (gtk_sorter_get_order(self->sorter) != GTK_SORTER_ORDER_NONE) {
    if (same_items && !must_sort)
      return;
    g_ptr_array_sort_with_data(rows, compare_rows, self->sorter);
    for (guint i = 0; i < rows->len; i++)
      g_clear_pointer(&((GwItemRow *)rows->pdata[i])->name_key, g_free);
  }
  take_rows(self, g_steal_pointer(&rows));
}

void
gw_item_list_refresh(GwItemList *self)
{
  rebuild(self, FALSE);
}

void
gw_item_list_set_filter(GwItemList *self, GByteArray *listed)
{
  g_clear_pointer(&self->filter, g_byte_array_unref);
  self->filter = listed != NULL ? g_byte_array_ref(listed) : NULL;
}

static void
sort_again(GwItemList *self)
{
  rebuild(self, TRUE);
}

void
gw_item_list_clear(GwItemList *self)
{
  take_rows(self, g_ptr_array_new_with_free_func(g_object_unref));
}

guint
gw_item_list_find(GwItemList *self, GwId id)
{
  for (guint i = 0; i < self->rows->len; i++)
    if (id_at(self, i) == id)
      return i;
  return GTK_INVALID_LIST_POSITION;
}

static void
announce_selection(GwItemList *self)
{
  if (self->rows->len > 0)
    gtk_selection_model_selection_changed(GTK_SELECTION_MODEL(self), 0, self->rows->len);
}

GwItemList *
gw_item_list_new(GwDocument *document, GtkSorter *sorter)
{
  GwItemList *self = g_object_new(GW_TYPE_ITEM_LIST, NULL);

  self->document = g_object_ref(document);
  self->sorter = g_object_ref(sorter);
  gw_follow(document, "selection-changed", announce_selection, self);
  gw_follow(sorter, "changed", sort_again, self);
  return self;
}

static void
gw_item_list_finalize(GObject *object)
{
  GwItemList *self = GW_ITEM_LIST(object);

  g_object_unref(self->document);
  g_object_unref(self->sorter);
  g_ptr_array_unref(self->rows);
  gw_item_list_set_filter(self, NULL);
  G_OBJECT_CLASS(gw_item_list_parent_class)->finalize(object);
}

static void
gw_item_list_class_init(GwItemListClass *klass)
{
  G_OBJECT_CLASS(klass)->finalize = gw_item_list_finalize;
}

static void
gw_item_list_init(GwItemList *self)
{
  self->rows = g_ptr_array_new_with_free_func(g_object_unref);
}
