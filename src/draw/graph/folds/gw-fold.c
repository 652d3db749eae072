#include "draw/graph/folds/gw-fold.h"

void
gw_fold_free(GwFold *fold)
{
  for (guint i = 0; fold->parts != NULL && i < fold->parts->len; i++)
    gw_fold_free(fold->parts->pdata[i]);
  g_clear_pointer(&fold->parts, g_ptr_array_unref);
  g_free(fold->name);
  g_free(fold->audience);
  g_free(fold);
}

GwFold *
gw_fold_wrap(GPtrArray *into, GPtrArray *parts, char *name)
{
  GwFold *first = parts->len > 0 ? parts->pdata[0] : NULL;

  if (first == NULL || (parts->len == 1 && first->parts == NULL)) {
    g_ptr_array_extend_and_steal(into, parts);
    g_free(name);
    return NULL;
  }

  GwFold *group = g_new(GwFold, 1);
  *group = (GwFold){first->item, first->rank, .parts = parts, .name = name};
  if (parts->len == 1) {
    group->parts = g_steal_pointer(&first->parts);
    g_ptr_array_unref(parts);
    gw_fold_free(first);
  }
  for (guint i = 0; i < group->parts->len; i++)
    group->count += ((GwFold *)group->parts->pdata[i])->count;
  g_ptr_array_add(into, group);
  return group;
}

GPtrArray *
gw_fold_classes(GPtrArray *folds, const guint *class_of)
{
  g_autoptr(GHashTable) known = g_hash_table_new(NULL, NULL);
  GPtrArray *classes = g_ptr_array_new();

  for (guint i = 0; i < folds->len; i++) {
    gpointer key = GUINT_TO_POINTER(class_of[((GwFold *)folds->pdata[i])->item->id]);
    GPtrArray *members = g_hash_table_lookup(known, key);

    if (members == NULL) {
      g_ptr_array_add(classes, members = g_ptr_array_new());
      g_hash_table_insert(known, key, members);
    }
    g_ptr_array_add(members, folds->pdata[i]);
  }
  g_ptr_array_unref(folds);
  return classes;
}

const char *
gw_fold_label(const GwFold *fold, guint stem)
{
  const char *name = fold->parts != NULL ? fold->name : fold->item->name;
  gboolean can_drop = strlen(name) > stem && strncmp(name, fold->item->name, stem) == 0;

  return can_drop ? name + stem : name;
}

guint
gw_fold_part_at(const GwFold *group, guint place)
{
  guint low = 0;
  guint high = group->parts->len - 1;

  while (low < high) {
    guint middle = high - (high - low) / 2;

    if (((GwFold *)group->parts->pdata[middle])->first <= place)
      low = middle;
    else
      high = middle - 1;
  }
  return low;
}
