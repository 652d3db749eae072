/* Best first while memory lasts, then depth first.
 *
 * Every order that could beat the best one goes through a node that waits or is in hand, so their
 * least bound holds for the whole search, and taking that node first makes it rise fastest.
 *
 * A table remembers the cheapest way found to each key; a dearer way to the same key is dropped, as
 * both go on alike. Forgetting is always safe, and only repeats work. So when memory is crowded the
 * table stops growing and replaces its entries, and new nodes go on a stack that is emptied before
 * the heap is touched again. The search still ends in a proof. */
#include "solve/auto/tree/gw-frontier.h"

#include "solve/auto/core/gw-bits.h"

#include <stdlib.h>

#define BUCKET_SLOTS 8
#define CHUNK_NODES 64

typedef struct {
  guint hash;
  guint number; /* of a node, or 0 */
} Slot;

typedef struct {
  gint64 bound; /* on the stack, the least from here down */
  GwNode *node;
} Entry;

struct GwFrontier {
  GwContext *context;
  guint key_words;
  gsize node_size;

  GMutex lock; /* guards the rest */
  GPtrArray *chunks;
  GwNode *spare; /* chained by `parent` */
  guint n_live;
  guint most_live; /* 0 until memory is crowded */
  gint64 n_bytes;
  Slot *slots;
  guint n_buckets;
  guint n_remembered;
  GArray *heap;
  GArray *stack;
  GPtrArray *in_hand;
};

static void
charge(GwFrontier *frontier, gsize n_bytes)
{
  frontier->n_bytes += (gint64)n_bytes;
  frontier->context->memory_used += (gint64)n_bytes;
}

GwFrontier *
gw_frontier_new(GwContext *context, guint key_words)
{
  GwFrontier *frontier = g_new0(GwFrontier, 1);

  frontier->context = context;
  frontier->key_words = key_words;
  frontier->node_size = sizeof(GwNode) + key_words * sizeof(guint64);
  g_mutex_init(&frontier->lock);
  frontier->chunks = g_ptr_array_new_with_free_func(g_free);
  frontier->n_buckets = 8;
  frontier->slots = g_new0(Slot, (gsize)frontier->n_buckets * BUCKET_SLOTS);
  frontier->heap = g_array_new(FALSE, FALSE, sizeof(Entry));
  frontier->stack = g_array_new(FALSE, FALSE, sizeof(Entry));
  frontier->in_hand = g_ptr_array_new();
  return frontier;
}

void
gw_frontier_free(GwFrontier *frontier)
{
  frontier->context->memory_used -= frontier->n_bytes;
  g_mutex_clear(&frontier->lock);
  g_ptr_array_unref(frontier->chunks);
  g_free(frontier->slots);
  g_array_unref(frontier->heap);
  g_array_unref(frontier->stack);
  g_ptr_array_unref(frontier->in_hand);
  g_free(frontier);
}

/* Nodes. Each is held by its children, by the table, and by the search until it is finished. */

static GwNode *
node_at(const GwFrontier *frontier, guint number)
{
  char *chunk = frontier->chunks->pdata[(number - 1) / CHUNK_NODES];

  return (GwNode *)(chunk + (number - 1) % CHUNK_NODES * frontier->node_size);
}

static void
add_chunk(GwFrontier *frontier)
{
  g_ptr_array_add(frontier->chunks, g_malloc(CHUNK_NODES * frontier->node_size));
  charge(frontier, CHUNK_NODES * (frontier->node_size + sizeof(Entry)));
  for (guint i = 0; i < CHUNK_NODES; i++) {
    guint number = frontier->chunks->len * CHUNK_NODES - i;
    GwNode *node = node_at(frontier, number);

    node->number = number;
    node->parent = frontier->spare;
    frontier->spare = node;
  }
}

static GwNode *
new_node(GwFrontier *frontier, GwNode *parent, const GwChild *child)
{
  if (frontier->spare == NULL)
    add_chunk(frontier);

  GwNode *node = frontier->spare;
  frontier->spare = node->parent;
  frontier->n_live++;
  *node = (GwNode){parent, child->paid, child->bound, node->number, child->from_split, .holds = 1};
  memcpy(node->key, child->key, frontier->key_words * sizeof *node->key);
  if (parent != NULL)
    parent->holds++;
  return node;
}

