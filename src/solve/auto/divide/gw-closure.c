/* The best part of a group: a maximum closure, by one minimum cut (Picard).
 *
 * In a group of time T and weight W, a set of tests gains T x its weight - W x its time, setups
 * included. Each test sends its own gain to its setups, and each setup absorbs W x its duration.
 * Once no more can be absorbed, the tests with no way left to a setup with room are the largest set
 * of the greatest gain. All sums are at most T x W, so they are exact.
 *
 * The flow is a push-relabel in waves: label by distance to room, then push downhill from the top.
 */
#include "solve/auto/divide/gw-closure.h"

/* Levels other than distances. Between searches everything is OUTSIDE. */
#define OUTSIDE GW_NONE
#define CUT_OFF (G_MAXUINT - 1)

struct GwClosure {
  GwProgress *progress;
  const GwBlock *block;
  gint64 *flow;
  gint64 *excess; /* by test; a test that loses by itself stays negative */
  gint64 *room;   /* by setup */
  guint *test_level;
  guint *setup_level;
  guint *next_user; /* by setup: the first link that may still lead downhill */
  guint *test_queue;
  guint *setup_queue;
};

GwClosure *
gw_closure_new(const GwProblem *largest, GwProgress *progress)
{
  GwClosure *closure = g_new0(GwClosure, 1);

  closure->progress = progress;
  closure->flow = g_new(gint64, gw_count_links(largest) + 1);
  closure->excess = g_new(gint64, largest->n_tests + 1);
  closure->room = g_new(gint64, largest->n_setups + 1);
  closure->test_level = gw_new_nones(largest->n_tests);
  closure->setup_level = gw_new_nones(largest->n_setups);
  closure->next_user = g_new(guint, largest->n_setups + 1);
  closure->test_queue = g_new(guint, largest->n_tests + 1);
  closure->setup_queue = g_new(guint, largest->n_setups + 1);
  return closure;
}

void
gw_closure_free(GwClosure *closure)
{
  g_free(closure->flow);
  g_free(closure->excess);
  g_free(closure->room);
  g_free(closure->test_level);
  g_free(closure->setup_level);
  g_free(closure->next_user);
  g_free(closure->test_queue);
  g_free(closure->setup_queue);
  g_free(closure);
}

/* Returns how many tests have a way to room; they are in the queue, nearest first. */
static guint
label(GwClosure *closure, const GwGroup *group)
{
  const GwProblem *problem = &closure->block->problem;
  guint *test_level = closure->test_level;
  guint *setup_level = closure->setup_level;
  guint n_setups = 0;
  guint n_tests = 0;
  guint n_gaining = 0;

  for (guint i = 0; i < group->n_tests; i++) {
    gboolean gains = closure->excess[group->tests[i]] >= 0;

    test_level[group->tests[i]] = gains ? CUT_OFF : OUTSIDE;
    n_gaining += gains;
  }
  for (guint i = 0; i < group->n_setups; i++) {
    guint setup = group->setups[i];

    closure->next_user[setup] = problem->users.first[setup];
    setup_level[setup] = closure->room[setup] > 0 ? 0 : CUT_OFF;
    closure->setup_queue[n_setups] = setup;
    n_setups += closure->room[setup] > 0;
  }

  for (guint head = 0; head < n_setups && n_tests < n_gaining; head++) {
    guint level = setup_level[closure->setup_queue[head]];

    GW_EACH_LINK (test, problem->users, closure->setup_queue[head]) {
      if (test_level[test] != CUT_OFF)
        continue;
      test_level[test] = level;
      closure->test_queue[n_tests++] = test;
      GW_EACH_LINK (setup, problem->needs, test) {
        if (closure->flow[setup_link] > 0 && setup_level[setup] == CUT_OFF) {
          setup_level[setup] = level + 1;
          closure->setup_queue[n_setups++] = setup;
        }
      }
    }
  }
  return n_tests;
}

