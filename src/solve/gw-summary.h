/* A result in words, the same in the window, on the terminal and in pictures. */
#pragma once

#include "solve/gw-run.h"

/* "Results arrive after 41 min on average, 23% sooner than in the listed order. Proved optimal." */
char *gw_summary_headline(const GwResult *result);

/* An objective or a bound in the terms of the campaign's goal: "1,234", or "3 min 27.5 s". */
GwText gw_summary_cost(const GwCampaign *campaign, GwTotal cost);

/* "Total 1,234 · bound 1,200 · gap 2.8% · 5,120 nodes · 1.2 s" */
char *gw_summary_figures(const GwResult *result);

/* "5,120 nodes" */
char *gw_summary_nodes(gint64 nodes);

/* "12 tests, 5 setups" */
char *gw_summary_counts(guint n_tests, guint n_setups);
char *gw_summary_size(const GwCampaign *campaign);

/* Says that tests which require each other hold most of the work on one machine, or NULL. */
char *gw_summary_ties(const GwSchedule *schedule);