static void
release(GwFrontier *frontier, GwNode *node)
{
  while (node != NULL && --node->holds == 0) {
    GwNode *parent = node->parent;

    node->parent = frontier->spare;
    frontier->spare = node;
    frontier->n_live--;
    node = parent;
  }
}

/* The table. */

static Slot *
bucket_of(const GwFrontier *frontier, guint hash)
{
  return frontier->slots + (gsize)(hash & (frontier->n_buckets - 1)) * BUCKET_SLOTS;
}

static Slot *
find_slot(const GwFrontier *frontier, const GwChild *child)
{
  Slot *bucket = bucket_of(frontier, child->hash);

  for (Slot *slot = bucket; slot < bucket + BUCKET_SLOTS; slot++)
    if (slot->hash == child->hash && slot->number != 0 &&
        memcmp(node_at(frontier, slot->number)->key, child->key,
               frontier->key_words * sizeof *child->key) == 0)
      return slot;
  return NULL;
}

/* An empty slot if there is one. */
static Slot *
choose_slot(const GwFrontier *frontier, guint hash)
{
  Slot *bucket = bucket_of(frontier, hash);

  for (Slot *slot = bucket; slot < bucket + BUCKET_SLOTS; slot++)
    if (slot->number == 0)
      return slot;
  return bucket + (hash >> 24) % BUCKET_SLOTS;
}

static void
grow_table(GwFrontier *frontier)
{
  g_autofree Slot *old = frontier->slots;
  gsize n_old = (gsize)frontier->n_buckets * BUCKET_SLOTS;

  frontier->n_buckets *= 2;
  frontier->slots = g_new0(Slot, 2 * n_old);
  charge(frontier, n_old * sizeof(Slot));
  for (gsize i = 0; i < n_old; i++)
    if (old[i].number != 0)
      *choose_slot(frontier, old[i].hash) = old[i];
}

static void
forget(GwFrontier *frontier, Slot *slot)
{
  if (slot->number != 0) {
    release(frontier, node_at(frontier, slot->number));
    slot->number = 0;
    frontier->n_remembered--;
  }
}

static void
remember(GwFrontier *frontier, GwNode *node, guint hash)
{
  if (frontier->most_live == 0) {
    if (frontier->n_remembered > frontier->n_buckets * (BUCKET_SLOTS / 2))
      grow_table(frontier);
  } else if (frontier->n_live > frontier->most_live) {
    forget(frontier, bucket_of(frontier, hash) + node->number % BUCKET_SLOTS);
    return;
  }

  Slot *slot = choose_slot(frontier, hash);
  forget(frontier, slot);
  *slot = (Slot){hash, node->number};
  node->holds++;
  frontier->n_remembered++;
}

void
gw_frontier_recall(GwFrontier *frontier, GwChild *children, guint n_children)
{
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&frontier->lock);

  for (guint i = 0; i < n_children; i++)
    __builtin_prefetch(bucket_of(frontier, children[i].hash));
  for (GwChild *child = children; child < children + n_children; child++) {
    const Slot *slot = find_slot(frontier, child);
    const GwNode *known = slot != NULL ? node_at(frontier, slot->number) : NULL;

    child->bound = known == NULL                ? GW_NO_BOUND
                   : known->paid <= child->paid ? GW_NO_COST
                                                : known->bound - known->paid + child->paid;
  }
}

/* The heap and the stack. */

static void
push_heap(GArray *heap, Entry entry)
{
  guint place = heap->len;

  g_array_append_val(heap, entry);
  Entry *entries = (Entry *)heap->data;
  for (; place > 0 && entry.bound <= entries[(place - 1) / 2].bound; place = (place - 1) / 2)
    entries[place] = entries[(place - 1) / 2];
  entries[place] = entry;
}

