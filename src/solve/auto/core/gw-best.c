#include "solve/auto/core/gw-best.h"

void
gw_best_init(GwBest *best, guint n_tests, gint64 ceiling)
{
  *best = (GwBest){.cost = ceiling, .n_tests = n_tests};
  g_mutex_init(&best->lock);
}

void
gw_best_clear(GwBest *best)
{
  g_mutex_clear(&best->lock);
  g_clear_pointer(&best->order, g_free);
}

gboolean
gw_best_offer(GwBest *best, const guint *order, gint64 cost)
{
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&best->lock);

  if (cost >= best->cost)
    return FALSE;
  if (best->order == NULL)
    best->order = g_new(guint, best->n_tests);
  memcpy(best->order, order, best->n_tests * sizeof *order);
  best->cost = cost;
  return TRUE;
}

gint64
gw_best_read(GwBest *best, guint *order)
{
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&best->lock);

  memcpy(order, best->order, best->n_tests * sizeof *order);
  return best->cost;
}
