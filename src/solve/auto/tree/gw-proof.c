/* Branch and bound that splits again at every node.
 *
 * A node is a set of tests and a set of open setups: a problem of its own, whose best order does
 * not depend on how it was reached. A node is first split. Its largest piece becomes its only
 * child, and the others are solved on the spot, each against the budget that the best order leaves.
 * A node that does not split has a child for each test that may be first.
 *
 * A piece that is solved on the spot has at most half of its node's tests, so searches nest at most
 * log2(tests) deep. A node that takes too long is put back, so that it cannot starve other work,
 * and gets twice as long the next time. */
#include "solve/auto/tree/gw-proof.h"

#include "solve/auto/core/gw-bits.h"
#include "solve/auto/divide/gw-shrink.h"
#include "solve/auto/tree/gw-branch.h"
#include "solve/auto/tree/gw-frontier.h"
#include "solve/auto/tree/gw-layout.h"
#include "solve/auto/tree/gw-memo.h"
#include "solve/auto/tree/gw-pair-bound.h"

/* Children are made this many at a time, as a large block has many, with long keys. */
#define BATCH 256

typedef struct {
  GwFrontier *frontier;
  GwBest *best;
} Search;

struct GwProof {
  GwContext *context;
  const GwProblem *problem;
  GwKeys keys;
  GwMemo *memo;
  Search search;
  _Atomic GwEffort patience; /* the effort that one node may take */
};

/* One thread's tools. Nested searches share them, so nothing in them outlasts solving a piece. */
typedef struct {
  GwProof *proof;
  GwShrinker *shrinker;
  GwSplitter *splitter;
  GwBrancher *brancher;
  GwPairBound *pairs;
  guint *tests;
  guint64 *child_keys;
  GwChild children[BATCH];
  GwEffort effort;
  GwEffort most_effort; /* at which it leaves the outermost node unfinished */
  guint64 n_nodes;
} Worker;

static gboolean visit(Worker *worker, const Search *search, GwNode *node);

static gboolean
must_leave(const Worker *worker)
{
  return worker->effort > worker->most_effort ||
         gw_progress_should_stop(worker->proof->context->progress);
}

static const GwBlock *
block_of(Worker *worker, const guint64 *key)
{
  const GwProof *proof = worker->proof;
  guint n_tests = gw_bits_list(key, proof->keys.test_words, worker->tests);
  const GwBlock *block =
      gw_shrink(worker->shrinker, worker->tests, n_tests, key + proof->keys.test_words);

  worker->effort += 500 + 30 * (GwEffort)n_tests + 8 * (GwEffort)gw_count_links(&block->problem);
  return block;
}

static GwLayout
lay_out(Worker *worker, const guint64 *key, const GwBlock *block)
{
  guint n_pieces;
  const GwPiece *pieces = gw_split(worker->splitter, block, &n_pieces, &worker->effort);

  return gw_layout_of(&worker->proof->keys, key, pieces, n_pieces);
}

static void
add_only_child(const GwProof *proof, const Search *search, GwNode *parent, GwChild child)
{
  child.hash = gw_bits_hash(child.key, proof->keys.n_words);
  gw_frontier_add(search->frontier, parent, &child, 1);
}

/* Returns the part's optimum and fills `order`; or else a bound of at least `budget`; or
 * GW_NO_BOUND if it had to leave. */
static gint64
solve_part(Worker *worker, const GwPart *part, gint64 budget, guint *order)
{
  GwProof *proof = worker->proof;
  gboolean solved;
  gint64 known = gw_memo_recall(proof->memo, part->key, &solved, order);

  if (solved || known >= budget)
    return known;

  g_autoptr(GwFrontier) frontier = gw_frontier_new(proof->context, proof->keys.n_words);
  g_auto(GwBest) best;
  Search search = {frontier, &best};

  gw_best_init(&best, part->n_tests, budget);
  add_only_child(proof, &search, NULL,
                 (GwChild){part->key, .from_split = TRUE, .bound = MAX(known, part->bound)});
  for (GwNode *node; (node = gw_frontier_take(frontier, best.cost)) != NULL;)
    if (!visit(worker, &search, node))
      return GW_NO_BOUND;

  gw_memo_store(proof->memo, part->key, best.cost, best.order, part->n_tests);
  return best.order != NULL ? gw_best_read(&best, order) : budget;
}

/* Solves all parts but the largest, and returns what the node costs besides that part's own cost.
 * With that part's bound it reaches `budget` if they were not all solved. GW_NO_BOUND if it had to
 * leave. */
