#include "gw-fuzz.h"

#include "io/campaigns/gw-campaign-json.h"

static const char base_text[] = "name,kind,duration (min),requires\n"
                                "SDK,setup,3,\nlogin,test,1,SDK\ntests/a.py,test,2,login\n";

/* Reading the saved file checks the names, the ranges and the absence of cycles afresh. */
static void
check_outcome(const GwCampaign *campaign, const GPtrArray *notes, GError **error)
{
  if (campaign == NULL) {
    g_assert_nonnull(*error);
    g_assert_true(g_utf8_validate((*error)->message, -1, NULL));
    g_clear_error(error);
    return;
  }
  for (guint i = 0; i < notes->len; i++)
    g_assert_true(g_utf8_validate(notes->pdata[i], -1, NULL));

  g_autoptr(GBytes) saved = gw_campaign_to_json(campaign);
  g_autoptr(GwLoaded) again = gw_load_bytes(saved, "saved", error);
  g_assert_no_error(*error);
  gw_assert_same_campaign(campaign, again->campaign);
}

static GwLoaded *
load_into(const GwCampaign *base, GBytes *content)
{
  GError *error = NULL;
  GwLoaded *loaded = gw_load_into(base, content, "input", &error);

  check_outcome(loaded != NULL ? loaded->campaign : NULL, loaded != NULL ? loaded->notes : NULL,
                &error);
  return loaded;
}

GwLoaded *
gw_fuzz_load(const guint8 *data, gsize size)
{
  static GwLoaded *base;
  g_autoptr(GBytes) content = g_bytes_new_static(data, size);
  g_autoptr(GPtrArray) notes = g_ptr_array_new_with_free_func(g_free);
  GError *error = NULL;

  if (base == NULL) {
    g_autoptr(GBytes) text = g_bytes_new_static(base_text, strlen(base_text));

    g_log_set_always_fatal(G_LOG_LEVEL_CRITICAL | G_LOG_LEVEL_WARNING);
    base = load_into(NULL, text);
  }

  g_autoptr(GwLoaded) merged = load_into(base->campaign, content);
  g_autoptr(GwTimings) timings = gw_load_timings(content, "input", &error);
  g_autoptr(GwCampaign) timed =
      timings != NULL ? gw_timings_apply(timings, base->campaign, notes, &error) : NULL;
  check_outcome(timed, notes, &error);
  return load_into(NULL, content);
}
