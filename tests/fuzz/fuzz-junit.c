#include "gw-fuzz.h"

/* A report that gives a campaign gives timings too, at least one for each test. */
int
LLVMFuzzerTestOneInput(const guint8 *data, gsize size)
{
  g_autoptr(GwLoaded) loaded = gw_fuzz_load(data, size);
  g_autoptr(GBytes) content = g_bytes_new_static(data, size);

  if (loaded == NULL || loaded->source != GW_SOURCE_JUNIT)
    return 0;

  g_autoptr(GwTimings) timings = gw_load_timings(content, "input", NULL);
  g_assert_nonnull(timings);
  g_assert_cmpuint(timings->all->len, >=, gw_campaign_count(loaded->campaign, GW_KIND_TEST));
  return 0;
}
