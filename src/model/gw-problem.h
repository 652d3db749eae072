/* A campaign compiled for the methods: immutable, bipartite, in small integers.
 *
 * Each test needs the transitive closure of its requirements. A test that others require becomes a
 * setup of its duration, plus a test of no duration that carries its weight. Setups that no test
 * needs are gone. Times and weights are divided by their common factors. */
#pragma once

#include "model/gw-campaign.h"

/* Row `i` is `to[first[i]]` up to, not including, `to[first[i + 1]]`, in rising order. */
typedef struct {
  guint *first;
  guint *to;
} GwLinks;

typedef struct {
  guint n_tests; /* numbered in the listed order */
  guint n_setups;
  gint64 *test_time;
  gint64 *test_weight;
  gint64 *setup_time;
  GwLinks needs; /* test to setups */
  GwLinks users; /* setup to tests */

  /* Their product, which no cost exceeds, is at most GW_MAX_COST. So is each alone. */
  gint64 total_time;
  gint64 total_weight;

  /* The way back to the campaign. */
  GwId *test_id;
  GwId *setup_id;
  GwAmount time_step;
  GwAmount weight_step;
} GwProblem;

/* Fails if the closure has too many links, or the costs could overflow. */
GwProblem *gw_problem_new(const GwCampaign *campaign, GError **error);
void gw_problem_free(GwProblem *problem);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwProblem, gw_problem_free)

/* The sum of weight x completion time for an order of all tests. */
gint64 gw_problem_cost(const GwProblem *problem, const guint *order);

/* A cost in the campaign's terms. */
GwTotal gw_problem_total(const GwProblem *problem, gint64 cost);

static inline guint
gw_links_count(const GwLinks *links, guint row)
{
  return links->first[row + 1] - links->first[row];
}

static inline const guint *
gw_links_row(const GwLinks *links, guint row)
{
  return links->to + links->first[row];
}

/* Fills `reversed`, whose rows come out in rising order whatever the order within `links`. */
void gw_links_reverse(const GwLinks *links, guint n_rows, guint n_columns, GwLinks *reversed);
void gw_links_clear(GwLinks *links);
