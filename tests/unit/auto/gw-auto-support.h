/* Problems that exercise `auto`, and a way to run it with chosen rules. */
#pragma once

#include "model/gw-generator.h"
#include "solve/auto/gw-auto.h"
#include "support/gw-test-support.h"

/* Local search finds nearly every small optimum, which would hide a rule that cuts it off. */
#define GW_EXACT_RULES (GW_ALL_RULES & ~GW_RULE_LOCAL_SEARCH)

/* By turns: any small campaign; one whose setups are long enough to keep it from falling apart; and
 * the same with a total time x total weight just below GW_MAX_COST, and many near ties. */
GwProblem *gw_test_problem(guint seed, guint most_tests, guint most_setups);

GwProblem *gw_test_generated_problem(GwRecipe recipe);

/* The least cost, by dynamic programming over sets of tests. Any number of setups. */
gint64 gw_test_least_cost(const GwProblem *problem);

/* The same for each choice of the first test. */
gint64 *gw_test_least_costs_by_first(const GwProblem *problem);

/* One thread, plenty of memory, no progress yet, and so little patience that nodes are put back. */
GwContext gw_test_context(GwRules rules);

/* With no time limit. */
GwProgress *gw_test_progress(const GwProblem *problem);

/* Asserts that `auto` ends in a proof and gives back its memory, and returns the cost. */
gint64 gw_test_prove(const GwProblem *problem, GwContext *context);
