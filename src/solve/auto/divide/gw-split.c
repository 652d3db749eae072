/* Split a block into pieces that can be solved separately (Sidney, 1975).
 *
 * A set of tests of least time / weight, setups included, can go first in some optimal order. The
 * closure of greatest gain is the union of all such pieces that are no slower than the group as a
 * whole, so the group divides there, and both sides divide again.
 *
 * When nothing gains, the flow shares out every setup so that all tests have the group's own time /
 * weight. That gives two more things:
 * - A set ties with the group exactly if it needs no setup that others hold a share of. So the
 *   strong components of "needs" and "is shared to" are the finest pieces.
 * - The line bound. Charging each test only its shares can only make an order cheaper, and then
 *   every order costs (T / W) x (W^2 + sum of w^2) / 2. */
#include "solve/auto/divide/gw-split.h"

#include "solve/auto/divide/gw-closure.h"

#define FINISHED G_MAXUINT

/* For Tarjan's search, in which setups are numbered after the tests. */
typedef struct {
  guint rank; /* 0 until it is reached, FINISHED if it is in no group under way */
  guint low;
  guint link;
  guint caller;
} Vertex;

struct GwSplitter {
  const GwContext *context;
  const GwBlock *block;
  GwClosure *closure;
  guint *tests;
  guint *setups;
  GArray *pending; /* GwGroups, the earliest last */
  Vertex *vertices;
  guint *trail;
  guint *order;
  guint n_ordered;
  GwPiece *pieces;
  guint n_pieces;
};

GwSplitter *
gw_splitter_new(const GwContext *context, const GwProblem *largest)
{
  GwSplitter *splitter = g_new0(GwSplitter, 1);

  splitter->context = context;
  splitter->closure = gw_closure_new(largest, context->progress);
  splitter->tests = g_new(guint, largest->n_tests + 1);
  splitter->setups = g_new(guint, largest->n_setups + 1);
  splitter->pending = g_array_new(FALSE, FALSE, sizeof(GwGroup));
  splitter->vertices = g_new(Vertex, largest->n_tests + largest->n_setups + 1);
  splitter->trail = g_new(guint, largest->n_tests + largest->n_setups + 1);
  splitter->order = g_new(guint, largest->n_tests + 1);
  splitter->pieces = g_new(GwPiece, largest->n_tests + 1);
  return splitter;
}

void
gw_splitter_free(GwSplitter *splitter)
{
  gw_closure_free(splitter->closure);
  g_free(splitter->tests);
  g_free(splitter->setups);
  g_array_unref(splitter->pending);
  g_free(splitter->vertices);
  g_free(splitter->trail);
  g_free(splitter->order);
  g_free(splitter->pieces);
  g_free(splitter);
}

/* `even` says that no part of the piece is quicker for its weight than the whole. */
static void
add_piece(GwSplitter *splitter, const guint *tests, guint n_tests, gint64 time, gboolean even)
{
  GwPiece piece = {splitter->order + splitter->n_ordered, n_tests, time};
  GwTotal squares = 0;

  for (guint i = 0; i < n_tests; i++) {
    gint64 weight = splitter->block->problem.test_weight[tests[i]];

    splitter->order[splitter->n_ordered++] = splitter->block->origin[tests[i]];
    piece.weight += weight;
    squares += (GwTotal)weight * weight;
  }

  GwTotal weight = piece.weight;
  if (n_tests == 1)
    piece.bound = time * piece.weight;
  else if (even && weight > 0 && gw_context_uses(splitter->context, GW_RULE_LINE_BOUND))
    piece.bound = (gint64)((time * (weight * weight + squares) + 2 * weight - 1) / (2 * weight));
  splitter->pieces[splitter->n_pieces++] = piece;
}

/* The next vertex that `from` leads to, or GW_NONE. */
static guint
follow(GwSplitter *splitter, guint from)
{
  const GwProblem *problem = &splitter->block->problem;
  const gint64 *flow = gw_closure_flow(splitter->closure);
  guint *link = &splitter->vertices[from].link;

  if (from < problem->n_tests)
    return *link < problem->needs.first[from + 1] ? problem->n_tests + problem->needs.to[(*link)++]
                                                  : GW_NONE;

  for (guint end = problem->users.first[from - problem->n_tests + 1]; *link < end; (*link)++)
    if (splitter->vertices[problem->users.to[*link]].rank != FINISHED &&
        flow[splitter->block->twin[*link]] > 0)
      return problem->users.to[(*link)++];
  return GW_NONE;
}

/* Makes a piece of the trail from `root` on, and returns the length that remains. */
static guint
close_component(GwSplitter *splitter, guint root, guint length)
{
  const GwProblem *problem = &splitter->block->problem;
  guint start = splitter->vertices[root].rank - 1;
  guint *tests = splitter->trail + start;
  guint n_tests = 0;
  gint64 time = 0;

  for (guint i = start; i < length; i++) {
    guint vertex = splitter->trail[i];

    splitter->vertices[vertex].rank = FINISHED;
    if (vertex < problem->n_tests) {
      tests[n_tests++] = vertex;
      time += problem->test_time[vertex];
    } else {
      time += problem->setup_time[vertex - problem->n_tests];
    }
  }
  /* A setup on its own took no flow, so it takes no time. */
  if (n_tests > 0)
    add_piece(splitter, tests, n_tests, time, TRUE);
  return start;
}

