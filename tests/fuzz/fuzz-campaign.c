#include "gw-fuzz.h"

#include "io/campaigns/gw-campaign-json.h"

/* Saving is stable, unknown keys included. */
int
LLVMFuzzerTestOneInput(const guint8 *data, gsize size)
{
  g_autoptr(GwLoaded) loaded = gw_fuzz_load(data, size);

  if (loaded == NULL)
    return 0;

  g_autoptr(GBytes) first = gw_campaign_to_json(loaded->campaign);
  g_autoptr(GwLoaded) again = gw_load_bytes(first, "saved", NULL);
  g_autoptr(GBytes) second = gw_campaign_to_json(again->campaign);
  g_assert_true(g_bytes_equal(first, second));
  return 0;
}
