#include "gw-fuzz.h"

/* CTest's own order has every item once, after all that it requires. */
int
LLVMFuzzerTestOneInput(const guint8 *data, gsize size)
{
  g_autoptr(GwLoaded) loaded = gw_fuzz_load(data, size);

  if (loaded == NULL || loaded->source != GW_SOURCE_CTEST)
    return 0;

  g_autofree guint8 *done = g_new0(guint8, loaded->runner_order->len + 1);
  g_assert_cmpuint(loaded->runner_order->len, ==, gw_campaign_id_limit(loaded->campaign));
  for (guint i = 0; i < loaded->runner_order->len; i++) {
    const GwItem *item =
        gw_campaign_item(loaded->campaign, g_array_index(loaded->runner_order, GwId, i));

    for (guint k = 0; k < item->n_required; k++)
      g_assert_true(done[item->required[k]]);
    g_assert_false(done[item->id]);
    done[item->id] = TRUE;
  }
  return 0;
}
