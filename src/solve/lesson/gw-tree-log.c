#include "solve/lesson/gw-tree-log.h"

#include "solve/branch-and-bound/gw-tree.h"

typedef struct {
  GwTreeLog *log;
  GwProgress *progress;
  GwSearchStep now;
} Recorder;

static GwTreeNode *
node_at(GwTreeLog *log, guint index)
{
  return &g_array_index(log->nodes, GwTreeNode, index);
}

static guint
add_node(GwTreeLog *log, guint parent, guint test)
{
  GwTreeNode node = {parent,
                     GW_NO_NODE,
                     GW_NO_NODE,
                     test,
                     .fate = GW_NODE_WAITING,
                     .born = log->steps->len,
                     .settled = GW_NEVER};

  node.depth = parent != GW_NO_NODE ? node_at(log, parent)->depth + 1 : 0;
  return g_array_append_val(log->nodes, node)->len - 1;
}

static guint
find_or_add_child(Recorder *recorder, guint parent, guint test)
{
  GwTreeLog *log = recorder->log;
  guint last = GW_NO_NODE;

  for (guint child = node_at(log, parent)->first_child; child != GW_NO_NODE;
       child = node_at(log, child)->next_sibling) {
    if (node_at(log, child)->test == test)
      return child;
    last = child;
  }

  guint child = add_node(log, parent, test);
  *(last != GW_NO_NODE ? &node_at(log, last)->next_sibling : &node_at(log, parent)->first_child) =
      child;
  recorder->now.counts[GW_NODE_WAITING]++;
  return child;
}

static guint
find_node(Recorder *recorder, const GwTreeEvent *event)
{
  guint index = GW_ROOT_NODE;

  for (guint i = 0; i < event->node->length; i++)
    index = find_or_add_child(recorder, index, event->node->order[i]);
  return event->kind == GW_TREE_DOMINATED ? find_or_add_child(recorder, index, event->test) : index;
}

static void
begin(Recorder *recorder, const GwTreeEvent *event)
{
  GwTreeLog *log = recorder->log;
  g_auto(GwMoment) moment = gw_progress_latest(recorder->progress);
  guint index = add_node(log, GW_NO_NODE, 0);
  GwTreeNode *root = node_at(log, index);

  root->fate = GW_NODE_VISITED;
  root->settled = 0;
  root->bound = event->bound;
  log->given.cost = event->best;
  if (moment.order != NULL) {
    const guint *tests = g_bytes_get_data(moment.order, NULL);

    for (; log->given.length < event->node->problem->n_tests; log->given.length++)
      log->given.tests[log->given.length] = tests[log->given.length];
  }
  recorder->now = (GwSearchStep){GW_SEARCH_START, GW_ROOT_NODE, GW_NO_NODE, event->best};
  g_array_append_val(log->steps, recorder->now);
}

static void
add_step(Recorder *recorder, const GwTreeEvent *event)
{
  static const struct {
    GwSearchMove move;
    guint state;
  } meanings[] = {
      [GW_TREE_DOMINATED] = {GW_SEARCH_CUT_BY_DOMINANCE, GW_NODE_CUT_BY_DOMINANCE},
      [GW_TREE_HOPELESS] = {GW_SEARCH_CUT_BY_BOUND, GW_NODE_CUT_BY_BOUND},
      [GW_TREE_QUEUED] = {GW_SEARCH_QUEUE, GW_NODE_WAITING},
      [GW_TREE_VISITED] = {GW_SEARCH_VISIT, GW_NODE_VISITED},
      [GW_TREE_OVERTAKEN] = {GW_SEARCH_DROP, GW_NODE_CUT_BY_BOUND},
  };
  GwTreeLog *log = recorder->log;
  GwSearchStep *now = &recorder->now;
  guint index = find_node(recorder, event);
  GwTreeNode *node = node_at(log, index);
  gboolean joins_last = event->kind == GW_TREE_OVERTAKEN && now->move == GW_SEARCH_DROP;

  if (joins_last)
    g_array_set_size(log->steps, log->steps->len - 1);
  node->cost = event->node->cost;
  node->bound = event->bound;
  node->rival = event->rival;
  node->fate = meanings[event->kind].state;
  if (node->fate != GW_NODE_WAITING)
    node->settled = log->steps->len;

  now->move = meanings[event->kind].move;
  now->counts[GW_NODE_WAITING]--;
  now->counts[node->fate]++;
  if (!joins_last || node->bound < node_at(log, now->node)->bound)
    now->node = index;
  if (event->best < now->best)
    now->best_node = index;
  now->best = event->best;
  g_array_append_val(log->steps, *now);
}

static void
hear(const GwTreeEvent *event, gpointer data)
{
  Recorder *recorder = data;

  if (event->kind == GW_TREE_BEGAN)
    begin(recorder, event);
  else if (recorder->log->steps->len <= GW_TREE_LOG_MOST_STEPS)
    add_step(recorder, event);
  else
    gw_progress_stop(recorder->progress, GW_STOP_MEMORY);
}

static void
sum_up_subtrees(GwTreeLog *log)
{
  for (guint index = log->nodes->len; index-- > 0;) {
    GwTreeNode *node = node_at(log, index);

    node->finished = MAX(node->finished, node->settled);
    if (index != GW_ROOT_NODE) {
      GwTreeNode *parent = node_at(log, node->parent);

      parent->finished = MAX(parent->finished, node->finished);
      parent->n_below += node->n_below + 1;
    }
  }
}

gboolean
gw_tree_log_record(GwTreeLog *log, const GwProblem *problem, const GwSettings *settings,
                   GCancellable *cancellable, GError **error)
{
  g_autoptr(GwProgress) progress =
      gw_progress_new(problem, g_get_monotonic_time(), GW_MAX_TIME_LIMIT, cancellable);
  Recorder recorder = {log, progress};

  log->nodes = g_array_new(FALSE, FALSE, sizeof(GwTreeNode));
  log->steps = g_array_new(FALSE, FALSE, sizeof(GwSearchStep));
  if (!gw_tree_solve(problem, settings, progress, &(GwTreeListener){hear, &recorder}, error) ||
      g_cancellable_set_error_if_cancelled(cancellable, error))
    return FALSE;

  log->is_complete = gw_progress_stopped_by(progress) == GW_STOP_NONE;
  recorder.now.move = GW_SEARCH_END;
  if (log->is_complete)
    recorder.now.node =
        recorder.now.best_node != GW_NO_NODE ? recorder.now.best_node : GW_ROOT_NODE;
  g_array_append_val(log->steps, recorder.now);
  sum_up_subtrees(log);
  return TRUE;
}

void
gw_tree_log_clear(GwTreeLog *log)
{
  g_clear_pointer(&log->nodes, g_array_unref);
  g_clear_pointer(&log->steps, g_array_unref);
}

GwLessonOrder
gw_tree_log_path(const GwTreeLog *log, guint node)
{
  const GwTreeNode *each = gw_tree_log_node(log, node);
  GwLessonOrder path = {.length = each->depth, .cost = each->cost};

  for (; each->depth > 0; each = gw_tree_log_node(log, each->parent))
    path.tests[each->depth - 1] = each->test;
  return path;
}

GwLessonOrder
gw_tree_log_best(const GwTreeLog *log, guint step)
{
  guint node = gw_tree_log_at(log, step)->best_node;

  return node != GW_NO_NODE ? gw_tree_log_path(log, node) : log->given;
}
