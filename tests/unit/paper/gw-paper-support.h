#pragma once

#include "model/gw-generator.h"
#include "solve/ip/gw-formulation.h"
#include "support/gw-test-support.h"

GwCampaign *gw_test_paper_campaign(guint tests, guint setups);

/* A random campaign in which some tests undo setups. */
GwCampaign *gw_test_campaign_with_cleanups(guint seed, guint most_tests, guint most_setups);

/* Gives it durations of very different sizes. */
void gw_test_scatter_durations(GwCampaign *campaign, guint seed);

/* The checker's least end over all ways to give the tests machines, if no setup is transient. */
GwAmount gw_test_earliest_end(GwCampaign *campaign);

GwResult *gw_test_run(GwCampaign *campaign, const char *method, const char *options);

/* Asserts that the method refuses the campaign for its size, with a message that matches. */
void gw_test_refusal(GwCampaign *campaign, const char *method, const char *pattern);

/* Asserts that the plan's values meet every row of the program, and returns their cost. */
double gw_test_price_solution(const GwFormulation *formulation, const GwProgram *program,
                              const GwProblem *problem, const guint *order);

/* The optimum of an LP file. */
double gw_test_solve_text(GBytes *text);
