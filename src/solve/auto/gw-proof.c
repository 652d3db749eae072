/* Branch and bound that splits again at every node.
 *
 * A node is a set of tests and a set of open setups: a problem of its own, whose best order does
 * not depend on how it was reached. A node is first split. Its largest piece becomes its only
 * child, and the others are solved on the spot, each against the budget that the best order leaves.
 * A node that does not split has a child for each test that may be first.
 *
 * A piece that is solved on the spot has at most half of its node's tests, so searches nest at most
 * log2(tests) deep. */
#include "solve/auto/gw-proof.h"

#include "solve/auto/gw-bits.h"
#include "solve/auto/gw-branch.h"
#include "solve/auto/gw-frontier.h"
#include "solve/auto/gw-memo.h"
#include "solve/auto/gw-pair-bound.h"
#include "solve/auto/gw-shrink.h"
#include "solve/auto/gw-split.h"

/* Children are made this many at a time, as a large block has many, with long keys. */
#define BATCH 256

typedef struct {
  GwFrontier *frontier;
  GwBest *best;
} Search;

struct GwProof {
  GwContext *context;
  const GwProblem *problem;
  guint test_words; /* a key is a bit set of tests, then one of setups */
  guint key_words;
  guint64 *spent; /* for each test, the key of it and its setups */
  GwMemo *memo;
  Search search;
};

/* One thread's tools. Nested searches share them, so nothing in them outlasts solving a piece. */
typedef struct {
  GwProof *proof;
  GwShrinker *shrinker;
  GwSplitter *splitter;
  GwBrancher *brancher;
  GwPairBound *pairs;
  guint *tests;
  guint64 *keys;
  GwChild children[BATCH];
  GwEffort effort;
  guint64 n_nodes;
} Worker;

/* A piece of several tests. */
typedef struct {
  const guint64 *key;
  guint start; /* in the order of its node */
  guint n_tests;
  gint64 bound;
} Part;

/* A node, split. */
typedef struct {
  guint *order; /* final but for the parts */
  guint n_tests;
  gint64 fixed_cost; /* all but the parts' own costs */
  Part *parts;       /* the largest first */
  guint n_parts;
  guint64 *keys;
} Layout;

static void
clear_layout(Layout *layout)
{
  g_free(layout->order);
  g_free(layout->parts);
  g_free(layout->keys);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Layout, clear_layout)

static gboolean visit(Worker *worker, const Search *search, GwNode *node);

static gboolean
is_stopped(const Worker *worker)
{
  return gw_progress_should_stop(worker->proof->context->progress);
}

static const GwBlock *
block_of(Worker *worker, const guint64 *key)
{
  const GwProof *proof = worker->proof;
  guint n_tests = gw_bits_list(key, proof->test_words, worker->tests);
  const GwBlock *block =
      gw_shrink(worker->shrinker, worker->tests, n_tests, key + proof->test_words);

  worker->effort += 500 + 30 * (GwEffort)n_tests + 8 * (GwEffort)gw_count_links(&block->problem);
  return block;
}

static const guint64 *
spent_by(const GwProof *proof, guint test)
{
  return proof->spent + (gsize)test * proof->key_words;
}

/* Moves the piece's tests and the setups that they need from `left` to its key, which may be NULL.
 */
static void
claim(const GwProof *proof, const GwPiece *piece, guint64 *left, guint64 *key)
{
  for (guint i = 0; i < proof->key_words; i++) {
    guint64 word = 0;

    for (guint j = 0; j < piece->n_tests; j++)
      word |= spent_by(proof, piece->tests[j])[i];
    if (key != NULL)
      key[i] = left[i] & word;
    left[i] &= ~word;
  }
}

