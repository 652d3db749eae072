#include "model/compiled/gw-problem.h"

#include "model/gw-cleanups.h"
#include "model/gw-error.h"
#include "model/gw-limits.h"
#include "model/gw-requirements.h"

#include <glib/gi18n-lib.h>

/* A dense graph can be slow to close even when the closure itself is within the limit. */
#define MAX_CLOSURE_STEPS (50 * (guint64)GW_MAX_LINKS)
#define NOT_A_SETUP G_MAXUINT

typedef struct {
  GwProblem *problem;
  const GwCampaign *campaign; /* with its cleanups resolved */
  guint n_rows;               /* tests and cleanups */
  guint *setup_of;            /* by id */
  guint *marks;
  guint mark;
  guint64 steps;
} Compiler;

static void
list_tests(Compiler *compiler)
{
  GwProblem *problem = compiler->problem;
  GArray *ids = g_array_sized_new(FALSE, FALSE, sizeof(GwId), 1);
  g_autoptr(GArray) cleanups = gw_cleanups_in_order(compiler->campaign);

  for (guint i = 0; i < gw_campaign_count(compiler->campaign, GW_KIND_TEST); i++) {
    const GwItem *test = gw_campaign_nth(compiler->campaign, GW_KIND_TEST, i);

    if (!gw_item_is_cleanup(test))
      g_array_append_val(ids, test->id);
  }
  problem->n_tests = ids->len;
  compiler->n_rows = g_array_append_vals(ids, cleanups->data, cleanups->len)->len;
  problem->test_id = (GwId *)g_array_free(ids, FALSE);
}

/* Makes a setup of each item that some test needs. */
static void
number_setups(Compiler *compiler)
{
  GwProblem *problem = compiler->problem;
  const GwCampaign *campaign = compiler->campaign;
  guint needed = ++compiler->mark;
  g_autoptr(GArray) found = g_array_new(FALSE, FALSE, sizeof(GwId));

  for (guint test = 0; test < compiler->n_rows; test++) {
    const GwItem *item = gw_campaign_item(campaign, problem->test_id[test]);

    for (guint i = 0; i < item->n_required; i++)
      gw_requirements_collect(campaign, item->required[i], compiler->marks, needed, found);
  }

  problem->setup_id = g_new0(GwId, found->len + 1);
  problem->setup_time = g_new0(gint64, found->len + 1);
  for (GwKind kind = 0; kind < GW_N_KINDS; kind++) {
    for (guint position = 0; position < gw_campaign_count(campaign, kind); position++) {
      const GwItem *item = gw_campaign_nth(campaign, kind, position);
      gboolean is_setup =
          compiler->marks[item->id] == needed && (kind == GW_KIND_SETUP || problem->wider == NULL);

      compiler->setup_of[item->id] = is_setup ? problem->n_setups : NOT_A_SETUP;
      if (is_setup) {
        problem->setup_id[problem->n_setups] = item->id;
        problem->setup_time[problem->n_setups++] = item->duration;
      }
    }
  }
}

static void
read_tests(Compiler *compiler)
{
  GwProblem *problem = compiler->problem;

  problem->test_time = g_new0(gint64, compiler->n_rows + 1);
  problem->test_weight = g_new0(gint64, compiler->n_rows + 1);
  for (guint test = 0; test < compiler->n_rows; test++) {
    const GwItem *item = gw_campaign_item(compiler->campaign, problem->test_id[test]);

    problem->test_time[test] = compiler->setup_of[item->id] == NOT_A_SETUP ? item->duration : 0;
    problem->test_weight[test] = item->weight;
  }
}

static gboolean
check_size(const Compiler *compiler, guint64 n_links, GwId id, GError **error)
{
  if (n_links > GW_MAX_LINKS || compiler->steps > MAX_CLOSURE_STEPS)
    return gw_fail(error, GW_ERROR_TOO_LARGE,
                   _("the requirements are too entangled to solve: counting indirect ones, "
                     "they pass the limit of %s links at “%s”"),
                   gw_number_text(GW_MAX_LINKS, 0).text,
                   gw_campaign_item(compiler->campaign, id)->name);
  return TRUE;
}

static void
renumber(GArray *ids, const guint *number_of)
{
  for (guint i = 0; i < ids->len; i++)
    g_array_index(ids, guint, i) = number_of[g_array_index(ids, GwId, i)];
}

