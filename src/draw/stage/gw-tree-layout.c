#include "draw/stage/gw-tree-layout.h"

#include <math.h>

typedef enum {
  RANK_PATH,   /* current or best */
  RANK_FAMILY, /* the siblings and children of the step's node */
  RANK_WAITING,
  RANK_OTHER,
  N_RANKS,
} Rank;

typedef struct {
  const GwTreeLog *log;
  guint step;
  guint node;
  GwTreeRoom room;
  guint current[GW_LESSON_MOST_TESTS + 1]; /* nodes by depth */
  guint best[GW_LESSON_MOST_TESTS + 1];
  GArray *places;
} Layout;

static GwPlacedNode *
place_at(const Layout *layout, guint index)
{
  return &g_array_index(layout->places, GwPlacedNode, index);
}

static void
trace_path(const GwTreeLog *log, guint node, guint *path)
{
  for (guint depth = 0; depth <= GW_LESSON_MOST_TESTS; depth++)
    path[depth] = GW_NO_NODE;
  for (; node != GW_NO_NODE; node = gw_tree_log_node(log, node)->parent)
    path[gw_tree_log_node(log, node)->depth] = node;
}

static void
add_place(Layout *layout, guint index, guint parent)
{
  const GwTreeNode *node = gw_tree_log_node(layout->log, index);
  GwPlacedNode place = {index, parent, .is_current = layout->current[node->depth] == index,
                        .is_best = layout->best[node->depth] == index};

  place.is_folded = node->n_below > 0 && node->finished < layout->step && !place.is_current;
  g_array_append_val(layout->places, place);
}

/* The best order stays in view even where it runs through a folded subtree. */
static void
add_children(Layout *layout, guint parent)
{
  GwPlacedNode place = *place_at(layout, parent);
  const GwTreeNode *node = gw_tree_log_node(layout->log, place.node);

  if (node->settled > layout->step || (place.is_folded && !place.is_best))
    return;
  for (guint child = node->first_child; child != GW_NO_NODE;
       child = gw_tree_log_node(layout->log, child)->next_sibling)
    if (!place.is_folded || layout->best[node->depth + 1] == child)
      add_place(layout, child, parent);
}

static Rank
rank_of(const Layout *layout, const GwPlacedNode *place)
{
  const GwTreeNode *node = gw_tree_log_node(layout->log, place->node);

  if (place->is_current || place->is_best)
    return RANK_PATH;
  if (node->parent == layout->node ||
      node->parent == gw_tree_log_node(layout->log, layout->node)->parent)
    return RANK_FAMILY;
  return node->born <= layout->step && layout->step < node->settled ? RANK_WAITING : RANK_OTHER;
}

