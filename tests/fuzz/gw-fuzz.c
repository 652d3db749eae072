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

GwLoaded *
gw_fuzz_request(const GwRequest *request)
{
  GError *error = NULL;
  GwLoaded *loaded = gw_load(request, NULL, &error);

  check_outcome(loaded != NULL ? loaded->campaign : NULL, loaded != NULL ? loaded->notes : NULL,
                &error);
  return loaded;
}

static GwLoaded *
load_into(GwCampaign *base, GBytes *content, gboolean as_timings)
{
  g_autoptr(GwRequest) request = gw_request_new();

  request->base = base != NULL ? gw_campaign_ref(base) : NULL;
  gw_inputs_add(as_timings ? request->timings : request->inputs, "input", NULL, content);
  return gw_fuzz_request(request);
}

GwLoaded *
gw_fuzz_load(const guint8 *data, gsize size)
{
  static GwLoaded *base;
  g_autoptr(GBytes) content = g_bytes_new_static(data, size);

  if (base == NULL) {
    g_autoptr(GBytes) text = g_bytes_new_static(base_text, strlen(base_text));

    g_log_set_always_fatal(G_LOG_LEVEL_CRITICAL | G_LOG_LEVEL_WARNING);
    base = load_into(NULL, text, FALSE);
  }

  g_autoptr(GwLoaded) merged = load_into(base->campaign, content, FALSE);
  g_autoptr(GwLoaded) timed = load_into(base->campaign, content, TRUE);
  return load_into(NULL, content, FALSE);
}
