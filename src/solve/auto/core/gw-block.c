#include "solve/auto/core/gw-block.h"

GwBlock *
gw_block_new(guint n_tests, guint n_setups, guint n_links)
{
  GwBlock *block = g_new0(GwBlock, 1);

  block->problem = (GwProblem){
      .test_time = g_new(gint64, n_tests + 1),
      .test_weight = g_new(gint64, n_tests + 1),
      .setup_time = g_new(gint64, n_setups + 1),
      .needs = {g_new0(guint, n_tests + 1), g_new(guint, n_links + 1)},
      .users = {g_new0(guint, n_setups + 2), g_new(guint, n_links + 1)},
  };
  block->origin = g_new(guint, n_tests + 1);
  block->twin = g_new(guint, n_links + 1);
  return block;
}

#define COPY(field, count) memcpy(copy->field, block->field, (count) * sizeof *copy->field)

GwBlock *
gw_block_copy(const GwBlock *block)
{
  guint n_tests = block->problem.n_tests;
  guint n_setups = block->problem.n_setups;
  guint n_links = gw_count_links(&block->problem);
  GwBlock *copy = gw_block_new(n_tests, n_setups, n_links);

  copy->problem.n_tests = n_tests;
  copy->problem.n_setups = n_setups;
  copy->problem.total_time = block->problem.total_time;
  copy->problem.total_weight = block->problem.total_weight;
  COPY(problem.test_time, n_tests);
  COPY(problem.test_weight, n_tests);
  COPY(problem.setup_time, n_setups);
  COPY(problem.needs.first, n_tests + 1);
  COPY(problem.needs.to, n_links);
  COPY(problem.users.first, n_setups + 1);
  COPY(problem.users.to, n_links);
  COPY(origin, n_tests);
  COPY(twin, n_links);
  return copy;
}

void
gw_block_free(GwBlock *block)
{
  g_free(block->problem.test_time);
  g_free(block->problem.test_weight);
  g_free(block->problem.setup_time);
  gw_links_clear(&block->problem.needs);
  gw_links_clear(&block->problem.users);
  g_free(block->origin);
  g_free(block->twin);
  g_free(block);
}
