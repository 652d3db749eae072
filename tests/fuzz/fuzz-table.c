#include "gw-fuzz.h"

#include "io/tables/gw-table-writer.h"

/* Whatever was read comes back from the list that we write of it. */
int
LLVMFuzzerTestOneInput(const guint8 *data, gsize size)
{
  g_autoptr(GwLoaded) loaded = gw_fuzz_load(data, size);
  g_autoptr(GError) error = NULL;

  if (loaded == NULL || gw_campaign_id_limit(loaded->campaign) == 0)
    return 0;

  g_autoptr(GBytes) list = gw_table_write(loaded->campaign, GW_TABLE_LIST, GW_CSV_PLAIN, NULL);
  g_autoptr(GwLoaded) again = gw_load_bytes(list, "list", &error);
  g_assert_no_error(error);
  gw_assert_same_campaign(loaded->campaign, again->campaign);
  return 0;
}
