#include "app/widgets/gw-count-model.h"

struct _GwCountModel {
  GObject parent;
  guint count;
};

static GType
get_item_type(GListModel *model)
{
  return G_TYPE_OBJECT;
}

static guint
get_n_items(GListModel *model)
{
  return ((GwCountModel *)model)->count;
}

static gpointer
get_item(GListModel *model, guint position)
{
  return position < get_n_items(model) ? g_object_new(G_TYPE_OBJECT, NULL) : NULL;
}

static void
list_model_init(GListModelInterface *iface)
{
  iface->get_item_type = get_item_type;
  iface->get_n_items = get_n_items;
  iface->get_item = get_item;
}

G_DEFINE_FINAL_TYPE_WITH_CODE(GwCountModel, gw_count_model, G_TYPE_OBJECT,
                              G_IMPLEMENT_INTERFACE(G_TYPE_LIST_MODEL, list_model_init))

void
gw_count_model_set_count(GwCountModel *self, guint count)
{
  guint kept = MIN(count, self->count);
  guint removed = self->count - kept;

  self->count = count;
  if (removed > 0 || count > kept)
    g_list_model_items_changed(G_LIST_MODEL(self), kept, removed, count - kept);
}

static void
gw_count_model_class_init(GwCountModelClass *klass)
{
}

static void
gw_count_model_init(GwCountModel *self)
{
}