/* Makes room in a full setup by handing flow back to users nearer to room. Returns how much. */
static gint64
displace(GwClosure *closure, guint setup, gint64 wanted)
{
  const GwBlock *block = closure->block;
  guint end = block->problem.users.first[setup + 1];
  guint downhill = closure->setup_level[setup] - 1;
  guint link = closure->next_user[setup];
  gint64 left = wanted;

  for (; link < end; link++) {
    guint user = block->problem.users.to[link];

    if (closure->test_level[user] != downhill)
      continue;

    gint64 amount = MIN(left, closure->flow[block->twin[link]]);
    closure->flow[block->twin[link]] -= amount;
    closure->excess[user] += amount;
    left -= amount;
    if (left == 0)
      break;
  }
  closure->next_user[setup] = link;
  return wanted - left;
}

static void
push(GwClosure *closure, guint test)
{
  guint level = closure->test_level[test];
  gint64 excess = closure->excess[test];

  GW_EACH_LINK (setup, closure->block->problem.needs, test) {
    if (closure->setup_level[setup] != level)
      continue;

    gint64 amount =
        level > 0 ? displace(closure, setup, excess) : MIN(excess, closure->room[setup]);
    closure->room[setup] -= level > 0 ? 0 : amount;
    closure->flow[setup_link] += amount;
    excess -= amount;
    if (excess == 0)
      break;
  }
  closure->excess[test] = excess;
}

/* Returns the number of links. */
static guint
fill_greedily(GwClosure *closure, const GwGroup *group)
{
  const GwProblem *problem = &closure->block->problem;
  guint n_links = 0;

  for (guint i = 0; i < group->n_setups; i++) {
    closure->room[group->setups[i]] = group->weight * problem->setup_time[group->setups[i]];
    closure->setup_level[group->setups[i]] = 0;
  }
  for (guint i = 0; i < group->n_tests; i++) {
    guint test = group->tests[i];
    guint n_needs = gw_links_count(&problem->needs, test);

    memset(closure->flow + problem->needs.first[test], 0, n_needs * sizeof *closure->flow);
    n_links += n_needs;
    closure->excess[test] =
        group->time * problem->test_weight[test] - group->weight * problem->test_time[test];
    closure->test_level[test] = 0;
    if (closure->excess[test] > 0)
      push(closure, test);
  }
  return n_links;
}

/* Moves the items that are CUT_OFF to the front, and leaves all OUTSIDE. */
static guint
gather(guint *items, guint n_items, guint *level)
{
  guint n_front = 0;

  for (guint i = 0; i < n_items; i++) {
    guint item = items[i];

    if (level[item] == CUT_OFF) {
      items[i] = items[n_front];
      items[n_front++] = item;
    }
    level[item] = OUTSIDE;
  }
  return n_front;
}

static void
collect(GwClosure *closure, const GwGroup *group, GwGroup *best)
{
  const GwProblem *problem = &closure->block->problem;

  *best = (GwGroup){.tests = group->tests, .setups = group->setups};
  best->n_tests = gather(group->tests, group->n_tests, closure->test_level);
  for (guint i = 0; i < group->n_setups; i++)
    closure->setup_level[group->setups[i]] = 0;
  for (guint i = 0; i < best->n_tests; i++) {
    best->time += problem->test_time[best->tests[i]];
    best->weight += problem->test_weight[best->tests[i]];
    GW_EACH_LINK (setup, problem->needs, best->tests[i])
      closure->setup_level[setup] = MAX(closure->setup_level[setup], CUT_OFF);
  }
  best->n_setups = gather(group->setups, group->n_setups, closure->setup_level);
  for (guint i = 0; i < best->n_setups; i++)
    best->time += problem->setup_time[best->setups[i]];
}

gboolean
gw_closure_find(GwClosure *closure, const GwBlock *block, const GwGroup *group, GwGroup *best,
                GwEffort *effort)
{
  gboolean stopped = FALSE;

  closure->block = block;
  guint n_links = fill_greedily(closure, group);

  for (gboolean pushed = TRUE; pushed && !stopped;) {
    pushed = FALSE;
    for (guint i = label(closure, group); i-- > 0;) {
      if (closure->excess[closure->test_queue[i]] > 0) {
        push(closure, closure->test_queue[i]);
        pushed = TRUE;
      }
    }
    *effort += 4 * ((GwEffort)n_links + group->n_tests);
    stopped = n_links > 1000 && gw_progress_should_stop(closure->progress);
  }
  collect(closure, group, best);
  return !stopped;
}

const gint64 *
gw_closure_flow(const GwClosure *closure)
{
  return closure->flow;
}
