/* The same support for machines, goals, transient setups and cleanups. */
#pragma once

#include "support/gw-test-support.h"

/* A campaign of gw_test_random_campaign(), to which the seed adds some of all that. */
GwCampaign *gw_test_wider_campaign(guint64 seed, guint most_tests, guint most_setups);

/* The least objective over every order of every set of tests, and every division into such sets. It
 * has rules of its own, apart from which cleanups are free. At most 10 tests and 64 items. */
GwTotal gw_test_wider_optimum(const GwCampaign *campaign);

/* Replays a schedule slot by slot, and asserts that it keeps the rules and states its figures. */
void gw_test_check_schedule(const GwSchedule *schedule);
