/* Cut a block out of a problem, and make it smaller on the way.
 *
 * A setup runs just before its first user. So setups with the same users always run together and
 * can be one setup, and a setup with one user is part of that test. No order changes its cost.
 *
 * Equal sets of users are found exactly, by refining a partition: each test moves its setups out of
 * their classes into new ones. */
#include "solve/auto/divide/gw-shrink.h"

#include "solve/auto/core/gw-bits.h"

typedef struct {
  guint n_users;
  guint class;
  guint local;    /* its setup in the block, or GW_NONE */
  gboolean first; /* of those that went into that one */
} Setup;

struct GwShrinker {
  const GwProblem *whole;
  gboolean simplify;
  GwBlock *block;
  Setup *setups;
  guint *met; /* the open setups that the tests need */
  guint n_met;
  guint *successor; /* by class: where its members last moved to */
};

GwShrinker *
gw_shrinker_new(const GwContext *context, const GwProblem *whole)
{
  GwShrinker *shrinker = g_new0(GwShrinker, 1);

  shrinker->whole = whole;
  shrinker->simplify = gw_context_uses(context, GW_RULE_SHRINK);
  shrinker->block = gw_block_new(whole->n_tests, whole->n_setups, gw_count_links(whole));
  shrinker->setups = g_new0(Setup, whole->n_setups + 1);
  shrinker->met = g_new(guint, whole->n_setups + 1);
  shrinker->successor = g_new(guint, gw_count_links(whole) + 2);
  return shrinker;
}

void
gw_shrinker_free(GwShrinker *shrinker)
{
  gw_block_free(shrinker->block);
  g_free(shrinker->setups);
  g_free(shrinker->met);
  g_free(shrinker->successor);
  g_free(shrinker);
}

/* Leaves the block's `needs` in the numbers of the whole. */
static void
copy_tests(GwShrinker *shrinker, const guint *tests, guint n_tests, const guint64 *open)
{
  const GwProblem *whole = shrinker->whole;
  GwProblem *part = &shrinker->block->problem;
  guint *to = part->needs.to;
  guint n_links = 0;

  part->n_tests = n_tests;
  for (guint test = 0; test < n_tests; test++) {
    shrinker->block->origin[test] = tests[test];
    part->test_time[test] = whole->test_time[tests[test]];
    part->test_weight[test] = whole->test_weight[tests[test]];
    GW_EACH_LINK (setup, whole->needs, tests[test]) {
      to[n_links] = setup;
      n_links += gw_bits_has(open, setup);
    }
    part->needs.first[test + 1] = n_links;
  }
}

static void
classify_setups(GwShrinker *shrinker)
{
  const GwProblem *part = &shrinker->block->problem;
  guint *successor = shrinker->successor;
  guint n_classes = 1;
  guint n_met = 0;

  for (guint i = 0; i < shrinker->n_met; i++)
    shrinker->setups[shrinker->met[i]] = (Setup){0};

  successor[0] = 0;
  for (guint test = 0; test < part->n_tests; test++) {
    guint first_new = n_classes;

    GW_EACH_LINK (number, part->needs, test) {
      Setup *setup = &shrinker->setups[number];

      if (setup->n_users++ == 0)
        shrinker->met[n_met++] = number;
      if (successor[setup->class] < first_new) {
        successor[n_classes] = 0;
        successor[setup->class] = n_classes++;
      }
      setup->class = successor[setup->class];
    }
  }
  shrinker->n_met = n_met;
}

static void
merge_setups(GwShrinker *shrinker)
{
  GwProblem *part = &shrinker->block->problem;
  guint *local_of_class = shrinker->successor;

  for (guint i = 0; i < shrinker->n_met; i++)
    local_of_class[shrinker->setups[shrinker->met[i]].class] = GW_NONE;

  part->n_setups = 0;
  part->users.first[1] = 0;
  for (guint i = 0; i < shrinker->n_met; i++) {
    guint number = shrinker->met[i];
    Setup *setup = &shrinker->setups[number];
    gint64 time = shrinker->whole->setup_time[number];

    setup->local = GW_NONE;
    if (shrinker->simplify && (setup->n_users == 1 || time == 0))
      continue;

    guint local = shrinker->simplify ? local_of_class[setup->class] : GW_NONE;
    if (local == GW_NONE) {
      local = local_of_class[setup->class] = part->n_setups++;
      part->setup_time[local] = 0;
      setup->first = TRUE;
      /* One place further on, as filling the row moves its start to its end. */
      part->users.first[local + 2] = part->users.first[local + 1] + setup->n_users;
    }
    setup->local = local;
    part->setup_time[local] += time;
  }
}

static void
link_block(GwShrinker *shrinker)
{
  GwProblem *part = &shrinker->block->problem;
  guint n_links = 0;

  for (guint test = 0, link = 0; test < part->n_tests; test++) {
    for (guint end = part->needs.first[test + 1]; link < end; link++) {
      guint number = part->needs.to[link];
      const Setup *setup = &shrinker->setups[number];

      if (setup->local == GW_NONE) {
        part->test_time[test] += shrinker->whole->setup_time[number];
      } else if (setup->first) {
        guint place = part->users.first[setup->local + 1]++;

        part->users.to[place] = test;
        shrinker->block->twin[place] = n_links;
        part->needs.to[n_links++] = setup->local;
      }
    }
    part->needs.first[test + 1] = n_links;
  }
}

const GwBlock *
gw_shrink(GwShrinker *shrinker, const guint *tests, guint n_tests, const guint64 *open)
{
  GwProblem *part = &shrinker->block->problem;

  copy_tests(shrinker, tests, n_tests, open);
  classify_setups(shrinker);
  merge_setups(shrinker);
  link_block(shrinker);

  part->total_time = part->total_weight = 0;
  for (guint test = 0; test < n_tests; test++) {
    part->total_time += part->test_time[test];
    part->total_weight += part->test_weight[test];
  }
  for (guint setup = 0; setup < part->n_setups; setup++)
    part->total_time += part->setup_time[setup];
  return shrinker->block;
}