static void
choose_details(Layout *layout, guint start, guint end)
{
  /* The first that fits is taken. The last always does. */
  static const struct {
    GwNodeDetail details[N_RANKS];
    double least_mark;
  } choices[] = {
      {{GW_DETAIL_NUMBERS, GW_DETAIL_NUMBERS, GW_DETAIL_NUMBERS, GW_DETAIL_NUMBERS}},
      {{GW_DETAIL_NUMBERS, GW_DETAIL_NUMBERS, GW_DETAIL_NUMBERS, GW_DETAIL_BOUND}},
      {{GW_DETAIL_NUMBERS, GW_DETAIL_NUMBERS, GW_DETAIL_NUMBERS, GW_DETAIL_LABEL}},
      {{GW_DETAIL_NUMBERS, GW_DETAIL_NUMBERS, GW_DETAIL_NUMBERS, GW_DETAIL_MARK}, 5},
      {{GW_DETAIL_NUMBERS, GW_DETAIL_NUMBERS, GW_DETAIL_BOUND, GW_DETAIL_BOUND}},
      {{GW_DETAIL_NUMBERS, GW_DETAIL_NUMBERS, GW_DETAIL_BOUND, GW_DETAIL_LABEL}},
      {{GW_DETAIL_NUMBERS, GW_DETAIL_NUMBERS, GW_DETAIL_BOUND, GW_DETAIL_MARK}, 4},
      {{GW_DETAIL_NUMBERS, GW_DETAIL_BOUND, GW_DETAIL_BOUND, GW_DETAIL_LABEL}},
      {{GW_DETAIL_NUMBERS, GW_DETAIL_BOUND, GW_DETAIL_BOUND, GW_DETAIL_MARK}, 3},
      {{GW_DETAIL_NUMBERS, GW_DETAIL_NUMBERS, GW_DETAIL_MARK, GW_DETAIL_MARK}, 5},
      {{GW_DETAIL_NUMBERS, GW_DETAIL_LABEL, GW_DETAIL_LABEL, GW_DETAIL_LABEL}},
      {{GW_DETAIL_NUMBERS, GW_DETAIL_BOUND, GW_DETAIL_MARK, GW_DETAIL_MARK}, 2},
      {{GW_DETAIL_NUMBERS, GW_DETAIL_LABEL, GW_DETAIL_MARK, GW_DETAIL_MARK}, 0.5},
      {{GW_DETAIL_NUMBERS, GW_DETAIL_MARK, GW_DETAIL_MARK, GW_DETAIL_MARK}},
  };
  const double *widths = layout->room.node_widths;
  double mark_width = 0;
  guint counts[N_RANKS] = {0};
  const GwNodeDetail *details = NULL;

  for (guint i = start; i < end; i++)
    counts[rank_of(layout, place_at(layout, i))]++;
  for (guint choice = 0; choice < G_N_ELEMENTS(choices); choice++) {
    double spare = layout->room.width;
    guint n_marks = 0;

    details = choices[choice].details;
    for (Rank rank = 0; rank < N_RANKS; rank++) {
      n_marks += details[rank] == GW_DETAIL_MARK ? counts[rank] : 0;
      spare -= details[rank] != GW_DETAIL_MARK ? counts[rank] * widths[details[rank]] : 0;
    }
    mark_width = CLAMP(spare / MAX(n_marks, 1), 0, widths[GW_DETAIL_MARK]);
    if (spare >= n_marks * choices[choice].least_mark)
      break;
  }
  for (guint i = start; i < end; i++) {
    GwPlacedNode *place = place_at(layout, i);

    place->detail = details[rank_of(layout, place)];
    place->width = place->detail == GW_DETAIL_MARK ? mark_width : widths[place->detail];
  }
}

/* Neighbours that touch, and so move as one. */
typedef struct {
  guint start, count;
  double width;
  double wishes; /* the sum over its nodes of where each would have the block's left edge */
} Block;

static double
left_of(const Layout *layout, const Block *block)
{
  return fmax(0, fmin(block->wishes / block->count, layout->room.width - block->width));
}

/* Siblings wish to be centred under their parent. Where families would overlap they are pooled,
 * which gives the least sum of squared distances from those wishes. */
static void
spread_row(Layout *layout, guint start, guint end)
{
  g_autofree Block *blocks = g_new(Block, end - start);
  guint n_blocks = 0;

  for (guint i = start; i < end;) {
    guint parent = place_at(layout, i)->parent;
    Block block = {i};

    for (; i < end && place_at(layout, i)->parent == parent; i++, block.count++)
      block.width += place_at(layout, i)->width;
    block.wishes = block.count * (place_at(layout, parent)->x - block.width / 2);
    while (n_blocks > 0 && left_of(layout, &blocks[n_blocks - 1]) + blocks[n_blocks - 1].width >
                               left_of(layout, &block)) {
      const Block *before = &blocks[--n_blocks];

      block = (Block){before->start, before->count + block.count, before->width + block.width,
                      before->wishes + block.wishes - block.count * before->width};
    }
    blocks[n_blocks++] = block;
  }

  for (const Block *block = blocks; block < blocks + n_blocks; block++) {
    double left = left_of(layout, block);

    for (guint i = block->start; i < block->start + block->count; i++) {
      place_at(layout, i)->x = left + place_at(layout, i)->width / 2;
      left += place_at(layout, i)->width;
    }
  }
}

GArray *
gw_tree_layout(const GwTreeLog *log, guint step, GwTreeRoom room)
{
  const GwSearchStep *now = gw_tree_log_at(log, step);
  Layout layout = {log, MIN(step, log->steps->len - 1), now->node, room,
                   .places = g_array_new(FALSE, FALSE, sizeof(GwPlacedNode))};

  trace_path(log, now->node, layout.current);
  trace_path(log, now->best_node, layout.best);
  add_place(&layout, GW_ROOT_NODE, 0);
  choose_details(&layout, 0, 1);
  place_at(&layout, 0)->x = room.width / 2;
  for (guint start = 0, end = 1; start < end; start = end, end = layout.places->len) {
    for (guint parent = start; parent < end; parent++)
      add_children(&layout, parent);
    choose_details(&layout, end, layout.places->len);
    spread_row(&layout, end, layout.places->len);
  }
  return layout.places;
}
