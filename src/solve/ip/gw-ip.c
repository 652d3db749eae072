#include "solve/ip/gw-ip.h"

#include "model/gw-error.h"
#include "solve/ant/gw-ant.h"
#include "solve/ip/gw-glpk.h"
#include "solve/ip/gw-lp-text.h"

#include <glib/gi18n-lib.h>

/* GLPK cannot be stopped while it takes a program in, so it gets less than a file does. */
#define MAX_SOLVED_COEFFICIENTS 1e6
#define MAX_WRITTEN_COEFFICIENTS 1e7

static const GwFormulation *
formulation_of(const GwMethod *method)
{
  return method == &gw_method_ip_position   ? &gw_formulation_position
         : method == &gw_method_ip_sequence ? &gw_formulation_sequence
         : method == &gw_method_ip_ordering ? &gw_formulation_ordering
         : method == &gw_method_ip_assign   ? &gw_formulation_assignment
                                            : NULL;
}

static GwProgram *
build_program(const GwMethod *method, const GwProblem *problem, gboolean whole, GError **error)
{
  double size = formulation_of(method)->measure(problem, whole);
  double limit = whole ? MAX_WRITTEN_COEFFICIENTS : MAX_SOLVED_COEFFICIENTS;

  if (size > limit) {
    g_set_error(error, GW_ERROR, GW_ERROR_TOO_LARGE,
                _("the program of %s would have about %s coefficients, and the limit is %s; use "
                  "the method auto"),
                method->id, gw_number_text(size, 0).text, gw_number_text(limit, 0).text);
    return NULL;
  }

  GwProgram *program = gw_program_new();
  formulation_of(method)->build(program, problem, whole);
  return program;
}

gboolean
gw_method_has_program(const GwMethod *method)
{
  return formulation_of(method) != NULL;
}

GBytes *
gw_method_write_program(const GwMethod *method, const GwCampaign *campaign,
                        GCancellable *cancellable, GError **error)
{
  if (!gw_method_has_program(method)) {
    g_set_error(error, GW_ERROR, GW_ERROR_USAGE,
                _("the method %s has no integer program to write; choose ip-position, ip-sequence, "
                  "ip-ordering or ip-assign"),
                method->id);
    return NULL;
  }

  if (!gw_method_check_model(method, gw_campaign_model(campaign), error))
    return NULL;

  g_autoptr(GwProblem) problem = gw_problem_new(campaign, error);
  if (problem == NULL)
    return NULL;
  g_autoptr(GwProgram) program = build_program(method, problem, TRUE, error);
  if (program == NULL)
    return NULL;
  return gw_lp_text(program, formulation_of(method)->legend, problem, campaign, cancellable, error);
}

static gboolean
solve(const GwProblem *problem, const GwSettings *settings, GwProgress *progress, GError **error)
{
  g_autoptr(GwProgram) program = build_program(settings->method, problem, FALSE, error);

  return program != NULL && gw_ant_start(problem, settings, progress, error) &&
         gw_glpk_solve(formulation_of(settings->method), program, problem, progress, error);
}

/* It has a plan before the first relaxation, which can take longer than the time limit. */
static gboolean
assign(const GwProblem *problem, const GwSettings *settings, GwProgress *progress, GError **error)
{
  g_autoptr(GwProgram) program = build_program(settings->method, problem, FALSE, error);

  if (program == NULL)
    return FALSE;

  g_autofree double *undecided = g_new0(double, program->columns->len);
  gw_formulation_offer(&gw_formulation_assignment, program, problem, undecided, progress);
  return gw_glpk_solve(&gw_formulation_assignment, program, problem, progress, error);
}

static const GwOption options[] = {GW_START_OPTION(GW_START_NONE)};

const GwMethod gw_method_ip_position = {
    .id = "ip-position",
    .title = N_("Position Program"),
    .summary = N_("An integer program that gives each setup and test a position: its bound is "
                  "weak, so it proves only a handful of tests."),
    .plans = GW_MODEL_RESULTS,
    .solve = solve,
    .options = options,
    .n_options = G_N_ELEMENTS(options),
};

const GwMethod gw_method_ip_sequence = {
    .id = "ip-sequence",
    .title = N_("Sequence Program"),
    .summary = N_("An integer program with a completion time for everything and a choice for each "
                  "pair: compact, but it proves only a handful of tests."),
    .plans = GW_MODEL_RESULTS,
    .solve = solve,
    .options = options,
    .n_options = G_N_ELEMENTS(options),
};

const GwMethod gw_method_ip_ordering = {
    .id = "ip-ordering",
    .title = N_("Ordering Program"),
    .summary = N_("An integer program with a far tighter bound than the paper’s two: an "
                  "independent proof for up to about 30 tests."),
    .plans = GW_MODEL_RESULTS,
    .solve = solve,
    .options = options,
    .n_options = G_N_ELEMENTS(options),
};

const GwMethod gw_method_ip_assign = {
    .id = "ip-assign",
    .title = N_("Assignment Program"),
    .summary = N_("An integer program that gives each test a machine, for the earliest end: an "
                  "independent proof for up to about 20 tests."),
    .plans = GW_MODEL_FINISH | GW_MODEL_MACHINES,
    .solve = assign,
};