static gint64
solve_lesser_parts(Worker *worker, GwLayout *layout, gint64 budget)
{
  gint64 cost = layout->fixed_cost;

  for (guint i = 1; i < layout->n_parts; i++)
    cost += layout->parts[i].bound;
  if (layout->n_parts > 0)
    budget -= layout->parts[0].bound;

  for (guint i = 1; i < layout->n_parts && cost < budget; i++) {
    const GwPart *part = &layout->parts[i];
    gint64 others = cost - part->bound;
    gint64 own = solve_part(worker, part, budget - others, layout->order + part->start);

    if (own == GW_NO_BOUND)
      return GW_NO_BOUND;
    cost = others + own;
  }
  return cost;
}

/* Puts what a parent ordered itself around the order of its child. FALSE if it had to leave. */
static gboolean
extend_order(Worker *worker, const GwNode *child, GArray *order)
{
  const guint64 *key = child->parent->key;

  if (!child->from_split) {
    for (guint i = 0; i < worker->proof->keys.test_words; i++) {
      if (key[i] != child->key[i]) {
        guint test = 64 * i + (guint)__builtin_ctzll(key[i] ^ child->key[i]);

        g_array_prepend_val(order, test);
      }
    }
    return TRUE;
  }

  g_auto(GwLayout) layout = lay_out(worker, key, block_of(worker, key));
  if (solve_lesser_parts(worker, &layout, GW_NO_COST) == GW_NO_BOUND || must_leave(worker))
    return FALSE;

  guint start = layout.parts[0].start;
  guint end = start + order->len;
  g_array_prepend_vals(order, layout.order, start);
  g_array_append_vals(order, layout.order + end, layout.n_tests - end);
  return TRUE;
}

/* Nodes keep no orders, so the way back to the root is worked out again. */
static gboolean
offer_leaf(Worker *worker, const Search *search, const GwNode *leaf, const GwLayout *layout)
{
  g_autoptr(GArray) order = g_array_new(FALSE, FALSE, sizeof(guint));

  g_array_append_vals(order, layout->order, layout->n_tests);
  for (const GwNode *node = leaf; node->parent != NULL; node = node->parent)
    if (!extend_order(worker, node, order))
      return FALSE;
  gw_best_offer(search->best, (guint *)order->data, leaf->paid + layout->fixed_cost);
  return TRUE;
}

static GwChild
child_after(const GwProof *proof, const GwNode *node, const GwBlock *block, guint first,
            guint64 *key)
{
  const guint64 *spent = gw_key_of_test(&proof->keys, block->origin[first]);
  gint64 time = gw_time_alone(&block->problem, first);

  for (guint i = 0; i < proof->keys.n_words; i++)
    key[i] = node->key[i] & ~spent[i];
  return (GwChild){key, gw_bits_hash(key, proof->keys.n_words),
                   .paid = node->paid + time * block->problem.total_weight};
}

static gboolean
branch(Worker *worker, const Search *search, GwNode *node, const GwBlock *block, gint64 bound)
{
  GwEffort bound_effort = 0;

  bound = MAX(bound, node->paid + gw_pair_bound(worker->pairs, &block->problem, &bound_effort));
  worker->effort += bound_effort;
  if (bound >= search->best->cost)
    return TRUE;

  guint n_firsts;
  const guint *firsts = gw_branch(worker->brancher, &block->problem, &n_firsts, &worker->effort);
  if (n_firsts * (bound_effort / 2) > worker->most_effort - worker->effort) {
    gw_frontier_raise(search->frontier, node, bound);
    return FALSE;
  }

  for (guint done = 0; done < n_firsts; done += BATCH) {
    guint n_children = MIN(n_firsts - done, BATCH);
    guint n_kept = 0;

    for (guint i = 0; i < n_children; i++)
      worker->children[i] =
          child_after(worker->proof, node, block, firsts[done + i],
                      worker->child_keys + (gsize)i * worker->proof->keys.n_words);
    gw_frontier_recall(search->frontier, worker->children, n_children);

    for (guint i = 0; i < n_children; i++) {
      GwChild child = worker->children[i];

      if (child.bound == GW_NO_BOUND) {
        if (gw_progress_should_stop(worker->proof->context->progress))
          return FALSE;
        child.bound =
            child.paid + gw_pair_bound_after(worker->pairs, firsts[done + i], &worker->effort);
      }
      child.bound = MAX(child.bound, bound);
      if (child.bound < search->best->cost)
        worker->children[n_kept++] = child;
    }
    gw_frontier_add(search->frontier, node, worker->children, n_kept);
    worker->effort += 100 * (GwEffort)n_children;
  }
  return TRUE;
}

