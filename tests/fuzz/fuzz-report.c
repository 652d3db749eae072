#include "gw-fuzz.h"

static GwLoaded *
load_twice(GBytes *content, GwGrouping grouping, gboolean weighs_failures)
{
  g_autoptr(GwRequest) request = gw_request_new();

  request->choices.grouping = grouping;
  request->choices.weighs_failures = weighs_failures;
  gw_inputs_add(request->inputs, "one", NULL, content);
  gw_inputs_add(request->inputs, "other", NULL, content);
  return gw_fuzz_request(request);
}

/* JUnit XML, TRX, Go's events and durations by name. A second run just like the first changes
 * nothing, and gathering loses no test. */
int
LLVMFuzzerTestOneInput(const guint8 *data, gsize size)
{
  g_autoptr(GwLoaded) loaded = gw_fuzz_load(data, size);
  g_autoptr(GBytes) content = g_bytes_new_static(data, size);

  if (loaded == NULL || loaded->n_reports == 0)
    return 0;

  g_autoptr(GwLoaded) twice = load_twice(content, GW_GROUP_BY_TEST, FALSE);
  g_assert_nonnull(twice);
  gw_assert_same_campaign(loaded->campaign, twice->campaign);
  for (GwGrouping grouping = GW_GROUP_BY_CLASS; grouping <= GW_GROUP_BY_FILE; grouping++) {
    g_autoptr(GwLoaded) gathered = load_twice(content, grouping, size % 2 == 0);

    if (gathered != NULL)
      g_assert_cmpint(gw_campaign_id_limit(gathered->campaign) > 0, ==,
                      gw_campaign_id_limit(loaded->campaign) > 0);
  }
  return 0;
}
