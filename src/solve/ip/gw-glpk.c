/* GLPK's branch and cut, made to report as it goes and to stop on request.
 *
 * GLPK calls back between simplex runs but never during one, and one run can take minutes. So we
 * solve each relaxation ourselves, in slices of time, just before GLPK would, and leave it the
 * optimal basis.
 *
 * GLPK computes in floating point. Its solutions count only as orders, which are priced exactly,
 * and its bounds only after a margin for its tolerances. */
#include "solve/ip/gw-glpk.h"

#include "model/gw-error.h"

#include <glib/gi18n-lib.h>
#include <glpk.h>
#include <math.h>
#include <setjmp.h>

#define SLICE_MILLISECONDS 100
#define MEMORY_MIB 1024

/* Up to this many coefficients, solving a child from its parent's basis takes only a moment. */
#define FEW_COEFFICIENTS 12000

/* Of the most that any plan can cost. */
#define BOUND_MARGIN 1e-7

/* From about ten times this M, GLPK takes feasible branches for infeasible. No margin covers that,
 * so its bounds are then not used at all. */
#define LARGEST_SAFE_M 1000000

/* GLPK numbers rows, columns and array entries from 1. */
typedef struct {
  const GwFormulation *formulation;
  GwProgram *program;
  const GwProblem *problem;
  GwProgress *progress;

  glp_prob *lp;
  gboolean at_root;
  double *values; /* by GLPK's column, like the next two */
  int *row_columns;
  double *row_factors;
  gboolean out_of_memory;
  jmp_buf on_error;
} Solver;

/* Moves the program's rows into GLPK, which drops a subtree's rows when it leaves the subtree. */
static void
hand_over_rows(Solver *solver)
{
  static const int types[] = {[GW_AT_LEAST] = GLP_LO, [GW_AT_MOST] = GLP_UP, [GW_EXACTLY] = GLP_FX};
  GwProgram *program = solver->program;
  int first = glp_add_rows(solver->lp, (int)program->rows->len);

  for (guint i = 0; i < program->rows->len; i++) {
    const GwRow *row = &g_array_index(program->rows, GwRow, i);
    const GwTerm *terms = &g_array_index(program->terms, GwTerm, row->first_term);

    for (guint term = 0; term < row->n_terms; term++) {
      solver->row_columns[term + 1] = (int)terms[term].column + 1;
      solver->row_factors[term + 1] = (double)terms[term].factor;
    }
    glp_set_mat_row(solver->lp, first + (int)i, (int)row->n_terms, solver->row_columns,
                    solver->row_factors);
    glp_set_row_bnds(solver->lp, first + (int)i, types[row->relation], (double)row->value,
                     (double)row->value);
  }
  gw_program_drop_rows(program);
}

static void
load_program(Solver *solver)
{
  solver->lp = glp_create_prob();
  glp_add_cols(solver->lp, (int)solver->program->columns->len);
  for (guint i = 0; i < solver->program->columns->len; i++) {
    const GwColumn *column = gw_program_column(solver->program, i);
    int number = (int)i + 1;

    glp_set_obj_coef(solver->lp, number, (double)column->cost);
    if (column->binary)
      glp_set_col_kind(solver->lp, number, GLP_BV);
    else
      glp_set_col_bnds(solver->lp, number, GLP_LO, 0, 0);
    if (column->is_whole)
      glp_set_col_kind(solver->lp, number, GLP_IV);
    /* The simplex has least to do if each variable starts at its cheaper end. */
    if (column->cost < 0)
      glp_set_col_stat(solver->lp, number, GLP_NU);
  }
  hand_over_rows(solver);
}

static void
report_bound(Solver *solver, double bound)
{
  const GwProblem *problem = solver->problem;
  double most =
      (double)problem->total_time * (problem->wider != NULL ? 1 : (double)problem->total_weight);
  double safe = fmax(ceil(bound - BOUND_MARGIN * most), 0);

  if (solver->formulation->has_big_m && problem->total_time > LARGEST_SAFE_M)
    return;

  /* A bound above a known order can only come from rounding errors. */
  if (safe <= most && (gint64)safe <= gw_progress_best_cost(solver->progress))
    gw_progress_raise_bound(solver->progress, (gint64)safe);
}