static void
lay_out(Worker *worker, const guint64 *key, const GwBlock *block, Layout *layout)
{
  const GwProof *proof = worker->proof;
  guint n_pieces;
  const GwPiece *pieces = gw_split(worker->splitter, block, &n_pieces, &worker->effort);
  guint64 *left = memcpy(worker->keys, key, proof->key_words * sizeof *key);
  guint n_parts = 0;
  gint64 now = 0;

  for (guint i = 0; i < n_pieces; i++)
    n_parts += pieces[i].n_tests > 1 && pieces[i].weight > 0;
  *layout = (Layout){.order = g_new(guint, block->problem.n_tests),
                     .parts = g_new(Part, n_parts + 1),
                     .keys = g_new0(guint64, (gsize)n_parts * proof->key_words + 1)};

  for (const GwPiece *piece = pieces; piece < pieces + n_pieces; piece++) {
    guint64 *part_key = NULL;

    layout->fixed_cost += now * piece->weight;
    if (piece->n_tests > 1 && piece->weight > 0) {
      Part *part = &layout->parts[layout->n_parts];

      part_key = layout->keys + (gsize)layout->n_parts++ * proof->key_words;
      *part = (Part){part_key, layout->n_tests, piece->n_tests, piece->bound};
      if (part->n_tests > layout->parts[0].n_tests) {
        Part largest = *part;

        *part = layout->parts[0];
        layout->parts[0] = largest;
      }
    } else {
      layout->fixed_cost += piece->bound;
    }
    if (part_key != NULL || layout->n_parts < n_parts)
      claim(proof, piece, left, part_key);
    memcpy(layout->order + layout->n_tests, piece->tests, piece->n_tests * sizeof *piece->tests);
    layout->n_tests += piece->n_tests;
    now += piece->time;
  }
}

static void
add_only_child(const GwProof *proof, const Search *search, GwNode *parent, GwChild child)
{
  child.hash = gw_bits_hash(child.key, proof->key_words);
  gw_frontier_add(search->frontier, parent, &child, 1);
}

/* Returns the part's optimum and fills `order`; or else a bound of at least `budget`; or
 * GW_NO_BOUND if the run was stopped. */
static gint64
solve_part(Worker *worker, const Part *part, gint64 budget, guint *order)
{
  GwProof *proof = worker->proof;
  gboolean solved;
  gint64 known = gw_memo_recall(proof->memo, part->key, &solved, order);

  if (solved || known >= budget)
    return known;

  g_autoptr(GwFrontier) frontier = gw_frontier_new(proof->context, proof->key_words);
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
 * With that part's bound it reaches `budget` if they were not all solved. GW_NO_BOUND if stopped.
 */
static gint64
solve_lesser_parts(Worker *worker, Layout *layout, gint64 budget)
{
  gint64 cost = layout->fixed_cost;

  for (guint i = 1; i < layout->n_parts; i++)
    cost += layout->parts[i].bound;
  if (layout->n_parts > 0)
    budget -= layout->parts[0].bound;

  for (guint i = 1; i < layout->n_parts && cost < budget; i++) {
    const Part *part = &layout->parts[i];
    gint64 others = cost - part->bound;
    gint64 own = solve_part(worker, part, budget - others, layout->order + part->start);

    if (own == GW_NO_BOUND)
      return GW_NO_BOUND;
    cost = others + own;
  }
  return cost;
}

/* Puts what a parent ordered itself around the order of its child. FALSE if the run was stopped. */
static gboolean
extend_order(Worker *worker, const GwNode *child, GArray *order)
{
  const guint64 *key = child->parent->key;

  if (!child->from_split) {
    for (guint i = 0; i < worker->proof->test_words; i++) {
      if (key[i] != child->key[i]) {
        guint test = 64 * i + (guint)__builtin_ctzll(key[i] ^ child->key[i]);

        g_array_prepend_val(order, test);
      }
    }
    return TRUE;
  }

  g_auto(Layout) layout;
  lay_out(worker, key, block_of(worker, key), &layout);
  if (solve_lesser_parts(worker, &layout, GW_NO_COST) == GW_NO_BOUND || is_stopped(worker))
    return FALSE;

  guint start = layout.parts[0].start;
  guint end = start + order->len;
  g_array_prepend_vals(order, layout.order, start);
  g_array_append_vals(order, layout.order + end, layout.n_tests - end);
  return TRUE;
}

/* Nodes keep no orders, so the way back to the root is worked out again. */
static gboolean
offer_leaf(Worker *worker, const Search *search, const GwNode *leaf, const Layout *layout)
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
  const guint64 *spent = spent_by(proof, block->origin[first]);
  gint64 time = gw_time_alone(&block->problem, first);

  for (guint i = 0; i < proof->key_words; i++)
    key[i] = node->key[i] & ~spent[i];
  return (GwChild){key, gw_bits_hash(key, proof->key_words),
                   .paid = node->paid + time * block->problem.total_weight};
}