static GwNode *
pop_heap(GArray *heap)
{
  Entry *entries = (Entry *)heap->data;
  GwNode *first = entries[0].node;
  guint size = heap->len - 1;
  guint hole = 0;

  for (guint child = 1; child < size; hole = child, child = 2 * hole + 1) {
    child += child + 1 < size && entries[child + 1].bound < entries[child].bound;
    if (entries[size].bound < entries[child].bound)
      break;
    entries[hole] = entries[child];
  }
  entries[hole] = entries[size];
  g_array_set_size(heap, size);
  return first;
}

static gint64
least_on_stack(const GArray *stack)
{
  return stack->len > 0 ? g_array_index(stack, Entry, stack->len - 1).bound : GW_NO_COST;
}

static gint64
least_on_heap(const GArray *heap)
{
  return heap->len > 0 ? g_array_index(heap, Entry, 0).bound : GW_NO_COST;
}

static void
add_child(GwFrontier *frontier, GwNode *parent, const GwChild *child)
{
  Slot *slot = find_slot(frontier, child);

  if (slot != NULL) {
    GwNode *known = node_at(frontier, slot->number);

    if (known->paid <= child->paid)
      return;
    known->outdone = TRUE;
    forget(frontier, slot);
  }

  Entry entry = {child->bound, new_node(frontier, parent, child)};
  if (gw_context_uses(frontier->context, GW_RULE_MEMO))
    remember(frontier, entry.node, child->hash);
  if (frontier->most_live == 0) {
    push_heap(frontier->heap, entry);
  } else {
    entry.bound = MIN(entry.bound, least_on_stack(frontier->stack));
    g_array_append_val(frontier->stack, entry);
  }
}

static int
compare_worst_first(const void *left, const void *right)
{
  const GwChild *a = left;
  const GwChild *b = right;

  return (a->bound < b->bound) - (a->bound > b->bound);
}

void
gw_frontier_add(GwFrontier *frontier, GwNode *parent, GwChild *children, guint n_children)
{
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&frontier->lock);

  if (frontier->most_live == 0 && gw_context_is_crowded(frontier->context))
    frontier->most_live = frontier->n_live + frontier->n_live / 4 + CHUNK_NODES;
  if (frontier->most_live > 0)
    qsort(children, n_children, sizeof *children, compare_worst_first);
  for (guint i = 0; i < n_children; i++)
    add_child(frontier, parent, &children[i]);
}

GwNode *
gw_frontier_take(GwFrontier *frontier, gint64 ceiling)
{
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&frontier->lock);
  GArray *stack = frontier->stack;

  while (stack->len > 0 || least_on_heap(frontier->heap) < ceiling) {
    GwNode *node;

    if (stack->len > 0) {
      node = g_array_index(stack, Entry, stack->len - 1).node;
      g_array_set_size(stack, stack->len - 1);
    } else {
      node = pop_heap(frontier->heap);
    }
    if (!node->outdone && node->bound < ceiling) {
      g_ptr_array_add(frontier->in_hand, node);
      return node;
    }
    release(frontier, node);
  }
  return NULL;
}

void
gw_frontier_raise(GwFrontier *frontier, GwNode *node, gint64 bound)
{
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&frontier->lock);

  node->bound = bound;
}

void
gw_frontier_put_back(GwFrontier *frontier, GwNode *node)
{
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&frontier->lock);

  g_ptr_array_remove_fast(frontier->in_hand, node);
  push_heap(frontier->heap, (Entry){node->bound, node});
}

void
gw_frontier_finish(GwFrontier *frontier, GwNode *node)
{
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&frontier->lock);

  g_ptr_array_remove_fast(frontier->in_hand, node);
  release(frontier, node);
}

gint64
gw_frontier_bound(GwFrontier *frontier)
{
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&frontier->lock);
  gint64 bound = MIN(least_on_heap(frontier->heap), least_on_stack(frontier->stack));

  for (guint i = 0; i < frontier->in_hand->len; i++)
    bound = MIN(bound, ((const GwNode *)frontier->in_hand->pdata[i])->bound);
  return bound;
}
