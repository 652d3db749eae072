/* Dynamic programming over sets of tests.
 *
 * What follows an order of a set depends only on its time and on the setups that stand. So for each
 * set, and each state of the setups that other tests still need, it keeps the orders that no other
 * beats in both time and total. Where setups last, that is one. */
#include "solve/auto/machines/proofs/gw-subsets.h"

#include "solve/auto/core/gw-bits.h"

#define MOST_TESTS 22
#define MOST_TESTS_WITH_TRANSIENT 18
#define TURN_EFFORT 2000000

typedef struct {
  gint64 time;
  gint64 total;
  guint32 parent;
  guint32 last; /* test */
  guint64 stands[];
} Label;

struct GwSubsets {
  GwFleet *fleet;
  const GwProblem *problem;
  GwRig rig;
  guint n_words;
  guint64 *needs;  /* by test, then word */
  guint64 *keeps;  /* likewise: the setups that the test does not undo */
  guint64 *wanted; /* the setups that the cleanups need, and then those that any test outside the
                      set in hand does */
  guint32 after[MOST_TESTS];
  guint32 tie[MOST_TESTS];

  guint32 next_set;
  guint32 *first; /* by set, into `labels` */
  gint64 *values;
  guint8 *labels;
  gsize label_size;
  guint32 n_labels;
  guint32 room;
  gboolean is_full;
};

static inline Label *
label_at(const GwSubsets *subsets, guint32 number)
{
  return (Label *)(subsets->labels + number * subsets->label_size);
}

static void
read_test(GwSubsets *subsets, guint test)
{
  const GwProblem *problem = subsets->problem;
  guint64 *needs = subsets->needs + test * subsets->n_words;

  GW_EACH_LINK (setup, problem->needs, test)
    gw_bits_add(needs, setup);
  for (guint setup = 0; setup < problem->n_setups; setup++) {
    gboolean stays = TRUE;

    GW_EACH_LINK (footing, problem->wider->rests_on, setup)
      stays &= gw_bits_has(needs, footing);
    if (stays)
      gw_bits_add(subsets->keeps + test * subsets->n_words, setup);
  }
  GW_EACH_LINK (earlier, problem->wider->after, test)
    subsets->after[test] |= 1U << earlier;
  GW_EACH_LINK (fellow, problem->wider->ties, problem->wider->tie_of[test])
    subsets->tie[test] |= 1U << fellow;
}

GwSubsets *
gw_subsets_new(GwFleet *fleet)
{
  const GwProblem *problem = fleet->problem;

  if (problem->n_tests > (problem->wider->has_transient ? MOST_TESTS_WITH_TRANSIENT : MOST_TESTS))
    return NULL;

  GwSubsets *subsets = g_new0(GwSubsets, 1);
  subsets->fleet = fleet;
  subsets->problem = problem;
  subsets->rig = gw_rig_begin(problem);
  subsets->n_words = problem->n_setups / 64 + 1;
  subsets->needs = g_new0(guint64, (gsize)problem->n_tests * subsets->n_words);
  subsets->keeps = g_new0(guint64, (gsize)problem->n_tests * subsets->n_words);
  subsets->wanted = g_new0(guint64, 2 * (gsize)subsets->n_words);
  for (guint test = 0; test < problem->n_tests; test++)
    read_test(subsets, test);
  for (guint cleanup = 0; cleanup < problem->wider->n_cleanups; cleanup++)
    GW_EACH_LINK (setup, problem->needs, problem->n_tests + cleanup)
      gw_bits_add(subsets->wanted, setup);

  subsets->first = g_new0(guint32, ((gsize)1 << problem->n_tests) + 1);
  subsets->values = g_new0(gint64, (gsize)1 << problem->n_tests);
  subsets->label_size = sizeof(Label) + subsets->n_words * sizeof(guint64);
  subsets->labels = g_malloc0(subsets->label_size);
  subsets->next_set = subsets->first[1] = subsets->n_labels = subsets->room = 1;
  return subsets;
}

void
gw_subsets_free(GwSubsets *subsets)
{
  gw_rig_clear(&subsets->rig);
  g_free(subsets->needs);
  g_free(subsets->keeps);
  g_free(subsets->wanted);
  g_free(subsets->first);
  g_free(subsets->values);
  g_free(subsets->labels);
  g_free(subsets);
}

static gboolean
make_room(GwSubsets *subsets)
{
  if (subsets->n_labels < subsets->room)
    return TRUE;
  subsets->is_full = 2 * (gsize)subsets->room * subsets->label_size >
                         (gsize)subsets->fleet->context->memory_cap / 2 ||
                     subsets->room > G_MAXINT32;
  if (!subsets->is_full) {
    subsets->room *= 2;
    subsets->labels = g_realloc_n(subsets->labels, subsets->room, subsets->label_size);
  }
  return !subsets->is_full;
}

static inline gboolean
beats(const GwSubsets *subsets, const Label *a, const Label *b)
{
  if (a->time > b->time ||
      (a->total > b->total && (!subsets->fleet->aims_to_finish || a->time == b->time)))
    return FALSE;
  for (guint word = 0; word < subsets->n_words; word++)
    if (b->stands[word] & ~a->stands[word])
      return FALSE;
  return TRUE;
}

