/* What the Plan page says of items, in sentences. */
#pragma once

#include "document/gw-savings.h"

/* When and where it runs, and what speeding it up is worth. */
char *gw_remark_in_plan(const GwSchedule *schedule, GwId id);

/* What halving all of several items is worth; NULL if they take no time in the plan. */
char *gw_remark_together(const GwSchedule *schedule, const GwId *ids, guint n_ids);

/* "Results 1.2 s sooner", for a list. */
char *gw_remark_saving(const GwSchedule *schedule, const GwSaving *saving);

/* "Runs 5 times on 3 machines, 40 min in all", for a list. */
char *gw_remark_runs(const GwSchedule *schedule, const GwSaving *saving);

/* "2 tests and 3 setups, 8 min in all." */
char *gw_remark_sum(const GwCampaign *campaign, const GwId *ids, guint n_ids);