static gboolean
expand(Worker *worker, const Search *search, GwNode *node)
{
  const GwBlock *block = block_of(worker, node->key);

  if (node->from_split)
    return branch(worker, search, node, block, node->bound);

  g_auto(GwLayout) layout = lay_out(worker, node->key, block);
  if (layout.n_parts == 0)
    return node->paid + layout.fixed_cost >= search->best->cost ||
           offer_leaf(worker, search, node, &layout);

  const GwPart *largest = &layout.parts[0];
  if (largest->n_tests == layout.n_tests)
    return branch(worker, search, node, block, MAX(node->bound, node->paid + largest->bound));

  gint64 budget = search->best->cost - node->paid;
  gint64 cost = solve_lesser_parts(worker, &layout, budget);
  if (cost == GW_NO_BOUND)
    return FALSE;
  if (cost + largest->bound < budget)
    add_only_child(worker->proof, search, node,
                   (GwChild){largest->key, .from_split = TRUE, .paid = node->paid + cost,
                             .bound = MAX(node->bound, node->paid + cost + largest->bound)});
  return TRUE;
}

/* Returns FALSE if it had to leave, with the node still in hand. */
static gboolean
visit(Worker *worker, const Search *search, GwNode *node)
{
  if (must_leave(worker) || !expand(worker, search, node))
    return FALSE;
  worker->n_nodes++;
  gw_frontier_finish(search->frontier, node);
  return TRUE;
}

GwProof *
gw_proof_new(GwContext *context, const GwProblem *problem, GwBest *best, gint64 bound)
{
  GwProof *proof = g_new0(GwProof, 1);

  proof->context = context;
  proof->problem = problem;
  proof->patience = context->patience;
  gw_keys_init(&proof->keys, problem);
  proof->memo = gw_memo_new(context, proof->keys.n_words);
  proof->search = (Search){gw_frontier_new(context, proof->keys.n_words), best};

  g_autofree guint64 *key = g_new0(guint64, proof->keys.n_words);
  gw_bits_fill(key, problem->n_tests);
  gw_bits_fill(key + proof->keys.test_words, problem->n_setups);
  add_only_child(proof, &proof->search, NULL, (GwChild){key, .from_split = TRUE, .bound = bound});
  return proof;
}

void
gw_proof_free(GwProof *proof)
{
  gw_frontier_free(proof->search.frontier);
  gw_memo_free(proof->memo);
  gw_keys_clear(&proof->keys);
  g_free(proof);
}

static void
visit_nodes(Worker *worker, GwNode *node, GwEffort effort)
{
  GwProof *proof = worker->proof;
  const Search *search = &proof->search;

  while (node != NULL) {
    GwEffort patience = proof->patience;

    worker->most_effort = worker->effort + patience;
    if (!visit(worker, search, node)) {
      gw_frontier_put_back(search->frontier, node);
      proof->patience = MIN(2 * patience, G_MAXINT64 / 4);
      worker->effort = MAX(worker->effort, worker->most_effort);
      return;
    }
    node = worker->effort < effort ? gw_frontier_take(search->frontier, search->best->cost) : NULL;
  }
}

GwEffort
gw_proof_advance(GwProof *proof, GwEffort effort)
{
  const Search *search = &proof->search;
  GwNode *node = gw_frontier_take(search->frontier, search->best->cost);

  if (node == NULL)
    return 0;

  Worker worker = {
      .proof = proof,
      .shrinker = gw_shrinker_new(proof->context, proof->problem),
      .splitter = gw_splitter_new(proof->context, proof->problem),
      .brancher = gw_brancher_new(proof->context, proof->problem),
      .pairs = gw_pair_bound_new(proof->context),
      .tests = g_new(guint, proof->problem->n_tests),
      .child_keys = g_new(guint64, (gsize)BATCH * proof->keys.n_words),
  };
  visit_nodes(&worker, node, effort);
  gw_progress_add_nodes(proof->context->progress, worker.n_nodes);

  gw_shrinker_free(worker.shrinker);
  gw_splitter_free(worker.splitter);
  gw_brancher_free(worker.brancher);
  gw_pair_bound_free(worker.pairs);
  g_free(worker.tests);
  g_free(worker.child_keys);
  return worker.effort;
}

gint64
gw_proof_bound(GwProof *proof)
{
  /* In this order: a node leaves the frontier only after its order has been offered. */
  gint64 bound = gw_frontier_bound(proof->search.frontier);
  gint64 cost = proof->search.best->cost;

  return MIN(bound, cost);
}