/* Keeps the label after the last, unless one of its set beats it, and drops those that it beats. */
static void
admit(GwSubsets *subsets, guint32 set)
{
  const Label *new = label_at(subsets, subsets->n_labels);
  guint32 kept = subsets->first[set];

  for (guint32 i = kept; i < subsets->n_labels; i++)
    if (beats(subsets, label_at(subsets, i), new))
      return;
  for (guint32 i = kept; i <= subsets->n_labels; i++) {
    if (i < subsets->n_labels && beats(subsets, new, label_at(subsets, i)))
      continue;
    if (kept++ < i)
      memcpy(label_at(subsets, kept - 1), label_at(subsets, i), subsets->label_size);
  }
  subsets->n_labels = kept;
}

static GwEffort
extend(GwSubsets *subsets, guint32 set, guint32 parent, guint test, gint64 ceiling)
{
  const GwProblem *problem = subsets->problem;
  const guint64 *needs = subsets->needs + test * subsets->n_words;
  const guint64 *keeps = subsets->keeps + test * subsets->n_words;
  const Label *before = label_at(subsets, parent);
  Label *label = label_at(subsets, subsets->n_labels);
  gint64 time = before->time + problem->test_time[test];

  for (guint word = 0; word < subsets->n_words; word++) {
    for (guint64 bits = needs[word] & ~before->stands[word]; bits != 0; bits &= bits - 1)
      time += problem->setup_time[64 * word + __builtin_ctzll(bits)];
    label->stands[word] = ((before->stands[word] & keeps[word]) | needs[word]) &
                          subsets->wanted[subsets->n_words + word];
  }
  label->time = time;
  label->total = before->total + problem->test_weight[test] * time;
  label->parent = parent;
  label->last = test;
  if ((subsets->fleet->aims_to_finish ? label->time : label->total) < ceiling)
    admit(subsets, set);
  return (8 + 3 * (GwEffort)(subsets->n_labels - subsets->first[set])) * subsets->n_words;
}

static guint
read_label(const GwSubsets *subsets, guint32 set, guint32 number, guint *order)
{
  guint length = __builtin_popcount(set);

  for (guint place = length; place-- > 0; number = label_at(subsets, number)->parent)
    order[place] = label_at(subsets, number)->last;
  return length;
}

/* The label of a set that does best once the cleanups have run. */
static guint32
find_best(GwSubsets *subsets, guint32 set, gint64 *value)
{
  guint32 best = 0;

  *value = GW_NO_VALUE;
  for (guint32 i = subsets->first[set]; i < subsets->first[set + 1]; i++) {
    gint64 own =
        subsets->fleet->aims_to_finish ? label_at(subsets, i)->time : label_at(subsets, i)->total;
    guint order[MOST_TESTS];

    if (subsets->problem->wider->n_cleanups > 0 && own < *value) {
      gw_rig_run_all(&subsets->rig, order, read_label(subsets, set, i, order));
      own = subsets->fleet->aims_to_finish ? subsets->rig.now : subsets->rig.total;
    }
    if (own < *value) {
      *value = own;
      best = i;
    }
  }
  return best;
}

static GwEffort
solve_set(GwSubsets *subsets, guint32 set, gint64 ceiling)
{
  guint n_words = subsets->n_words;
  guint64 *wanted = subsets->wanted + n_words;
  guint32 tied = 0;
  GwEffort used = 30;

  for (guint word = 0; word < n_words; word++) {
    wanted[word] = subsets->problem->wider->has_transient ? subsets->wanted[word] : G_MAXUINT64;
    for (guint test = 0; subsets->problem->wider->has_transient && test < subsets->problem->n_tests;
         test++)
      wanted[word] |= (set >> test & 1) ? 0 : subsets->needs[test * n_words + word];
  }
  for (guint32 rest = set; rest != 0; rest &= rest - 1) {
    guint test = __builtin_ctz(rest);
    guint32 before = set ^ 1U << test;

    tied |= subsets->tie[test];
    if ((subsets->after[test] & ~before) == 0)
      for (guint32 i = subsets->first[before]; i < subsets->first[before + 1] && make_room(subsets);
           i++)
        used += extend(subsets, set, i, test, ceiling);
  }
  subsets->first[set + 1] = subsets->n_labels;
  subsets->values[set] = GW_NO_VALUE;
  if (tied == set)
    find_best(subsets, set, &subsets->values[set]);
  return used + (subsets->problem->wider->n_cleanups > 0 ? 500 : 0);
}

GwEffort
gw_subsets_advance(GwSubsets *subsets)
{
  gint64 ceiling = subsets->fleet->cost;
  GwEffort used = 0;

  while (used < TURN_EFFORT && !subsets->is_full &&
         subsets->next_set >> subsets->problem->n_tests == 0)
    used += solve_set(subsets, subsets->next_set++, ceiling);
  return used;
}

const gint64 *
gw_subsets_values(const GwSubsets *subsets)
{
  return !subsets->is_full && subsets->next_set >> subsets->problem->n_tests != 0 ? subsets->values
                                                                                  : NULL;
}

guint
gw_subsets_read_order(GwSubsets *subsets, guint32 set, guint *order)
{
  gint64 value;

  return read_label(subsets, set, find_best(subsets, set, &value), order);
}
