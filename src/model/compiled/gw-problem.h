/* A campaign compiled for the methods: immutable, bipartite, in small integers.
 *
 * Each test needs the transitive closure of its requirements. Setups that no test needs are gone.
 * Times and weights are divided by their common factors. Rows of links are in rising order.
 *
 * In the paper's model, a test that others require becomes a setup of its duration, plus a test of
 * no duration that carries its weight. That does not survive machines or transient setups, so a
 * wider problem keeps such tests whole, and says what waits for what. */
#pragma once

#include "model/gw-campaign.h"
#include "model/gw-links.h"

typedef struct {
  guint n_machines;
  GwGoal goal;

  GwLinks after; /* test to the tests that it requires, directly or through setups */
  guint *tie_of; /* by test; the tests of one tie share a machine */
  GwLinks ties;  /* tie to tests; ties are numbered by their first test */
  guint n_ties;

  GwLinks rests_on; /* setup to the transient setups that it falls with, which may include itself */
  gboolean has_transient;

  /* The free cleanups, in running order. They follow the tests in `test_time`, `test_weight`,
   * `test_id` and `needs`, but are not among `users`. */
  guint n_cleanups;
  GwLinks undoes;
} GwWider;

typedef struct {
  guint n_tests; /* numbered in the listed order */
  guint n_setups;
  gint64 *test_time;
  gint64 *test_weight;
  gint64 *setup_time;
  GwLinks needs; /* test to setups */
  GwLinks users; /* setup to tests */

  /* Their product, which no cost exceeds, is at most GW_MAX_COST. So is each alone. In a wider
   * problem they allow for every repeat. */
  gint64 total_time;
  gint64 total_weight;

  /* The way back to the campaign. */
  GwId *test_id;
  GwId *setup_id;
  GwAmount time_step;
  GwAmount weight_step;

  GwWider *wider; /* NULL in the paper's model: one machine, lasting setups, the goal results */
} GwProblem;

/* Fails if the closure has too many links, or the costs could overflow. */
GwProblem *gw_problem_new(const GwCampaign *campaign, GError **error);
void gw_problem_clear(GwProblem *problem);
void gw_problem_free(GwProblem *problem);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwProblem, gw_problem_free)

/* In the paper's model, the sum of weight x completion time for an order of all tests. */
gint64 gw_problem_cost(const GwProblem *problem, const guint *order);

/* A cost in the campaign's terms, like a schedule's `objective`. */
GwTotal gw_problem_total(const GwProblem *problem, gint64 cost);

/* Moves each test that another waits for ahead of it. `order` holds all that its tests wait for. */
void gw_problem_settle_order(const GwProblem *problem, guint *order, guint n_order);

static inline guint
gw_problem_machines(const GwProblem *problem)
{
  return problem->wider != NULL ? problem->wider->n_machines : 1;
}

/* Whether a setup can be undone. */
static inline gboolean
gw_problem_is_fleeting(const GwProblem *problem, guint setup)
{
  return problem->wider != NULL && gw_links_count(&problem->wider->rests_on, setup) > 0;
}
