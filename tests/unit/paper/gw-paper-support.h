#pragma once

#include "model/gw-error.h"
#include "model/gw-generator.h"
#include "support/gw-test-support.h"

static inline GwCampaign *
gw_test_paper_campaign(guint tests, guint setups)
{
  GwRecipe recipe = gw_recipe_paper(tests, setups);

  return gw_generate(&recipe, NULL);
}

static inline GwResult *
gw_test_run(GwCampaign *campaign, const char *method, const char *options)
{
  GwSettings settings = gw_test_settings(method, options);

  return gw_test_solve(campaign, &settings);
}

/* Asserts that the method refuses the campaign for its size, with a message that matches. */
static inline void
gw_test_refusal(GwCampaign *campaign, const char *method, const char *pattern)
{
  GwSettings settings = gw_test_settings(method, NULL);
  g_autoptr(GError) error = NULL;

  g_assert_null(gw_solve(campaign, &settings, NULL, &error));
  g_assert_error(error, GW_ERROR, GW_ERROR_TOO_LARGE);
  g_assert_true(g_pattern_match_simple(pattern, error->message));
}
