#include "solve/gw-prefix.h"

static void
add_open_time(GwPrefix *prefix, guint setup, gint64 time)
{
  const guint *users = gw_links_row(&prefix->problem->users, setup);
  guint n_users = gw_links_count(&prefix->problem->users, setup);

  for (guint i = 0; i < n_users; i++)
    prefix->open_time[users[i]] += time;
}

GwPrefix *
gw_prefix_new(const GwProblem *problem)
{
  GwPrefix *prefix = g_new0(GwPrefix, 1);

  prefix->problem = problem;
  prefix->order = g_new0(guint, problem->n_tests + 1);
  prefix->placed = g_new0(guint8, problem->n_tests + 1);
  prefix->open_time = g_new0(gint64, problem->n_tests + 1);
  prefix->n_served = g_new0(guint, problem->n_setups + 1);
  for (guint setup = 0; setup < problem->n_setups; setup++)
    add_open_time(prefix, setup, problem->setup_time[setup]);
  return prefix;
}

void
gw_prefix_free(GwPrefix *prefix)
{
  g_free(prefix->order);
  g_free(prefix->placed);
  g_free(prefix->open_time);
  g_free(prefix->n_served);
  g_free(prefix);
}

void
gw_prefix_push(GwPrefix *prefix, guint test)
{
  const GwProblem *problem = prefix->problem;
  const guint *needs = gw_links_row(&problem->needs, test);
  guint n_needs = gw_links_count(&problem->needs, test);

  prefix->order[prefix->length++] = test;
  prefix->placed[test] = TRUE;
  prefix->now += prefix->open_time[test] + problem->test_time[test];
  prefix->cost += problem->test_weight[test] * prefix->now;
  for (guint i = 0; i < n_needs; i++)
    if (prefix->n_served[needs[i]]++ == 0)
      add_open_time(prefix, needs[i], -problem->setup_time[needs[i]]);
}

void
gw_prefix_pop(GwPrefix *prefix)
{
  const GwProblem *problem = prefix->problem;
  guint test = prefix->order[--prefix->length];
  const guint *needs = gw_links_row(&problem->needs, test);
  guint n_needs = gw_links_count(&problem->needs, test);

  for (guint i = 0; i < n_needs; i++)
    if (--prefix->n_served[needs[i]] == 0)
      add_open_time(prefix, needs[i], problem->setup_time[needs[i]]);
  prefix->cost -= problem->test_weight[test] * prefix->now;
  prefix->now -= prefix->open_time[test] + problem->test_time[test];
  prefix->placed[test] = FALSE;
}

void
gw_prefix_truncate(GwPrefix *prefix, guint length)
{
  while (prefix->length > length)
    gw_prefix_pop(prefix);
}
