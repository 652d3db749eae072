#include "gw-paper-support.h"

#include "model/gw-cleanups.h"

#include <glib/gstdio.h>
#include <glpk.h>

GwCampaign *
gw_test_paper_campaign(guint tests, guint setups)
{
  GwRecipe recipe = gw_recipe_paper(tests, setups);

  return gw_generate(&recipe, NULL);
}

GwResult *
gw_test_run(GwCampaign *campaign, const char *method, const char *options)
{
  GwSettings settings = gw_test_settings(method, options);

  return gw_test_solve(campaign, &settings);
}

void
gw_test_refusal(GwCampaign *campaign, const char *method, const char *pattern)
{
  GwSettings settings = gw_test_settings(method, NULL);
  g_autoptr(GError) error = NULL;

  g_assert_null(gw_solve(campaign, &settings, NULL, &error));
  g_assert_error(error, GW_ERROR, GW_ERROR_TOO_LARGE);
  g_assert_true(g_pattern_match_simple(pattern, error->message));
}

GwCampaign *
gw_test_campaign_with_cleanups(guint seed, guint most_tests, guint most_setups)
{
  GwCampaign *campaign = gw_test_random_campaign(seed, most_tests, most_setups);
  guint n_setups = gw_campaign_count(campaign, GW_KIND_SETUP);
  GwRandom random = {~seed};

  for (guint i = 0; n_setups > 0 && i < gw_campaign_count(campaign, GW_KIND_TEST); i++) {
    GwId test = gw_campaign_listed(campaign, GW_KIND_TEST)[i];
    guint first = gw_random_below(&random, n_setups);

    if (gw_random_below(&random, 4) == 0)
      gw_campaign_set_undone(campaign, test, gw_campaign_listed(campaign, GW_KIND_SETUP) + first,
                             1 + (first + 1 < n_setups && i % 2 == 0));
    if (!gw_cleanups_check(campaign, NULL))
      gw_campaign_set_undone(campaign, test, NULL, 0);
  }
  return campaign;
}

void
gw_test_scatter_durations(GwCampaign *campaign, guint seed)
{
  GwRandom random = {seed};

  for (GwId id = 0; id < gw_campaign_id_limit(campaign); id++)
    gw_campaign_set_duration(
        campaign, id,
        (GwAmount)(gw_random_next(&random) >> (63 - gw_random_below(&random, 10 + seed % 26))));
}

/* Machines are first used in rising order. The checker refuses the ways that part tied tests. */
static GwAmount
try_machines(GwCampaign *campaign, guint *machines, guint n_placed, guint n_used)
{
  guint n_tests = gw_campaign_count(campaign, GW_KIND_TEST);
  GwAmount best = G_MAXINT64;

  if (n_placed == n_tests) {
    g_autoptr(GwSchedule) schedule = gw_schedule_new_plan(
        campaign, gw_campaign_listed(campaign, GW_KIND_TEST), machines, n_tests, NULL);

    return schedule != NULL ? schedule->length : best;
  }
  for (guint machine = 0; machine <= n_used && machine < gw_campaign_get_machines(campaign);
       machine++) {
    machines[n_placed] = machine;
    GwAmount end = try_machines(campaign, machines, n_placed + 1, MAX(n_used, machine + 1));
    best = MIN(best, end);
  }
  return best;
}

GwAmount
gw_test_earliest_end(GwCampaign *campaign)
{
  g_autofree guint *machines = g_new0(guint, gw_campaign_count(campaign, GW_KIND_TEST) + 1);

  return try_machines(campaign, machines, 0, 0);
}

static void
check_row(const GwProgram *program, const GwRow *row, const double *values)
{
  double excess = -(double)row->value;

  for (guint i = row->first_term; i < row->first_term + row->n_terms; i++) {
    const GwTerm *term = &g_array_index(program->terms, GwTerm, i);

    excess += (double)term->factor * values[term->column];
  }
  g_assert_true(excess >= 0 || row->relation == GW_AT_MOST);
  g_assert_true(excess <= 0 || row->relation == GW_AT_LEAST);
}

double
gw_test_price_solution(const GwFormulation *formulation, const GwProgram *program,
                       const GwProblem *problem, const guint *order)
{
  g_autofree double *values = g_new(double, program->columns->len);
  double cost = 0;

  gw_formulation_encode(formulation, program, problem, order, values);
  for (guint row = 0; row < program->rows->len; row++)
    check_row(program, &g_array_index(program->rows, GwRow, row), values);
  for (guint column = 0; column < program->columns->len; column++)
    cost += (double)gw_program_column(program, column)->cost * values[column];
  return cost;
}

double
gw_test_solve_text(GBytes *text)
{
  g_autofree char *path = NULL;
  glp_prob *lp = glp_create_prob();
  glp_iocp options;

  g_close(g_file_open_tmp("groundwork-XXXXXX.lp", &path, NULL), NULL);
  g_assert_true(g_file_set_contents_full(path, g_bytes_get_data(text, NULL), g_bytes_get_size(text),
                                         G_FILE_SET_CONTENTS_NONE, 0600, NULL));
  glp_term_out(GLP_OFF);
  g_assert_cmpint(glp_read_lp(lp, NULL, path), ==, 0);
  g_unlink(path);

  glp_init_iocp(&options);
  options.presolve = GLP_ON;
  g_assert_cmpint(glp_intopt(lp, &options), ==, 0);
  g_assert_cmpint(glp_mip_status(lp), ==, GLP_OPT);
  double optimum = glp_mip_obj_val(lp);
  glp_free_env();
  return optimum;
}
