#include "model/gw-problem.h"

#include "model/gw-error.h"
#include "model/gw-limits.h"
#include "model/gw-requirements.h"

#include <glib/gi18n-lib.h>

/* A dense graph can be slow to close even when the closure itself is within the limit. */
#define MAX_CLOSURE_STEPS (50 * (guint64)GW_MAX_LINKS)
#define NOT_A_SETUP G_MAXUINT

void
gw_links_reverse(const GwLinks *links, guint n_rows, guint n_columns, GwLinks *reversed)
{
  guint n_links = links->first[n_rows];
  guint *first = g_new0(guint, n_columns + 2);
  guint *to = g_new(guint, n_links + 1);

  /* Counting one place further on lets the filling pass leave each row's start behind. */
  for (guint i = 0; i < n_links; i++)
    first[links->to[i] + 2]++;
  for (guint column = 0; column < n_columns; column++)
    first[column + 2] += first[column + 1];
  for (guint row = 0; row < n_rows; row++)
    for (guint i = links->first[row]; i < links->first[row + 1]; i++)
      to[first[links->to[i] + 1]++] = row;

  *reversed = (GwLinks){first, to};
}

void
gw_links_clear(GwLinks *links)
{
  g_clear_pointer(&links->first, g_free);
  g_clear_pointer(&links->to, g_free);
}

/* Makes a setup of each item that some test needs, and returns the setup's number by id. */
static guint *
number_setups(GwProblem *problem, const GwCampaign *campaign)
{
  guint limit = gw_campaign_id_limit(campaign);
  guint *setup_of = g_new0(guint, limit + 1);
  g_autofree guint *needed = g_new0(guint, limit + 1);
  g_autoptr(GArray) found = g_array_new(FALSE, FALSE, sizeof(GwId));

  for (guint test = 0; test < problem->n_tests; test++) {
    const GwItem *item = gw_campaign_nth(campaign, GW_KIND_TEST, test);

    for (guint i = 0; i < item->n_required; i++)
      gw_requirements_collect(campaign, item->required[i], needed, TRUE, found);
  }

  problem->setup_id = g_new0(GwId, found->len + 1);
  problem->setup_time = g_new0(gint64, found->len + 1);
  for (GwKind kind = 0; kind < GW_N_KINDS; kind++) {
    for (guint position = 0; position < gw_campaign_count(campaign, kind); position++) {
      const GwItem *item = gw_campaign_nth(campaign, kind, position);

      setup_of[item->id] = needed[item->id] ? problem->n_setups : NOT_A_SETUP;
      if (needed[item->id]) {
        problem->setup_id[problem->n_setups] = item->id;
        problem->setup_time[problem->n_setups++] = item->duration;
      }
    }
  }
  return setup_of;
}

static void
read_tests(GwProblem *problem, const GwCampaign *campaign, const guint *setup_of)
{
  problem->test_id = g_new0(GwId, problem->n_tests + 1);
  problem->test_time = g_new0(gint64, problem->n_tests + 1);
  problem->test_weight = g_new0(gint64, problem->n_tests + 1);

  for (guint test = 0; test < problem->n_tests; test++) {
    const GwItem *item = gw_campaign_nth(campaign, GW_KIND_TEST, test);

    problem->test_id[test] = item->id;
    problem->test_time[test] = setup_of[item->id] == NOT_A_SETUP ? item->duration : 0;
    problem->test_weight[test] = item->weight;
  }
}

static gboolean
close_requirements(GwProblem *problem, const GwCampaign *campaign, const guint *setup_of,
                   GError **error)
{
  g_autofree guint *marks = g_new0(guint, gw_campaign_id_limit(campaign) + 1);
  g_autofree guint *first = g_new0(guint, problem->n_tests + 1);
  g_autoptr(GArray) ids = g_array_new(FALSE, FALSE, sizeof(GwId));
  guint64 steps = 0;

  for (guint test = 0; test < problem->n_tests; test++) {
    GwId id = problem->test_id[test];

    steps += gw_requirements_collect(campaign, id, marks, test + 1, ids);
    if (setup_of[id] == NOT_A_SETUP)
      g_array_set_size(ids, ids->len - 1);
    first[test + 1] = ids->len;

    if (ids->len > GW_MAX_LINKS || steps > MAX_CLOSURE_STEPS)
      return gw_fail(error, GW_ERROR_TOO_LARGE,
                     _("the requirements are too entangled to solve: counting indirect ones, "
                       "they pass the limit of %s links at “%s”"),
                     gw_number_text(GW_MAX_LINKS, 0).text, gw_campaign_item(campaign, id)->name);
  }

  GwLinks unsorted = {first, (guint *)ids->data};
  for (guint i = 0; i < ids->len; i++)
    unsorted.to[i] = setup_of[unsorted.to[i]];
  gw_links_reverse(&unsorted, problem->n_tests, problem->n_setups, &problem->users);
  gw_links_reverse(&problem->users, problem->n_setups, problem->n_tests, &problem->needs);
  return TRUE;
}

