/* Breadth-first and best-first search (Chao and Lin, algorithm 4 and section 4.7).
 *
 * A node is its parent and one test, and stays stored for the sake of its descendants. The order of
 * storing is the breadth-first queue; best-first adds a heap by bound. */
#include "solve/branch-and-bound/gw-min-heap.h"
#include "solve/branch-and-bound/gw-tree-search.h"

#define ROOT 0
#define FIRST_CAPACITY 256

typedef struct {
  gint64 bound;
  guint parent;
  guint test;
} Node;

typedef struct {
  GwTreeSearch *search;
  gboolean best_first;
  Node *nodes;
  gsize n_nodes;
  gsize capacity;
  gsize most_nodes;
  GwMinHeap heap;
  gint64 least_added; /* the least bound stored since this was last reset */
  guint64 *n_open;    /* by depth */
  guint *path;        /* scratch */
} Queue;

static void
clear_queue(Queue *queue)
{
  g_free(queue->nodes);
  g_free(queue->heap.entries);
  g_free(queue->n_open);
  g_free(queue->path);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Queue, clear_queue)

static gboolean
grow(Queue *queue)
{
  gsize capacity = MIN(2 * queue->capacity, queue->most_nodes);
  Node *nodes = g_try_renew(Node, queue->nodes, capacity);

  if (nodes == NULL)
    return FALSE;
  queue->nodes = nodes;
  if (queue->best_first) {
    GwKeyed *entries = g_try_renew(GwKeyed, queue->heap.entries, capacity);

    if (entries == NULL)
      return FALSE;
    queue->heap.entries = entries;
  }
  queue->capacity = capacity;
  return queue->n_nodes < capacity;
}

static gboolean
store(Queue *queue, Node node, guint depth)
{
  if (queue->n_nodes == queue->capacity && !grow(queue)) {
    gw_progress_stop(queue->search->progress, GW_STOP_MEMORY);
    return FALSE;
  }
  if (queue->best_first)
    gw_min_heap_push(&queue->heap, node.bound, queue->n_nodes);
  queue->nodes[queue->n_nodes++] = node;
  queue->n_open[depth]++;
  queue->least_added = MIN(queue->least_added, node.bound);
  return TRUE;
}

static Queue
new_queue(GwTreeSearch *search, const GwSettings *settings, gboolean best_first)
{
  gsize bytes = (gsize)gw_settings_get(settings, "memory") << 20;
  Queue queue = {
      .search = search,
      .best_first = best_first,
      .nodes = g_new(Node, FIRST_CAPACITY),
      .capacity = FIRST_CAPACITY,
      .most_nodes = bytes / (sizeof(Node) + (best_first ? sizeof(GwKeyed) : 0)),
      .heap.entries = best_first ? g_new(GwKeyed, FIRST_CAPACITY) : NULL,
      .least_added = GW_NO_COST,
      .n_open = g_new0(guint64, search->problem->n_tests + 1),
      .path = g_new(guint, search->problem->n_tests + 1),
  };

  search->needs_bounds = TRUE;
  store(&queue, (Node){.bound = search->bound}, 0);
  return queue;
}

/* Keeps what the current node has in common with the target. */
static void
move_to(Queue *queue, guint index)
{
  GwPrefix *node = queue->search->node;
  guint n_steps = 0;
  guint shared = 0;

  for (; index != ROOT; index = queue->nodes[index].parent)
    queue->path[n_steps++] = queue->nodes[index].test;
  for (; n_steps > 0 && shared < node->length && node->order[shared] == queue->path[n_steps - 1];
       n_steps--)
    shared++;

  gw_prefix_truncate(node, shared);
  while (n_steps > 0)
    gw_prefix_push(node, queue->path[--n_steps]);
}

/* Returns FALSE when the search must end. */
static gboolean
expand(Queue *queue, guint index)
{
  GwTreeSearch *search = queue->search;
  GwPrefix *node = search->node;

  if (!gw_tree_search_step(search))
    return FALSE;
  move_to(queue, index);
  search->node_bound = queue->nodes[index].bound;
  queue->n_open[node->length]--;
  if (index != ROOT)
    gw_tree_search_visit(search);

  for (guint test = 0; test < search->problem->n_tests; test++) {
    if (node->placed[test])
      continue;
    if (!gw_tree_search_step(search))
      return FALSE;
    if (gw_tree_search_descend(search, test)) {
      gw_tree_search_tell(search, GW_TREE_QUEUED, .bound = search->node_bound);
      gw_prefix_pop(node);
      if (!store(queue, (Node){search->node_bound, index, test}, node->length + 1))
        return FALSE;
    }
  }
  return TRUE;
}

/* The root is never cut, so that each of its children is counted, as in depth-first search. */
static gboolean
is_overtaken(const Queue *queue, gsize index)
{
  return index != ROOT && gw_tree_search_is_hopeless(queue->search, queue->nodes[index].bound);
}

static void
tell_overtaken(Queue *queue, guint index)
{
  if (queue->search->listener == NULL)
    return;
  move_to(queue, index);
  gw_tree_search_tell(queue->search, GW_TREE_OVERTAKEN, .bound = queue->nodes[index].bound);
}

/* The nodes that were stored but never visited lost to an order found after them. */
static void
count_overtaken(Queue *queue)
{
  for (guint depth = 1; depth <= queue->search->problem->n_tests; depth++)
    gw_tree_search_count(queue->search, depth, GW_NODE_CUT_BY_BOUND, queue->n_open[depth]);
}

gboolean
gw_traverse_breadth_first(GwTreeSearch *search, const GwSettings *settings)
{
  g_auto(Queue) queue = new_queue(search, settings, FALSE);
  gsize level_end = 0;

  for (gsize index = ROOT; index < queue.n_nodes; index++) {
    /* As a level begins, it holds all the open nodes. */
    if (index == level_end) {
      level_end = queue.n_nodes;
      search->bound = queue.least_added;
      queue.least_added = GW_NO_COST;
    }
    if (is_overtaken(&queue, index))
      tell_overtaken(&queue, index);
    else if (!expand(&queue, index))
      return FALSE;
  }
  count_overtaken(&queue);
  return TRUE;
}

gboolean
gw_traverse_best_first(GwTreeSearch *search, const GwSettings *settings)
{
  g_auto(Queue) queue = new_queue(search, settings, TRUE);

  while (queue.heap.size > 0 && !is_overtaken(&queue, queue.heap.entries[0].value)) {
    GwKeyed next = gw_min_heap_pop(&queue.heap);

    search->bound = next.key;
    if (!expand(&queue, next.value))
      return FALSE;
  }
  for (gsize i = 0; search->listener != NULL && i < queue.heap.size; i++)
    tell_overtaken(&queue, queue.heap.entries[i].value);
  count_overtaken(&queue);
  return TRUE;
}
