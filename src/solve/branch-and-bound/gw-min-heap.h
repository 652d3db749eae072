/* A binary heap, least key first, in an array that the caller provides and keeps large enough. */
#pragma once

#include <glib.h>

typedef struct {
  gint64 key;
  guint value;
} GwKeyed;

typedef struct {
  GwKeyed *entries;
  gsize size;
} GwMinHeap;

static inline void
gw_min_heap_push(GwMinHeap *heap, gint64 key, guint value)
{
  gsize hole = heap->size++;

  for (; hole > 0 && key < heap->entries[(hole - 1) / 2].key; hole = (hole - 1) / 2)
    heap->entries[hole] = heap->entries[(hole - 1) / 2];
  heap->entries[hole] = (GwKeyed){key, value};
}

static inline GwKeyed
gw_min_heap_pop(GwMinHeap *heap)
{
  GwKeyed *entries = heap->entries;
  GwKeyed least = entries[0];
  GwKeyed last = entries[--heap->size];
  gsize hole = 0;

  for (gsize child = 1; child < heap->size; hole = child, child = 2 * hole + 1) {
    child += entries[child + 1].key < entries[child].key;
    if (last.key <= entries[child].key)
      break;
    entries[hole] = entries[child];
  }
  entries[hole] = last;
  return least;
}