static gboolean
close_requirements(Compiler *compiler, GError **error)
{
  GwProblem *problem = compiler->problem;
  g_autofree guint *test_of = g_new0(guint, gw_campaign_id_limit(compiler->campaign) + 1);
  GwLinksDraft needs = gw_links_begin();
  GwLinksDraft after = gw_links_begin();
  gboolean fits = TRUE;

  for (guint test = 0; fits && test < compiler->n_rows; test++) {
    GwId id = problem->test_id[test];

    test_of[id] = test;
    if (problem->wider != NULL) {
      compiler->steps += gw_requirements_collect_needs(compiler->campaign, id, compiler->marks,
                                                       ++compiler->mark, needs.to, after.to);
      gw_links_end_row(&after);
    } else {
      compiler->steps += gw_requirements_collect(compiler->campaign, id, compiler->marks,
                                                 ++compiler->mark, needs.to);
      if (compiler->setup_of[id] == NOT_A_SETUP)
        g_array_set_size(needs.to, needs.to->len - 1);
    }
    gw_links_end_row(&needs);
    fits = check_size(compiler, needs.to->len + after.to->len, id, error);
  }

  renumber(after.to, test_of);
  renumber(needs.to, compiler->setup_of);
  g_auto(GwLinks) unsorted = gw_links_finish(&needs);
  g_auto(GwLinks) waits = gw_links_finish(&after);
  if (!fits)
    return FALSE;

  gw_links_reverse(&unsorted, compiler->n_rows, problem->n_setups, &problem->users);
  gw_links_reverse(&problem->users, problem->n_setups, compiler->n_rows, &problem->needs);
  if (compiler->n_rows > problem->n_tests) {
    gw_links_clear(&problem->users);
    gw_links_reverse(&unsorted, problem->n_tests, problem->n_setups, &problem->users);
  }
  if (problem->wider != NULL)
    problem->wider->after = (GwLinks){g_steal_pointer(&waits.first), g_steal_pointer(&waits.to)};
  return TRUE;
}

static gboolean
find_footings(Compiler *compiler, GError **error)
{
  GwProblem *problem = compiler->problem;
  gboolean has_any = gw_campaign_model(compiler->campaign) & GW_MODEL_TRANSIENT;
  g_autoptr(GArray) below = g_array_new(FALSE, FALSE, sizeof(GwId));
  GwLinksDraft rests_on = gw_links_begin();
  gboolean fits = TRUE;

  for (guint setup = 0; fits && setup < problem->n_setups; setup++) {
    GwId id = problem->setup_id[setup];

    g_array_append_val(g_array_set_size(below, 0), id);
    if (has_any)
      compiler->steps += gw_requirements_collect_needs(compiler->campaign, id, compiler->marks,
                                                       ++compiler->mark, below, NULL);
    for (guint i = 0; i < below->len; i++)
      if (gw_campaign_item(compiler->campaign, g_array_index(below, GwId, i))->is_transient)
        g_array_append_val(rests_on.to, compiler->setup_of[g_array_index(below, GwId, i)]);
    gw_links_end_row(&rests_on);
    fits = check_size(compiler, rests_on.to->len, id, error);
  }
  problem->wider->has_transient = rests_on.to->len > 0;
  problem->wider->rests_on = gw_links_finish_sorted(&rests_on, problem->n_setups);
  return fits;
}

static void
find_ties(Compiler *compiler)
{
  const GwProblem *problem = compiler->problem;
  GwWider *wider = problem->wider;
  g_autofree GwId *leader = gw_requirements_ties(compiler->campaign);
  g_autofree guint *tie_after = g_new0(guint, gw_campaign_id_limit(compiler->campaign) + 1);

  wider->tie_of = g_new0(guint, problem->n_tests + 1);
  for (guint test = 0; test < problem->n_tests; test++) {
    guint *tie = &tie_after[leader[problem->test_id[test]]];

    *tie = *tie > 0 ? *tie : ++wider->n_ties;
    wider->tie_of[test] = *tie - 1;
  }
  wider->ties = gw_links_group(wider->tie_of, problem->n_tests, wider->n_ties);
}