static gint64
common_factor(gint64 factor, const gint64 *values, guint n_values)
{
  for (guint i = 0; i < n_values; i++) {
    for (gint64 other = values[i]; other != 0;) {
      gint64 rest = factor % other;

      factor = other;
      other = rest;
    }
  }
  return factor;
}

static GwTotal
divide_and_sum(gint64 *values, guint n_values, gint64 step)
{
  GwTotal sum = 0;

  for (guint i = 0; i < n_values; i++) {
    values[i] /= step;
    sum += values[i];
  }
  return sum;
}

static gboolean
reduce_numbers(GwProblem *problem, GError **error)
{
  gint64 time_step = common_factor(0, problem->test_time, problem->n_tests);
  gint64 weight_step = common_factor(0, problem->test_weight, problem->n_tests);

  time_step = common_factor(time_step, problem->setup_time, problem->n_setups);
  problem->time_step = MAX(time_step, 1);
  problem->weight_step = MAX(weight_step, 1);

  GwTotal time = divide_and_sum(problem->test_time, problem->n_tests, problem->time_step) +
                 divide_and_sum(problem->setup_time, problem->n_setups, problem->time_step);
  GwTotal weight = divide_and_sum(problem->test_weight, problem->n_tests, problem->weight_step);

  if (time * problem->time_step > GW_MAX_COST || weight * problem->weight_step > GW_MAX_COST ||
      time * weight > GW_MAX_COST)
    return gw_fail(error, GW_ERROR_TOO_LARGE,
                   _("total time × total weight (%s × %s) would overflow exact arithmetic; use "
                     "smaller numbers or fewer decimals"),
                   gw_total_plain(time * problem->time_step * GW_AMOUNT_ONE).text,
                   gw_total_plain(weight * problem->weight_step * GW_AMOUNT_ONE).text);

  problem->total_time = (gint64)time;
  problem->total_weight = (gint64)weight;
  return TRUE;
}

GwProblem *
gw_problem_new(const GwCampaign *campaign, GError **error)
{
  g_autoptr(GwProblem) problem = g_new0(GwProblem, 1);

  problem->n_tests = gw_campaign_count(campaign, GW_KIND_TEST);
  g_autofree guint *setup_of = number_setups(problem, campaign);
  read_tests(problem, campaign, setup_of);

  if (!reduce_numbers(problem, error) || !close_requirements(problem, campaign, setup_of, error))
    return NULL;
  return g_steal_pointer(&problem);
}

void
gw_problem_free(GwProblem *problem)
{
  g_free(problem->test_time);
  g_free(problem->test_weight);
  g_free(problem->setup_time);
  gw_links_clear(&problem->needs);
  gw_links_clear(&problem->users);
  g_free(problem->test_id);
  g_free(problem->setup_id);
  g_free(problem);
}

gint64
gw_problem_cost(const GwProblem *problem, const guint *order)
{
  g_autofree guint8 *done = g_new0(guint8, problem->n_setups + 1);
  gint64 now = 0;
  gint64 cost = 0;

  for (guint position = 0; position < problem->n_tests; position++) {
    guint test = order[position];

    for (guint i = problem->needs.first[test]; i < problem->needs.first[test + 1]; i++) {
      guint setup = problem->needs.to[i];

      now += done[setup] ? 0 : problem->setup_time[setup];
      done[setup] = TRUE;
    }
    now += problem->test_time[test];
    cost += problem->test_weight[test] * now;
  }
  return cost;
}

GwTotal
gw_problem_total(const GwProblem *problem, gint64 cost)
{
  return (GwTotal)cost * problem->time_step * problem->weight_step;
}