static double
incumbent_cost(Solver *solver)
{
  int status = glp_mip_status(solver->lp);

  return status == GLP_FEAS || status == GLP_OPT ? glp_mip_obj_val(solver->lp) : DBL_MAX;
}

static gboolean
is_over(Solver *solver)
{
  g_auto(GwMoment) now = gw_progress_latest(solver->progress);

  return now.bound == now.cost || gw_progress_should_stop(solver->progress);
}

static void
solve_in_slices(Solver *solver, glp_prob *lp, int simplex)
{
  glp_smcp options;

  glp_init_smcp(&options);
  options.msg_lev = GLP_MSG_OFF;
  options.meth = simplex;
  options.obj_ul = incumbent_cost(solver);
  options.tm_lim = SLICE_MILLISECONDS;
  while (!is_over(solver) && glp_simplex(lp, &options) == GLP_ETMLIM)
    continue;
}

/* A callback may not solve the problem of the tree itself, so a copy stands in for it. */
static void
solve_relaxation(Solver *solver)
{
  if (!solver->at_root && glp_get_num_nz(solver->lp) <= FEW_COEFFICIENTS)
    return;

  glp_prob *copy = glp_create_prob();
  glp_copy_prob(copy, solver->lp, GLP_OFF);
  solve_in_slices(solver, copy, GLP_DUALP);
  for (int row = 1; row <= glp_get_num_rows(copy); row++)
    glp_set_row_stat(solver->lp, row, glp_get_row_stat(copy, row));
  for (int column = 1; column <= glp_get_num_cols(copy); column++)
    glp_set_col_stat(solver->lp, column, glp_get_col_stat(copy, column));
  glp_delete_prob(copy);
}

/* Reads the solved relaxation into `values`, and offers the order nearest to it. */
static void
round_relaxation(Solver *solver)
{
  for (int column = 1; column <= (int)solver->program->columns->len; column++)
    solver->values[column] = glp_get_col_prim(solver->lp, column);
  gw_formulation_offer(solver->formulation, solver->program, solver->problem, solver->values + 1,
                       solver->progress);
}

static void
add_violated_rows(Solver *solver)
{
  if (solver->formulation->add_violated == NULL)
    return;
  solver->formulation->add_violated(solver->program, solver->problem, solver->values + 1,
                                    solver->progress);
  if (solver->program->rows->len > 0) {
    hand_over_rows(solver);
    solve_relaxation(solver);
  }
}

/* Writes our best order into `values`, if GLPK has none as good. */
static gboolean
encode_better_order(Solver *solver)
{
  g_auto(GwMoment) now = gw_progress_latest(solver->progress);

  if (now.order == NULL || (double)now.cost > incumbent_cost(solver) - 0.5)
    return FALSE;
  gw_formulation_encode(solver->formulation, solver->program, solver->problem,
                        g_bytes_get_data(now.order, NULL), solver->values + 1);
  return TRUE;
}

static void
report_tree(Solver *solver, glp_tree *tree)
{
  int best_node = glp_ios_best_node(tree);

  if (best_node != 0)
    report_bound(solver, fmin(glp_ios_node_bound(tree, best_node), incumbent_cost(solver)));
}

/* On the fractional binary with the most cost at stake, or else the first. GLPK's own rule can
 * think for seconds without calling back, and needs more nodes here. */
static void
branch(Solver *solver, glp_tree *tree)
{
  double most = -INFINITY;
  int choice = 0;

  for (int column = 1; column <= glp_get_num_cols(solver->lp); column++) {
    double value = glp_get_col_prim(solver->lp, column);
    double stake = fmin(value, 1 - value) * fabs(glp_get_obj_coef(solver->lp, column));

    if (glp_ios_can_branch(tree, column) && stake > most) {
      most = stake;
      choice = column;
    }
  }
  glp_ios_branch_upon(tree, choice, GLP_NO_BRNCH);
}