static void
read_cleanups(Compiler *compiler)
{
  const GwProblem *problem = compiler->problem;
  GwLinksDraft undoes = gw_links_begin();

  for (guint test = problem->n_tests; test < compiler->n_rows; test++) {
    const GwItem *cleanup = gw_campaign_item(compiler->campaign, problem->test_id[test]);

    for (guint i = 0; i < cleanup->n_undone; i++)
      if (compiler->setup_of[cleanup->undone[i]] != NOT_A_SETUP)
        g_array_append_val(undoes.to, compiler->setup_of[cleanup->undone[i]]);
    gw_links_end_row(&undoes);
  }
  problem->wider->n_cleanups = compiler->n_rows - problem->n_tests;
  problem->wider->undoes = gw_links_finish_sorted(&undoes, problem->n_setups);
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
reduce_numbers(GwProblem *problem, guint n_rows, GError **error)
{
  gint64 time_step = common_factor(0, problem->test_time, n_rows);
  gint64 weight_step = common_factor(0, problem->test_weight, n_rows);

  time_step = common_factor(time_step, problem->setup_time, problem->n_setups);
  problem->time_step = MAX(time_step, 1);
  problem->weight_step = MAX(weight_step, 1);

  GwTotal time = divide_and_sum(problem->test_time, n_rows, problem->time_step) +
                 divide_and_sum(problem->setup_time, problem->n_setups, problem->time_step);
  GwTotal weight = divide_and_sum(problem->test_weight, n_rows, problem->weight_step);

  for (guint i = 0; problem->wider != NULL && i < problem->needs.first[n_rows]; i++)
    if (gw_problem_is_fleeting(problem, problem->needs.to[i]))
      time += problem->setup_time[problem->needs.to[i]];
  for (guint cleanup = problem->n_tests; cleanup < n_rows; cleanup++)
    weight += (GwTotal)problem->test_weight[cleanup] * (gw_problem_machines(problem) - 1);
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
  g_autoptr(GwCampaign) resolved = gw_cleanups_resolve(campaign, error);
  g_autoptr(GwProblem) problem = g_new0(GwProblem, 1);
  g_autofree guint *setup_of = g_new0(guint, gw_campaign_id_limit(campaign) + 1);
  g_autofree guint *marks = g_new0(guint, gw_campaign_id_limit(campaign) + 1);
  Compiler compiler = {problem, resolved, .setup_of = setup_of, .marks = marks};

  if (resolved == NULL)
    return NULL;
  if (gw_campaign_model(campaign) != GW_MODEL_RESULTS) {
    problem->wider = g_new0(GwWider, 1);
    problem->wider->n_machines = gw_campaign_get_machines(campaign);
    problem->wider->goal = gw_campaign_get_goal(campaign);
  }
  list_tests(&compiler);
  number_setups(&compiler);
  read_tests(&compiler);
  if (!close_requirements(&compiler, error))
    return NULL;
  if (problem->wider != NULL) {
    if (!find_footings(&compiler, error))
      return NULL;
    find_ties(&compiler);
    read_cleanups(&compiler);
  }
  return reduce_numbers(problem, compiler.n_rows, error) ? g_steal_pointer(&problem) : NULL;
}

static void
free_wider(GwWider *wider)
{
  gw_links_clear(&wider->after);
  g_free(wider->tie_of);
  gw_links_clear(&wider->ties);
  gw_links_clear(&wider->rests_on);
  gw_links_clear(&wider->undoes);
  g_free(wider);
}

void
gw_problem_clear(GwProblem *problem)
{
  g_clear_pointer(&problem->wider, free_wider);
  g_free(problem->test_time);
  g_free(problem->test_weight);
  g_free(problem->setup_time);
  gw_links_clear(&problem->needs);
  gw_links_clear(&problem->users);
  g_free(problem->test_id);
  g_free(problem->setup_id);
}

void
gw_problem_free(GwProblem *problem)
{
  gw_problem_clear(problem);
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
  gboolean is_time = problem->wider != NULL && problem->wider->goal == GW_GOAL_FINISH;

  return (GwTotal)cost * problem->time_step * (is_time ? GW_AMOUNT_ONE : problem->weight_step);
}

void
gw_problem_settle_order(const GwProblem *problem, guint *order, guint n_order)
{
  if (problem->wider == NULL || problem->wider->n_ties == problem->n_tests)
    return;

  const GwLinks *after = &problem->wider->after;
  g_autofree guint *wishes = g_memdup2(order, n_order * sizeof *order);
  g_autofree guint *stack = g_new(guint, n_order + 1);
  g_autofree guint *n_seen = g_new0(guint, problem->n_tests); /* 1 + the links looked at */

  for (guint i = 0; i < n_order; i++) {
    guint depth = 0;

    if (n_seen[wishes[i]] == 0)
      n_seen[stack[depth++] = wishes[i]] = 1;
    while (depth > 0) {
      guint test = stack[depth - 1];

      if (n_seen[test] > gw_links_count(after, test)) {
        *order++ = stack[--depth];
        continue;
      }
      guint earlier = gw_links_row(after, test)[n_seen[test]++ - 1];
      if (n_seen[earlier] == 0)
        n_seen[stack[depth++] = earlier] = 1;
    }
  }
}
