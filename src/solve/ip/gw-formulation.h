/* One way to state the problem as an integer program. As in the paper, the activities are the
 * setups followed by the tests. Any free cleanups come last. */
#pragma once

#include "model/compiled/gw-problem.h"
#include "solve/gw-progress.h"
#include "solve/ip/gw-program.h"

/* A complete schedule. */
typedef struct {
  const guint *position; /* by activity */
  const gint64 *end;     /* by position */
} GwTimeline;

typedef struct {
  const char *legend; /* comment lines that explain the variables in an LP file */
  gboolean has_big_m; /* whether rows are switched off by a multiple of the total time */

  /* About how many coefficients build() makes. `whole` includes the rows that can wait. */
  double (*measure)(const GwProblem *problem, gboolean whole);
  void (*build)(GwProgram *program, const GwProblem *problem, gboolean whole);

  /* Adds some of the waiting rows that `values` violate, or none if there are none or `progress`
   * says stop. NULL if no rows wait. */
  void (*add_violated)(GwProgram *program, const GwProblem *problem, const double *values,
                       GwProgress *progress);

  /* The value of a variable in a schedule. */
  double (*encode)(const GwColumn *column, const GwProblem *problem, const GwTimeline *timeline);

  /* Adds a variable's share to `lateness`, by activity. Sorting by it gives the order that a
   * solution stands for, or one near a fractional solution. */
  void (*decode)(const GwColumn *column, const GwProblem *problem, double value, double *lateness);

  /* For several machines, these replace those two. A plan is laid out as in a GwMoment. */
  void (*encode_plan)(const GwProgram *program, const GwProblem *problem, const guint *plan,
                      double *values);
  void (*decode_plan)(GwProgram *program, const GwProblem *problem, const double *values,
                      GwProgress *progress, guint *plan);
} GwFormulation;

extern const GwFormulation gw_formulation_position;
extern const GwFormulation gw_formulation_sequence;
extern const GwFormulation gw_formulation_ordering;
extern const GwFormulation gw_formulation_assignment;

/* Without the free cleanups. */
static inline guint
gw_activity_count(const GwProblem *problem)
{
  return problem->n_setups + problem->n_tests;
}

static inline gint64
gw_activity_time(const GwProblem *problem, guint activity)
{
  return activity < problem->n_setups ? problem->setup_time[activity]
                                      : problem->test_time[activity - problem->n_setups];
}

static inline gint64
gw_activity_weight(const GwProblem *problem, guint activity)
{
  return activity < problem->n_setups ? 0 : problem->test_weight[activity - problem->n_setups];
}

/* `values` has one number for each column of `program`. */
void gw_formulation_encode(const GwFormulation *formulation, const GwProgram *program,
                           const GwProblem *problem, const guint *order, double *values);

/* Offers the plan that `values` stand for, or one near them. */
void gw_formulation_offer(const GwFormulation *formulation, GwProgram *program,
                          const GwProblem *problem, const double *values, GwProgress *progress);