static void
on_tree_event(glp_tree *tree, void *data)
{
  Solver *solver = data;

  switch (glp_ios_reason(tree)) {
  case GLP_IPREPRO:
    solver->at_root = glp_ios_node_level(tree, glp_ios_curr_node(tree)) == 0;
    gw_progress_add_nodes(solver->progress, solver->at_root ? 0 : 1);
    solve_relaxation(solver);
    break;
  case GLP_IROWGEN:
    round_relaxation(solver);
    report_tree(solver, tree);
    add_violated_rows(solver);
    break;
  case GLP_IHEUR:
    if (encode_better_order(solver))
      glp_ios_heur_sol(tree, solver->values);
    break;
  case GLP_IBRANCH:
    branch(solver, tree);
    break;
  default:
    break;
  }
  if (is_over(solver))
    glp_ios_terminate(tree);
}

static void
search(Solver *solver)
{
  glp_iocp options;

  load_program(solver);
  if (is_over(solver))
    return;
  glp_scale_prob(solver->lp, GLP_SF_EQ | GLP_SF_2N);
  solve_in_slices(solver, solver->lp, GLP_PRIMAL);
  if (glp_get_status(solver->lp) != GLP_OPT)
    return;

  glp_init_iocp(&options);
  options.msg_lev = GLP_MSG_OFF;
  options.cb_func = on_tree_event;
  options.cb_info = solver;
  options.tol_int = 1e-8;
  options.tol_obj = 1e-9;
  options.pp_tech = GLP_PP_NONE; /* it would change a relaxation after we have solved it */
  options.sr_heur = GLP_OFF;     /* it knows nothing of the rows that wait */
  if (glp_intopt(solver->lp, &options) == 0 && glp_mip_status(solver->lp) == GLP_OPT)
    report_bound(solver, incumbent_cost(solver));
}

/* GLPK prints its errors, and this is the only way to learn which it was. */
static int
on_output(void *data, const char *text)
{
  Solver *solver = data;

  solver->out_of_memory |= strstr(text, "memory") != NULL;
  return TRUE;
}

static void
on_error(void *data)
{
  Solver *solver = data;

  longjmp(solver->on_error, 1);
}

/* No function under here holds memory of its own while it calls GLPK, so the jump leaks nothing. */
static void
search_guarded(Solver *solver)
{
  if (setjmp(solver->on_error) == 0) {
    glp_term_hook(on_output, solver);
    glp_error_hook(on_error, solver);
    glp_mem_limit(MEMORY_MIB);
    search(solver);
  }
  glp_free_env(); /* all that GLPK holds for this thread, the problem included */
}

gboolean
gw_glpk_solve(const GwFormulation *formulation, GwProgram *program, const GwProblem *problem,
              GwProgress *progress, GError **error)
{
  guint room = program->columns->len + 1;
  g_autofree double *values = g_new0(double, room);
  g_autofree int *row_columns = g_new(int, room);
  g_autofree double *row_factors = g_new(double, room);
  Solver solver = {
      .formulation = formulation,
      .program = program,
      .problem = problem,
      .progress = progress,
      .values = values,
      .row_columns = row_columns,
      .row_factors = row_factors,
  };

  gw_progress_add_nodes(progress, 0);
  search_guarded(&solver);
  if (solver.out_of_memory)
    gw_progress_stop(progress, GW_STOP_MEMORY);

  if (gw_progress_best_cost(progress) == GW_NO_COST &&
      gw_progress_stopped_by(progress) == GW_STOP_NONE)
    return gw_fail(error, GW_ERROR_TOO_LARGE,
                   _("GLPK cannot solve this program in floating point, as its numbers are too far "
                     "apart; use the method auto"));
  return TRUE;
}
