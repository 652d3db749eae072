#include "gw-paper-support.h"
#include "solve/ip/gw-formulation.h"
#include "solve/ip/gw-ip.h"

/* The paper's programs prove only very small campaigns quickly. */
typedef struct {
  const GwMethod *method;
  const GwFormulation *formulation;
  guint most_tests;
  guint most_setups;
} Case;

static const Case cases[] = {
    {&gw_method_ip_position, &gw_formulation_position, 4, 2},
    {&gw_method_ip_sequence, &gw_formulation_sequence, 4, 3},
    {&gw_method_ip_ordering, &gw_formulation_ordering, 12, 10},
};

static guint
count_seeds(guint quick)
{
  return g_test_thorough() ? 20 * quick : quick;
}

static void
test_agrees_with_exhaustive_search(gconstpointer data)
{
  const Case *subject = data;

  for (guint seed = 0; seed < count_seeds(300); seed++) {
    g_autoptr(GwCampaign) campaign =
        gw_test_random_campaign(seed, subject->most_tests, subject->most_setups);
    g_autoptr(GwProblem) problem = gw_problem_new(campaign, NULL);
    g_autoptr(GwResult) result =
        gw_test_run(campaign, subject->method->id, seed % 4 == 0 ? "start=aco" : "start=none");

    gw_assert_total(result->schedule->total, ==, gw_test_optimum(campaign));
    if (problem->total_time * MAX(problem->total_weight, 1) <= 1000000)
      g_assert_cmpint(result->status, ==, GW_STATUS_OPTIMAL);
  }
}

/* Durations of very different sizes are where floating point fails. */
static void
test_extreme_numbers_prove_nothing_false(gconstpointer data)
{
  const Case *subject = data;

  for (guint seed = 0; seed < count_seeds(250); seed++) {
    g_autoptr(GwCampaign) campaign =
        gw_test_random_campaign(seed, subject->most_tests, subject->most_setups);
    GwSettings settings = gw_test_settings(subject->method->id, "start=none");
    g_autoptr(GError) error = NULL;

    settings.time_limit = 0.2;
    gw_test_scatter_durations(campaign, seed);

    g_autoptr(GwResult) result = gw_solve(campaign, &settings, NULL, &error);
    if (result != NULL)
      gw_assert_total(result->bound, <=, gw_test_optimum(campaign));
    else
      g_assert_error(error, GW_ERROR, GW_ERROR_TOO_LARGE);
  }
}

/* GLPK takes the orders that we offer on trust. */
static void
test_orders_are_solutions(gconstpointer data)
{
  const GwFormulation *formulation = ((const Case *)data)->formulation;

  for (guint seed = 0; seed < 200; seed++) {
    g_autoptr(GwCampaign) campaign = gw_test_random_campaign(seed, 8, 6);
    g_autoptr(GwProblem) problem = gw_problem_new(campaign, NULL);
    g_autoptr(GwProgram) program = gw_program_new();
    guint order[8] = {0};

    formulation->build(program, problem, TRUE);
    for (guint i = 0; i < problem->n_tests; i++)
      order[i] = (i + seed) % problem->n_tests;
    g_assert_cmpfloat(gw_test_price_solution(formulation, program, problem, order), ==,
                      (double)gw_problem_cost(problem, order));
  }
}

static void
test_text_reads_back(gconstpointer data)
{
  const Case *subject = data;
  g_autofree char *long_name = g_strnfill(5000, 'x');
  const char *const names[] = {"a\nEnd\n", "*\\ r0: u >= 2", "測試\r\x01\u2028é", long_name};

  for (guint seed = 0; seed < 60; seed++) {
    g_autoptr(GwCampaign) campaign =
        gw_test_random_campaign(seed, MIN(subject->most_tests, 7), MIN(subject->most_setups, 5));
    double optimum = gw_total_to_double(gw_test_optimum(campaign));

    gw_campaign_set_name(campaign, "\nMaximize\n");
    for (GwId id = 0; id < MIN(gw_campaign_id_limit(campaign), G_N_ELEMENTS(names)); id++)
      gw_campaign_rename_item(campaign, id, names[id]);

    g_autoptr(GBytes) text = gw_method_write_program(subject->method, campaign, NULL, NULL);
    g_autofree char *string = g_strndup(g_bytes_get_data(text, NULL), g_bytes_get_size(text));
    g_assert_cmpfloat_with_epsilon(gw_test_solve_text(text), optimum, 1e-6 * (1 + optimum));
    g_assert_false(g_regex_match_simple("^.{256}", string, G_REGEX_MULTILINE | G_REGEX_RAW, 0));
  }
}

static void
test_refusals(gconstpointer data)
{
  const GwMethod *method = ((const Case *)data)->method;
  g_autoptr(GwCampaign) huge = gw_test_paper_campaign(2000, 10);
  g_autoptr(GwCampaign) small = gw_test_paper_campaign(5, 4);
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  g_autoptr(GError) too_large = NULL;
  g_autoptr(GError) cancelled = NULL;

  gw_test_refusal(huge, method->id, "*about * coefficients*auto");
  g_assert_null(gw_method_write_program(method, huge, NULL, &too_large));
  g_assert_error(too_large, GW_ERROR, GW_ERROR_TOO_LARGE);

  g_cancellable_cancel(cancellable);
  g_assert_null(gw_method_write_program(method, small, cancellable, &cancelled));
  g_assert_error(cancelled, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

static void
test_only_programs_are_written(void)
{
  g_autoptr(GwCampaign) campaign = gw_test_paper_campaign(5, 4);

  for (guint i = 0; i < gw_method_count(); i++) {
    const GwMethod *method = gw_method_nth(i);
    g_autoptr(GError) error = NULL;

    gw_campaign_set_goal(campaign,
                         method == &gw_method_ip_assign ? GW_GOAL_FINISH : GW_GOAL_RESULTS);
    g_autoptr(GBytes) text = gw_method_write_program(method, campaign, NULL, &error);
    g_assert_cmpint(gw_method_has_program(method), ==, g_str_has_prefix(method->id, "ip-"));
    g_assert_cmpint(gw_method_has_program(method), ==, text != NULL);
    g_assert_cmpint(g_error_matches(error, GW_ERROR, GW_ERROR_USAGE), ==, text == NULL);
  }
}

static void
test_ordering_branches_to_a_proof(void)
{
  g_autoptr(GwCampaign) campaign = gw_test_paper_campaign(18, 16);
  g_autoptr(GwResult) result = gw_test_run(campaign, "ip-ordering", NULL);

  g_assert_cmpint(result->status, ==, GW_STATUS_OPTIMAL);
  g_assert_cmpint(result->nodes, >, 0);
  gw_assert_total(result->schedule->total, ==, gw_test_optimum(campaign));
}

static void
add_for_each_program(const char *name, GTestDataFunc test)
{
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *path = g_strdup_printf("/program/%s/%s", name, cases[i].method->id);

    g_test_add_data_func(path, &cases[i], test);
  }
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  add_for_each_program("exact", test_agrees_with_exhaustive_search);
  add_for_each_program("extreme", test_extreme_numbers_prove_nothing_false);
  add_for_each_program("orders", test_orders_are_solutions);
  add_for_each_program("text", test_text_reads_back);
  add_for_each_program("refusals", test_refusals);
  g_test_add_func("/program/which", test_only_programs_are_written);
  g_test_add_func("/program/branching", test_ordering_branches_to_a_proof);
  return g_test_run();
}