static void
add_components_from(GwSplitter *splitter, guint root)
{
  const GwProblem *problem = &splitter->block->problem;
  Vertex *vertices = splitter->vertices;
  guint length = 0;
  guint here = GW_NONE;

  for (guint next = root;; next = follow(splitter, here)) {
    if (next == GW_NONE) {
      guint left = here;

      if (vertices[left].low == vertices[left].rank)
        length = close_component(splitter, left, length);
      here = vertices[left].caller;
      if (here == GW_NONE)
        return;
      vertices[here].low = MIN(vertices[here].low, vertices[left].low);
    } else if (vertices[next].rank == 0) {
      guint link = next < problem->n_tests ? problem->needs.first[next]
                                           : problem->users.first[next - problem->n_tests];

      splitter->trail[length++] = next;
      vertices[next] = (Vertex){length, length, link, here};
      here = next;
    } else {
      vertices[here].low = MIN(vertices[here].low, vertices[next].rank);
    }
  }
}

static void
add_components(GwSplitter *splitter, const GwGroup *group)
{
  for (guint i = 0; i < group->n_tests; i++)
    splitter->vertices[group->tests[i]].rank = 0;
  for (guint i = 0; i < group->n_setups; i++)
    splitter->vertices[splitter->block->problem.n_tests + group->setups[i]].rank = 0;
  for (guint i = 0; i < group->n_tests; i++)
    if (splitter->vertices[group->tests[i]].rank == 0)
      add_components_from(splitter, group->tests[i]);
}

/* With no setups left, the closure is simply the tests that gain. */
static void
find_quick_tests(const GwProblem *problem, const GwGroup *group, GwGroup *best)
{
  *best = (GwGroup){.tests = group->tests, .setups = group->setups};
  for (guint i = 0; i < group->n_tests; i++) {
    guint test = group->tests[i];

    if (group->time * problem->test_weight[test] >= group->weight * problem->test_time[test]) {
      group->tests[i] = group->tests[best->n_tests];
      group->tests[best->n_tests++] = test;
      best->time += problem->test_time[test];
      best->weight += problem->test_weight[test];
    }
  }
}

static void
divide(GwSplitter *splitter, const GwGroup *group, GwEffort *effort)
{
  const GwProblem *problem = &splitter->block->problem;
  GwGroup best;

  if (group->n_setups == 0) {
    find_quick_tests(problem, group, &best);
  } else if (!gw_closure_find(splitter->closure, splitter->block, group, &best, effort)) {
    add_piece(splitter, group->tests, group->n_tests, group->time, FALSE);
    return;
  }

  if (best.n_tests < group->n_tests) {
    GwGroup rest = {
        group->tests + best.n_tests,   group->n_tests - best.n_tests,
        group->setups + best.n_setups, group->n_setups - best.n_setups,
        group->time - best.time,       group->weight - best.weight,
    };

    g_array_append_val(splitter->pending, rest);
    g_array_append_val(splitter->pending, best);
  } else if (group->n_setups == 0) {
    for (guint i = 0; i < group->n_tests; i++)
      add_piece(splitter, &group->tests[i], 1, problem->test_time[group->tests[i]], TRUE);
  } else if (group->weight == 0) {
    add_piece(splitter, group->tests, group->n_tests, group->time, TRUE);
  } else {
    add_components(splitter, group);
  }
}

const GwPiece *
gw_split(GwSplitter *splitter, const GwBlock *block, guint *n_pieces, GwEffort *effort)
{
  const GwProblem *problem = &block->problem;
  GwGroup group = {splitter->tests,   problem->n_tests,    splitter->setups,
                   problem->n_setups, problem->total_time, problem->total_weight};

  splitter->block = block;
  splitter->n_ordered = splitter->n_pieces = 0;
  for (guint test = 0; test < problem->n_tests; test++)
    splitter->tests[test] = test;
  for (guint setup = 0; setup < problem->n_setups; setup++)
    splitter->setups[setup] = setup;
  for (guint vertex = 0; vertex < problem->n_tests + problem->n_setups; vertex++)
    splitter->vertices[vertex].rank = FINISHED;

  g_array_append_vals(splitter->pending, &group, problem->n_tests > 0);
  while (splitter->pending->len > 0) {
    group = g_array_index(splitter->pending, GwGroup, splitter->pending->len - 1);
    g_array_set_size(splitter->pending, splitter->pending->len - 1);
    if (group.n_tests > 1 && gw_context_uses(splitter->context, GW_RULE_SPLIT))
      divide(splitter, &group, effort);
    else
      add_piece(splitter, group.tests, group.n_tests, group.time, FALSE);
  }
  *effort += 50 * (GwEffort)problem->n_tests;
  *n_pieces = splitter->n_pieces;
  return splitter->pieces;
}