static gboolean
branch(Worker *worker, const Search *search, GwNode *node, const GwBlock *block, gint64 bound)
{
  bound = MAX(bound, node->paid + gw_pair_bound(worker->pairs, &block->problem, &worker->effort));
  if (bound >= search->best->cost)
    return TRUE;

  guint n_firsts;
  const guint *firsts = gw_branch(worker->brancher, &block->problem, &n_firsts, &worker->effort);
  for (guint done = 0; done < n_firsts; done += BATCH) {
    guint n_children = MIN(n_firsts - done, BATCH);
    guint n_kept = 0;

    for (guint i = 0; i < n_children; i++)
      worker->children[i] = child_after(worker->proof, node, block, firsts[done + i],
                                        worker->keys + (gsize)i * worker->proof->key_words);
    gw_frontier_recall(search->frontier, worker->children, n_children);

    for (guint i = 0; i < n_children; i++) {
      GwChild child = worker->children[i];

      if (child.bound == GW_NO_BOUND) {
        if (is_stopped(worker))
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

  g_auto(Layout) layout;
  lay_out(worker, node->key, block, &layout);
  if (layout.n_parts == 0)
    return node->paid + layout.fixed_cost >= search->best->cost ||
           offer_leaf(worker, search, node, &layout);

  const Part *largest = &layout.parts[0];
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

/* If the run is stopped the node stays in hand, so that its bound still counts. */
static gboolean
visit(Worker *worker, const Search *search, GwNode *node)
{
  if (is_stopped(worker) || !expand(worker, search, node))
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
  proof->test_words = gw_bits_words(problem->n_tests);
  proof->key_words = proof->test_words + gw_bits_words(problem->n_setups);
  proof->memo = gw_memo_new(context, proof->key_words);
  proof->search = (Search){gw_frontier_new(context, proof->key_words), best};

  proof->spent = g_new0(guint64, (gsize)problem->n_tests * proof->key_words);
  for (guint test = 0; test < problem->n_tests; test++) {
    guint64 *spent = proof->spent + (gsize)test * proof->key_words;

    gw_bits_add(spent, test);
    GW_EACH_LINK (setup, problem->needs, test)
      gw_bits_add(spent + proof->test_words, setup);
  }

  g_autofree guint64 *key = g_new0(guint64, proof->key_words);
  gw_bits_fill(key, problem->n_tests);
  gw_bits_fill(key + proof->test_words, problem->n_setups);
  add_only_child(proof, &proof->search, NULL, (GwChild){key, .from_split = TRUE, .bound = bound});
  return proof;
}

void
gw_proof_free(GwProof *proof)
{
  gw_frontier_free(proof->search.frontier);
  gw_memo_free(proof->memo);
  g_free(proof->spent);
  g_free(proof);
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
      .keys = g_new(guint64, (gsize)BATCH * proof->key_words),
  };
  while (node != NULL && visit(&worker, search, node) && worker.effort < effort)
    node = gw_frontier_take(search->frontier, search->best->cost);
  gw_progress_add_nodes(proof->context->progress, worker.n_nodes);

  gw_shrinker_free(worker.shrinker);
  gw_splitter_free(worker.splitter);
  gw_brancher_free(worker.brancher);
  gw_pair_bound_free(worker.pairs);
  g_free(worker.tests);
  g_free(worker.keys);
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
