#include "model/names/gw-search.h"

static char *
fold(const char *text)
{
  if (g_str_is_ascii(text))
    return g_ascii_strdown(text, -1);

  g_autofree char *lower = g_utf8_casefold(text, -1);
  g_autofree char *split = g_utf8_normalize(lower, -1, G_NORMALIZE_ALL);
  GString *bare = g_string_new(NULL);

  for (const char *at = split; *at != '\0'; at = g_utf8_next_char(at))
    if (!g_unichar_ismark(g_utf8_get_char(at)))
      g_string_append_unichar(bare, g_utf8_get_char(at));
  return g_string_free(bare, FALSE);
}

GArray *
gw_search(const GwCampaign *campaign, const char *text)
{
  g_autofree char *wanted = fold(text);
  GArray *ids = g_array_new(FALSE, FALSE, sizeof(GwId));

  for (GwKind kind = 0; kind < GW_N_KINDS; kind++) {
    for (guint i = 0; i < gw_campaign_count(campaign, kind); i++) {
      const GwItem *item = gw_campaign_nth(campaign, kind, i);
      g_autofree char *name = fold(item->name);

      if (strstr(name, wanted) != NULL)
        g_array_insert_val(ids, g_str_equal(name, wanted) ? 0 : ids->len, item->id);
    }
  }
  return ids;
}
