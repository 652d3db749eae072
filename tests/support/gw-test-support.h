/* Random campaigns, and the exhaustive search that every exact method is judged by. */
#pragma once

#include "model/gw-error.h"
#include "model/gw-random.h"
#include "solve/gw-run.h"

#define gw_assert_total(a, relation, b)                                                            \
  G_STMT_START                                                                                     \
  {                                                                                                \
    GwTotal left_ = (a);                                                                           \
    GwTotal right_ = (b);                                                                          \
    if (!(left_ relation right_))                                                                  \
      g_error("%s: %s %s %s fails: %s, %s", G_STRLOC, #a, #relation, #b,                           \
              gw_total_plain(left_).text, gw_total_plain(right_).text);                            \
  }                                                                                                \
  G_STMT_END

/* Asserts that `*error` has that code and a message that matches a glob pattern, and clears it. */
void gw_test_expect_error(GError **error, GwError code, const char *pattern);

/* Up to that many tests and setups, down to none. The seed also picks the campaign's character:
 * ties, zero durations, zero weights, decimals, setups that need setups, tests that need tests. */
GwCampaign *gw_test_random_campaign(guint64 seed, guint most_tests, guint most_setups);

/* The least total over all orders, by dynamic programming over sets of tests. It reads the campaign
 * itself, not the compiled problem. At most 20 tests and 64 items. */
GwTotal gw_test_optimum(const GwCampaign *campaign);

/* `options` is NULL or "KEY=VALUE KEY=VALUE". */
GwSettings gw_test_settings(const char *method, const char *options);

/* Solves, and asserts that there was no error. */
GwResult *gw_test_solve(GwCampaign *campaign, const GwSettings *settings);

/* Adds an item with whole-number values; `required` is NULL or names joined by spaces. */
GwId gw_test_add(GwCampaign *campaign, GwKind kind, const char *name, guint duration,
                 const char *required);
